"""What stands in the way of writing to a folder. All of it is looked for before the work, and changes nothing."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.files.problems import InputError, Problem, os_cause, refusal
from engine.text.language import tr


@contextmanager
def os_errors_as_refusals(target: object) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal(error.filename or target, tr("cannot be written: {}", os_cause(error))) from None


def refuse_unwritable(folder: Path) -> None:
    """The folder need not exist yet."""
    existing = next(each for each in (folder, *folder.absolute().parents) if os.path.lexists(each))
    if not existing.is_dir():
        raise refusal(folder, tr("cannot be written: {} is a file", existing))
    if not os.access(existing, os.W_OK | os.X_OK):
        raise refusal(folder, tr("cannot be written: {} is read-only", existing))


def refuse_inputs(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Whatever names or links lead to them."""
    existing = [each for each in inputs if each.exists()]
    replaced = [target for target in targets if target.exists() and any(map(target.samefile, existing))]
    refuse_files(replaced, tr("this is the input, and would be replaced; choose another folder"))


def refuse_files(paths: Iterable[Path], cause: str) -> None:
    """Names them all, if there are any."""
    if problems := [Problem(str(path), cause) for path in paths]:
        raise InputError(problems)
