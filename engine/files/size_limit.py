"""Reads a file only if it is not too large."""

from pathlib import Path

from engine.files.problems import refusal
from engine.text.language import tr

MEGABYTE = 10**6


def read_at_most(path: Path, most_bytes: int) -> bytes:
    """Refuses a larger file by its stated size, before any of it is read. Raises OSError if it cannot be read."""
    if path.exists() and not path.is_file():
        raise refusal(path, tr("this is not a file"))
    if path.stat().st_size > most_bytes:
        raise refusal(path, tr("it is larger than the limit of {} MB", most_bytes // MEGABYTE))
    return path.read_bytes()
