"""A small day in which every field of every table has an effect, and a way to edit each field."""

from collections.abc import Mapping
from datetime import date, timedelta

from msgspec import Struct
from msgspec.structs import replace

from engine.model.plan import Booking, Box, Container, LeftBehind, Pickup, Plan, Stage, Stop, Trip
from engine.model.scenario import (
    BookedTrip,
    Cargo,
    ContainerType,
    Destination,
    Dock,
    Hub,
    Leg,
    PalletType,
    Scenario,
    Segregation,
    Service,
    Shipper,
    VehicleType,
    Wagonload,
    YardUnit,
)
from engine.model.settings import Settings

SIZE = {"length_mm": 1200, "width_mm": 800, "height_mm": 900}
SCENARIO = Scenario(
    cargo={
        "A": Cargo(id="A", shipper="S", destination="D", quantity=3, weight_g=9000, pickup=True, **SIZE),
        "B": Cargo(id="B", shipper="S2", destination="D", description="Tea", estimated=True, due_day=9, **SIZE),
    },
    shippers={"S": Shipper(id="S", city="Wuxi", lat=31.5, lon=120.3), "S2": Shipper(id="S2")},
    destinations={
        "D": Destination(id="D", lat=51.4, lon=6.8, transit_days=14, stop=2),
        "E": Destination(id="E", x_m=500_000, y_m=70_000, stop=1),
        "F": Destination(id="F"),
    },
    hub=Hub(id="hub", lat=34.7, lon=113.6, x_m=0, y_m=0),
    distances={
        ("hub", "S"): Leg(start="hub", end="S", distance_m=40_000),
        ("hub", "F"): Leg(start="hub", end="F", distance_m=900_000),
    },
    vehicle_types={"van": VehicleType(id="van", **SIZE)},
    docks={"1": Dock(id="1", unload_s=600)},
    booked_trips={"K": BookedTrip(id="K", duration_s=3600)},
    pallet_types={"EUR": PalletType(id="EUR", length_mm=1200, width_mm=800, deck_mm=144, tare_g=25_000)},
    container_types={"box": ContainerType(id="box", tare_g=2_000_000, **SIZE)},
    segregation=(Segregation(group_a="paint", group_b="food"),),
    departures={"X": (Service(departure="X", day=2, destination="E"), Service(departure="X", day=2, cost=1.5))},
    yard={
        "Y": YardUnit(id="Y", size_ft=40, destination="E"),
        "R": YardUnit(id="R", size_ft=20, origin="D", destination="E"),
        "Z": YardUnit(id="Z", size_ft=20, origin="F", destination="beyond"),
    },
    wagonloads={"W": Wagonload(id="W", kind="tank", destination="F")},
    settings=Settings(plan_date=date(2025, 3, 1)),
)
_LOAD = (Box(0, 0, 0, 1200, 800, 144, "", "P", "EUR"), Box(0, 0, 144, 1200, 800, 900, "A", "P", "EUR"))
PLAN = Plan(
    trips=(Trip("T1", "van", 80_000, 0, (Stop("S", (Pickup("A", 2),)),)),),
    containers=(Container("C", "box", "D", _LOAD),),
    bookings=(Booking("C", "X"), Booking("Y", "X")),
    left_behind=(LeftBehind(Stage.COLLECT, "A", 1, "No truck is free"),),
)


def with_records_changed(value, record_name, change):
    """The scenario, or a part of it, with `change` applied to each record of the class of that name."""
    if type(value).__name__ == record_name:
        return change(value)
    if isinstance(value, Mapping):
        return {key: with_records_changed(row, record_name, change) for key, row in value.items()}
    if isinstance(value, tuple):
        return tuple(with_records_changed(row, record_name, change) for row in value)
    if isinstance(value, Scenario):
        tables = {name: getattr(value, name) for name in value.__struct_fields__}
        return replace(value, **with_records_changed(tables, record_name, change))
    return value


def edited(record_name, field):
    """The scenario with another value in this field of every such record."""

    def change(record: Struct):
        return replace(record, **{field: _other_than(getattr(record, field))})

    return with_records_changed(SCENARIO, record_name, change)


def _other_than(value):
    if value is None:
        return 7
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return value + "2"
    if isinstance(value, tuple):
        return (*value, 7)
    if isinstance(value, date):
        return value + timedelta(days=1)
    return value + 7
