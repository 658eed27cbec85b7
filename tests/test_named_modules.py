"""Slow modules are named in strings and imported late, where no rename and no type check reaches them."""

import ast
import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from engine.run.methods import METHODS, Choice

ROOT = Path(__file__).parents[1]
NAME = re.compile(r"(engine|gui)(\.\w+)+(:\w+)?")


def names_in_strings():
    names = set()
    for folder in ("engine", "gui", "benchmarks", "scripts"):
        for file in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Constant) and isinstance(node.value, str):
                    names.update(match[0] for match in NAME.finditer(node.value))
    return names


def test_every_module_and_function_named_in_a_string_is_there():
    names = names_in_strings()
    assert len(names) > 15
    for name in sorted(names):
        resolve_name(name)


@pytest.mark.parametrize("stage", METHODS)
def test_every_method_takes_the_parameters_that_are_listed_for_it(stage):
    for name in METHODS[stage]:
        inspect.signature(Choice(stage, name).planner()).bind("scenario", "earlier plan", "control")
