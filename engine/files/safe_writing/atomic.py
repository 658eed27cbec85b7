"""Writing that leaves either the old file or the new one, never half of either."""

import glob
import os
import shutil
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from engine.files.safe_writing.held_files import refuse_if_held, with_retries

# A draft that is older than this belongs to no write that is still going on.
_ABANDONED_S = 3600
# Of a file's name, so much goes into its draft's. Even in Chinese that stays within a name's 255 bytes.
_NAME_LETTERS = 60


def write_atomically(path: Path, data: bytes) -> None:
    write_together({path: data})


def write_together(files: Mapping[Path, bytes | None]) -> None:
    """All are drafted before the first takes its place. None removes a file.

    Each file stays whole, but a failure can leave new ones beside old ones. `file_sets.py` rules that out.
    """
    targets = {path.resolve(): data for path, data in files.items() if data is not None}  # so that a link survives
    drafts = {target: _draft_of(target) for target in targets}
    try:
        for path in files:
            refuse_if_held(path)
        for target, data in targets.items():
            write_draft(drafts[target], data, target)
        for target, draft in drafts.items():
            rename(draft, target, target)
            _sweep(target)
        for path in files:
            if files[path] is None:
                remove(path)
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def write_draft(draft: Path, data: bytes, target: Path) -> None:
    """Writes through to the disk, with the target's permissions. An error names the target."""
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        error.filename = str(target)
        raise
    with suppress(OSError):  # there may be no old file, or no modes on this disk
        shutil.copymode(target, draft)


def rename(source: Path, destination: Path, known_as: Path) -> None:
    """Waits for a file that is held for a moment. An error names the file as the planner knows it."""
    try:
        with_retries(lambda: source.replace(destination))
    except OSError as error:
        error.filename = str(known_as)
        raise


def remove(path: Path) -> None:
    with_retries(lambda: path.unlink(missing_ok=True))


def _draft_of(target: Path) -> Path:
    return target.with_name(f".{target.name[:_NAME_LETTERS]}.{uuid.uuid4().hex[:8]}.tmp")


def _sweep(target: Path) -> None:
    """Drafts that a crash has left."""
    with suppress(OSError):
        for draft in target.parent.glob(f".{glob.escape(target.name[:_NAME_LETTERS])}.{'?' * 8}.tmp"):
            if draft.stat().st_mtime < time.time() - _ABANDONED_S:
                draft.unlink()
