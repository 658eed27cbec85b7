"""Shares out the loads of a few containers again, so that fewer consignments are split."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sequence

from engine.load.containers.container_selection import ContainerLoader
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.problem.units import Consignment, Pool, bulk_of
from engine.load.search.drafts import consignment_parts

Assignment = list[Pool]  # the units for each container

_ASSIGNMENTS_TRIED = 20  # they go by bulk alone, so many cost less than one packing
_ASSUMED_FULLNESS = 0.8  # that a type can reach, even if none of it is that full yet
_SLACK = 1.02  # on a container's room, since bulk is only an estimate
_LEAST_SIZE_FACTOR = 0.3  # a consignment counts as this share of its bulk or more, by lot, so that the order varies


def may_regroup(container: LoadedContainer) -> bool:
    return container.movable and not container.anchor


def split_consignments(containers: Iterable[LoadedContainer]) -> list[list[LoadedContainer]]:
    """Returns, for each split consignment that regrouping might bring together, the containers that hold it."""
    holders = defaultdict[Consignment, list[LoadedContainer]](list)
    for container in containers:
        if may_regroup(container):
            for consignment in sorted(container.consignments):
                holders[consignment].append(container)

    split = []
    for holding in holders.values():
        # A consignment that has its containers to itself is split only by its size.
        if len(holding) > 1 and consignment_parts(holding) > len(holding):
            split.append(holding)
    return split


def regrouped(
    containers: Sequence[LoadedContainer],
    whole_draft: Sequence[LoadedContainer],
    loader: ContainerLoader,
    rng: random.Random,
) -> list[LoadedContainer] | None:
    """Returns containers with the same units in fewer parts, or None if it finds none.

    It assigns units by bulk alone, which is quick, and asks the packer only about the best assignment.
    """
    consignments = defaultdict[Consignment, Pool](Pool)
    for container in containers:
        for unit, count in container.contents.items():
            consignments[unit.consignment][unit] += count
    rooms = [_guessed_room(container, whole_draft, rng) for container in containers]

    tries = [_random_assignment(consignments.values(), rooms, rng) for _ in range(_ASSIGNMENTS_TRIED)]
    best = min((assignment for assignment in tries if assignment), key=_parts, default=None)
    if best is None or _parts(best) >= consignment_parts(containers):
        return None

    repacked = []
    for container, units in zip(containers, best, strict=True):
        if units:
            loaded = loader.fit_all(units, container.container_type)
            if loaded is None:
                return None
            repacked.append(loaded)
    return repacked


def _guessed_room(container: LoadedContainer, whole_draft: Sequence[LoadedContainer], rng: random.Random) -> float:
    """Guesses the bulk that a container takes: more than it has, and up to what the fullest of its type has."""
    container_type = container.container_type
    bulks = [other.bulk for other in whole_draft if other.container_type == container_type]
    fullest = max(_ASSUMED_FULLNESS * container_type.volume_mm3, *bulks)
    return _SLACK * rng.uniform(container.bulk, fullest)


def _parts(assignment: Assignment) -> int:
    """Counts each consignment once for each container that gets some of it."""
    parts = 0
    for units in assignment:
        parts += len({unit.consignment for unit in units})
    return parts


def _random_assignment(consignments: Iterable[Pool], rooms: list[float], rng: random.Random) -> Assignment | None:
    """Assigns whole consignments, the larger mostly first, and then splits those that fitted nowhere whole."""
    free = list(rooms)
    assignment = [Pool() for _ in rooms]
    to_split = []
    for units in sorted(consignments, key=lambda units: -bulk_of(units) * rng.uniform(_LEAST_SIZE_FACTOR, 1)):
        bulk = bulk_of(units)
        roomy = [number for number, room in enumerate(free) if room >= bulk]
        if roomy:
            number = rng.choice(roomy)
            assignment[number].update(units)
            free[number] -= bulk
        else:
            to_split.append(units)

    for units in to_split:
        if not _spread(units, assignment, free):
            return None
    return assignment


def _spread(units: Pool, assignment: Assignment, free: list[float]) -> bool:
    """Adds the units to the assignment, from the roomiest container on. Tells whether all found room."""
    roomiest_first = sorted(range(len(free)), key=lambda number: -free[number])
    for unit, count in units.items():
        for number in roomiest_first:
            taken = min(count, int(free[number] // unit.bulk))
            if taken:
                assignment[number][unit] += taken
                free[number] -= taken * unit.bulk
                count -= taken
        if count:
            return False
    return True
