import pickle
import pkgutil
from importlib import import_module
from pathlib import Path

import pytest
from numba.extending import is_jitted

import engine
from engine.runtime import kernel_cache

INDEX, CODE = "kernels/pack.nbi", "kernels/pack.1.nbc"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A cache of one kernel, as a later run finds it."""
    monkeypatch.setattr(kernel_cache, "cache_folder", lambda: tmp_path)
    (tmp_path / "kernels").mkdir()
    (tmp_path / INDEX).write_bytes(pickle.dumps("version") + pickle.dumps(["int"]))
    (tmp_path / CODE).write_bytes(pickle.dumps("machine code"))
    assert not kernel_cache.is_compiled()
    kernel_cache.mark_compiled()
    monkeypatch.setattr(kernel_cache, "_intact_folders", set())
    return tmp_path


@pytest.mark.parametrize("name", [INDEX, CODE, "checksums.json"])
@pytest.mark.parametrize(
    "damage",
    [lambda content: b"", lambda content: content[:-3], lambda content: content[::-1], lambda content: content + b"\0"],
    ids=["emptied", "cut off", "garbled", "padded"],
)
def test_a_damaged_file_is_noticed_and_discarded(folder, name, damage):
    (folder / name).write_bytes(damage((folder / name).read_bytes()))
    assert not kernel_cache.is_compiled()
    kernel_cache.discard_damaged_kernels()
    assert not (folder / name).exists() and not kernel_cache.is_compiled()


def test_a_missing_file_is_noticed_and_the_others_are_kept(folder):
    (folder / CODE).unlink()
    assert not kernel_cache.is_compiled()
    kernel_cache.discard_damaged_kernels()
    assert (folder / INDEX).exists()


def test_a_kernel_compiled_for_further_types_is_no_damage(folder):
    (folder / INDEX).write_bytes(pickle.dumps("version") + pickle.dumps(["int", "float"]))
    (folder / "kernels/pack.2.nbc").write_bytes(pickle.dumps("more machine code"))
    assert kernel_cache.is_compiled()


def test_the_cache_is_named_after_every_file_with_compiled_code():
    """Else a change in such a file would leave the old machine code in use."""
    files = set()
    for module in pkgutil.walk_packages(engine.__path__, "engine."):
        for member in vars(import_module(module.name)).values():
            if is_jitted(member):
                files.add(Path(member.py_func.__code__.co_filename).resolve())
    assert len(files) > 5
    assert files - set(kernel_cache.kernel_files()) == set()
