from itertools import product

from msgspec.structs import replace

from engine.collect.kernels.records import NO_ROAD
from engine.collect.problem.road_tables import road_tables
from engine.model.road.roads import distance_m, driving_s
from engine.model.road.trip_clock import NEVER
from engine.model.scenario import Leg, Shipper
from tests.builders import road_day, shipper, truck


def test_the_tables_equal_the_roads_leg_by_leg():
    shippers = [
        shipper("grid", 30, 40),
        shipper("both", -7, 2, lat=31.2, lon=121.5),
        Shipper(id="globe", lat=31.6, lon=120.3),
        Shipper(id="nowhere"),
    ]
    legs = [
        Leg(start="hub", end="grid", distance_m=70_000, duration_s=5000),
        Leg(start="grid", end="hub", distance_m=60_000),
        Leg(start="nowhere", end="globe", distance_m=9000, duration_s=700),
    ]
    trucks = [truck("fast", speed_kmh=80), truck("slow", speed_kmh=47)]
    day = replace(road_day([], shippers, trucks, detour_factor=1.3), distances={(a.start, a.end): a for a in legs})
    names = ["hub", *day.shippers]
    tables = road_tables(day, names, trucks)

    for (start, start_name), (end, end_name) in product(enumerate(names), repeat=2):
        metres = distance_m(day, start_name, end_name)
        assert tables.metres[start, end] == (NO_ROAD if metres is None else metres)
        for number, vehicle in enumerate(trucks):
            seconds = driving_s(day, start_name, end_name, vehicle.speed_kmh)
            assert tables.seconds[number, start, end] == (NEVER if seconds is None else seconds)
