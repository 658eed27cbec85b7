"""Writing that leaves either the old files or the new ones, never half of either."""

import errno
import glob
import os
import shutil
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from engine.text.language import tr

_ABANDONED_S = 3600


def write_atomically(path: Path, data: bytes) -> None:
    write_together({path: data})


def write_together(files: Mapping[Path, bytes | None]) -> None:
    """All are written beside their places before the first takes its place. None removes a file."""
    targets = {path.resolve(): data for path, data in files.items() if data is not None}  # so that a link survives
    drafts = {target: target.with_name(f".{target.name[:80]}.{uuid.uuid4().hex[:8]}.tmp") for target in targets}
    try:
        for path in (path for path in files if path.exists()):
            _refuse_if_held(path)
        for target, data in targets.items():
            with drafts[target].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):  # there may be no old file, or no modes on this disk
                shutil.copymode(target, drafts[target])
        for target, draft in drafts.items():
            draft.replace(target)
            _sweep(target)
        for path in (path for path, data in files.items() if data is None):
            path.unlink(missing_ok=True)
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def _refuse_if_held(path: Path) -> None:
    """Replacing a file would get round its being read-only, and round a spreadsheet that has it open."""
    owner_files = (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#"))
    if any(each.exists() for each in owner_files):
        raise OSError(errno.EBUSY, tr("it is open in Excel or LibreOffice; close it there"), str(path))
    path.open("r+b").close()


def _sweep(target: Path) -> None:
    """Drafts that a crash has left."""
    with suppress(OSError):
        for draft in target.parent.glob(f".{glob.escape(target.name[:80])}.{'?' * 8}.tmp"):
            if draft.stat().st_mtime < time.time() - _ABANDONED_S:
                draft.unlink()
