"""One line of a packing list: how many cartons, and the figures that it states of them."""

import math
from dataclasses import dataclass, field
from decimal import Decimal

from engine.files.sheets.headings.roles import WEIGHTS_AND_VOLUMES
from engine.files.sheets.sheet_rows import SheetRow
from engine.files.sheets.value_parser import Figure
from engine.text.measures import LENGTH

MM3_IN_M3 = 1e9


@dataclass
class Line:
    """Like cartons, as the list states them. A figure's unit of measure may still be open."""

    row: SheetRow
    count: Decimal | None = None
    sides: list[Figure] = field(default_factory=list)  # length, width and height, or none
    figures: dict[str, Figure] = field(default_factory=dict)  # its weights and volumes, by role
    faults: dict[str, str] = field(default_factory=dict)  # the cause, by role

    @property
    def cartons(self) -> float:
        """0 if the count is not known."""
        return float(self.count or 0)

    def stated(self, role: str) -> float | None:
        """A weight in kg or a volume in m³. None if the line lacks it, or its unit of measure."""
        figure = self.figures.get(role)
        if figure is None or not figure.measure:
            return None
        return float(figure.in_base(WEIGHTS_AND_VOLUMES[role]))

    def sides_mm(self) -> list[float]:
        return _in_millimetres(self.sides)

    def carton_m3(self) -> float | None:
        """By its sides."""
        return volume_m3(self.sides)


def volume_m3(sides: list[Figure]) -> float | None:
    """None unless each side is above 0 and has a unit of measure."""
    millimetres = _in_millimetres(sides)
    if not millimetres or min(millimetres) <= 0:
        return None
    return math.prod(millimetres) / MM3_IN_M3


def _in_millimetres(sides: list[Figure]) -> list[float]:
    if not all(side.measure for side in sides):
        return []
    return [float(side.in_base(LENGTH)) for side in sides]
