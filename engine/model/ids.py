"""Names for the things in a new plan."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count

from msgspec.structs import astuple

from engine.model.plan import LastNumbers, Plan

CONTAINER_ID, PALLET_ID, LINE_ID = "CT-{:02}", "P-{:03}", "L{}"


def fresh_ids(pattern: str, taken: Collection[str], after: int = 0) -> Iterator[str]:
    return (name for name in map(pattern.format, count(after + 1)) if name not in taken)


def fresh_container_ids(plan: Plan, taken: Collection[str]) -> Iterator[str]:
    return fresh_ids(CONTAINER_ID, taken, plan.last_numbers.container)


def _pallet_ids(plan: Plan) -> set[str]:
    return {box.pallet for load in (plan.tray, *(container.load for container in plan.containers)) for box in load}


def fresh_pallet_ids(plan: Plan) -> Iterator[str]:
    return fresh_ids(PALLET_ID, _pallet_ids(plan), plan.last_numbers.pallet)


def first_line_id(plan: Plan) -> str:
    return LINE_ID.format(plan.last_numbers.line + 1)


def last_numbers(plan: Plan, lines: Collection[str]) -> LastNumbers:
    """So that nothing new gets the id on the label of something that has left."""
    used = {CONTAINER_ID: [each.id for each in plan.containers], PALLET_ID: _pallet_ids(plan), LINE_ID: lines}
    highest = []
    for (pattern, names), last in zip(used.items(), astuple(plan.last_numbers), strict=True):
        matches = (re.fullmatch(pattern.partition("{")[0] + "([0-9]{1,8})", name) for name in names)
        highest.append(max([last, *(int(match[1]) for match in matches if match)]))
    return LastNumbers(*highest)


def inherited_ids(loads: Sequence[Counter[str]], gone: Mapping[str, Counter[str]]) -> list[str]:
    """For each new load, the id of the earlier one that it has most pieces in common with; blank if there is none."""
    shared = [
        ((load & pieces).total(), name, number) for name, pieces in gone.items() for number, load in enumerate(loads)
    ]
    ids = [""] * len(loads)
    for common, name, number in sorted(shared, key=lambda match: -match[0]):
        if common and not ids[number] and name not in ids:
            ids[number] = name
    return ids
