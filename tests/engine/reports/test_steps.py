import pytest
from msgspec.structs import replace

from engine import optimise
from engine.model.plan import Container, envelope
from engine.reports.loads import manifest_table
from engine.reports.steps import layers, loading_steps
from tests.builders import cube, line, random_day, scenario


@pytest.mark.parametrize("seed", range(12))
def test_steps_and_layers_take_each_box_once_in_an_order_that_works(seed):
    for container in optimise(random_day(seed), seconds=0).containers:
        load = container.load
        steps = loading_steps(load, range(len(load)))
        assert [index for step in steps for index in step.boxes] == list(range(len(load)))
        for boxes in ([load[index] for index in step.boxes] for step in steps if not load[step.boxes[0]].pallet):
            assert envelope(boxes).volume_mm3 == sum(box.volume_mm3 for box in boxes)
        for members in container.pallets().values():
            built = [index for layer in layers(load, members) for index in layer]
            assert sorted(built) == members[1:] and [load[n].z for n in built] == sorted(load[n].z for n in built)


def test_each_shipper_is_charged_by_the_greater_of_volume_and_weight():
    cargo = [
        replace(line(name, kg=kg), shipper=shipper)
        for name, kg, shipper in (("steel", 2500, "Heavy"), ("foam", 100, "Heavy"), ("lamps", 200, "Light"))
    ]
    load = tuple(cube(each.id, x=1000 * n) for n, each in enumerate(cargo))
    table = manifest_table(scenario(cargo), Container("C", "box", "Hamburg", load))
    charges = {table.rows[at][0]: table.rows[at][-1] for at in table.totals}
    assert charges == {"Heavy": 2.6, "Light": 1.0, "All shippers": 3.6}
