"""Works the window as a planner does."""

from contextlib import contextmanager

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QImage, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog, QLineEdit

LEFT = Qt.MouseButton.LeftButton


def click(widget, at=None):
    QTest.mouseClick(widget, LEFT, pos=widget.rect().center() if at is None else at)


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


def optimise(qtbot, window):
    window.run_bar.time.setCurrentIndex(0)
    with qtbot.waitSignal(window.optimiser.finished, timeout=120_000):
        click(window.run_bar.optimise)
    QApplication.processEvents()


@contextmanager
def answering(*answers):
    """Answers the dialogs that come up: with a path, a choice or a button's text. Yields the messages."""
    waiting, seen, window = list(answers), [], QApplication.activeWindow()

    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            return
        if not waiting:
            seen.append("unexpected dialog")
            dialog.reject()
        elif isinstance(dialog, QFileDialog):
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(waiting.pop(0)))
            dialog.accept()
        elif isinstance(dialog, QInputDialog):
            wanted = waiting.pop(0)
            dialog.setTextValue(next(choice for choice in dialog.comboBoxItems() if wanted in choice))
            dialog.accept()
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
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)


def pixels(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def where_coloured(widget, colour, shades=(1.0, 0.87, 0.74)):
    """The x and y of the pixels in this colour, as lit from above or from a side."""
    picture, wanted = pixels(widget), np.array(QColor(colour).getRgb()[:3])
    return np.argwhere(np.any([abs(picture - wanted * shade).max(axis=2) <= 3 for shade in shades], axis=0))[:, ::-1]
