"""Tells which results no longer answer the scenario."""

import hashlib
from collections.abc import Mapping

import msgspec
from msgspec.structs import asdict, replace

from engine.model.flow import cargo_to_load, outward_yard, rail_units
from engine.model.plan import Plan, Stage
from engine.model.rail.line import rail_km, stop_of
from engine.model.rail.tariff import rail_loads
from engine.model.scenario import Cargo, Scenario
from engine.model.settings import RAIL_FIELDS


def fingerprint(scenario: Scenario, plan: Plan, stage: Stage) -> str:
    """Of all that the stage's result depends on. The order of rows, descriptions and towns are not part of it."""
    inputs = {
        Stage.COLLECT: _for_collect,
        Stage.DISPATCH: _for_dispatch,
        Stage.LOAD: _for_load,
        Stage.DEPART: _for_depart,
        Stage.STACK: _for_stack,
    }
    return hashlib.sha256(msgspec.json.encode(inputs[stage](scenario, plan))).hexdigest()[:16]


def stale_stages(scenario: Scenario, plan: Plan) -> list[Stage]:
    return [report.stage for report in plan.reports if report.fingerprint != fingerprint(scenario, plan, report.stage)]


def _in_order(records: Mapping) -> list:
    return [records[key] for key in sorted(records)]


def _stamped(line: Cargo) -> dict[str, object]:
    """Fingerprints are stored, so a field that no stage reads must not enter them."""
    return {name: value for name, value in asdict(line).items() if name != "estimated"}


def _segregation(scenario: Scenario) -> list:
    return sorted(sorted((pair.group_a, pair.group_b)) for pair in scenario.segregation)


def _roads(scenario: Scenario) -> object:
    names = {line.shipper for line in scenario.cargo.values() if line.pickup}
    places = [replace(place, city="") for place in (scenario.hub, *(scenario.shippers[name] for name in sorted(names)))]
    ends = {scenario.hub.id, *names}
    legs = [leg for leg in _in_order(scenario.distances) if {leg.start, leg.end} <= ends]
    return places, legs, _in_order(scenario.vehicle_types), scenario.settings.detour_factor


def _for_collect(scenario: Scenario, plan: Plan) -> object:
    settings, unread = (
        scenario.settings,
        {"description": "", "destination": "", "palletize": False, "detention_per_day": 0.0},
    )
    lines = [_stamped(replace(line, **unread)) for line in _in_order(scenario.cargo) if line.pickup]
    stowage = settings.truck_loading, settings.truck_support, settings.truck_sequence, settings.split_pickups
    docks = _in_order(scenario.docks) if plan.left(Stage.COLLECT) else []  # their hours may be why cargo is left
    return lines, _roads(scenario), _segregation(scenario), stowage, docks


def _for_dispatch(scenario: Scenario, plan: Plan) -> object:
    routes = [(trip.id, trip.vehicle_type, [stop.shipper for stop in trip.stops]) for trip in plan.trips if trip.stops]
    return routes, _roads(scenario), _in_order(scenario.docks), _in_order(scenario.booked_trips)


def _for_load(scenario: Scenario, plan: Plan) -> object:
    """The timetable is left out: it sways which containers are best, but a change in it spoils none of them."""
    settings = scenario.settings
    lines = [_stamped(replace(line, description="", pickup=False)) for line in _in_order(scenario.cargo)]
    stowage = settings.support, settings.offset_length, settings.offset_width_mm, settings.container_weight
    equipment = _in_order(scenario.pallet_types), _in_order(scenario.container_types)
    return lines, sorted(cargo_to_load(scenario, plan).items()), equipment, _segregation(scenario), stowage


def _for_depart(scenario: Scenario, plan: Plan) -> object:
    settings = scenario.settings
    dates = [(line.id, line.ready_day, line.due_day, line.detention_per_day) for line in _in_order(scenario.cargo)]
    transit = sorted((place.id, place.transit_days) for place in scenario.destinations.values() if place.transit_days)
    services = [sorted(map(msgspec.json.encode, calls)) for calls in _in_order(scenario.departures)]
    timetable = (
        services,
        transit,
        [
            (unit.id, unit.destination, unit.ready_day, unit.due_day, unit.detention_per_day)
            for unit in outward_yard(scenario)
        ],
        settings.depart_by,
        settings.free_days,
        settings.demurrage_per_day,
    )
    return dates, timetable, [(each.id, each.destination, sorted(each.pieces())) for each in plan.containers]


def _for_stack(scenario: Scenario, plan: Plan) -> object:
    loads = _in_order(rail_loads(scenario, plan))
    units = [(replace(unit, lines=()), unit.waiting_since) for unit in _in_order(rail_units(scenario, plan))]
    line = [
        (rail_km(scenario, load), stop_of(scenario, load.origin), stop_of(scenario, load.destination)) for load in loads
    ]
    calls = sorted(
        (call.departure, call.day, call.destination) for calls in scenario.departures.values() for call in calls
    )
    bookings = sorted((booking.unit, booking.departure) for booking in plan.bookings)
    return (
        units,
        _in_order(scenario.wagonloads),
        line,
        calls,
        bookings,
        [getattr(scenario.settings, name) for name in RAIL_FIELDS],
    )
