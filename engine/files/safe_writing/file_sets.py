"""Replaces several files of a folder as one, so that new ones never stand beside old ones.

1. Each new file is drafted under a hidden name.
2. A journal lists the files. While it exists, readers refuse the folder.
3. All old files are set aside under hidden names. Only then do the drafts take their places.
4. The journal is deleted, which settles the matter, and then the old files.

A failure undoes these steps. After a kill, the next writer undoes them from the journal.
"""

import errno
import hashlib
import os
import uuid
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import msgspec

from engine.files.problems import os_cause, refusal
from engine.files.safe_writing.atomic import remove, rename, write_draft
from engine.files.safe_writing.folder_lock import locked
from engine.files.safe_writing.held_files import refuse_if_held, with_retries
from engine.text.language import tr

JOURNAL = ".stowline-unfinished"
# The endings of the hidden files.
_DRAFT = "stowline-new"
_SET_ASIDE = "stowline-old"


class HalfReplaced(OSError):
    """The files could neither be replaced nor be put back. Every other OSError from here leaves them unchanged."""


class _Entry(msgspec.Struct):
    """One file of the set."""

    name: Annotated[str, msgspec.Meta(pattern=r"^\w[\w.-]*(/\w[\w.-]*)*$")]  # within the folder, and never out of it
    existed: bool
    new_digest: str | None  # none if the file is to go


class _Journal(msgspec.Struct):
    """What a writer set out to do."""

    token: Annotated[str, msgspec.Meta(pattern="^[0-9a-f]{8}$")]  # tells its hidden files from an earlier writer's
    entries: list[_Entry]


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def digest_of_file(path: Path) -> str:
    with with_retries(lambda: path.open("rb")) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Makes the folder, keeps other writers out, and undoes an unfinished write. A failure leaves no new folder."""
    with _made([folder]), locked(folder):
        if journal := _read_journal(folder):
            _undo(folder, journal)
        yield


def recover(folder: Path) -> None:
    """Brings back the files from before a write that was not finished, if there was one."""
    if (folder / JOURNAL).exists():
        with writing_to(folder):
            pass


def replace_files(folder: Path, files: Mapping[str, bytes | None]) -> None:
    """To be called within `writing_to`. None removes a file. The first file is the first to go and the last to come."""
    for name in files:
        refuse_if_held(folder / name)
    journal = _Journal(uuid.uuid4().hex[:8], [])
    for name, data in files.items():
        journal.entries.append(_Entry(name, (folder / name).exists(), None if data is None else digest_of(data)))
    with _made({(folder / name).parent for name, data in files.items() if data is not None}):
        try:
            _draft(folder, journal, files)
            _swap(folder, journal)
        except BaseException:
            if (folder / JOURNAL).exists():
                _undo(folder, journal)
            _sweep(folder, journal)
            raise
    _sweep(folder, journal)


def refuse_if_unfinished(folder: Path, names: Collection[str]) -> None:
    """Raises InputError if any of these files is among those of a write that is not finished."""
    try:
        journal = _read_journal(folder)
    except OSError as error:
        raise refusal(error.filename or folder, tr("cannot be read: {}", os_cause(error))) from None
    if journal and any(entry.name in names for entry in journal.entries):
        raise refusal(folder, tr("a plan is being written here, or its writing was cut short; write the plan again"))


def _draft(folder: Path, journal: _Journal, files: Mapping[str, bytes | None]) -> None:
    for entry in journal.entries:
        data = files[entry.name]
        if data is not None:
            target = _target(folder, entry)
            write_draft(_hidden(target, journal, _DRAFT), data, target)
    path = folder / JOURNAL
    draft = _hidden(path, journal, _DRAFT)
    write_draft(draft, msgspec.json.encode(journal), folder)
    rename(draft, path, folder)
    _flush([folder])


def _swap(folder: Path, journal: _Journal) -> None:
    for entry in journal.entries:
        if entry.existed:
            target = _target(folder, entry)
            rename(target, _hidden(target, journal, _SET_ASIDE), folder / entry.name)
    for entry in reversed(journal.entries):
        if entry.new_digest:
            target = _target(folder, entry)
            rename(_hidden(target, journal, _DRAFT), target, folder / entry.name)
    _flush(_folders(folder, journal))
    remove(folder / JOURNAL)
    _flush([folder])


def _undo(folder: Path, journal: _Journal) -> None:
    """May itself be cut short and be run again."""
    try:
        for target in _new_files(folder, journal):
            remove(target)
        for entry in reversed(journal.entries):
            target = _target(folder, entry)
            old = _hidden(target, journal, _SET_ASIDE)
            if old.exists():
                rename(old, target, folder / entry.name)
        _flush(_folders(folder, journal))
        remove(folder / JOURNAL)
    except OSError as error:
        cause = tr("{}. The folder is incomplete until it is written again; no file is lost", os_cause(error))
        raise HalfReplaced(None, cause, error.filename or str(folder)) from error
    _sweep(folder, journal)


def _new_files(folder: Path, journal: _Journal) -> list[Path]:
    """Those that have already taken their places. Raises OSError if someone has since put other work there."""
    found = []
    for entry in journal.entries:
        target = _target(folder, entry)
        is_old = entry.existed and not _hidden(target, journal, _SET_ASIDE).exists()
        if is_old or not target.exists():
            continue
        if digest_of_file(target) != entry.new_digest:
            cause = tr("it was changed after a write that was cut short; move it out of the folder")
            raise OSError(errno.EEXIST, cause, str(folder / entry.name))
        found.append(target)
    return found


def _read_journal(folder: Path) -> _Journal | None:
    path = folder / JOURNAL
    try:
        return msgspec.json.decode(with_retries(path.read_bytes), type=_Journal)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except msgspec.DecodeError:
        cause = tr("this record of an unfinished write is damaged; use another folder")
        raise HalfReplaced(None, cause, str(path)) from None


def _target(folder: Path, entry: _Entry) -> Path:
    """A link survives a new file behind it. A link that is to go takes nothing with it."""
    path = folder / entry.name
    return path.resolve() if entry.new_digest else path


def _hidden(target: Path, journal: _Journal, ending: str) -> Path:
    return target.with_name(f".{target.name}.{journal.token}.{ending}")


def _folders(folder: Path, journal: _Journal) -> set[Path]:
    return {folder, *(_target(folder, entry).parent for entry in journal.entries)}


def _sweep(folder: Path, journal: _Journal) -> None:
    """Deletes drafts and replaced files, those of killed writers too. What is held now goes the next time."""
    for each in _folders(folder, journal):
        is_ours_alone = each.resolve() == folder.resolve() or not (each / JOURNAL).exists()
        token = "?" * len(journal.token) if is_ours_alone else journal.token
        for ending in (_DRAFT, _SET_ASIDE):
            for path in each.glob(f".*.{token}.{ending}"):
                with suppress(OSError):
                    path.unlink()


def _flush(folders: Iterable[Path]) -> None:
    """So that a power cut keeps the order of the steps. Windows and some disks cannot flush a folder."""
    for folder in folders:
        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


@contextmanager
def _made(folders: Collection[Path]) -> Iterator[None]:
    """Makes the folders that are missing, and takes them away again after a failure."""
    missing: set[Path] = set()
    for folder in folders:
        missing.update(each for each in (folder, *folder.parents) if not each.exists())
    try:
        for folder in folders:
            folder.mkdir(parents=True, exist_ok=True)
        yield
    except BaseException:
        for folder in sorted(missing, reverse=True):
            with suppress(OSError):
                folder.rmdir()
        raise
