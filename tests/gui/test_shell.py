import subprocess
import sys
from pathlib import Path
from string import Formatter

import pytest
from PySide6.QtCore import QPoint, QSettings, Qt, QTranslator, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QSplitter

from gui.files.recent import recent_projects
from gui.languages import CONTEXT
from gui.shell import saved_layout
from gui.shell.help import HelpWindow
from scripts import translate
from tests.builders import SAMPLES
from tests.gui.driving import LEFT, answering, click, go_to, press, type_text

ROOT = Path(__file__).parents[2]
IN_CHINESE = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QLabel
QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Stowline", "Stowline").setValue("language", "zh_CN")
from gui.application import open_window, start_qt
application, window = start_qt(), open_window()
window.filing.open(Path(sys.argv[2]))
for title, page in window.pages.items():
    window.workspace.show_page(title)
    application.processEvents()
    print(title, *(label.text() for label in page.findChildren(QLabel)), getattr(page, "commands", list)())
from engine.reports.papers import PaperKind
from gui.reports.printing import pages_of
print(all(pages_of(window.exporter._subject(), kind, ()) for kind in PaperKind), flush=True)
window.close()
os._exit(0)
"""


@pytest.mark.parametrize("file", translate.FILES, ids=lambda file: file.stem)
def test_every_text_has_a_compiled_translation_that_takes_its_values(application, file):
    known, compiled = translate.translations(file), QTranslator()
    assert sorted(known) == translate.sources(), "run python -m scripts.translate"
    assert compiled.load(str(file.with_suffix(".qm")))
    for (text, sense), translated in known.items():
        assert translated and compiled.translate(CONTEXT, text, sense or None) == translated
        values = [1.5 if spec else "x" for _, field, spec, _ in Formatter().parse(text) if field is not None]
        assert translated.format(*values)


def test_every_page_and_paper_opens_in_chinese(tmp_path):
    command = [sys.executable, "-X", "utf8", "-c", IN_CHINESE, tmp_path, SAMPLES / "format-1.stowline"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    assert "Traceback" not in run.stderr and run.stdout.endswith("True\n")
    assert len(run.stdout.splitlines()) > 15 and "最长运输" in run.stdout and "Left behind" not in run.stdout


def test_the_manual_opens_follows_links_and_is_searched(window):
    press("F1")
    manual = window.findChild(HelpWindow)
    assert manual.isVisible() and manual.reader.toPlainText().startswith("A planner's day")
    assert manual.contents.topLevelItemCount() == len(list((ROOT / "docs").glob("*.md")))
    manual.reader.anchorClicked.emit(QUrl("editing.md#pins"))
    assert manual.reader.verticalScrollBar().value() > 0
    QTest.keyClicks(manual.search, "check digit")
    assert manual.reader.textCursor().selectedText() == "check digit"
    manual.close()


def test_a_recent_project_that_is_gone_is_said_and_forgotten(open_window, tmp_path):
    (path := tmp_path / "day.stowline").write_bytes((SAMPLES / "format-1.stowline").read_bytes())
    open_window().filing.open(path)
    path.unlink()
    window = open_window()
    with answering("OK") as said:
        click(window.start.recent[0])
    assert "cannot be opened" in said[0] and recent_projects() == []


def test_the_layout_is_remembered(open_window):
    def panes(window):
        window.filing.open(SAMPLES / "format-1.stowline")
        return go_to(window, "Loads").findChild(QSplitter)

    first = open_window()
    splitter = panes(first)
    usual, handle = splitter.sizes(), splitter.handle(1)
    QTest.mousePress(handle, LEFT, pos=QPoint(3, 3))
    QTest.mouseMove(handle, QPoint(63, 63))
    QTest.mouseRelease(handle, LEFT, pos=QPoint(3, 3))
    assert usual != splitter.sizes() == panes(open_window()).sizes()
    first.resize(1300, 740)
    first.close()
    saved_layout.show_in_its_place(second := open_window())
    assert second.width() == 1300 and QSettings().contains("layout/window")


def test_every_button_has_a_name_and_takes_the_keyboard(window):
    window.filing.open(SAMPLES / "format-1.stowline")
    for title in window.pages:
        go_to(window, title)
        for each in window.findChildren(QAbstractButton):
            if (
                each.isVisible()
                and not each.inherits("QTableCornerButton")
                and not each.inherits("QLineEditIconButton")
            ):
                assert each.text() or each.accessibleName() or each.toolTip(), title
                assert each.focusPolicy() & each.focusPolicy().TabFocus, (title, each.text())


def test_the_next_day_refuses_cargo_that_was_never_fetched_and_offers_undo_only_for_itself(window):
    def choose(dialog):
        dialog.date.setDate(dialog.date.minimumDate().addDays(9))
        for state, is_possible in ((Qt.CheckState.Unchecked, False), (Qt.CheckState.Checked, True)):
            dialog.trips.topLevelItem(0).setCheckState(0, state)
            QTest.qWait(10)
            assert dialog.go.isEnabled() == is_possible != ("trip T1 fetches" in dialog.outcome.text())
        assert "Taken out of the timetable: X8201, X8203, X8205 and X8207" in dialog.outcome.text()
        click(dialog.go)

    window.filing.open(SAMPLES / "format-1.stowline")
    with answering(choose):
        press("Ctrl+Shift+N")
    assert window.banner.button.isVisible() and not window.document.scenario.cargo
    type_text("New line\n")
    assert window.document.tables["cargo"][0][0] == "New line" and not window.banner.isVisible()
