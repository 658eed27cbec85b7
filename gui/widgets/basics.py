"""Labels, buttons, cards and layouts in the application's style."""

import html
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QIcon, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui import theme

STRETCH = None
SIDE_BY_SIDE, ONE_OVER_OTHER = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
Part = QWidget | QLayout | None
Layout = TypeVar("Layout", bound=QBoxLayout)
Shortcut = str | QKeySequence.StandardKey


def _filled(layout: Layout, parts: Iterable[Part], spacing: int, margin: int, grow: Part) -> Layout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is STRETCH:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, int(part is grow))
        else:
            layout.addWidget(part, int(part is grow))
    return layout


def row(*parts: Part, spacing: int = 8, margin: int = 0, grow: Part = None) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, spacing, margin, grow)


def column(*parts: Part, spacing: int = 8, margin: int = 0, grow: Part = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, spacing, margin, grow)


def card(layout: QLayout, name: str = "card") -> QFrame:
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def scrolled(layout: QLayout) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setWidget(card(layout, "scrolled"))
    return area


def tabs(pages: Mapping[str, QWidget]) -> QTabWidget:
    widget = QTabWidget(documentMode=True, tabBarAutoHide=True)
    widget.tabBar().setDrawBase(False)
    for title, page in pages.items():
        widget.addTab(page, title)
    return widget


def split(orientation: Qt.Orientation, sizes: Mapping[QWidget, int]) -> QSplitter:
    """Side by side, the largest pane takes any further room; one over the other, all share it."""
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=8)
    for number, (pane, size) in enumerate(sizes.items()):
        splitter.addWidget(pane)
        splitter.setStretchFactor(number, int(size == max(sizes.values()) or orientation == ONE_OVER_OTHER))
    splitter.setSizes(list(sizes.values()))
    return splitter


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)  # names come from users' files
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    return widget


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Sets a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tip(text: str) -> str:
    """Plain text as a tooltip, which would otherwise take it for markup."""
    lines = html.escape(text).replace("\n", "<br>")
    return (
        f"<p style='white-space: {'normal' if max(map(len, text.splitlines())) > 70 else 'pre'}'>{lines}</p>"
        if text
        else ""
    )


def button(text: str, on_click: Callable[[], object], icon: str = "", role: str = "") -> QPushButton:
    widget = QPushButton(theme.icon(icon, "on_accent" if role == "primary" else "muted") if icon else QIcon(), text)
    widget.setProperty("role", role)
    widget.clicked.connect(lambda: on_click())
    return widget


def action(
    owner: QWidget, text: str, on_trigger: Callable[[], object], icon: str = "", shortcut: Shortcut = ""
) -> QAction:
    made = QAction(theme.icon(icon) if icon else QIcon(), text, owner)
    made.setShortcuts(
        QKeySequence.keyBindings(shortcut)
        if isinstance(shortcut, QKeySequence.StandardKey)
        else [QKeySequence(shortcut)]
    )
    keys = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setToolTip(f"{made.iconText()} ({keys})" if keys else made.iconText())
    made.triggered.connect(lambda: on_trigger())
    return made


def tool(default_action: QAction, with_text: bool = True) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(default_action)
    widget.setIconSize(QSize(18, 18))
    widget.setToolButtonStyle(
        Qt.ToolButtonStyle.ToolButtonTextBesideIcon if with_text else Qt.ToolButtonStyle.ToolButtonIconOnly
    )
    return widget


class ElidedLabel(QLabel):
    """One line that ends in an ellipsis where it is too long, in place of widening the window."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:
            self.setToolTip(tip(self.text()) if self.sizeHint().width() > self.width() else "")
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), self.alignment(), text)


class IconLabel(QWidget):
    def __init__(self, icon: QIcon, size: int) -> None:
        super().__init__()
        self._icon = icon
        self.setFixedSize(size, size)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._icon.paint(painter, self.rect())
