"""The headline figures at the top of a page."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from engine.text import wording
from engine.text.language import tr
from gui.widgets.basics import ElidedLabel, button, column, label, restyle, row

_ROUNDING = 1e-6  # a figure this near to its bound has reached it


class Remark(NamedTuple):
    """The line under a tile's figure."""

    text: str
    role: str  # by which the style sheet colours it


class Tile(QFrame):
    """One headline figure, with a remark such as its bound."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setAccessibleName(title)
        self.link: QPushButton | None = None
        self.value = label(role="figure")
        self.remark = ElidedLabel("muted")
        self.remark.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.change = ElidedLabel()
        self.change.setStatusTip(tr("The change against the last optimised plan"))
        figure = row(self.value, self.change, grow=self.change)
        layout = column(label(title, "muted"), figure, self.remark, spacing=0)
        layout.setContentsMargins(12, 6, 8, 6)
        self.setLayout(layout)

    def show_figure(self, value: str, remark: str = "", role: str = "muted") -> None:
        self.value.setText(value)
        self.remark.setText(remark)
        restyle(self.remark, "role", role)

    def show_left(self, amount: int, noun: str) -> None:
        """Shows how many things are left behind, and where to read why."""
        self.show_figure(wording.count(amount, noun), tr("See Left behind") if amount else "", "error")

    def show_change(self, text: str, is_better: bool) -> None:
        self.change.setText(text)
        restyle(self.change, "role", "good" if is_better else "error")

    def make_link(self, follow: Callable[[], object]) -> None:
        """Lays a see-through button over the tile, for the mouse and the keyboard."""
        self.link = button("", follow, role="cover")
        self.link.setParent(self)
        self.link.setAccessibleName(self.accessibleName())
        self.link.setCursor(Qt.CursorShape.PointingHandCursor)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.link:
            self.link.setGeometry(self.rect())


class Tiles(QWidget):
    """A row of equally wide tiles, which are looked up by their titles."""

    def __init__(self, *titles: str) -> None:
        super().__init__()
        self._tiles = {title: Tile(title) for title in titles}
        layout = row()
        for tile in self._tiles.values():
            layout.addWidget(tile, stretch=1)
        self.setLayout(layout)

    def set_compact(self, is_compact: bool) -> None:
        """Makes the tiles lower, with smaller figures and no remarks, or undoes that."""
        for tile in self._tiles.values():
            tile.remark.setVisible(not is_compact)
            restyle(tile.value, "role", "heading" if is_compact else "figure")

    def __getitem__(self, title: str) -> Tile:
        return self._tiles[title]


def against_bound(bound: float | None, value: float, scope: str = "", decimals: int = 2) -> Remark:
    """Says that a figure is the best possible, within some `scope`, or else what its lower bound is."""
    if bound is None:
        return Remark("", "muted")
    if value <= bound + _ROUNDING:
        return Remark(tr("✓ Best possible {}", scope).strip(), "good")
    return Remark(tr("Lower bound {}", wording.number(bound, decimals)), "muted")
