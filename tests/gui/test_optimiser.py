from PySide6.QtCore import QPoint

from engine import check
from gui.optimiser import State
from tests.builders import write_tables
from tests.gui.driving import answering, click, go_to, optimise, press, type_text, where_coloured

CARGO = """cargo,shipper,destination,quantity,length_mm,width_mm,height_mm,weight_kg,palletize
Tea,Anyang,Hamburg,32,600,400,450,12,yes
Pump,Baofeng,Hamburg,2,1800,1100,1300,600,no
"""


def test_import_optimise_pick_save_and_reopen(qtbot, open_window, tmp_path):
    window = open_window()
    with answering(write_tables(tmp_path, bookings=CARGO) / "bookings.csv"):
        click(window.start.buttons["Import cargo"])
    assert list(window.document.scenario.cargo) == ["Tea", "Pump"]

    optimise(qtbot, window)
    page, plan = window.pages["Loads"], window.document.plan
    view = page.viewer.view
    assert page.isVisible() and check(window.document.scenario, plan) == []
    assert page.figures["Container cost"].remark.text() == "✓ Best possible"
    tea, pump = (where_coloured(view, swatch.colour) for swatch in view.scene.swatches)
    assert len(tea) > 500 and len(pump) > 500

    (baofeng,) = (swatch for swatch in view.scene.swatches if swatch.name == "Baofeng")
    top_of_pump = set(map(tuple, where_coloured(view, baofeng.colour, shades=[1.0])))
    click(view, QPoint(*min((x, y) for x, y in top_of_pump if {(x, y - 4), (x, y + 4)} <= top_of_pump)))
    (picked,) = window.document.selection.boxes
    assert plan.containers[0].load[picked].cargo == "Pump"
    assert page.viewer.details.facts()["Shipper"] == "Baofeng"
    assert page.contents.currentItem().text(0) == "Pump"

    assert window.isWindowModified()
    with answering(tmp_path / "monday"):
        press("Ctrl+S")
    assert not window.isWindowModified()

    second = open_window()
    with answering(tmp_path / "monday.stowline"):
        click(second.start.buttons["Open project"])
    assert second.document.project == window.document.project
    assert second.document.stale == []
    assert len(where_coloured(second.pages["Loads"].viewer.view, view.scene.swatches[0].colour)) > 500


def test_stop_keeps_the_best_plan_and_an_edit_made_meanwhile(qtbot, window):
    click(window.start.buttons["A day at Putian"])
    window.run_bar.time.setCurrentText("10 minutes")
    with qtbot.waitSignal(window.optimiser.progressed, timeout=60_000):
        click(window.run_bar.optimise)
    qtbot.waitUntil(lambda: window.run_bar.status.text().startswith("Best so far"))
    window.workspace.show_table("cargo").show_cell(0, 4)
    type_text("50\n")
    with qtbot.waitSignal(window.optimiser.finished, timeout=60_000):
        click(window.run_bar.stop)
    assert window.document.scenario.cargo["B101"].quantity == 50
    assert window.document.plan.trips
    assert go_to(window, "Routes").stale_banner.isVisible()

    press("Ctrl+Z")
    assert not window.document.plan.trips
    assert window.document.scenario.cargo["B101"].quantity == 50


def test_a_result_does_not_overwrite_a_plan_that_changed_meanwhile(qtbot, window):
    click(window.start.buttons["Zhengzhou, small"])
    optimise(qtbot, window)
    with qtbot.waitSignal(window.optimiser.held_back, timeout=60_000):
        window.planning.optimise()
        window.document.undo_stack.undo()
    assert not window.document.plan.containers
    click(window.banner.button)
    assert len(window.document.plan.containers) == 2


def test_opening_another_project_abandons_the_run(qtbot, window):
    click(window.start.buttons["A day at Putian"])
    click(window.run_bar.optimise)
    press("Ctrl+N")
    assert window.optimiser.state is State.IDLE
    window.optimiser.shut_down()
    qtbot.wait(50)
    assert not window.document.plan.reports


def test_unsaved_work_is_asked_about_and_a_failed_save_keeps_it(window, tmp_path):
    click(window.start.buttons["New project"])
    window.workspace.show_table("shippers").show_cell(0, 0)
    type_text("Anyang")
    with answering("Cancel"):
        assert not window.close()
    window.document.path = tmp_path / "gone" / "day.stowline"
    with answering("Save", "OK") as said:
        assert not window.close()
    assert "could not be saved" in said[1]
    assert list(window.document.scenario.shippers) == ["Anyang"]


def test_what_is_left_behind_leads_to_its_row(qtbot, window, tmp_path):
    window.filing.open(write_tables(tmp_path, cargo=f"{CARGO}Mast,Baofeng,Hamburg,1,900,900,2800,50,no\n"))
    optimise(qtbot, window)
    entries = go_to(window, "Left behind").entries
    assert entries.topLevelItem(0).text(5) == "2,800 mm high; the door is 2,577 (40HC, the nearest fit)"
    entries.setFocus()
    entries.setCurrentItem(entries.topLevelItem(0))
    press("Return")
    assert window.pages["Cargo"].editors["cargo"].view.currentIndex().data() == "Mast"
