"""Figures that no plan which loads and ships all the cargo can beat."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import replace

from engine.depart.timetable import SlotRequest, Timetable, yard_request
from engine.load.problem.cheapest_cover import Supply, cheapest_cover
from engine.load.problem.equipment import available_containers, container_hold, decks_for
from engine.load.problem.units import Consignment, Pool, Unit
from engine.model.flow import outward_yard
from engine.model.scenario import ContainerType, Scenario
from engine.packing.blocks.stock import longest_row
from engine.packing.problem import Hold, Item


class Bounds(NamedTuple):
    cost: float
    containers: float
    days: int


def lower_bounds(scenario: Scenario, pieces: Pool, timetable: Timetable) -> Bounds:
    """`pieces` are single pieces that some container takes."""
    by_destination: dict[str, Pool] = {}
    for unit, count in pieces.items():
        by_destination.setdefault(unit.destination, Counter())[unit] = count
    cost = sum(_least(scenario, pool, priced=True) for pool in by_destination.values())
    containers = sum(_least(scenario, pool, priced=False) for pool in by_destination.values())
    days = _least_days(scenario, list(by_destination.values()), timetable) if math.isfinite(containers) else 0
    return Bounds(round(cost, 6), containers, days)


def most_volume(scenario: Scenario, pieces: Pool) -> float:
    """An upper bound on the cargo volume that can be loaded."""
    room = sum(
        math.inf if kind.count is None else kind.count * kind.volume_mm3 for kind in available_containers(scenario)
    )
    return min(room, sum(unit.cargo_mm3 * count for unit, count in pieces.items()))


def _least(scenario: Scenario, pool: Pool, priced: bool) -> float:
    """For one destination: for all its cargo, or for groups that cannot share containers, added up."""
    by_group: dict[str, Pool] = {}
    for unit, count in pool.items():
        by_group.setdefault(unit.lines[0].group, Counter())[unit] = count
    apart = {group: _least_to_hold(scenario, part, priced) for group, part in by_group.items() if scenario.segregation}
    clique: list[str] = []
    for group in sorted(apart, key=lambda name: (-apart[name], name)):
        if group and all(scenario.clash((group, other)) for other in clique):
            clique.append(group)
    pairs = [apart[a] + apart[b] for a, b in combinations(apart, 2) if scenario.clash((a, b))]
    return max(_least_to_hold(scenario, pool, priced), sum(apart[group] for group in clique), *pairs)


def _least_to_hold(scenario: Scenario, pool: Pool, priced: bool) -> float:
    kinds = available_containers(scenario)
    measures = [_volume(scenario, pool, kinds), _weight(scenario, pool, kinds), _floor_for_tall_pieces(pool, kinds)]
    measures += _pallet_volume(scenario, pool, kinds)
    measures += _room_for_each_line(scenario, pool, kinds)
    offers = [
        Supply(
            kind.cost if priced else 1,
            math.inf if kind.count is None else kind.count,
            tuple(room[index] for _, room in measures),
        )
        for index, kind in enumerate(kinds)
    ]
    return cheapest_cover([need for need, _ in measures], offers)


Measure = tuple[float, Sequence[float]]  # how much is needed, and how much one container of each type offers


def _volume(scenario: Scenario, pool: Pool, kinds: list[ContainerType]) -> Measure:
    """Loose pieces can be pushed into a corner, so only the lengths that their sides add up to are of use."""
    need = sum(unit.cargo_mm3 * count for unit, count in pool.items())
    sides = [{stance[axis] for unit in pool for stance in unit.item.stances} for axis in range(3)]
    return need, [math.prod(map(longest_row, sides, (kind.length_mm, kind.width_mm, kind.height_mm))) for kind in kinds]


def _weight(scenario: Scenario, pool: Pool, kinds: list[ContainerType]) -> Measure:
    need = sum(unit.item.weight_g * count for unit, count in pool.items())
    if units := _must_be_palletized(scenario, pool, kinds):
        types, weights = scenario.pallet_types.values(), Counter[Consignment]()
        for unit in units:
            weights[unit.consignment] += unit.item.weight_g * pool[unit]
        strongest = max(math.inf if kind.max_g is None else max(kind.max_g, 1) for kind in types)
        need += min(kind.tare_g for kind in types) * sum(
            max(1, math.ceil(grams / strongest)) for grams in weights.values()
        )
    return need, [need if kind.max_g is None else kind.max_g for kind in kinds]


def _floor_for_tall_pieces(pool: Pool, kinds: list[ContainerType]) -> Measure:
    """Pieces of over half the height all cross the middle level."""
    half = max(kind.height_mm for kind in kinds) / 2
    tall = [
        (unit.item.stances, count) for unit, count in pool.items() if all(up > half for _, _, up in unit.item.stances)
    ]
    sides = {stance[0] for stances, _ in tall for stance in stances}
    need = sum(count * min(length * width for length, width, _ in stances) for stances, count in tall)
    return need, [longest_row(sides, kind.length_mm) * longest_row(sides, kind.width_mm) for kind in kinds]


def _must_be_palletized(scenario: Scenario, pool: Pool, kinds: list[ContainerType]) -> list[Unit]:
    decks = [decks_for(scenario, kind, overhanging=False) for kind in kinds]
    return [
        unit
        for unit in pool
        if unit.lines[0].palletize and all(any(deck.hold.takes(unit.item) for deck in some) for some in decks)
    ]


def _pallet_volume(scenario: Scenario, pool: Pool, kinds: list[ContainerType]) -> list[Measure]:
    """Palletised cargo and its decks can use only the floor that decks can cover."""
    types, units = scenario.pallet_types.values(), _must_be_palletized(scenario, pool, kinds)
    if not units or any(kind.overhang_mm for kind in types):
        return []
    largest = max(deck.hold.volume_mm3 for kind in kinds for deck in decks_for(scenario, kind, overhanging=False))
    volumes = Counter[Consignment]()
    for unit in units:
        volumes[unit.consignment] += unit.cargo_mm3 * pool[unit]
    decks = sum(math.ceil(volume / largest) for volume in volumes.values())
    need = volumes.total() + decks * min(kind.length_mm * kind.width_mm * kind.deck_mm for kind in types)
    sides = {side for kind in types for side in (kind.length_mm, kind.width_mm)}
    return [(need, [longest_row(sides, k.length_mm) * longest_row(sides, k.width_mm) * k.height_mm for k in kinds])]


def _room_for_each_line(scenario: Scenario, pool: Pool, kinds: list[ContainerType]) -> list[Measure]:
    """A line needs the types that take it, and each holds only so many. The few that bind most are kept."""
    holds, measures = tuple(container_hold(scenario, kind) for kind in kinds), set()
    for unit, count in pool.items():
        rooms = tuple(min(count, each) / count for each in _most_in_each(unit.item, holds))
        if min(rooms) < 1:
            measures.add((1.0, rooms))
    return [*sorted(measures, key=lambda measure: (min(measure[1]), max(measure[1]), measure))[:8]]


@lru_cache(maxsize=8192)
def _most_in_each(item: Item, holds: tuple[Hold, ...]) -> list[int]:
    sides = [{stance[axis] for stance in item.stances} for axis in range(3)]
    return [math.prod(map(longest_row, sides, hold[:3])) // item.volume_mm3 * hold.takes(item) for hold in holds]


def _least_days(scenario: Scenario, pools: list[Pool], timetable: Timetable) -> int:
    """The oldest cargo of each destination needs some containers, and they need slots."""
    if not scenario.departures or scenario.settings.depart_by != "time":
        return 0
    requests = [yard_request(scenario, unit) for unit in outward_yard(scenario)]
    alone = 0
    for pool in pools:
        first, needed = next(iter(pool)).lines[0], 0
        for day in sorted({unit.waiting_since for unit in pool}):
            lines = (replace(first, ready_day=day),)
            alone = max(alone, int(min(timetable.rides(lines)[:, 1], default=0)))
            older = Counter({unit: count for unit, count in pool.items() if unit.waiting_since <= day})
            more = max(0, math.ceil(_least(scenario, older, priced=False)) - needed)
            # One more container than the older cargo needs might still hold only that, and leave before this day.
            if min((unit.waiting_since for unit in pool), default=day) == day or not _leaves_before(scenario, day):
                requests += [SlotRequest(lines, (0, day), 1)] * more
            needed += more
    schedule = timetable.book(requests)
    return max(alone, schedule.longest_days if all(schedule.departures) else 0)


def _leaves_before(scenario: Scenario, day: int) -> bool:
    return any(0 <= services[0].day < day for services in scenario.departures.values())
