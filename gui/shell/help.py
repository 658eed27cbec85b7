"""The manual, in a window of its own. It needs no network."""

import re
from importlib import metadata
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QImage, QTextBlockFormat, QTextCursor, QTextDocument, QTextTable, QTextTableFormat
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

import resources
from engine.text.language import tr
from gui import theme
from gui.widgets.basics import action, card, column, row
from gui.widgets.listing import Listing
from gui.widgets.notices import ask

FIRST_PAGE = "day.md"
_PAGES = (
    FIRST_PAGE, "window.md", "importing.md", "editing.md", "papers.md", "saving.md", "tables.md", "rules.md",
    "methods.md", "published-methods.md", "figures.md", "command-line.md", "architecture.md",
)  # fmt: skip
_IMAGE_WIDTH = 760


def manual_folder() -> Path | None:
    """In the checkout, or where the wheel put it."""
    if (beside := resources.FOLDER.parent / "docs" / FIRST_PAGE).exists():
        return beside.parent
    files = (file for each in metadata.distributions(name="stowline") for file in each.files or ())
    places = (Path(str(file.locate())).resolve() for file in files if file.name == FIRST_PAGE)
    return next((place.parent for place in places if place.exists()), None)


def show_help(window: QWidget) -> None:
    if (folder := manual_folder()) is None:
        ask(window, tr("The manual is missing from this installation."), [tr("Install Stowline again to get it.")])
        return
    manual = window.findChild(HelpWindow) or HelpWindow(window, folder)
    manual.show()
    manual.raise_()
    manual.activateWindow()


class _Reader(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        found = super().loadResource(kind, name)
        if kind != QTextDocument.ResourceType.ImageResource or not found:
            return found
        image, sharpness = QImage.fromData(found), self.devicePixelRatio()
        width = round(min(image.width(), _IMAGE_WIDTH) * sharpness)
        image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(sharpness)
        return image

    def dress(self) -> None:
        """Qt sets Markdown without air."""
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(6)
                look.setBorderBrush(QColor(theme.colours().border))
                look.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
                look.setBorderCollapse(True)
                look.setBorder(1)
                look.setTopMargin(6)
                look.setBottomMargin(10)
                frame.setFormat(look)
        block, airy = self.document().begin(), QTextBlockFormat()
        airy.setTopMargin(20)
        airy.setBottomMargin(6)
        while (block := block.next()).isValid():
            if block.blockFormat().headingLevel():
                QTextCursor(block).mergeBlockFormat(airy)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Stowline manual"))
        self._name = FIRST_PAGE
        self._texts = {name: (folder / name).read_text(encoding="utf-8") for name in _PAGES}
        self.contents, self.reader = Listing(tr("Contents"), ("",)), _Reader(openLinks=False)
        self.contents.setHeaderHidden(True)
        self.contents.chosen.connect(lambda name: self._open(QUrl(name)))
        self.reader.setAccessibleName(tr("Stowline manual"))
        self.reader.setSearchPaths([str(folder)])
        self.reader.document().setDocumentMargin(18)
        self.reader.anchorClicked.connect(self._open)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.search.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.textChanged.connect(self._list_pages)
        self.search.returnPressed.connect(self._find_next)
        self.addAction(action(self, tr("Search"), self.search.setFocus, shortcut="Ctrl+F"))
        side = card(column(self.search, self.contents, margin=6))
        side.setFixedWidth(230)
        self.setLayout(row(side, self.reader, margin=12, grow=self.reader))
        self.resize(min(1100, parent.width() - 40), min(800, parent.height() - 30))
        self._list_pages("")
        self.reader.setFocus()

    def _list_pages(self, wanted: str) -> None:
        found = [name for name, text in self._texts.items() if wanted.casefold() in text.casefold()]
        titles = (self._texts[name].splitlines()[0].lstrip("# ") for name in found)
        self._entries = {name: self.contents.entry([title], name) for name, title in zip(found, titles, strict=True)}
        self.contents.show_entries(list(self._entries.values()))
        if found:
            self._open(QUrl(found[0]))

    def _open(self, link: QUrl) -> None:
        if (name := link.fileName() or self._name) not in self._texts:
            return
        self._name = name
        self.reader.setMarkdown(self._texts[name])
        self.reader.dress()
        self.contents.mark(self._entries.get(name))
        block = self.reader.document().begin()
        while link.fragment() and (block := block.next()).isValid():
            if block.blockFormat().headingLevel() and re.sub(r"\W+", "-", block.text().lower()) == link.fragment():
                top = self.reader.document().documentLayout().blockBoundingRect(block).top()
                self.reader.verticalScrollBar().setValue(round(top))
        self._find_next()

    def _find_next(self) -> None:
        if (wanted := self.search.text()) and not self.reader.find(wanted):
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(wanted)
