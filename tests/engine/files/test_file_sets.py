"""A plan folder is replaced whole or not at all, whatever fails and wherever the writer is killed."""

import errno
import os
import random
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import cache
from itertools import groupby
from pathlib import Path
from unittest.mock import Mock

import pytest

from engine import InputError, optimise, read_plan, read_scenario, write_plan
from engine.cli.commands import run
from engine.files.plans import reader, writer
from engine.files.safe_writing import held_files
from engine.files.safe_writing.atomic import write_atomically
from engine.files.safe_writing.file_sets import JOURNAL, HalfReplaced, recover, replace_files, writing_to
from tests.builders import SAMPLES, contents_of, random_day

SAMPLE = SAMPLES / "format-2.stowline"
KILLED = 77
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs fork, links or advisory locks")

# Writes the plan of one folder over copies of another. Copy N's writer is killed just before its step N.
_KILLED_AT_EACH_STEP = f"""
import itertools, os, shutil, sys
from engine import read_plan, read_scenario, write_plan
from engine.files.plans import writer

old, new, copies = sys.argv[1:]
scenario, plan = read_scenario(new + "/tables"), read_plan(new)
files = writer._files(scenario, plan)
writer._files = lambda *_: files

def doomed(call, steps, last):
    return lambda *given: os._exit({KILLED}) if next(steps) == last else call(*given)

for last in itertools.count():
    folder = shutil.copytree(old, f"{{copies}}/{{last:03}}")
    if os.fork() == 0:
        steps = itertools.count()
        os.fsync = lambda descriptor: None
        for name in ("replace", "unlink", "fsync"):
            setattr(os, name, doomed(getattr(os, name), steps, last))
        write_plan(scenario, plan, folder)
        os._exit(0)
    status = os.waitstatus_to_exitcode(os.wait()[1])
    if status != {KILLED}:
        sys.exit(status)
"""


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    """Each plan's bytes are worked out once, and nothing waits for a disk or a scanner."""
    files = writer._files
    known = {}

    def remembered(scenario, plan):
        if id(plan) not in known:
            known[id(plan)] = plan, files(scenario, plan)
        return known[id(plan)][1]

    monkeypatch.setattr(writer, "_files", remembered)
    monkeypatch.setattr(held_files, "PAUSES_S", (0,) * len(held_files.PAUSES_S))
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@cache
def planned(seed):
    """Without a seed, a day with all five stages."""
    if seed is None:
        return read_scenario(SAMPLE), read_plan(SAMPLE)
    return random_day(seed), optimise(random_day(seed), seconds=0)


def folder_with(path, seed):
    write_plan(*planned(seed), path)
    (path / "notes.txt").write_text("mine")
    (path / "tables" / "prices.csv").write_text("mine too")
    return path


def in_sight(folder):
    """Without the workbook and the summary, which hold the time."""
    return {name: data for name, data in contents_of(folder).items() if name.endswith((".csv", ".txt"))}


@contextmanager
def failing_renames(fails, error=errno.EACCES):
    """`fails` is asked with the number of each attempt. Yields the attempts."""
    attempts = []
    replace = os.replace

    def attempt(source, destination):
        attempts.append(destination)
        if fails(len(attempts) - 1):
            raise OSError(error, os.strerror(error), str(source))
        replace(source, destination)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "replace", attempt)
        yield attempts


def from_attempt(first):
    return lambda number: number >= first


def for_attempts(first, count):
    return lambda number: first <= number < first + count


def renames_of(old, new, tmp_path):
    folder = folder_with(tmp_path / "counted", old)
    with failing_renames(lambda number: False) as attempts:
        write_plan(*planned(new), folder)
    assert len(attempts) > 2, "the tests that fail each in turn would try nothing"
    return len(attempts)


@pytest.mark.parametrize(("old", "new"), [(None, 1), (2, None)])
def test_each_rename_fails_in_turn_and_the_plan_stays_whole(tmp_path, old, new):
    chance = random.Random(7)
    tries = len(held_files.PAUSES_S) + 1
    first, wanted = folder_with(tmp_path / "old", old), folder_with(tmp_path / "new", new)
    first_plan = read_plan(first)
    for step in range(renames_of(old, new, tmp_path)):
        folder = shutil.copytree(first, tmp_path / str(step))
        error, times = chance.choice([(errno.EIO, 1), (errno.EACCES, tries), (errno.EBUSY, tries)])
        with failing_renames(for_attempts(step, times), error), pytest.raises(OSError) as raised:
            write_plan(*planned(new), folder)
        assert not isinstance(raised.value, HalfReplaced) and not Path(raised.value.filename).name.startswith(".")
        assert contents_of(folder) == contents_of(first) and read_plan(folder) == first_plan

        with failing_renames(for_attempts(step, chance.randrange(1, tries))):  # held for a moment
            write_plan(*planned(new), folder)
        assert in_sight(folder) == in_sight(wanted) and contents_of(folder).keys() == contents_of(wanted).keys()


def test_a_disk_that_fails_for_good_leaves_a_refusal_and_loses_nothing(tmp_path):
    first = folder_with(tmp_path / "old", None)
    for step in range(2, renames_of(None, 1, tmp_path)):
        folder = shutil.copytree(first, tmp_path / str(step))
        with failing_renames(from_attempt(step)), pytest.raises(HalfReplaced, match="incomplete"):
            write_plan(*planned(1), folder)
        with pytest.raises(InputError, match="cut short"):
            read_plan(folder)
        with failing_renames(from_attempt(1)), suppress(HalfReplaced):  # the recovery is cut short as well
            recover(folder)
        recover(folder)
        assert contents_of(folder) == contents_of(first)


@posix_only
def test_a_kill_at_each_step_leaves_a_whole_plan_or_a_refusal(tmp_path):
    old, new = folder_with(tmp_path / "old", None), folder_with(tmp_path / "new", 1)
    command = [sys.executable, "-c", _KILLED_AT_EACH_STEP, old, new, tmp_path / "copies"]
    subprocess.run(command, check=True, cwd=Path(__file__).parents[3])
    before, after = in_sight(old), in_sight(new)
    outcomes = []
    plans = {"old": read_plan(old), "new": read_plan(new)}
    for folder in sorted((tmp_path / "copies").iterdir()):
        seen = in_sight(folder)
        assert seen.items() <= before.items() or seen.items() <= after.items()
        if seen not in (before, after):  # what a script would meet
            assert not (folder / "summary.json").exists() and "containers.csv" not in seen
        if (folder / JOURNAL).exists():
            for read, path in ((read_plan, folder), (read_scenario, folder / "tables")):
                with pytest.raises(InputError, match="cut short; write the plan again"):
                    read(path)
            outcomes.append("refused")
        else:
            outcomes.append("old" if seen == before else "new")
            assert read_plan(folder) == plans[outcomes[-1]]
        write_plan(*planned(1), folder)
        assert in_sight(folder) == after and contents_of(folder).keys() == contents_of(new).keys()
    assert [outcome for outcome, _ in groupby(outcomes)] == ["old", "refused", "new"]


def cut_short(folder):
    """Leaves the old plan set aside, and some of the new one in place."""
    last = renames_of(None, 1, folder.parent) - 1
    folder_with(folder, None)
    with failing_renames(from_attempt(last)), pytest.MonkeyPatch.context() as patch, pytest.raises(HalfReplaced):
        patch.setattr(os, "unlink", Mock(side_effect=OSError(errno.EIO, "the disk is gone")))
        write_plan(*planned(1), folder)
    return folder


def test_the_commands_refuse_an_unfinished_plan_and_start_from_the_one_before(tmp_path, capsys):
    folder = str(cut_short(tmp_path / "plan"))
    assert run(["check", str(SAMPLE), folder]) == 2
    assert "cut short" in capsys.readouterr().err
    assert run(["plan", str(SAMPLE), "--from", folder, "--out", folder, "--mend"]) == 0
    assert read_plan(folder).containers[0] == read_plan(SAMPLE).containers[0]


def test_recovery_spares_what_was_put_there_since(tmp_path):
    folder = cut_short(tmp_path / "plan")
    (folder / "bookings.csv").write_text("mine")
    before = contents_of(folder)
    with pytest.raises(HalfReplaced, match="move it out") as raised:
        write_plan(*planned(1), folder)
    assert raised.value.filename == str(folder / "bookings.csv") and contents_of(folder) == before


@pytest.mark.parametrize(
    "text", ["{", '{"token": "0123abcd", "entries": [{"name": "../a", "existed": false, "new_digest": null}]}']
)
def test_a_damaged_journal_is_not_followed(tmp_path, text):
    (folder_with(tmp_path, 1) / JOURNAL).write_text(text)
    before = contents_of(tmp_path)
    with pytest.raises(InputError, match="damaged"):
        read_plan(tmp_path)
    with pytest.raises(HalfReplaced, match="damaged"):
        recover(tmp_path)
    assert contents_of(tmp_path) == before


def test_a_full_disk_or_ctrl_c_leaves_nothing_behind(tmp_path, monkeypatch):
    for error in (OSError(errno.ENOSPC, "full"), KeyboardInterrupt()):
        monkeypatch.setattr(os, "fsync", Mock(side_effect=[None, None, error]))
        with pytest.raises(type(error)):
            write_plan(*planned(1), tmp_path / "plans" / "monday")
        assert contents_of(tmp_path) == {}


def test_a_plan_that_is_replaced_while_it_is_read_is_refused(tmp_path, monkeypatch):
    folder = folder_with(tmp_path, 1)
    read_table = reader._read_table

    def overtaken(path, *rest):
        if path.name == "bookings.csv":
            write_plan(*planned(None), folder)
        return read_table(path, *rest)

    monkeypatch.setattr(reader, "_read_table", overtaken)
    with pytest.raises(InputError, match="replaced while it was read"):
        read_plan(folder)


def test_one_writer_at_a_time(tmp_path):
    with writing_to(tmp_path), pytest.raises(OSError, match="another Stowline is writing"):
        write_plan(*planned(1), tmp_path)
    assert contents_of(tmp_path) == {}


@posix_only
def test_links_and_permissions_survive(tmp_path):
    folder, shared = tmp_path / "out", tmp_path / "shared.csv"
    shared.write_text("old")
    shared.chmod(0o640)
    with writing_to(folder):
        (folder / "a.csv").symlink_to(shared)
        replace_files(folder, {"a.csv": b"new"})
        assert (folder / "a.csv").is_symlink() and shared.stat().st_mode & 0o777 == 0o640
        replace_files(folder, {"a.csv": None})
    assert contents_of(tmp_path) == {"out": None, "shared.csv": b"new"}


def test_a_lone_file_that_is_held_for_a_moment_is_saved(tmp_path):
    path = tmp_path / f"{'长' * 80}.xlsx"
    with failing_renames(for_attempts(0, 3)):
        write_atomically(path, b"new")
    with failing_renames(lambda number: True), pytest.raises(PermissionError):
        write_atomically(path, b"newer")
    assert contents_of(tmp_path) == {path.name: b"new"}


@posix_only
@pytest.mark.parametrize("name", ["~$plan.xlsx", ".~lock.plan.xlsx#"])
def test_a_lock_file_blocks_for_a_shift_and_is_named(tmp_path, name):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    (tmp_path / name).touch()
    with pytest.raises(OSError, match="open in Excel") as raised:
        write_atomically(path, b"new")
    assert name in raised.value.strerror and path.read_bytes() == b"old"
    last_night = time.time() - 9 * 3600
    os.utime(tmp_path / name, (last_night, last_night))
    write_atomically(path, b"new")
    assert contents_of(tmp_path) == {"plan.xlsx": b"new", name: b""}


@posix_only
@pytest.mark.parametrize("lock", ["flock", "lockf"])
def test_a_file_that_another_program_has_locked_is_not_replaced(tmp_path, lock):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    script = f"import fcntl, sys; file = open(sys.argv[1], 'r+'); fcntl.{lock}(file, fcntl.LOCK_EX); print(); input()"
    with subprocess.Popen(
        [sys.executable, "-uc", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        with pytest.raises(OSError, match="open in Excel"):
            write_atomically(path, b"new")
        other.communicate(b"\n")
    assert path.read_bytes() == b"old"


def test_on_windows_only_the_file_itself_counts(tmp_path, monkeypatch):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    (tmp_path / "~$plan.xlsx").touch()
    monkeypatch.setattr(held_files, "sys", Mock(platform="win32"))
    write_atomically(path, b"new")
    with monkeypatch.context() as patch, pytest.raises(OSError, match="open in Excel"):
        patch.setattr(Path, "open", Mock(side_effect=PermissionError(errno.EACCES, "denied")))
        write_atomically(path, b"newer")
    assert path.read_bytes() == b"new"
