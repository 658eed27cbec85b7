from engine import optimise
from engine.model.plan import Securing, SecuringKind, envelope
from engine.reports.steps import layers, loading_steps
from tests.builders import cube, deck, random_day


def test_a_step_is_a_pallet_or_a_block_of_like_pieces():
    row = [cube("A", x=x) for x in (0, 1000)]
    on_top = cube("A", z=1000)
    pallet = [deck(x=2000), cube("B", 2000, 0, 144, (600, 400, 400), "P")]
    steps = loading_steps([*row, on_top, *pallet], range(5))
    assert [(step.number, step.boxes) for step in steps] == [(1, [0, 1]), (2, [2]), (3, [3, 4])]


def test_steps_and_layers_take_each_box_once_in_an_order_that_works():
    blocks_seen = 0
    pallets_seen = 0
    for seed in range(12):
        for container in optimise(random_day(seed), seconds=0).containers:
            load = container.load
            taken = []
            for step in loading_steps(load, range(len(load))):
                taken += step.boxes
                boxes = [load[index] for index in step.boxes]
                if len(boxes) > 1 and not boxes[0].pallet:
                    blocks_seen += 1
                    assert envelope(boxes).volume_mm3 == sum(box.volume_mm3 for box in boxes)
            assert taken == list(range(len(load)))

            for members in container.pallets().values():
                pallets_seen += 1
                built = [index for layer in layers(load, members) for index in layer]
                heights = [load[index].z for index in built]
                assert sorted(built) == members[1:]
                assert heights == sorted(heights)
    assert blocks_seen > 0
    assert pallets_seen > 0


def test_securing_takes_its_place_and_parts_a_block_but_not_a_pallet():
    row = [cube("A", x=x) for x in (0, 1000, 2000)]
    pallet = [deck(x=3000), cube("B", 3000, 0, 144, (600, 400, 400), "P")]
    first, second, third = (Securing(SecuringKind.FILLER, step, 0, 0, 0, 1, 1, 1) for step in (0, 2, 4))
    steps = loading_steps([*row, *pallet], range(5), [third, first, second])
    assert [step.item or step.boxes for step in steps] == [first, [0, 1], second, [2], [3, 4], third]
    assert [step.number for step in steps] == [1, 2, 3, 4, 5, 6]


def test_nested_drums_are_one_layer():
    drums = [cube("A", x, y, 144, (400, 400, 600), "P") for x, y in ((0, 0), (0, 400), (347, 200))]
    assert layers([deck(), *drums], range(4)) == [[1, 2, 3]]
