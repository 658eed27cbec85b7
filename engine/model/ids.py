"""Names for the things in a new plan."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count

from engine.model.plan import Plan


def fresh_ids(pattern: str, taken: Collection[str]) -> Iterator[str]:
    return (name for name in map(pattern.format, count(1)) if name not in taken)


def fresh_pallet_ids(plan: Plan) -> Iterator[str]:
    loads = (plan.tray, *(container.load for container in plan.containers))
    return fresh_ids("P-{:03}", {box.pallet for load in loads for box in load})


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
