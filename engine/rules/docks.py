"""Rules of the dispatch stage."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from engine.model.flow import trips_to_serve
from engine.model.plan import DockSlot, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.model.timing import drive
from engine.rules.accounts import account_faults
from engine.rules.trips import ROUNDING_S, too_early, too_late
from engine.rules.violation import Fault, Findings, Rule, about, unknown
from engine.text import wording
from engine.text.language import tr


def dispatch_violations(scenario: Scenario, plan: Plan) -> Findings:
    busy: dict[str, list[tuple[int, int, str]]] = defaultdict(list)
    fleets: dict[str, Counter[str]] = defaultdict(Counter)
    for trip in plan.trips:
        if (slot := trip.slot) is None:
            continue
        if slot.dock not in scenario.docks:
            yield trip.id, unknown(tr("dock"), slot.dock)
        elif trip.vehicle_type not in scenario.vehicle_types:
            yield trip.id, unknown(tr("vehicle type"), trip.vehicle_type)
        else:
            yield from about(trip.id, slot_faults(scenario, trip, slot))
            end = slot.unload_start_s + scenario.docks[slot.dock].unload_s
            busy[tr("Vehicle {}", slot.vehicle)].append((trip.leaves_s, end, trip.id))
            busy[tr("Dock {}", slot.dock)].append((slot.unload_start_s, end, trip.id))
            fleets[trip.vehicle_type][slot.vehicle] += 1
    for name, spans in busy.items():
        for (_, end, first), (start, until, second) in pairwise(sorted(spans)):
            if start < end - ROUNDING_S:
                clash = tr("{} has trips {} and {} at the same time", name, first, second)
                times = tr("from {} to {}", wording.clock(start), wording.clock(min(end, until)))
                yield second, Fault(Rule.DOUBLE_BOOKED, f"{clash}, {times}")
    for name, fleet in fleets.items():
        yield from about(name, _fleet_faults(scenario, name, fleet))
    due = trips_to_serve(scenario, plan)
    yield from account_faults(plan, Stage.DISPATCH, due, Counter(trip.id for trip in plan.trips if trip.slot))


def slot_faults(scenario: Scenario, trip: Trip, slot: DockSlot) -> Iterator[Fault]:
    dock, start = scenario.docks[slot.dock], slot.unload_start_s
    yield from too_early(tr("It leaves"), trip.leaves_s, scenario.vehicle_types[trip.vehicle_type].earliest_s)
    yield from too_early(tr("Unloading at {} starts", dock.id), start, dock.opens_s)
    yield from too_late(tr("Unloading at {} ends", dock.id), start + dock.unload_s, dock.closes_s)
    if booked := scenario.booked_trips.get(trip.id):
        back = trip.leaves_s + booked.duration_s
        yield from too_early(tr("It is back"), back, booked.unload_from_s)
        yield from too_late(tr("Unloading starts"), start, booked.unload_until_s)
        yield from too_late(tr("It is back for unloading"), back, start)
    elif driven := drive(scenario, trip):
        yield from too_late(tr("It is back for unloading"), driven.back_s, start)


def _fleet_faults(scenario: Scenario, name: str, fleet: Counter[str]) -> Iterator[Fault]:
    kind = scenario.vehicle_types[name]
    if kind.count is not None and len(fleet) > kind.count:
        yield Fault(Rule.COUNT, tr("The plan uses {} vehicles of type {}; there are {}", len(fleet), name, kind.count))
    for vehicle, trips in fleet.items():
        if kind.trips_per_vehicle is not None and trips > kind.trips_per_vehicle:
            yield Fault(
                Rule.COUNT, tr("Vehicle {} drives {} trips; {} are allowed", vehicle, trips, kind.trips_per_vehicle)
            )
