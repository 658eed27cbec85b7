"""What a loader expects of any load, where it costs no container."""

from itertools import groupby

from engine import check, optimise
from engine.model.loads.units import placed_units
from engine.rules.loads.geometry import contacts
from tests.builders import EUR, container_type, line, pickup, road_day, scenario, shipper, truck

TWENTY = container_type("20GP", door_height_mm=2274, tare_g=2_300_000)


def only_container(day):
    plan = optimise(day, work=1, stages=["load"])
    assert check(day, plan) == [] and not plan.left_behind
    [container] = plan.containers
    return container


def top(load):
    return max(box.z + box.height for box in load)


def heavy_on_light(day, load):
    pairs = []
    for upper, below in zip(load, contacts(load).below, strict=True):
        pairs += [(upper.cargo, load[contact.lower].cargo) for contact in below]
    return [(a, b) for a, b in pairs if a and b and day.cargo[a].weight_g > 2 * day.cargo[b].weight_g]


def cartons(name, quantity, kg=10, **fields):
    return line(name, (600, 400, 400), quantity, kg, palletize=True, **fields)


def test_no_pallet_towers_while_there_is_floor_to_spare_and_neighbours_are_level():
    day = scenario([cartons("C", 40)], [TWENTY])
    units = placed_units(day, only_container(day).load)
    assert [(unit.outline.z, unit.outline.height) for unit in units] == [(0, 944)] * 5


def test_pallets_stay_high_where_lower_ones_would_not_fit():
    day = scenario([cartons("C", 220)], [TWENTY])
    assert top(only_container(day).load) > 2100


def test_a_loose_part_load_is_spread_over_the_floor():
    assert top(only_container(scenario([line("C", (600, 400, 400), 50, 20)], [TWENTY])).load) == 400


def test_a_light_part_load_stands_against_the_front_wall():
    day = scenario([cartons("C", 8, kg=25)], [TWENTY])
    assert min(box.x for box in only_container(day).load) == 0


def test_heavy_cartons_go_below_light_ones():
    light = line("Light", (1200, 400, 400), 8, 4, palletize=True)
    heavy = line("Heavy", (300, 200, 200), 8, 45, palletize=True)
    day = scenario([light, heavy], [TWENTY])
    assert heavy_on_light(day, only_container(day).load) == []


def test_like_cartons_get_pure_pallets():
    day = scenario([cartons("A", 19), cartons("B", 17), cartons("C", 10)], [TWENTY], [EUR])
    container = only_container(day)
    lines_by_pallet = [
        {container.load[index].cargo for index in members} - {""} for members in container.pallets().values()
    ]
    assert sorted(map(len, lines_by_pallet)) == [1, 1, 1, 1, 1, 3]


def test_each_consignment_is_one_stretch_and_dangerous_goods_are_last():
    cargo = [line(name, (1000, 2300, 1500), 3, 100, shipper=name) for name in "ABC"]
    cargo.insert(0, line("Paint", (1000, 2300, 1600), 2, 100, shipper="P", hazard_class="3"))
    load = only_container(scenario(cargo, [container_type(size=(11000, 2350, 2393))])).load
    stretches = [name for name, _ in groupby(box.cargo for box in sorted(load, key=lambda box: box.x))]
    assert sorted(stretches) == ["A", "B", "C", "Paint"] and stretches[-1] == "Paint"


def test_a_truck_s_load_is_spread_over_its_floor():
    day = road_day([pickup("A", (800, 600, 400), 17, 1000)], [shipper("A", 30)], [truck(size=(9600, 2400, 2600))])
    plan = optimise(day, work=0.2, stages=["collect"])
    assert check(day, plan) == []
    assert top(plan.trips[0].load) == 400


def test_a_truck_s_heavy_cartons_go_below_its_light_ones():
    cargo = [pickup("A", (1000, 1000, 600), 3, 4), pickup("H", (1000, 1000, 400), 3, 45, shipper="A")]
    day = road_day(cargo, [shipper("A", 30)])
    [trip] = optimise(day, work=0.2, stages=["collect"]).trips
    assert len(trip.load) == 6 and heavy_on_light(day, trip.load) == []
