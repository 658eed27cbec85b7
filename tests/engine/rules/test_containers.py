import pytest
from msgspec.structs import replace

from engine import check
from engine.model.plan import Container, LeftBehind, Stage
from engine.rules.violation import Rule
from tests.builders import EUR, UNBALANCED, container_type, cube, deck, line, one_container, plan_of, scenario

CARTON = (600, 400, 400)


def broken(cargo, *boxes, **changes):
    return {each.rule for each in check(scenario(cargo, **UNBALANCED | changes), one_container(*boxes))}


def on_deck(x=0, y=0, cargo="A"):
    return cube(cargo, x, y, 144, CARTON, "P")


@pytest.mark.parametrize(
    ("cargo", "boxes", "expected"),
    [
        ([line("A", quantity=2)], [cube("A"), cube("A", z=1000)], set()),
        ([line("A")], [cube("A", x=4897)], {Rule.WALLS}),
        ([line("A")], [cube("A", y=-1)], {Rule.WALLS}),
        ([line("A", quantity=2)], [cube("A"), cube("A", x=999)], {Rule.OVERLAP}),
        ([line("A", CARTON)], [cube("A", size=(400, 600, 400))], set()),
        ([line("A", CARTON)], [cube("A", size=(400, 400, 600))], {Rule.SIDE_UP}),
        ([line("A", CARTON, upright="lh")], [cube("A", size=(400, 400, 600))], set()),
        ([line("A", quantity=2)], [cube("A"), cube("A", x=200, z=1000)], set()),
        ([line("A", quantity=2)], [cube("A"), cube("A", x=201, z=1000)], {Rule.SUPPORT}),
        ([line("A", quantity=2)], [cube("A", z=1000), cube("A")], {Rule.LOADING_ORDER}),
        ([line("A", fragile=True), line("B")], [cube("A"), cube("B", z=1000)], {Rule.FRAGILE}),
        ([line("A", fragile=True, quantity=2)], [cube("A"), cube("A", z=1000)], set()),
        ([line("A", stackable=False), line("B")], [cube("A"), cube("B", z=1000)], {Rule.NON_STACKABLE}),
        ([line("A", destination="E")], [cube("A")], {Rule.DESTINATION}),
        ([line("A", quantity=2)], [cube("A")], {Rule.ACCOUNT}),
        ([line("A")], [cube("A"), cube("Z", x=1000)], {Rule.UNKNOWN_ID, Rule.ACCOUNT}),
        ([line("A", CARTON, palletize=True)], [cube("A", size=CARTON)], {Rule.NOT_PALLETIZED}),
        ([line("A", palletize=True)], [cube("A")], set()),
        ([line("A", CARTON)], [deck(), on_deck()], set()),
        ([line("A", CARTON)], [deck(), on_deck(x=601)], {Rule.PALLET_OVERHANG}),
        ([line("A", CARTON, kg=1501)], [deck(), on_deck()], {Rule.PALLET_WEIGHT}),
        (
            [line("A", CARTON), line("B", CARTON, shipper="T")],
            [deck(), on_deck(), on_deck(600, 0, "B")],
            {Rule.PALLET_SHIPPER},
        ),
        ([line("A")], [cube("A"), deck(x=2000)], {Rule.PALLET_DECK}),
    ],
)
def test_each_rule_at_its_edge(cargo, boxes, expected):
    assert broken(cargo, *boxes) == expected


def test_weight_passes_down_by_contact_area():
    boxes = cube("A"), cube("B", x=1000), cube("C", x=250, z=1000)

    def with_limit(grams):
        return [line("A", max_top_g=grams), line("B", max_top_g=25_000), line("C", kg=100)]

    assert broken(with_limit(75_000), *boxes) == set()
    assert broken(with_limit(74_999), *boxes) == {Rule.TOP_LOAD}


def test_limits_of_the_equipment():
    piece = [line("A", CARTON, kg=10)]
    assert broken(piece, deck(), on_deck(), containers=[container_type(max_g=34_999)]) == {Rule.PAYLOAD}
    assert broken(piece, deck(), on_deck(), containers=[container_type(door_height_mm=543)]) == {Rule.DOOR}
    assert broken(piece, deck(), on_deck(), containers=[container_type(door_width_mm=799)]) == {Rule.DOOR}
    assert broken(piece, deck(), on_deck(), containers=[container_type(count=0)]) == {Rule.COUNT}
    assert broken(piece, deck(), on_deck(), pallets=[replace(EUR, max_height_mm=543)]) == {Rule.PALLET_HEIGHT}
    assert broken(piece, deck(), on_deck(x=650), pallets=[replace(EUR, overhang_mm=50)]) == set()


def test_segregation():
    cargo = [line("A", group="food"), line("B", group="paint")]
    assert broken(cargo, cube("A"), cube("B", x=1000), apart=[("paint", "food")]) == {Rule.SEGREGATION}


def test_the_tare_counts_towards_balance():
    plan, cargo = one_container(cube("A", y=675)), [line("A", kg=100)]
    assert [each.rule for each in check(scenario(cargo), plan)] == [Rule.BALANCE]
    assert check(scenario(cargo, [container_type(tare_g=2_300_000)]), plan) == []


def test_a_violation_names_its_place_and_figures():
    plan = one_container(cube("A"), cube("A", x=450, z=1000))
    (violation,) = check(scenario([line("A", quantity=2)], **UNBALANCED), plan)
    assert (violation.subject, violation.boxes) == ("C", (1,))
    assert violation.message == "A (step 2) rests on 55% of its base; 80% is needed"


def test_what_is_left_behind_needs_a_reason():
    def left(reason):
        return check(scenario([line("A")]), plan_of("load", left_behind=(LeftBehind(Stage.LOAD, "A", 1, reason),)))

    assert left("No room") == []
    assert [each.rule for each in left("")] == [Rule.ACCOUNT]


def test_container_ids_are_unique():
    twins = plan_of("load", containers=2 * (Container("C", "box", "D", (cube("A"),)),))
    assert [each.rule for each in check(scenario([line("A", quantity=2)]), twins)] == [Rule.REPEATED_ID]
