"""Where compiled kernels are kept between runs. Importing this does not import numba."""

import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path

import platformdirs

_ENGINE = Path(__file__).resolve().parents[1]


def kernel_files() -> list[Path]:
    """All source that ends up in compiled code: every `kernels` folder at any depth, and what they share."""
    shared = [_ENGINE / "runtime" / name for name in ("jit.py", "records.py", "counted_work.py")]
    return [*shared, *sorted(_ENGINE.rglob("kernels/*.py"))]


@cache
def cache_folder() -> Path:
    """Named after all the kernels' source, since numba's own cache misses a change in a called function's file."""
    digest = hashlib.sha256(f"{_ENGINE} {sys.version} {platform.node()} {version('numba')}".encode())
    for file in kernel_files():
        digest.update(file.read_bytes())
        digest.update(str(file.stat().st_mtime).encode())  # numba compiles again when this changes
    base = Path(os.environ.get("STOWLINE_CACHE") or platformdirs.user_cache_dir("stowline", appauthor=False))
    folder = base / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="stowline-"))
    return folder


def is_compiled() -> bool:
    return (cache_folder() / "ready").exists()


def mark_compiled() -> None:
    (cache_folder() / "ready").touch()
