"""Tables of the trips, the docks, the bookings and the trains."""

from collections.abc import Mapping

from engine.model.figures import cargo_aboard, trip_cost, waiting_s
from engine.model.flow import RailUnit, journeys, rail_units
from engine.model.plan import Plan, Train, Trip
from engine.model.rail.tariff import RailLoad
from engine.model.rail.well_cars import loading_mode, measures
from engine.model.roads import distance_m
from engine.model.scenario import Scenario
from engine.model.timing import drive
from engine.reports.loads import line_title
from engine.reports.tables import Kind, Row, Table
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_of

_TEXT, _COUNT, _CLOCK = Kind.TEXT, Kind.COUNT, Kind.CLOCK


def _cargo_columns() -> dict[str, Kind]:
    return {tr("Pieces"): _COUNT, tr("Volume"): Kind.VOLUME, tr("Weight"): Kind.WEIGHT}


def trip_table(scenario: Scenario, plan: Plan) -> Table:
    columns = dict.fromkeys((tr("Trip"), tr("Vehicle type"), tr("Vehicle")), _TEXT) | {
        tr("Leaves"): _CLOCK,
        tr("Back"): _CLOCK,
    }
    rows = []
    for trip in (trip for trip in plan.trips if trip.stops):
        driven, pieces = drive(scenario, trip), trip.pieces()
        figures = (
            len(trip.stops),
            trip.distance_m / 1000,
            trip_cost(scenario, trip),
            pieces.total(),
            *cargo_aboard(scenario, pieces),
        )
        rows.append(
            (
                trip.id,
                trip.vehicle_type,
                trip.slot and trip.slot.vehicle,
                trip.leaves_s,
                driven and driven.back_s,
                *figures,
            )
        )
    return Table(
        tr("Trips"),
        columns | {tr("Stops"): _COUNT, "km": Kind.NUMBER, tr("Cost"): Kind.NUMBER} | _cargo_columns(),
        rows,
    )


def stop_table(scenario: Scenario, trip: Trip) -> Table:
    columns = {
        tr("Stop"): _COUNT,
        tr("Shipper"): _TEXT,
        tr("Place"): _TEXT,
        "km": Kind.NUMBER,
        tr("Arrive"): _CLOCK,
        tr("Leave"): _CLOCK,
    }
    driven, rows, before = drive(scenario, trip), list[Row](), scenario.hub.id
    for number, stop in enumerate(trip.stops):
        place, pieces = scenario.shippers.get(stop.shipper), stop.pieces()
        metres = distance_m(scenario, before, stop.shipper) if driven else None
        times = (driven.calls[number].arrives_s, driven.calls[number].leaves_s) if driven else (None, None)
        position = f"{place.lat:.4f}, {place.lon:.4f}" if place and None not in (place.lat, place.lon) else ""
        where = "\n".join(filter(None, (place.city if place else "", position)))
        hours = f"{wording.clock(place.opens_s)} – {wording.clock(place.closes_s)}" if place and place.closes_s else ""
        takes = "\n".join(f"{count:,} × {line_title(scenario, name)}" for name, count in pieces.items())
        rows.append(
            (
                number + 1,
                stop.shipper,
                where,
                metres and metres / 1000,
                *times,
                hours,
                takes,
                pieces.total(),
                *cargo_aboard(scenario, pieces),
            )
        )
        before = stop.shipper
    metres = distance_m(scenario, before, scenario.hub.id) if driven else None
    unloading = tr("Unload at {} from {}", trip.slot.dock, wording.clock(trip.slot.unload_start_s)) if trip.slot else ""
    home = (
        None,
        tr("Back at {}", scenario.hub.id),
        scenario.hub.city,
        metres and metres / 1000,
        driven and driven.back_s,
        None,
        "",
    )
    rows.append((*home, unloading, trip.pieces().total(), *cargo_aboard(scenario, trip.pieces())))
    return Table(
        tr("Stops"), columns | {tr("Open"): _TEXT, tr("Collect"): _TEXT} | _cargo_columns(), rows, [len(rows) - 1]
    )


def dock_table(scenario: Scenario, plan: Plan) -> Table:
    columns = {
        tr("Dock"): _TEXT,
        tr("From"): _CLOCK,
        tr("Until"): _CLOCK,
        tr("Trip"): _TEXT,
        tr("Vehicle"): _TEXT,
        tr("Leaves"): _CLOCK,
    }
    columns |= {tr("Back"): _CLOCK, tr("Waits (min)"): _COUNT, tr("Shippers"): _TEXT}
    rows = []
    for trip in plan.trips:
        if slot := trip.slot:
            dock, driven, pieces = scenario.docks.get(slot.dock), drive(scenario, trip), trip.pieces()
            times = slot.unload_start_s, dock and slot.unload_start_s + dock.unload_s
            journey = (
                trip.id,
                slot.vehicle,
                trip.leaves_s,
                driven and driven.back_s,
                round(waiting_s(scenario, trip) / 60),
            )
            aboard = (pieces.total(), *cargo_aboard(scenario, pieces)) if pieces else (None,) * 3
            rows.append((slot.dock, *times, *journey, ", ".join(stop.shipper for stop in trip.stops), *aboard))
    return Table(tr("Docks"), columns | _cargo_columns(), sorted(rows, key=lambda row: row[:2]))


def booking_table(scenario: Scenario, plan: Plan) -> Table:
    columns = dict.fromkeys((tr("Departure"), tr("Unit"), tr("Destination")), _TEXT) | {
        tr("Leaves"): Kind.DAY,
        tr("Arrives"): Kind.DAY,
    }
    columns |= {tr("Transport days"): _COUNT} | dict.fromkeys(
        (tr("Fare"), tr("Demurrage"), tr("Detention")), Kind.NUMBER
    )
    units, rides, rows = rail_units(scenario, plan), journeys(scenario, plan), []
    booked = {booking.unit: booking.departure for booking in plan.bookings}
    for name in sorted(rides, key=lambda name: (rides[name].leaves_day, booked[name], name)):
        ride = rides[name]
        days = day_of(scenario, ride.leaves_day), day_of(scenario, ride.arrives_day), ride.transport_days
        rows.append((booked[name], name, units[name].destination, *days, ride.fare, ride.demurrage, ride.detention))
    return Table(tr("Bookings"), columns, rows)


def train_table(scenario: Scenario, train: Train, loads: Mapping[str, RailLoad]) -> Table:
    """A row for each unit. A car's own figures are on its first."""
    columns = {tr("Car"): _COUNT} | dict.fromkeys(
        (tr("Kind"), tr("Level"), tr("Unit"), tr("Size and state"), tr("From"), tr("To")), _TEXT
    )
    columns |= {
        tr("Estimated gross"): Kind.WEIGHT,
        tr("Mode"): _COUNT,
        tr("Centre of gravity"): Kind.LENGTH,
        tr("Wire clearance"): Kind.LENGTH,
    }
    rows: list[Row] = []
    for position, car in enumerate(train.cars, 1):
        lower, upper = (
            [unit for name in names if isinstance(unit := loads.get(name), RailUnit)]
            for names in (car.lower, car.upper)
        )
        own: Row = (None,) * 3
        if car.kind == "well" and lower:
            own = loading_mode(lower, upper), *measures(scenario.settings, lower, upper)[1:]
        for name in car.units or ("",):
            load, level = loads.get(name), (tr("upper") if name in car.upper else tr("lower")) * (car.kind == "well")
            places = (load.origin or scenario.hub.id, load.destination) if load else ("", "")
            grams = load.gross_g if isinstance(load, RailUnit) else None
            rows.append((position, tr(car.kind), level, name, form_of(load) if load else "", *places, grams, *own))
            own = (None,) * 3
    return Table(tr("Train"), columns, rows)


def form_of(load: RailLoad) -> str:
    if not isinstance(load, RailUnit):
        return tr("{} load", tr(load.kind))
    return tr("{} ft{}, {}", load.size_ft, tr(" high cube") * (load.outer_height_mm > 2591), tr(load.state))
