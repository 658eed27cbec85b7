"""The optimiser around hand edits, and other plans for the same day."""

from PySide6.QtCore import QPoint, Qt

from engine.edits.tables import with_cells
from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from engine.files.tables.schema import CARGO
from engine.run.pipeline import optimise as plan_for
from gui.shell.review import CHANGES
from tests.builders import UNBALANCED, daily, line, scenario
from tests.gui.driving import (
    answering,
    choose,
    click,
    click_row,
    drag,
    filling,
    go_to,
    optimise,
    press,
)
from tests.gui.editing.checks import pixel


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
