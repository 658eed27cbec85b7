"""Names for the things in a new plan."""

import itertools
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.model.plan import LastNumbers, Plan

CONTAINER_ID = "CT-{:02}"
PALLET_ID = "P-{:03}"
LINE_ID = "L{}"
_SERIAL_NUMBER = "([0-9]{1,8})"  # a longer one is somebody's own reference, which new ids need not follow


def fresh_ids(pattern: str, taken: Collection[str], after: int = 0) -> Iterator[str]:
    """Endless ids of this pattern, numbered on from `after`, without those that are taken."""
    for number in itertools.count(after + 1):
        name = pattern.format(number)
        if name not in taken:
            yield name


def fresh_container_ids(plan: Plan, taken: Collection[str]) -> Iterator[str]:
    return fresh_ids(CONTAINER_ID, taken, plan.last_numbers.container)


def fresh_pallet_ids(plan: Plan) -> Iterator[str]:
    return fresh_ids(PALLET_ID, _pallet_ids(plan), plan.last_numbers.pallet)


def first_line_id(plan: Plan) -> str:
    """The id for the first cargo line of a day."""
    return LINE_ID.format(plan.last_numbers.line + 1)


def last_numbers(plan: Plan, lines: Collection[str]) -> LastNumbers:
    """The highest numbers used so far, so that nothing new gets the id on the label of something that has left."""
    earlier = plan.last_numbers
    container_ids = [container.id for container in plan.containers]
    return LastNumbers(
        container=_highest_number(CONTAINER_ID, container_ids, earlier.container),
        pallet=_highest_number(PALLET_ID, _pallet_ids(plan), earlier.pallet),
        line=_highest_number(LINE_ID, lines, earlier.line),
    )


def _pallet_ids(plan: Plan) -> set[str]:
    names = {box.pallet for box in plan.tray}
    for container in plan.containers:
        names.update(box.pallet for box in container.load)
    return names


def _highest_number(pattern: str, names: Iterable[str], at_least: int) -> int:
    prefix, _, _ = pattern.partition("{")
    highest = at_least
    for name in names:
        if match := re.fullmatch(prefix + _SERIAL_NUMBER, name):
            highest = max(highest, int(match[1]))
    return highest


class _Overlap(NamedTuple):
    """How many pieces an earlier load and a new one have in common."""

    pieces: int
    earlier_id: str
    position: int  # of the new load


def inherited_ids(loads: Sequence[Counter[str]], gone: Mapping[str, Counter[str]]) -> list[str]:
    """For each new load, the id of the earlier one that it has most pieces in common with; blank if there is none."""
    overlaps = []
    for earlier_id, earlier_load in gone.items():
        for position, load in enumerate(loads):
            overlaps.append(_Overlap((load & earlier_load).total(), earlier_id, position))
    ids = [""] * len(loads)
    for overlap in sorted(overlaps, key=lambda overlap: -overlap.pieces):
        if overlap.pieces and not ids[overlap.position] and overlap.earlier_id not in ids:
            ids[overlap.position] = overlap.earlier_id
    return ids
