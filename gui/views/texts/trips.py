"""What is said about a trip or a stop."""

from engine.model.figures import cargo_aboard, trip_cost
from engine.model.plan import Trip
from engine.model.scenario import Scenario
from engine.model.timing import drive
from engine.text import wording
from engine.text.language import tr
from gui.views.texts.loads import Facts, weight_against


def trip_fill(scenario: Scenario, trip: Trip) -> float:
    kind = scenario.vehicle_types.get(trip.vehicle_type)
    return cargo_aboard(scenario, trip.pieces())[0] / kind.volume_mm3 if kind else 0.0


def trip_hours(scenario: Scenario, trip: Trip) -> str:
    driven = drive(scenario, trip)
    return f"{(driven.back_s - trip.leaves_s) / 3600:.1f}" if driven else "–"


def trip_facts(scenario: Scenario, trip: Trip) -> Facts:
    kind, driven = scenario.vehicle_types.get(trip.vehicle_type), drive(scenario, trip)
    volume, grams = cargo_aboard(scenario, trip.pieces())
    facts = [(tr("Away"), f"{wording.clock(trip.leaves_s)} – {wording.clock(driven.back_s)}")] if driven else []
    facts += [
        (tr("Distance"), f"{trip.distance_m / 1000:,.1f} km"),
        (tr("Cost"), f"{trip_cost(scenario, trip):,.0f}"),
        (tr("Fill"), f"{wording.percent(trip_fill(scenario, trip))}, {wording.volume(volume)}"),
        (tr("Weight"), weight_against(grams, kind.max_g if kind else None)),
    ]
    return facts + (
        [(tr("Unloads"), f"{wording.clock(trip.slot.unload_start_s)}, {trip.slot.dock}")] if trip.slot else []
    )


def stop_facts(scenario: Scenario, trip: Trip, number: int) -> Facts:
    stop, driven = trip.stops[number], drive(scenario, trip)
    volume, grams = cargo_aboard(scenario, stop.pieces())
    facts = [
        (
            tr("Takes"),
            f"{wording.count(stop.pieces().total(), 'piece')}, {wording.volume(volume)}, {wording.weight(grams)}",
        )
    ]
    if driven:
        call, place = driven.calls[number], scenario.shippers[stop.shipper]
        facts.append((tr("Loading"), f"{wording.clock(call.starts_s)} – {wording.clock(call.leaves_s)}"))
        if place.closes_s is not None:
            facts.append((tr("Open"), f"{wording.clock(place.opens_s)} – {wording.clock(place.closes_s)}"))
    return facts
