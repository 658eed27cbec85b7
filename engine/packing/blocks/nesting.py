"""Blocks of drums in nested rows, where each row sinks into the gaps of the one before.

A nest is one tier. The rules of resting are stated for the drums' bounding boxes, which overlap in a nest, so a second
tier is placed and checked as a block of its own.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.packing.blocks.kernels.records import SOLID_TOP, Block, Part, Shape
from engine.packing.kernels.records import Kind
from engine.packing.problem import Hold, Item
from engine.runtime.records import Table

NEST_PARTS = 2  # the odd rows, and the even ones
_FEW = 6  # every count of rows up to this is tried, and as many of the highest counts
_ROW_LENGTHS_TRIED = 4  # the longest that fit


class Rows(NamedTuple):
    """How the rows of a nest lie."""

    long: int  # the drums in the first row, and in every second one after it
    short: int  # the drums in the rows between: as many, or one fewer
    step: int  # from one drum of a row to the next
    offset: int  # by which the rows between are shifted

    def pitch(self, diameter: int) -> int:
        """From one row to the next. The row after the next must not be touched either."""
        nearest = min(self.offset, self.step - self.offset)
        squared = max(0, diameter**2 - nearest**2)
        return max(math.ceil(math.sqrt(squared)), math.ceil(diameter / 2))

    def extent(self, diameter: int) -> int:
        return diameter + max((self.long - 1) * self.step, self.offset + (self.short - 1) * self.step)


class Nest(NamedTuple):
    """So many rows of one shape."""

    shape: int
    rows: Rows
    row_count: int
    run_along: bool  # the rows run along the hold, not across it

    @property
    def pieces(self) -> int:
        return (self.row_count + 1) // 2 * self.rows.long + self.row_count // 2 * self.rows.short

    def depth(self, diameter: int) -> int:
        return diameter + (self.row_count - 1) * self.rows.pitch(diameter)

    def beats_a_grid(self, diameter: int) -> bool:
        """Whether it holds more than square rows would on the same floor."""
        return self.pieces > (self.rows.extent(diameter) // diameter) * (self.depth(diameter) // diameter)


def nests_of(hold: Hold, items: Sequence[Item], shapes: Table[Shape]) -> list[Nest]:
    """The nests that fit in the hold, and for which there are enough drums."""
    if not any(item.is_round for item in items):
        return []
    nests: list[Nest] = []
    for number, shape in enumerate(shapes):
        item = items[shape["kind"]]
        if not item.is_round or item.at or shape["spot_count"] != SOLID_TOP:
            continue
        most = item.quantity
        if hold.max_g is not None and item.weight_g:
            most = min(most, hold.max_g // item.weight_g)
        nests += _nests_of_shape(hold, number, int(shape["length"]), most)
    return nests


def _nests_of_shape(hold: Hold, shape: int, diameter: int, most_pieces: int) -> Iterator[Nest]:
    for run_along, row_room, depth in ((False, hold.width, hold.length), (True, hold.length, hold.width)):
        for rows in _ways_to_nest(diameter, row_room):
            most_rows = 1 + (depth - diameter) // rows.pitch(diameter)
            nests = [Nest(shape, rows, count, run_along) for count in range(2, most_rows + 1)]
            nests = [nest for nest in nests if nest.pieces <= most_pieces and nest.beats_a_grid(diameter)]
            yield from dict.fromkeys(nests[:_FEW] + nests[-_FEW:])


def _ways_to_nest(diameter: int, room: int) -> list[Rows]:
    """Rows of touching drums, and rows spread over the whole room so that the next one sinks in further."""
    ways = []
    longest = room // diameter
    for count in range(max(1, longest - _ROW_LENGTHS_TRIED + 1), longest + 1):
        slack = room - count * diameter
        ways.append(Rows(count, count, diameter, min(slack, diameter // 2)))
        step = int((room - diameter) / (count - 0.5))
        ways.append(Rows(count, count, step, step // 2))
        if count > 1:
            ways.append(Rows(count, count - 1, diameter, diameter // 2))
            step = (room - diameter) // (count - 1)
            ways.append(Rows(count, count - 1, step, step // 2))
    return [rows for rows in dict.fromkeys(ways) if rows.offset > 0 and rows.step >= diameter]


def describe_nest(nest: Nest, shape: Shape, kinds: Table[Kind], block: Block, parts: Table[Part]) -> None:
    """Fills in a block and its two parts."""
    rows = nest.rows
    diameter = int(shape["length"])
    pitch = rows.pitch(diameter)

    def along_and_across(in_a_row: int, from_row_to_row: int) -> tuple[int, int]:
        return (in_a_row, from_row_to_row) if nest.run_along else (from_row_to_row, in_a_row)

    long_rows = (along_and_across(0, 0), along_and_across(rows.long, (nest.row_count + 1) // 2))
    short_rows = (along_and_across(rows.offset, pitch), along_and_across(rows.short, nest.row_count // 2))
    step_x, step_y = along_and_across(rows.step, 2 * pitch)
    pieces = 0
    sum_x = sum_y = 0.0  # of the drums' centres
    for number, ((x, y), (along, across)) in enumerate((long_rows, short_rows)):
        pieces += along * across
        sum_x += along * across * (x + ((along - 1) * step_x + diameter) / 2)
        sum_y += along * across * (y + ((across - 1) * step_y + diameter) / 2)
        grid = {"x": x, "y": y, "along": along, "across": across, "up": 1, "step_x": step_x, "step_y": step_y}
        parts[number] = Part.one(shape=nest.shape, kind=shape["kind"], need=pieces, **grid)

    kind = kinds[int(shape["kind"])]
    length, width = along_and_across(rows.extent(diameter), nest.depth(diameter))
    block["length"], block["width"], block["height"] = length, width, shape["height"]
    block["top_length"] = length if shape["carries"] else 0
    block["top_width"] = width if shape["carries"] else 0
    block["pieces"] = pieces
    block["part_count"] = NEST_PARTS
    block["volume"] = length * width * int(shape["height"])
    block["base_area"] = min(length * width, pieces * diameter**2)
    for field in ("weight", "value", "token"):
        block[field] = pieces * kind[field]
    block["moment_x"] = kind["weight"] * sum_x
    block["moment_y"] = kind["weight"] * sum_y
