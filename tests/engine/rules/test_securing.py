import random
from functools import cache

import pytest
from msgspec.structs import replace

from engine.model.loads.handling import handling
from engine.model.loads.units import placed_units
from engine.rules import check
from engine.rules.loads.containers import container_faults
from engine.rules.loads.securing import securing_faults
from engine.securing import secured
from tests.builders import plan_of
from tests.engine.securing.loads import WIDTH, crate, item, random_load, stowed

WALL_TO_WALL = (1000, WIDTH, 1000)


def messages(pieces, *securing, **options):
    return [fault.message for fault in securing_faults(*stowed(pieces, securing=securing, **options))]


def test_the_gaps_before_and_behind_add_up():
    pieces = [crate(50, size=WALL_TO_WALL), crate(1100, size=WALL_TO_WALL)]
    assert messages(pieces, length=2150) == []
    assert messages(pieces, length=2151) == [
        "L0 (step 1) and 1 more can slide 151 mm along the container; 150 mm is allowed"
    ]


def test_a_solid_holds_only_where_it_shares_enough_of_a_face():
    pieces = [crate(size=WALL_TO_WALL)]
    assert messages(pieces, item("filler", 1000, 0, 900, 500, 500, 500), length=1500) == []
    assert len(messages(pieces, item("filler", 1000, 0, 901, 500, 500, 500), length=1500)) == 1


def test_a_lashing_holds_two_tonnes():
    strap = item("lashing", 0, 0, 0, 1200, 1000, 1000)
    assert messages([crate(kg=2000)], strap) == []
    assert len(messages([crate(kg=2001)], strap)) == 2
    assert messages([crate(kg=2001)], strap, strap) == []


def test_a_tall_unit_needs_something_to_lean_on_at_half_its_height():
    def beside(height, tall=2001):
        return [crate(size=(1000, WIDTH, tall)), crate(1000, size=(1000, WIDTH, height))]

    assert messages(beside(1001), length=2000) == []
    assert messages(beside(300, tall=2000), length=2000) == []
    assert messages(beside(1000), length=2000) == [
        "L0 (step 1) can tip over along the container, with nothing to lean on at half height"
    ]
    assert messages(beside(1000), item("lashing", 0, 0, 0, 1000, WIDTH, 2001), length=2000) == []


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (item("filler", 5800, 0, 0, 100, 500, 500), "is outside the walls"),
        (item("airbag", 2000, 0, 100, 501, 900, 900), "is 501 mm thick; 500 mm is allowed"),
        (item("airbag", 5596, 0, 100, 300, 900, 900), "presses on the door"),
        (item("lashing", 0, 0, 0, 2501, 900, 900), "is 2,501 mm long; 2,500 mm is allowed"),
        (item("timber", 1199, 0, 0, 500, 900, 100), "cuts into L0 (step 1)"),
        (item("timber", 3000, 0, 0, 500, 900, 100, step=2), "goes in after step 2; the load has 1"),
    ],
)
def test_each_item_keeps_its_limits(wrong, cause):
    assert messages([crate()], wrong, journey="none") == [
        f"The {wrong.kind} at {wrong.x:,} mm from the front wall {cause}"
    ]


def test_solids_do_not_cut_into_each_other():
    filler = item("filler", 2000, 0, 0, 500, 500, 500)
    assert messages([crate()], filler, filler, journey="none") == [
        "The filler at 2,000 mm from the front wall cuts into other securing"
    ]


def test_a_solid_may_take_the_empty_corner_beside_a_drum():
    drum = crate(size=(600, 600, 900), shape="drum")
    assert messages([drum], item("filler", 520, 520, 0, 300, 300, 900), journey="none") == []
    assert len(messages([drum], item("filler", 500, 500, 0, 300, 300, 900), journey="none")) == 1


def test_the_bare_load_is_judged_as_if_its_beams_were_laid_and_the_plan_by_those_that_are():
    day, bare = stowed([crate(2000, size=(1000, 1000, 1000), kg=9000)], floor_kg=4500, journey="none")
    assert list(container_faults(day, bare)) == []
    (violation,) = check(day, plan_of("load", containers=(bare,)))
    assert violation.message == (
        "The floor carries 9,000 kg on the metre that starts 2,000 mm from the front wall; it bears 4,500 kg. "
        "The bedding does not suit this load"
    )
    assert check(day, plan_of("load", containers=(secured(day, bare),))) == []


@pytest.mark.parametrize("other", [crate(3000, kg=10), crate(2000, 1200, kg=100)])
def test_beams_cannot_mend_a_floor_that_other_cargo_takes(other):
    day, container = stowed([crate(2000, size=(1000, 1000, 1000), kg=9000), other], floor_kg=4500, journey="none")
    (violation,) = check(day, plan_of("load", containers=(secured(day, container),)))
    assert violation.rule == "floor_load"
    assert 0 in violation.boxes


def test_a_machine_must_pass_the_door_on_its_beams():
    def faults(height):
        return list(container_faults(*stowed([crate(2000, size=(1000, 1000, height), kg=9000)], floor_kg=4500)))

    assert faults(2163) == []
    assert [fault.message for fault in faults(2164)] == [
        "L0 (step 1) needs bedding beams, and is 2,314 mm high on them; 2,313 mm can be brought in"
    ]


def spans(thing):
    return [(thing.x, thing.x + thing.length), (thing.y, thing.y + thing.width), (thing.z, thing.z + thing.height)]


def grip(one, other, axis):
    for side in {0, 1, 2} - {axis}:
        (low, high), (other_low, other_high) = one[side], other[side]
        if min(high, other_high) - max(low, other_low) < min(100, high - low, other_high - other_low):
            return False
    return True


def slowly_moving(things, axis, extent, void, acceleration):
    """The positions of the things that slide, and of those that tip, by trying every neighbour."""

    def neighbours(index, way):
        start, end = things[index][axis]
        for other, thing in enumerate(things):
            if way * (thing[axis][0] - start) > 0 and grip(things[index], thing, axis):
                yield other, max(0, thing[axis][0] - end if way > 0 else start - thing[axis][1])

    def to_wall(index, way):
        return extent - things[index][axis][1] if way > 0 else things[index][axis][0]

    @cache
    def travel(index, way):
        return min([to_wall(index, way), *(gap + travel(other, way) for other, gap in neighbours(index, way))])

    def lean(index, way):
        props = [gap for other, gap in neighbours(index, way) if 2 * things[other][2][1] >= sum(things[index][2])]
        return min([to_wall(index, way), *props])

    sliding = set()
    tipping = set()
    for index, thing in enumerate(things):
        if travel(index, 1) + travel(index, -1) > void:
            sliding.add(index)
        is_slender = (thing[2][1] - thing[2][0]) * acceleration > thing[axis][1] - thing[axis][0]
        if is_slender and max(lean(index, 1), lean(index, -1)) > void:
            tipping.add(index)
    return sliding, tipping


def slowly_unlashed(units, moving, securing):
    shares = dict.fromkeys(moving, 0.0)
    for lashing in (each for each in securing if each.kind == "lashing"):
        inside = []
        for index in moving:
            sides = zip(spans(lashing), spans(units[index].outline), strict=True)
            if all(low <= sum(span) / 2 <= high for (low, high), span in sides):
                inside.append(index)
        for index in inside:
            shares[index] += 2_000_000 / max(1, sum(units[other].weight_g for other in inside))
    return {index for index, share in shares.items() if share < 0.999999999}


def test_sliding_and_tipping_agree_with_a_slow_twin():
    found = {"sliding": 0, "tipping": 0}
    for seed in range(80):
        day, container = random_load(seed)
        rng = random.Random(seed)
        some = tuple(each for each in secured(day, container).securing if rng.random() < 0.7)
        units = placed_units(day, container.load)
        things = [spans(unit.outline) for unit in units] + [spans(each) for each in some if each.kind.is_solid]
        rules = handling(day.settings)
        extents = (day.container_types["box"].length_mm, WIDTH)
        sliding = set()
        tipping = set()
        for axis in (0, 1):
            slides, tips = slowly_moving(things, axis, extents[axis], rules.max_void_mm, rules.accelerations[axis])
            sliding |= {index for index in slides if index < len(units)}
            tipping |= {index for index in tips if index < len(units)}
        expected = {
            "sliding": slowly_unlashed(units, sliding, some),
            "tipping": tipping & slowly_unlashed(units, sliding | tipping, some),
        }

        faults = list(securing_faults(day, replace(container, securing=some)))
        for rule, positions in expected.items():
            named = {box for fault in faults if fault.rule == rule for box in fault.boxes}
            assert named == {box for index in positions for box in units[index].members}, seed
            found[rule] += bool(positions)
    assert min(found.values()) >= 10
