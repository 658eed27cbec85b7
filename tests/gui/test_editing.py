"""A drag in each editor: its verdict, its undo, and its pin through another run of the optimiser."""

import numpy as np
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

from engine import check
from engine.edits.tables import with_cells
from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from engine.files.tables.schema import CARGO
from engine.model.plan import Car, Container, Pin, PinKind, Stage
from engine.run.pipeline import optimise as plan_for
from gui.shell.review import CHANGES
from tests.builders import SAMPLES, UNBALANCED, container_type, cube, daily, deck, line, plan_of, scenario
from tests.gui.driving import (
    LEFT,
    answering,
    choose,
    click,
    click_row,
    drag,
    filling,
    go_to,
    middle_of_row,
    optimise,
    press,
)
from tests.planners_day import assert_pins_held


@pytest.fixture(autouse=True)
def short_runs(monkeypatch):
    monkeypatch.setattr("gui.shell.run_bar.SEARCH_TIMES", {"short": 0.7, "longer": 10})


@pytest.fixture
def day(window):
    window.filing.open(SAMPLES / "format-1.stowline")
    return window.document


@pytest.fixture
def loads(window):
    """A stack of two and a pallet in one container, and a lone cube in another."""
    cargo = [line("A", quantity=3, kg=10), line("B", (600, 400, 400), 2, palletize=True)]
    scene = scenario(cargo, [container_type(), container_type("small", (2200, 2350, 2393))], **UNBALANCED)
    cartons = (cube("B", 2000 + x, 0, 144, (600, 400, 400), "P") for x in (0, 600))
    first = Container("C1", "box", "D", (cube("A"), cube("A", z=1000), deck(x=2000), *cartons))
    plan = plan_of(Stage.LOAD, containers=(first, Container("C2", "box", "D", (cube("A"),))))
    window.document.open(Project(tables_of(scene), plan), "Test")
    page = go_to(window, "Loads")
    page.viewer.presets["Top"].trigger()
    return page


def pixel(page, *point):
    return QPointF(*page.viewer.view.on_screen(np.array([point], float))[0])


def survives(qtbot, window, before):
    """Undo takes the edit back whole; made again, its pins hold."""
    document, edited = window.document, window.document.plan
    assert edited != before and document.undo_stack.count() == 1
    press("Ctrl+Z")
    assert document.plan == before
    press("Ctrl+Y")
    optimise(qtbot, window)
    assert_pins_held(edited, document.plan)
    assert check(document.scenario, document.plan) == []
    assert not any(report.released for report in document.plan.reports)
    return document.plan


def test_a_box_dragged_in_3d_snaps_settles_and_stays(qtbot, window, loads):
    before = window.document.plan
    is_sound, _ = drag(loads.viewer.view, pixel(loads, 500, 500, 2000), pixel(loads, 530, 1540, 2000))
    moved = replace(cube("A", y=1000), pinned=True)
    assert is_sound and moved in window.document.plan.containers[0].load
    (container,) = survives(qtbot, window, before).containers
    assert moved in container.load and container.pieces() == {"A": 3, "B": 2}


@pytest.fixture
def without_opengl(monkeypatch):
    monkeypatch.setenv("STOWLINE_NO_OPENGL", "1")


def test_a_box_is_dragged_in_the_plain_view_too(without_opengl, window, loads):
    drag(loads.viewer.view, pixel(loads, 500, 500, 2000), pixel(loads, 530, 1540, 2000))
    assert loads.viewer.view.is_flat
    assert replace(cube("A", y=1000), pinned=True) in window.document.plan.containers[0].load


def test_a_stop_dragged_on_the_map_to_another_trip(qtbot, window, day):
    page, before = go_to(window, "Routes"), day.plan
    assert drag(page.map, page.map.pixel_of("Guandu Auto Parts"), page.map.pixel_of("Putian"))[0]
    assert [stop.shipper for stop in day.plan.trip("T4").stops] == ["Guandu Auto Parts"]
    assert page.tiles["Trips"].change.text() == "+1"
    assert survives(qtbot, window, before).trip("T4").load

    day.undo_stack.setIndex(0)
    leg = (page.map.pixel_of("Huaiqing Foods") + page.map.pixel_of("Xingze Pumps")) / 2
    drag(page.map, page.map.pixel_of("Guandu Auto Parts"), leg)
    trip = day.plan.trip("T2")
    assert [stop.shipper for stop in trip.stops][1:] == ["Huaiqing Foods", "Guandu Auto Parts", "Xingze Pumps"]
    assert not trip.unstowed() and Pin(PinKind.TRIP, "T2") in day.plan.pins


def test_a_trip_dragged_in_the_gantt_chart(qtbot, window, day):
    gantt, before = go_to(window, "Schedule").gantt, day.plan
    start, dock = gantt.spots_of("T1")[-1].center(), [lane.name for lane in gantt.lanes].index("Dock 2")
    assert drag(
        gantt.viewport(), start, QPointF(start.x() + 3600 / gantt.seconds_per_pixel(), gantt.band(dock).center().y())
    )[0]
    slot = day.plan.trip("T1").slot
    assert slot.dock == "Dock 2" and abs(slot.unload_start_s - before.trip("T1").slot.unload_start_s - 3600) <= 300
    assert survives(qtbot, window, before).trip("T1").slot == slot


def test_a_container_dragged_to_another_departure_changes_trains(qtbot, window, day):
    page, before = go_to(window, "Departures"), day.plan
    board, full, free = page.board, *(middle_of_row(page.departures, number) for number in (2, 3))
    click_row(page.departures, page.departures.topLevelItem(1))
    start = board.spots_of("CT-05")[-1].center()
    verdict = drag(board.viewport(), start, full, page.departures.viewport(), drops=False)
    assert verdict == (False, "X8205 has 41 containers booked; it takes 40") and day.plan is before
    assert drag(board.viewport(), start, free, page.departures.viewport())[0]
    plan = survives(qtbot, window, before)
    assert any("CT-05" in car.units for train in plan.trains if train.departure == "X8207" for car in train.cars)


def test_containers_dragged_on_the_train(qtbot, window, day):
    view, before = go_to(window, "Trains").view, day.plan
    (first,), (second,) = (view.train.cars[number].upper for number in (1, 2))
    assert drag(view.viewport(), view.unit_spots(2)[first].center(), view.unit_spots(3)[second].center())[0]
    swapped = [car for car in day.plan.trains[0].cars if car.pinned]
    assert [car.upper for car in swapped] == [(second,), (first,)]
    assert set(swapped) <= set(survives(qtbot, window, before).trains[0].cars)


def test_cars_are_added_loaded_moved_and_removed(window, day):
    page = go_to(window, "Trains")
    view, count = page.view, len(page.view.train.cars)
    click(view.viewport(), view.spot_of(7).center().toPoint())
    lone = view.train.cars[6].lower
    press("Del")
    assert len(view.train.cars) == count - 1 and tuple(day.plan.left(Stage.STACK)) == lone
    click(view.viewport(), view.spot_of(6).center().toPoint())
    press("Ins")
    assert [each.message for each in day.violations] == ["Car 7 is empty"]
    assert drag(page.waiting.viewport(), middle_of_row(page.waiting, 0), view.spot_of(7).center(), view.viewport())[0]
    assert view.train.cars[6] == Car("well", lone, pinned=True) and day.violations == []
    is_sound, text = drag(view.viewport(), view.spot_of(7).bottomLeft() + QPointF(50, 8), view.spot_of(1).center())
    assert not is_sound and text == "Car 2 belongs ahead of car 1: double-stacked cars come before single ones"
    choose(page, "Put the cars in order")
    assert day.violations == []


def test_a_broken_rule_is_allowed_listed_and_found_by_a_click(window, loads):
    verdict = drag(loads.viewer.view, pixel(loads, 500, 500, 2000), pixel(loads, 950, 500, 2000))
    assert verdict[0] is False and "A (step 2) rests on 5" in verdict[1] and "80% is needed" in verdict[1]
    problems = window.review.problems
    assert problems.isVisible() and problems.topLevelItem(0).text(2) == verdict[1]
    go_to(window, "Cargo")
    click_row(problems, problems.topLevelItem(0))
    assert loads.isVisible() and window.document.selection == ("C1", (1,))
    assert list(loads.viewer.view.scene.faulty) == [1]


def test_taking_a_box_away_flags_what_stood_on_it_and_the_tray_gives_it_back(window, loads):
    document = window.document
    loads.viewer.presets["Side"].trigger()
    click(loads.viewer.view, pixel(loads, 500, 0, 500).toPoint())
    press("Del")
    assert [each.message for each in document.violations] == ["A (step 1) rests on 0% of its base; 80% is needed"]
    assert loads.figures["Left behind"].change.text() == "+1"
    drag(loads.tray.lots.viewport(), middle_of_row(loads.tray.lots, 0), pixel(loads, 520, 500, 300), loads.viewer.view)
    assert document.plan.left_behind == () and document.plan.containers[0].pieces()["A"] == 2


def test_a_pallet_keeps_its_build_through_the_tray_and_into_another_container(window, loads):
    document, view = window.document, loads.viewer.view
    drag(view, pixel(loads, 2300, 200, 544), loads.tray.rect().center(), loads.tray)
    assert len(document.plan.tray) == 3 and document.plan.left(Stage.LOAD) == {"B": 2}
    click_row(loads.containers, loads.containers.topLevelItem(1))
    press("F")
    assert list(document.plan.container("C2").pallets()) == ["P"] and document.plan.tray == ()
    drag(
        loads.contents.viewport(),
        loads.contents.visualItemRect(loads.contents.currentItem()).center(),
        middle_of_row(loads.containers, 0),
        loads.containers.viewport(),
    )
    assert list(document.plan.container("C1").pallets()) == ["P"] and document.violations == []


def test_turn_nudge_type_and_select_several_by_keys(window, loads):
    document, view = window.document, loads.viewer.view

    def the_deck():
        return next(box for box in document.plan.containers[0].load if box.is_deck)

    click(view, pixel(loads, 2300, 200, 544).toPoint())
    press("R")
    assert (the_deck().length, the_deck().width, the_deck().pinned) == (800, 1200, True)
    x, y = the_deck().x, the_deck().y
    press("Ctrl+Right")
    press("Ctrl+Shift+Up")
    assert (the_deck().x, the_deck().y) == (x + 10, y + 100)
    with answering(filling(Above=1500)):
        press("F2")
    assert the_deck().z == 1500 and "Pallet P rests on 0%" in document.violations[0].message
    press("Ctrl+Z")
    click(view, pixel(loads, 500, 500, 2000).toPoint())
    QTest.mouseClick(view, LEFT, Qt.KeyboardModifier.ControlModifier, pixel(loads, x + 700, y + 400, 544).toPoint())
    press("Del")
    assert document.plan.left(Stage.LOAD) == {"A": 1, "B": 2}


def test_containers_are_added_changed_swapped_between_and_removed(window, loads):
    document = window.document
    click(loads.viewer.view, pixel(loads, 2300, 200, 544).toPoint())
    with answering(filling(With="C2: step 1")):
        choose(loads, "Swap with")
    assert [each.pieces() for each in document.plan.containers] == [{"A": 3}, {"B": 2}]
    choose(loads, "Change the type", "small")
    assert document.plan.containers[0].container_type == "small" and document.violations == []
    with answering(filling(Type="box")):
        press("Ins")
    assert [each.message for each in document.violations] == ["It is empty"]
    choose(loads, "Remove CT-01")
    assert [each.id for each in document.plan.containers] == ["C1", "C2"]


def test_a_right_click_selects_and_opens_the_menu(window, loads):
    QTest.mouseClick(loads.viewer.view, Qt.MouseButton.RightButton, pos=pixel(loads, 2300, 200, 544).toPoint())
    assert loads.menu.isVisible() and loads.menu.actions()[0].text().startswith("Pin pallet P")
    QTest.mouseClick(loads.menu, LEFT, pos=loads.menu.actionGeometry(loads.menu.actions()[0]).center())
    assert window.review.counters[2].text() == "1 pin"
    window.review.open(2)
    click_row(window.review.pins, window.review.pins.topLevelItem(0))
    click(window.review.unpin)
    assert not any(box.pinned for box in window.document.plan.containers[0].load)


def test_stops_are_reordered_in_the_list_and_pinned_as_driven(window, day):
    page = go_to(window, "Routes")
    click_row(page.trips, page.trips.topLevelItem(2))
    before = day.plan.trip("T3").stops
    drag(page.stops.viewport(), middle_of_row(page.stops, 3), middle_of_row(page.stops, 1))
    assert day.plan.trip("T3").stops == (before[2], *before[:2])
    press("Ctrl+Down")
    assert day.plan.trip("T3").stops == (before[0], before[2], before[1])
    choose(page, "Pin the stops up to")
    assert Pin(PinKind.STOPS, "T3", 2) in day.plan.pins


def test_a_truck_that_does_not_hold_a_stop_says_what_has_no_place(window, day):
    page = go_to(window, "Routes")
    click_row(page.trips, page.trips.topLevelItem(2))
    click_row(page.stops, page.stops.topLevelItem(1))
    choose(page, "Move Jialu Furniture to", "T1")
    assert window.review.problems.isVisible() and page.tray.lots.isVisible()
    assert any("no place in the truck" in each.message for each in day.violations)


def test_late_cargo_is_mended_in_and_the_changes_are_listed(qtbot, window, day):
    rows, before = day.tables["cargo"], day.plan
    late = dict(enumerate(("Late", *rows[5][1:4], "2", *rows[5][5:])))
    day.edit_tables("Late", with_cells(day.tables, CARGO, {(len(rows), n): text for n, text in late.items()}))
    with qtbot.waitSignal(window.optimiser.finished, timeout=60_000):
        click(go_to(window, "Loads").stale_banner.other_button)
    assert day.stale == day.violations == [] and day.plan.trips == before.trips
    assert window.review.tabs.currentIndex() == CHANGES
    assert window.review.changes.topLevelItem(0).text(2).startswith("Gains 2 pieces of Late")


def test_only_the_selection_is_optimised(qtbot, window, loads):
    document, before = window.document, window.document.plan
    click_row(loads.containers, loads.containers.topLevelItem(1))
    optimise(qtbot, window, "Shift+F6")
    assert document.plan.container("C1") == before.container("C1") and document.plan.pins == ()
    assert len(document.plan.containers) == 2
    optimise(qtbot, window, "F6")
    assert len(document.plan.containers) == 1


def test_a_pin_that_cannot_hold_is_named(qtbot, window, loads):
    drag(loads.viewer.view, pixel(loads, 500, 500, 2000), pixel(loads, 950, 500, 2000))
    optimise(qtbot, window)
    assert window.banner.message.text().startswith("The pin on 1 piece of A in C1 cannot hold")
    assert window.document.violations == []


def test_an_edit_during_a_run_stays_and_the_result_is_kept(qtbot, window, loads):
    with qtbot.waitSignal(window.optimiser.held_back, timeout=60_000):
        window.planning.optimise()
        choose(loads, "Remove C1")
    document = window.document
    assert [each.id for each in document.plan.containers] == ["C2"]
    assert len(document.versions[0].plan.containers[0].load) == 6


def test_versions_are_kept_compared_saved_and_gone_back_to(window, loads, tmp_path):
    document, before = window.document, window.document.plan
    with answering(filling(Name="Two containers")):
        press("Ctrl+K")
    choose(loads, "Remove C1")
    with answering(tmp_path / "day.stowline"):
        press("Ctrl+S")
    window.filing.open(tmp_path / "day.stowline")
    versions = go_to(window, "What if").versions
    (containers,) = versions.comparison.table.findItems("Containers", Qt.MatchFlag.MatchExactly)
    assert [containers.text(column) for column in (1, 2, 3)] == ["2", "1", "−1"]
    assert versions.comparison.differences.topLevelItem(0).text(2) == "No longer used"
    click(versions.go_back)
    assert document.plan == before and document.versions[0].name == "Two containers"


def test_a_point_of_the_trade_off_is_chosen_and_kept(qtbot, window):
    cargo = [line("Early", ready_day=-5), line("Late", ready_day=6)]
    scene = scenario(cargo, departures=daily([0, 6]), container_weight=1.0, **UNBALANCED)
    window.document.open(Project(tables_of(scene), plan_for(scene, seconds=0.5)), "Test")
    page = go_to(window, "What if")
    page.views.setCurrentIndex(1)
    qtbot.waitUntil(lambda: page.chart.pixel_of(1).x() > page.chart.pixel_of(0).x() + 100)
    assert [(point.days, point.cost, point.is_in_use) for point in page.chart.points] == [(5, 2, False), (11, 1, True)]
    click(page.chart.viewport(), page.chart.pixel_of(0).toPoint() + QPoint(3, 3))
    with qtbot.waitSignal(window.optimiser.finished, timeout=60_000):
        click(page.use)
    optimise(qtbot, window)
    assert sorted(booking.departure for booking in window.document.plan.bookings) == ["X0", "X6"]


def test_an_emptied_container_keeps_its_booking(window, day):
    go_to(window, "Loads")
    before = day.plan
    for key in ("Ctrl+A", "Del", "F"):
        press(key)
    assert day.plan.container("CT-01").pieces() == before.container("CT-01").pieces()
    assert (day.plan.bookings, day.plan.trains) == (before.bookings, before.trains)


def test_with_no_container_left_one_can_be_added_and_loaded(window, loads):
    choose(loads, "Remove C1")
    choose(loads, "Remove C2")
    assert loads.tray.lots.topLevelItemCount() == 2
    with answering(filling(Type="box")):
        press("Ins")
    press("F")
    assert window.document.plan.left_behind == () and window.document.violations == []


def test_a_train_without_cars_can_be_loaded_again(window, day):
    page = go_to(window, "Trains")
    click_row(page.trains, page.trains.topLevelItem(1))
    while page.view.train.cars:
        click(page.view.viewport(), page.view.spot_of(1).center().toPoint())
        press("Del")
    assert page.view.train.departure == "X8203" and page.waiting.topLevelItemCount() == 7
    drag(
        page.waiting.viewport(),
        middle_of_row(page.waiting, 0),
        page.view.viewport().rect().center(),
        page.view.viewport(),
    )
    assert len(page.view.train.cars) == 1


def test_trips_at_a_removed_dock_can_be_dragged_off_it(window, day):
    day.edit_tables("Close", day.tables | {"docks": day.tables["docks"][1:]})
    gantt = go_to(window, "Schedule").gantt
    start, names = gantt.spots_of("T2")[-1].center(), [lane.name for lane in gantt.lanes]
    assert names[-1] == "Dock 1, removed"
    drag(gantt.viewport(), start, QPointF(start.x(), gantt.band(names.index("Dock 2")).center().y()))
    assert day.plan.trip("T2").slot.dock == "Dock 2"
