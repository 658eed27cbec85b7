"""Works the window as a planner does."""

from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFileDialog,
    QInputDialog,
    QLineEdit,
    QListView,
    QMessageBox,
    QProgressDialog,
    QWidget,
)

from gui.editing.overlay import Overlay

LEFT = Qt.MouseButton.LeftButton


def click(widget, at=None):
    QTest.mouseClick(widget, LEFT, pos=widget.rect().center() if at is None else at)


def drag(widget, start, end, onto=None, drops=True):
    """With the left button, to a point of the same widget or of `onto`. Returns the verdict shown before the drop."""
    start, end = (QPointF(at).toPoint() for at in (start, end))
    end = widget.mapFromGlobal(onto.mapToGlobal(end)) if onto else end
    QTest.mousePress(widget, LEFT, pos=start)
    for share in (0.3, 0.6, 1):
        QTest.mouseMove(widget, start + (end - start) * share)
    overlay = next(each for each in widget.window().findChildren(Overlay) if each.isVisible())
    verdict = overlay.is_sound, overlay.text
    if not drops:
        QTest.keyClick(widget, Qt.Key.Key_Escape)
    QTest.mouseRelease(widget, LEFT, pos=end)
    QApplication.processEvents()
    return verdict


def middle_of_row(listing, number):
    return listing.visualItemRect(listing.topLevelItem(number)).center()


def choose(page, *path):
    """An entry of the page's menu, by the starts of the texts that lead to it."""
    menu = page.menu
    menu.aboutToShow.emit()
    for text in path:
        entry = next(each for each in menu.actions() if each.text().startswith(text))
        menu = entry.menu()
    assert entry.isEnabled()
    entry.trigger()
    QApplication.processEvents()


def click_row(listing, item):
    listing.scrollToItem(item)
    click(listing.viewport(), listing.visualItemRect(item).center())


def press(keys):
    QTest.keySequence(QApplication.focusWidget() or QApplication.activeWindow(), QKeySequence(keys))


def type_text(text):
    for letter in text:
        QTest.keyClick(QApplication.focusWidget(), {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(letter, letter))
        QApplication.processEvents()


def go_to(window, title):
    click_row(window.sidebar, window.sidebar.entries[title])
    QApplication.processEvents()
    return window.pages[title]


def optimise(qtbot, window, keys=""):
    window.run_bar.time.setCurrentIndex(0)
    with qtbot.waitSignal(window.optimiser.finished, timeout=60_000):
        press(keys) if keys else click(window.run_bar.optimise)
    QApplication.processEvents()


@contextmanager
def answering(*answers):
    """Answers the dialogs that come up: with a path, a choice, a button's text or a function. Yields the messages."""
    waiting, seen, window = list(answers), [], QApplication.activeWindow()
    within = QApplication.activeModalWidget()  # when it is itself part of an answer

    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog is within or isinstance(dialog, QProgressDialog):
            return
        if not waiting:
            seen.append("unexpected dialog")
            dialog.reject()
        elif isinstance(dialog, QFileDialog):
            dialog.findChild(QListView, "listView").clearSelection()
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(waiting.pop(0)))
            QTimer.singleShot(0, dialog, dialog.accept)  # it may ask a question of its own
        elif isinstance(dialog, QInputDialog):
            wanted = waiting.pop(0)
            dialog.setTextValue(next(choice for choice in dialog.comboBoxItems() if wanted in choice))
            dialog.accept()
        elif not isinstance(dialog, QMessageBox):
            waiting.pop(0)(dialog)
        else:
            seen.append(dialog.text())
            wanted = waiting.pop(0)
            next(each for each in dialog.buttons() if each.text().replace("&", "") == wanted).click()

    timer = QTimer(interval=20)
    timer.timeout.connect(answer)
    timer.start()
    yield seen
    timer.stop()
    assert not waiting and "unexpected dialog" not in seen
    if window and window.isVisible():
        window.activateWindow()
        assert QTest.qWaitForWindowActive(window)


def filling(**values):
    """An answer to a form: values by the first word of each field's name."""

    def answer(dialog):
        for field in dialog.findChildren(QWidget):
            if (value := values.get(field.accessibleName().split(" ")[0])) is None:
                continue
            if isinstance(field, QComboBox):
                field.setCurrentIndex(field.findText(value, Qt.MatchFlag.MatchContains))
            else:
                field.selectAll()
                QTest.keyClicks(field, str(value))
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    return answer


def pixels(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def where_coloured(widget, colour, shades=(1.0, 0.87, 0.74)):
    """The x and y of the pixels in this colour, as lit from above or from a side."""
    picture, wanted = pixels(widget), np.array(QColor(colour).getRgb()[:3])
    return np.argwhere(np.any([abs(picture - wanted * shade).max(axis=2) <= 3 for shade in shades], axis=0))[:, ::-1]
