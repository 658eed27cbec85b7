import pytest
from PySide6.QtCore import QMimeData, QPointF, QSettings, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from engine import read_scenario
from engine.files import spreadsheets
from engine.files.source import read_tables
from engine.files.tables import schema
from gui.importing.dialog import ImportDialog
from tests.builders import SAMPLES, write_tables
from tests.gui.driving import LEFT, answering, click, press

LISTS = SAMPLES / "packing-lists"
ODD = "Ref,Boxes,A,B,C,Mass\nTea,4,60,40,35,12\nRice,2,50,40,30,20\n"


@pytest.fixture(autouse=True)
def no_remembered_layouts(application):
    QSettings().remove("layouts")


def ok(dialog):
    return dialog.buttons.button(QDialogButtonBox.StandardButton.Ok)


def findings(dialog):
    return "\n".join(dialog.findings.topLevelItem(n).text(1) for n in range(dialog.findings.topLevelItemCount()))


def pick(choice, value):
    choice.setCurrentIndex(choice.findData(value))
    choice.activated.emit(choice.currentIndex())
    QApplication.processEvents()


def accept(dialog):
    assert isinstance(dialog, ImportDialog) and ok(dialog).isEnabled()
    click(ok(dialog))


def drop(window, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    how = Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(window, QDragEnterEvent(window.rect().center(), *how))
    QApplication.sendEvent(window, QDropEvent(QPointF(window.rect().center()), *how))
    QTest.qWait(30)


def pieces(window):
    return sum(line.quantity for line in window.document.scenario.cargo.values())


def test_several_dropped_files_come_in_as_one_step(window):
    paths = [path for path in LISTS.iterdir() if path.name not in ("expected.json", "wrong-unit.csv")]
    with answering(accept):
        drop(window, *paths)
    assert pieces(window) == sum(line.quantity for path in paths for line in read_scenario(path).cargo.values())
    assert window.document.problems == [] and window.document.undo_stack.count() == 1


def test_what_is_unclear_is_asked_and_the_answer_is_remembered(window, tmp_path):
    def explain(dialog):
        assert not ok(dialog).isEnabled()
        for at, role in enumerate(("cargo", "quantity", "length_mm", "width_mm", "height_mm", "weight_kg")):
            pick(dialog.sheet.roles[at], role)
        pick(dialog.sheet.units[2], "cm")
        pick(dialog.sheet.units[5], "kg")
        for name, text in (("shipper", "Anyang"), ("destination", "Hamburg")):
            QTest.keyClicks(dialog.stand_ins.fields[name].lineEdit(), text)
        assert "6 pieces" in dialog.totals.text()
        accept(dialog)

    write_tables(tmp_path, first=ODD, second="Ref,Boxes,A,B,C,Mass\nSalt,7,30,20,10,5\n")
    with answering(tmp_path / "first.csv", explain):
        click(window.start.buttons["Import cargo"])
    tea = window.document.scenario.cargo["Tea"]
    assert (tea.height_mm, tea.weight_g, tea.shipper, tea.destination) == (350, 12_000, "Anyang", "Hamburg")
    with answering(tmp_path / "second.csv", accept):
        press("Ctrl+I")
    salt = window.document.scenario.cargo["Salt"]
    assert (salt.length_mm, salt.shipper, pieces(window)) == (300, "second", 13)


def test_heading_rows_can_be_chosen_and_the_choice_dropped(window, tmp_path):
    def choose(dialog):
        dialog.format.first_heading_row.setValue(2)
        assert dialog.format.last_heading_row.value() == 2 and not ok(dialog).isEnabled()
        click(dialog.format.forget)
        assert dialog.format.first_heading_row.value() == 1
        accept(dialog)

    write_tables(tmp_path, acme="Goods,Cartons,Size (cm)\nTea,4,60x40x35\nRice,2,50x40x30\n")
    with answering(choose):
        drop(window, tmp_path / "acme.csv")
    assert pieces(window) == 6


def test_a_wrong_unit_is_named_and_can_be_put_right(window):
    def correct(dialog):
        assert "centimetres" in findings(dialog)
        at = next(
            at for at, choice in enumerate(dialog.sheet.roles) if choice.currentText().startswith(("Length", "Size"))
        )
        pick(dialog.sheet.units[at], "cm")
        assert "centimetres" not in findings(dialog)
        accept(dialog)

    with answering(correct):
        drop(window, LISTS / "wrong-unit.csv")
    assert min(line.length_mm for line in window.document.scenario.cargo.values()) >= 100


def test_the_same_cargo_again_is_warned_of_and_can_replace(window, tmp_path):
    def replace_rows(dialog):
        assert "imported already" in dialog.status.text() and ok(dialog).text() == "Import anyway"
        dialog.replace.click()
        assert ok(dialog).text() == "Import"
        accept(dialog)

    with answering(accept):
        drop(window, LISTS / "german-metres.csv")
    before = pieces(window)
    (tmp_path / "renamed.csv").write_bytes((LISTS / "german-metres.csv").read_bytes())
    with answering(replace_rows):
        drop(window, tmp_path / "renamed.csv")
    assert pieces(window) == before > 0


def test_a_near_twin_of_a_known_name_is_pointed_out_and_marked(window, tmp_path):
    def look(dialog):
        assert "'Duisburg.' is nearly 'Duisburg'" in findings(dialog)
        accept(dialog)

    headings = "Shipper,Destination,Cartons,Size (cm),Kg each\n"
    write_tables(tmp_path, first=f"{headings}S,Duisburg,4,60x40x35,9", second=f"{headings}S,Duisburg.,2,60x40x35,9")
    with answering(accept):
        drop(window, tmp_path / "first.csv")
    assert window.document.warnings == []
    with answering(look):
        drop(window, tmp_path / "second.csv")
    marked = {(each.table, each.row, each.column) for each in window.document.warnings}
    assert marked == {("cargo", 1, "destination"), ("destinations", 1, "destination")}


def test_the_clipboard(window):
    QApplication.clipboard().setText("Item\tCartons\tSize (cm)\tG.W. per carton (kg)\nLamps\t5\t60x40x35\t9.5\n")
    with answering(accept):
        press("Ctrl+Shift+V")
    (line,) = window.document.scenario.cargo.values()
    assert (line.quantity, line.length_mm, line.weight_g) == (5, 600, 9500)


def test_an_unreadable_file_changes_nothing(window, tmp_path):
    (tmp_path / "list.xlsx").write_bytes(b"PK\x03\x04 cut off")
    with answering("OK") as said:
        drop(window, tmp_path / "list.xlsx")
    assert "list.xlsx" in said[0] and window.start.isVisible()


def test_a_template_with_only_cargo_changes_only_the_cargo(window, tmp_path):
    window.filing.open(SAMPLES / "format-1.stowline")
    before, row = (
        window.document.tables,
        schema.CARGO.row(
            cargo="New", shipper="Shali Noodles", destination="Almaty", length_mm="9", width_mm="9", height_mm="9"
        ),
    )
    spreadsheets.write_tables(tmp_path / "template.xlsx", None)
    blank = read_tables(tmp_path / "template.xlsx").tables
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spreadsheets, "TABLES", {name: schema.TABLES[name] for name in blank})
        spreadsheets.write_tables(tmp_path / "filled.xlsx", {"cargo": (row,)})
    with answering(accept):
        drop(window, tmp_path / "filled.xlsx")
    assert window.document.tables == before | {"cargo": (*before["cargo"], row)}
