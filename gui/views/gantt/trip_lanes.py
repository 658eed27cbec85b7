"""Trips as the lanes of a Gantt chart: one for each vehicle, then one for each dock."""

import math
from collections.abc import Iterator

from engine.edits.slots import vehicles
from engine.model.plan import Plan, Trip
from engine.model.scenario import Dock, Scenario
from engine.model.timing import Drive, drive
from engine.text import wording
from engine.text.language import tr
from gui.views.colouring import trip_colours
from gui.views.gantt.chart import Activity, Bar, Lane

VEHICLE, DOCK = "vehicle", "dock"
_BEHIND = (Activity.CLOSED, Activity.WINDOW)


def trip_lanes(scenario: Scenario, plan: Plan) -> list[Lane]:
    colours, hub = trip_colours(plan), scenario.hub
    fleet = {name: list[Bar]() for name in vehicles(scenario, plan)}
    docks = {name: list(_closed(name, dock.opens_s, dock.closes_s)) for name, dock in scenario.docks.items()}
    for trip in sorted(plan.trips, key=lambda trip: trip.leaves_s):
        if trip.slot and trip.slot.vehicle and (driven := drive(scenario, trip)):
            kind = scenario.vehicle_types.get(trip.vehicle_type)
            hours = _closed(hub.id, max(hub.opens_s * bool(trip.stops), kind.earliest_s if kind else 0), hub.closes_s)
            bars = [
                bar._replace(owner=trip.id, colour=colours[trip.id])
                for bar in _bars(scenario, trip, driven)
                if bar.end_s >= bar.start_s
            ]
            fleet[trip.slot.vehicle] += bars if fleet[trip.slot.vehicle] else [*hours, *bars]
            docks.setdefault(trip.slot.dock, []).extend(bar for bar in bars if bar.activity is Activity.UNLOADING)

    def lane(kind: str, name: str, bars: list[Bar]) -> Lane:
        title = name + (tr(", removed") * (name not in scenario.docks) if kind == DOCK else tr(", unused") * (not bars))
        return Lane(title, sorted(bars, key=lambda bar: bar.activity not in _BEHIND), key=(kind, name))

    return [
        Lane(tr("Vehicles"), is_heading=True),
        *(lane(VEHICLE, name, bars) for name, bars in fleet.items()),
        Lane(tr("Docks"), is_heading=True),
        *(lane(DOCK, name, bars) for name, bars in docks.items()),
    ]


def dock_called(scenario: Scenario, name: str) -> Dock:
    """One that has been removed still shows, so that its trips can be dragged off it."""
    return scenario.docks.get(name) or Dock(id=name, unload_s=1800)


def _closed(name: str, opens_s: int, closes_s: int | None) -> Iterator[Bar]:
    yield Bar(Activity.CLOSED, 0, opens_s, details=tr("{}: not before {}", name, wording.clock(opens_s)))
    if closes_s is not None:
        yield Bar(Activity.CLOSED, closes_s, math.inf, details=tr("{}: closed from {}", name, wording.clock(closes_s)))


def _bars(scenario: Scenario, trip: Trip, driven: Drive) -> Iterator[Bar]:
    def bar(activity: Activity, start: int, end: int | None, what: str) -> Bar:
        times = tr("from {}", wording.clock(start)) if end is None else f"{wording.clock(start)} – {wording.clock(end)}"
        return Bar(activity, start, math.inf if end is None else end, details=f"{trip.id}: {what}\n{times}")

    assert trip.slot
    clock, dock, start = trip.leaves_s, dock_called(scenario, trip.slot.dock), trip.slot.unload_start_s
    for stop, call in zip(trip.stops, driven.calls, strict=True):
        place = scenario.shippers[stop.shipper]
        if place.opens_s or place.closes_s is not None:
            yield bar(Activity.WINDOW, place.opens_s, place.closes_s, tr("{} is open", place.id))._replace(
                only_if_selected=True
            )
        yield bar(Activity.DRIVING, clock, call.arrives_s, tr("driving to {}", place.id))
        if call.starts_s > call.arrives_s:
            yield bar(Activity.WAITING, call.arrives_s, call.starts_s, tr("waiting for {} to open", place.id))
        yield bar(Activity.LOADING, call.starts_s, call.leaves_s, tr("loading at {}", place.id))
        clock = call.leaves_s
    if (booked := scenario.booked_trips.get(trip.id)) and (booked.unload_from_s or booked.unload_until_s is not None):
        yield bar(Activity.WINDOW, booked.unload_from_s, booked.unload_until_s, tr("its window to start unloading"))
    yield bar(Activity.DRIVING, clock, driven.back_s, tr("driving back") if trip.stops else tr("on the road"))
    if start > driven.back_s:
        yield bar(Activity.WAITING, driven.back_s, start, tr("waiting for {}", dock.id))
    yield bar(
        Activity.UNLOADING, start, start + dock.unload_s, tr("unloading {} at {}", trip.slot.vehicle, dock.id)
    )._replace(text=trip.id)
