"""Reads container loading problems in OR-Library's thpack format.

A file starts with its number of problems. Each problem has a line with its number, one with the container's sides,
one with the number of box types, and then a line for each type:

    type  length  may-stand-up  width  may-stand-up  height  may-stand-up  quantity
"""

from pathlib import Path

from benchmarks.public.text_files import Line, LineReader
from engine.model.scenario import Cargo, ContainerType, Destination, Scenario, Shipper
from engine.model.settings import Settings

_SHIPPER = "S"
_DESTINATION = "D"

_WORDS_IN_A_BOX_LINE = 8
_SIDE_POSITIONS = {"l": 1, "w": 3, "h": 5}  # each side is followed by its flag
_WIDTH_FLAG_POSITION = 4
_QUANTITY_POSITION = 7


def read_thpack(path: Path, *, mm_per_step: int, containers: int | None, support: float) -> dict[str, Scenario]:
    """Each problem under the file's name and its number, such as BR1-3.

    `mm_per_step` scales the file's lengths. `containers` is how many may be used; None is any number.
    """
    lines = LineReader(path)
    problem_count = lines.take("the number of problems").whole_number(0, "the number of problems")
    scenarios = {}
    for _ in range(problem_count):
        number = lines.take("the next problem").whole_number(0, "the problem's number")
        container_type = _container_type(lines.take("the container's sides"), mm_per_step, containers)
        cargo = _cargo(lines, mm_per_step)
        scenarios[f"{path.stem}-{number}"] = Scenario(
            cargo={line.id: line for line in cargo},
            shippers={_SHIPPER: Shipper(id=_SHIPPER)},
            destinations={_DESTINATION: Destination(id=_DESTINATION)},
            container_types={container_type.id: container_type},
            # The boxes have no weights, and so the problems have no rule of balance.
            settings=Settings(support=support, offset_length=None, offset_width_mm=None),
        )
    lines.expect_end()
    return scenarios


def _container_type(line: Line, mm_per_step: int, count: int | None) -> ContainerType:
    return ContainerType(
        id="Container",
        count=count,
        length_mm=mm_per_step * line.whole_number(0, "the container's length"),
        width_mm=mm_per_step * line.whole_number(1, "the container's width"),
        height_mm=mm_per_step * line.whole_number(2, "the container's height"),
    )


def _cargo(lines: LineReader, mm_per_step: int) -> list[Cargo]:
    type_count = lines.take("the number of box types").whole_number(0, "the number of box types")
    cargo = []
    for number in range(1, type_count + 1):
        line = _with_width_flag(lines.take(f"box type {number}"))
        cargo.append(_cargo_line(line, f"B{number}", mm_per_step))
    return cargo


def _with_width_flag(line: Line) -> Line:
    """Mends the three lines of thpack9 that lack the width's flag. Every other flag in that file is 1."""
    words = line.words
    if len(words) != _WORDS_IN_A_BOX_LINE - 1:
        return line
    length_flag = words[_SIDE_POSITIONS["l"] + 1]
    height_flag = words[-2]
    is_flag_there = words[_WIDTH_FLAG_POSITION] in ("0", "1")
    if is_flag_there or length_flag != "1" or height_flag != "1":
        return line
    return line._replace(words=[*words[:_WIDTH_FLAG_POSITION], "1", *words[_WIDTH_FLAG_POSITION:]])


def _cargo_line(line: Line, name: str, mm_per_step: int) -> Cargo:
    sides_mm = {}
    upright = ""
    for side, position in _SIDE_POSITIONS.items():
        sides_mm[side] = mm_per_step * line.whole_number(position, "a side of the box")
        if line.flag(position + 1, "whether that side may stand up"):
            upright += side
    if not upright:
        raise line.refusal("no side of the box may stand up")
    return Cargo(
        id=name,
        shipper=_SHIPPER,
        destination=_DESTINATION,
        quantity=line.whole_number(_QUANTITY_POSITION, "the quantity"),
        length_mm=sides_mm["l"],
        width_mm=sides_mm["w"],
        height_mm=sides_mm["h"],
        upright=upright,
        palletize=False,
    )
