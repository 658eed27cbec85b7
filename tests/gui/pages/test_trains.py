import pytest
from PySide6.QtCore import QPoint

from gui import theme
from gui.views.colouring import destination_marks
from tests.builders import SAMPLES
from tests.gui.driving import click, click_row, go_to, optimise, press, type_text, where_coloured


@pytest.fixture
def overview(window):
    window.filing.open(SAMPLES / "format-1.stowline")
    return go_to(window, "Overview")


def test_from_the_example_to_a_drawn_train_by_one_button(qtbot, window):
    click(window.start.buttons["Yongjin, 50 units"])
    optimise(qtbot, window)
    page = window.pages["Trains"]
    assert page.isVisible() and page.tiles["Benefit"].value.text() == "307,403"
    assert len(where_coloured(page.view, destination_marks(window.document.scenario)["S3"][1], [1.0])) > 3000
    click(page.view.viewport(), page.view.spot_of(1).center().toPoint())
    assert {"Loading mode", "Load", "Centre of gravity", "Wire clearance"} <= page.car.facts().keys()
    page.view.setFocus()
    for _ in range(12):
        press("Down")
    assert page.car.heading.text() == "Car 48: tank car"
    assert page.view.viewport().rect().contains(page.view.spot_of(48).center().toPoint())

    click(page.views.tabBar(), page.views.tabBar().tabRect(1).center())
    page.charts.share.setValue(20)
    assert page.charts.sensitivity.rows["Locomotive cost"] == pytest.approx((7000, -7000))
    assert len(where_coloured(page.charts.sensitivity, "#2f86c9", [1.0])) > 1000


def test_a_shippers_cargo_is_followed_to_its_car(window, overview):
    overview.search.field.setFocus()
    type_text("xingze")
    journeys = overview.search.journeys
    first = journeys.topLevelItem(0)
    assert {journeys.topLevelItem(n).text(0)[:4] for n in range(journeys.topLevelItemCount())} == {"B201", "B202"}
    assert all(first.text(column) for column in range(journeys.columnCount()))
    container, car = first.text(5), int(first.text(7))
    click(
        journeys.viewport(), QPoint(journeys.columnViewportPosition(7) + 8, journeys.visualItemRect(first).center().y())
    )
    trains = window.pages["Trains"]
    assert trains.isVisible() and trains.view.selected == car and container in trains.units.text()


def test_figures_and_late_units_lead_to_their_places(window, overview):
    late = overview.attention.topLevelItem(0)
    name = late.text(0)
    assert "late" in late.text(1)
    click_row(overview.attention, late)
    board = window.pages["Departures"].board
    assert board.isVisible() and board.selected == name
    assert len(where_coloured(board, theme.colours().danger, [1.0])) > 20
    click(go_to(window, "Overview").tiles["Vehicles"].link)
    assert window.pages["Schedule"].isVisible()


def test_a_change_marks_only_the_pages_that_it_outdates(window, overview):
    assert window.document.stale == []
    field = go_to(window, "Settings").fields["max_cars"]
    field.setFocus()
    type_text("12\n")
    assert [title for title, page in window.pages.items() if page.is_stale()] == ["Trains"]
    assert "Out of date: Trains." in go_to(window, "Overview").stale_banner.message.text()


def test_a_wrong_check_digit_is_marked_but_stops_nothing(window, overview):
    editor = window.workspace.show_table("yard")
    editor.show_cell(0, 0)
    type_text("CSQU3054384\n")
    editor.show_cell(0, 0)
    assert "should be 3" in editor.status.text() and not window.document.problems


def test_tab_reaches_the_tiles_of_the_overview_before_its_lists(overview):
    overview.tiles["Rail cars"].link.setFocus()
    press("Tab")
    assert overview.costs.hasFocus()
