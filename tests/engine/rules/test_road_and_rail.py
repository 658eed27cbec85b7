import pytest
from msgspec.structs import replace

from engine import check
from engine.model.plan import Booking, Car, DockSlot, Pickup, Stop, Train, Trip
from engine.model.scenario import BookedTrip, Destination, Dock, Hub, Shipper, VehicleType, YardUnit
from engine.rules import Judge
from engine.rules.violation import Rule
from tests.builders import HOUR, by_id, cube, daily, line, plan_of, scenario, sized

VAN = VehicleType(id="van", **sized((3000, 1000, 2000)))
ROAD = replace(
    scenario([line("A", pickup=True), line("B", pickup=True, shipper="T")], detour_factor=1),
    hub=Hub(id="hub", x_m=0, y_m=0),
    shippers=by_id([Shipper(id="S", x_m=30_000, y_m=0), Shipper(id="T", x_m=60_000, y_m=0, closes_s=9 * HOUR)]),
    vehicle_types=by_id([VAN]),
    docks=by_id([Dock(id="1", unload_s=HOUR, closes_s=12 * HOUR)]),
)
STOPS = (Stop("S", (Pickup("A", 1),)), Stop("T", (Pickup("B", 1),)))
TRIP = Trip("T1", "van", 120_000, 8 * HOUR, STOPS, (cube("A"), cube("B", x=1000)), DockSlot("V1", "1", 10 * HOUR))


def rules(scene, plan):
    return {each.rule for each in check(scene, plan)}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, set()),
        ({"distance_m": 100_000}, {Rule.ROUTE}),
        ({"leaves_s": 8 * HOUR + 60}, {Rule.HOURS}),
        ({"load": (cube("A", x=1000), cube("B"))}, {Rule.STOP_SEQUENCE}),
        ({"load": (cube("B"), cube("A", z=1000))}, {Rule.STOP_SEQUENCE}),
        ({"load": (cube("A"),)}, {Rule.ACCOUNT}),
        ({"slot": DockSlot("V1", "1", 10 * HOUR - 60)}, {Rule.HOURS}),
        ({"slot": DockSlot("V1", "1", 11 * HOUR + 60)}, {Rule.HOURS}),
        ({"slot": None}, {Rule.ACCOUNT}),
        ({"vehicle_type": "lorry"}, {Rule.UNKNOWN_ID}),
    ],
)
def test_trips(change, expected):
    assert rules(ROAD, plan_of("collect", "dispatch", trips=(replace(TRIP, **change),))) == expected


def test_a_dock_unloads_one_at_a_time():
    scene = replace(ROAD, booked_trips=by_id([BookedTrip(id="R", duration_s=HOUR)]))

    def unloading_at(seconds):
        return rules(
            scene, plan_of("dispatch", trips=(TRIP, Trip("R", "van", 0, 0, slot=DockSlot("V2", "1", seconds))))
        )

    assert unloading_at(9 * HOUR) == set()
    assert unloading_at(9 * HOUR + 60) == {Rule.DOUBLE_BOOKED}


def unit(name, feet=40, tonnes=20, **fields):
    return YardUnit(id=name, size_ft=feet, gross_g=tonnes * 10**6, **{"destination": "D"} | fields)


def test_bookings():
    scene = scenario(
        yard=[unit("U"), unit("V", ready_day=1)], departures=daily([0, 1], slots=1) + daily([2], destination="E")
    )

    def booked(u, v):
        return rules(scene, plan_of("depart", bookings=(Booking("U", u), Booking("V", v))))

    assert booked("X0", "X1") == set()
    assert booked("X1", "X1") == {Rule.SLOTS}
    assert booked("X1", "X0") == {Rule.NOT_READY}
    assert booked("X0", "X2") == {Rule.DESTINATION}


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        ([unit("a", 20), unit("b", 20, 10)], [unit("c", 48)], set()),
        ([unit("a", 20), unit("b", 20, 9)], [], {Rule.CAR_WEIGHT}),
        ([unit("a", 20)], [], {Rule.LOADING_MODE}),
        ([unit("a")], [unit("b", tonnes=21)], {Rule.CAR_WEIGHT}),
        ([unit("a", state="empty")], [unit("b")], {Rule.LOADING_MODE}),
        ([unit("a", state="folded")], [unit("b", state="empty")], set()),
        ([unit("a", outer_height_mm=2896)], [unit("b", tonnes=5, outer_height_mm=2896)], {Rule.WIRE_CLEARANCE}),
        ([unit("a", tonnes=32, outer_height_mm=2896)], [unit("b", tonnes=32)], {Rule.CAR_CENTRE}),
        ([unit("a")], [unit("b", origin="elsewhere")], {Rule.CAR_JOURNEY}),
    ],
)
def test_well_cars(lower, upper, expected):
    car = Car("well", tuple(each.id for each in lower), tuple(each.id for each in upper))
    assert rules(scenario(yard=lower + upper), plan_of("stack", trains=(Train("", (car,)),))) == expected


def test_the_last_stop_rides_first():
    scene = scenario(yard=[unit("near"), unit("far", destination="E")])
    scene = replace(scene, destinations=by_id([Destination(id="D", stop=1), Destination(id="E", stop=2)]))
    cars = Car("well", ("far",)), Car("well", ("near",))
    assert rules(scene, plan_of("stack", trains=(Train("", cars),))) == set()
    assert rules(scene, plan_of("stack", trains=(Train("", cars[::-1]),))) == {Rule.CAR_ORDER}


@pytest.mark.parametrize(("pieces", "start"), [(1, "1 piece of B from T has"), (2, "2 pieces of B from T have")])
def test_pieces_without_a_place_are_named(pieces, start):
    stops = (STOPS[0], Stop("T", (Pickup("B", pieces),)))
    trip = replace(TRIP, stops=stops, load=(cube("A"),))
    assert [fault.message for fault in Judge().faults(ROAD, trip)] == [f"{start} no place in the truck"]
