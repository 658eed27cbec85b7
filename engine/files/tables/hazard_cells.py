"""The cells that describe dangerous goods."""

import re
from datetime import date

from engine.files.tables.cells import Cell, CellError, normalised
from engine.model.hazards import HAZARD_CLASSES
from engine.text.language import tr

# A spreadsheet may write 3 as 3.0, and 5.1 as 5,1. Only explosives have a letter, for their compatibility group.
_CLASS = re.compile(r"(?:class ?)?(?P<number>\d)(?:[.,](?P<division>\d)0*)? ?(?P<letter>[a-hj-lns])?", re.ASCII)
_EXPLOSIVES = "1"
_UN_NUMBER = re.compile(r"(?:un[ -]?)?(?P<digits>\d{1,4})(?:[.,]0{1,2})?", re.ASCII)
_UN_DIGITS = 4


class HazardClass(Cell):
    """A class of dangerous goods with its division, such as 3 or 5.1. The letter of 1.4S is no part of the value."""

    def read(self, text: str, plan_date: date) -> str:
        hazard_class = _class_in(normalised(text))
        if hazard_class not in HAZARD_CLASSES:
            raise CellError(tr("'{}' is not a hazard class; the classes are {}", text, ", ".join(HAZARD_CLASSES)))
        return hazard_class


def _class_in(text: str) -> str:
    """Blank if the text has not the form of a class."""
    match = _CLASS.fullmatch(text)
    if not match or (match["letter"] and match["number"] != _EXPLOSIVES):
        return ""
    if match["division"] in (None, "0"):
        return match["number"]
    return f"{match['number']}.{match['division']}"


class UnNumber(Cell):
    """The four digits that name a dangerous substance. A spreadsheet drops the zeros of 0004, so they are put back."""

    def read(self, text: str, plan_date: date) -> str:
        match = _UN_NUMBER.fullmatch(normalised(text))
        if not match or int(match["digits"]) == 0:
            raise CellError(tr("'{}' is not a UN number, which has four digits, such as 1263", text))
        return match["digits"].zfill(_UN_DIGITS)
