"""The arguments that all commands share, and readers for the values of options."""

import argparse
from collections.abc import Callable
from pathlib import Path

from engine.cli.messages import tell, tell_warnings
from engine.files.inputs import read_source
from engine.files.tables.warnings import warnings
from engine.model.scenario import Scenario


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "input", type=Path, metavar="INPUT", help="a folder of tables, a workbook, a lone cargo list or a project file"
    )


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        type=name_and_value,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a setting, in place of the input's",
    )


def read_input(options: argparse.Namespace) -> Scenario:
    """Reads INPUT with the settings of --set, and tells its notes and warnings."""
    source = read_source(options.input)
    source.override(dict(options.set), "--set")
    for note in source.notes:
        tell(note)
    tell_warnings([source.locate(warning) for warning in warnings(source.tables)])
    return source.scenario()


def name_and_value(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError(f"'{text}' is not of the form NAME=VALUE")
    return name.strip(), value.strip()


def number_between(convert: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    """A reader of numbers in this range, for an option's `type`."""

    def number(text: str) -> float:  # argparse gives this name in its messages
        value = convert(text)
        if not least <= value <= most:  # which "nan" is not either
            raise argparse.ArgumentTypeError(f"{text} is not between {least:g} and {most:,.0f}")
        return value

    return number
