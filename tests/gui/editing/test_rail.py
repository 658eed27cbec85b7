"""Bookings and trains, edited by hand."""

from PySide6.QtCore import QPointF

from engine.model.plan import Car, Stage
from tests.gui.driving import (
    choose,
    click,
    click_row,
    drag,
    go_to,
    middle_of_row,
    press,
)
from tests.gui.editing.checks import survives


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
