"""Loads one trip's truck again after its stops have changed, moving as few boxes as it can."""

import random
from collections import Counter
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from engine.collect.problem.fleet import truck_hold
from engine.collect.problem.visits import as_load, fixed_items
from engine.model.fleet import in_3d
from engine.model.plan import Box, Stop, Trip
from engine.model.scenario import Cargo, Scenario
from engine.model.timing import drive
from engine.packing.blocks.placer import Packer
from engine.packing.corners.placer import SequencePacker
from engine.packing.problem import Item, item_of
from engine.packing.styles import IN_WALLS
from engine.rules.trips import stowage_faults

_EFFORTS, _MOST_WORK = (1, 12, 100, 300), 35_000  # effort times pieces, which keeps an answer within about a second


def rerouted(scenario: Scenario, trip: Trip, stops: Sequence[Stop]) -> Trip:
    """With these stops and their distance. The load is as it was, less what they do not take."""
    trip = replace(trip, stops=tuple(stops))
    driven, wanted, load = drive(scenario, trip), trip.pieces(), list[Box]()
    stances = {name: scenario.cargo[name].stances() for name in wanted}
    for box in sorted(trip.load, key=lambda box: not box.pinned) if in_3d(scenario) else ():
        if wanted[box.cargo] > 0 and (box.length, box.width, box.height) in stances[box.cargo]:
            wanted[box.cargo] -= 1
            load.append(box)
    kept = set(load)
    return replace(
        trip, distance_m=driven.distance_m if driven else 0, load=tuple(box for box in trip.load if box in kept)
    )


def restowed(scenario: Scenario, trip: Trip, held: int = 0) -> Trip | None:
    """With a sound place for every piece, or None. The boxes of the first `held` stops stay where they are."""
    if not in_3d(scenario) or _is_stowed(scenario, trip):
        return trip
    stops, unstowed = trip.stops_of_boxes(), trip.unstowed()
    whole = next((n for n, stop in enumerate(trip.stops) if stop.pieces() & unstowed), len(trip.stops))
    in_place = [count for count in range(whole, held, -1) if _is_stowed(scenario, _head(trip, stops, count))][:1]
    is_last = whole == len(trip.stops) - 1 or not scenario.settings.truck_sequence
    choices = [trip.load] * (is_last and bool(unstowed))
    choices += [_head(trip, stops, count).load for count in (*in_place, held)]
    for fixed in dict.fromkeys(choices):
        if (result := _around(scenario, trip, fixed)) and _is_stowed(scenario, result):
            return result
    return None


def partly_stowed(scenario: Scenario, trip: Trip) -> Trip:
    """For a load that does not fit: the present boxes or a fresh start, whichever gives more pieces a sound place."""
    lots, lines = _lots(scenario, trip, ())
    in_sequence = scenario.settings.truck_sequence
    items = [item._replace(stop=stop * in_sequence) for stop, lot in enumerate(lots) for item in lot]
    hold = truck_hold(scenario, scenario.vehicle_types[trip.vehicle_type])._replace(max_g=None)
    placements = Packer(hold, items).search(IN_WALLS, 2).placements
    fresh = replace(trip, load=as_load(placements, lines, np.array([item.stop for item in items])))
    return min(trip, fresh, key=lambda each: each.unstowed().total() + len(list(stowage_faults(scenario, each))))


def _head(trip: Trip, stops: list[int], count: int) -> Trip:
    load = tuple(box for box, stop in zip(trip.load, stops, strict=True) if stop < count)
    return replace(trip, stops=trip.stops[:count], load=load)


def _is_stowed(scenario: Scenario, trip: Trip) -> bool:
    return not (trip.unstowed() or any(stowage_faults(scenario, trip)))


def _lots(scenario: Scenario, trip: Trip, fixed: Sequence[Box]) -> tuple[list[list[Item]], list[Cargo]]:
    """The items of each stop that are not among the fixed boxes, and the line of each item."""
    placed, lots, lines = Counter(box.cargo for box in fixed), [], list[Cargo]()
    for stop in trip.stops:
        rest, placed = stop.pieces() - placed, placed - stop.pieces()
        lots.append([item_of(scenario.cargo[name])._replace(quantity=count) for name, count in rest.items()])
        lines += (scenario.cargo[name] for name in rest)
    return [lot for lot in lots if lot], lines


def _around(scenario: Scenario, trip: Trip, fixed: Sequence[Box]) -> Trip | None:
    lots, lines = _lots(scenario, trip, fixed)
    if not lots:
        return None
    all_lots, in_sequence = [fixed_items(scenario.cargo, fixed)] * bool(fixed) + lots, scenario.settings.truck_sequence
    hold = truck_hold(scenario, scenario.vehicle_types[trip.vehicle_type])._replace(max_g=None)
    packer, rng = SequencePacker(all_lots, in_sequence), random.Random(0)
    for effort in (each for each in _EFFORTS if each == 1 or each * trip.pieces().total() <= _MOST_WORK):
        if (placements := packer.fit(hold, range(len(all_lots)), effort, rng).placements) is not None:
            new = placements[placements["item"] >= len(fixed)]
            new["item"] -= len(fixed)
            stops = np.array([number for number, lot in enumerate(lots) for _ in lot])
            return replace(trip, load=(*fixed, *as_load(new, lines, stops if in_sequence else None)))
    return None
