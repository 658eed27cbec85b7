import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QComboBox

from gui import theme
from gui.optimiser import State
from tests.gui.driving import click, go_to, press, type_text, where_coloured


@pytest.fixture
def editor(window):
    click(window.start.buttons["Zhengzhou, small"])
    return window.workspace.show_table("cargo")


def first_column(editor):
    return [editor.model.text(row, 0) for row in range(editor.model.rowCount() - 1)]


def test_typing_a_line_into_an_empty_project(window):
    click(window.start.buttons["New project"])
    window.workspace.show_table("cargo").add.trigger()
    type_text("Anyang\tHamburg\tTea\t12\t600\t400\t300\n")
    piece = window.document.scenario.cargo["L1"]
    assert (piece.shipper, piece.destination, piece.quantity, piece.height_mm) == ("Anyang", "Hamburg", 12, 300)
    assert [row[0] for row in window.document.tables["shippers"]] == ["Anyang"]


def test_a_faulty_cell_is_marked_blocks_optimising_and_can_be_undone(window, editor):
    editor.show_cell(2, 5)
    type_text("long\n")
    assert editor.model.problems == {(2, 5): "'long' is not a number"}
    assert len(where_coloured(editor.view, theme.colours().danger_tint, [1.0])) > 500
    go_to(window, "Settings")
    click(window.run_bar.optimise)
    assert window.optimiser.state is State.IDLE
    assert editor.isVisible() and editor.status.text() == "Length (mm): 'long' is not a number"
    press("Ctrl+Z")
    assert not window.document.problems and not window.isWindowModified()
    press("Ctrl+Y")
    assert window.document.problems


def test_sort_filter_duplicate_and_delete(window, editor):
    header = editor.view.horizontalHeader()
    click(header.viewport(), QPoint(header.sectionViewportPosition(7) + 20, 10))
    assert first_column(editor)[:3] == ["C13", "C14", "C7"]
    press("Ctrl+F")
    type_text("moscow")
    assert first_column(editor)[:2] == ["C7", "C4"]
    editor.show_cell(6, 0)
    press("Ctrl+D")
    assert first_column(editor)[:2] == ["C7", "C17"]
    editor.show_cell(6, 0)
    press("Ctrl+-")
    assert set(window.document.scenario.cargo) == {f"C{number}" for number in range(1, 18)} - {"C7"}


def test_references_are_drop_downs(window, editor):
    editor.show_cell(0, 2)
    press("F2")
    choice = editor.view.findChild(QComboBox)
    assert [choice.itemText(n) for n in range(choice.count())] == ["Almaty", "Hamburg", "Klaipeda", "Moscow"]
    press("Up")
    type_text("\n")
    assert window.document.scenario.cargo["C1"].destination == "Klaipeda"


def test_paste_from_a_spreadsheet_is_one_step(window, editor):
    before = window.document.tables
    editor.show_cell(15, 5)
    QApplication.clipboard().setText("500\t400\t300\r\n600\t500\t400\r\n")
    press("Ctrl+V")
    assert window.document.scenario.cargo["C16"].volume_mm3 == 60_000_000
    assert window.document.tables["cargo"][16][5:8] == ("600", "500", "400")
    press("Ctrl+Z")
    assert window.document.tables == before


def test_pasted_headings_choose_the_columns(window, editor):
    editor.show_cell(0, 0)
    QApplication.clipboard().setText(
        "height_mm\tshipper\tdestination\tlength_mm\twidth_mm\tcolour\n300\tNew\tMoscow\t600\t400\tred\n"
    )
    press("Ctrl+V")
    assert (window.document.scenario.cargo["L1"].height_mm, len(window.document.scenario.cargo)) == (300, 17)
    assert "colour" in editor.status.text()


def test_copy_and_fill(window, editor):
    editor.show_cell(0, 5)
    press("Ctrl+C")
    press("Down")
    press("Shift+Down")
    press("Ctrl+V")
    assert [window.document.scenario.cargo[name].length_mm for name in ("C2", "C3", "C4")] == [1030, 1030, 1120]


def test_settings_form(window, editor):
    page = go_to(window, "Settings")
    field = page.fields["support"]
    field.setFocus(Qt.FocusReason.TabFocusReason)
    type_text("75\n")
    assert field.property("faulty") and page.badge() == 1
    field.selectAll()
    type_text("0.75\n")
    assert (window.document.scenario.settings.support, page.badge()) == (0.75, 0)


def test_rows_keep_their_names_in_sight_when_the_table_is_scrolled(editor):
    def header():
        return editor.model.headerData(2, Qt.Orientation.Vertical).split()

    narrow, last = editor.view.verticalHeader().width(), len(editor.table.common_names) - 1
    editor.show_cell(2, last)
    assert header() == ["3", editor.model.text(2, 0)]
    assert editor.view.viewport().rect().contains(editor.view.visualRect(editor.view.currentIndex()))
    editor.show_cell(2, 0)
    assert header() == ["3"] and editor.view.verticalHeader().width() == narrow
