"""Rows of bars on one axis of time."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent

from engine.text.language import tr
from gui import theme
from gui.views.badges import draw_alert, draw_pin, ink_on
from gui.views.gantt.bar_shapes import paint_bar
from gui.views.gantt.lanes import Activity, Bar
from gui.views.gantt.time_grid import TimeGrid
from gui.views.pointer import ARROWS, ENTER_KEYS, ZOOMS, Direction, Pointer, show_details, wheel_zoom

_FADED_OPACITY = 0.5  # of the other owners' bars, while one is selected

# In pixels. Pins and alerts hang over a bar's upper corners, so that they leave its text free.
_MARK_SIZE = 15
_MARK_OVERHANG = 9


class _PlacedBar(NamedTuple):
    """A bar, and where it lies in the viewport."""

    spot: QRectF
    bar: Bar


class Gantt(TimeGrid):
    """A Gantt chart, in which the planner selects a trip or a rail unit by any of the bars that it owns."""

    owner_picked = Signal(str)  # blank for none
    owner_opened = Signal(str)  # by a double click or Enter

    def __init__(self, name: str, names_width: int = 150) -> None:
        status_tip = tr("Drag a bar to move it, and double-click to open it. Ctrl+scroll zooms; arrows choose.")
        super().__init__(name, status_tip, names_width)
        # These three name owners.
        self.selected = ""
        self.pinned: Collection[str] = ()
        self.faulty: Collection[str] = ()
        self._pointer = Pointer()

    def select(self, owner: str) -> None:
        if owner != self.selected:
            self._bring_into_sight(owner)
        self.selected = owner
        self.viewport().update()

    def spots_of(self, owner: str) -> list[QRectF]:
        """Returns where an owner's bars lie, without its time windows."""
        if not owner:
            return []
        return [spot for spot, bar in self._placed_bars() if bar.owner == owner and bar.activity is not Activity.WINDOW]

    def bar_at(self, at: QPointF) -> Bar | None:
        """Returns the uppermost bar at a point."""
        if not self._bars_area().contains(at):
            return None
        for spot, bar in reversed(self._placed_bars()):
            if spot.contains(at):
                return bar
        return None

    def owner_at(self, at: QPointF) -> str:
        """Returns the owner of the bar at a point. The name of a lane that has only one owner counts too."""
        bar = self.bar_at(at)
        if bar:
            return bar.owner
        row = self.row_at(at)
        if row is None or at.x() >= self._names_width:
            return ""
        owners = {bar.owner for bar in self.lanes[row].bars if bar.owner}
        return owners.pop() if len(owners) == 1 else ""

    def pick_at(self, at: QPointF) -> None:
        self.owner_picked.emit(self.owner_at(at))

    def _bring_into_sight(self, owner: str) -> None:
        area = self._bars_area()
        spots = self.spots_of(owner)
        is_in_sight = any(area.contains(spot.center()) for spot in spots)
        if spots and not is_in_sight:
            self._scroll_by(spots[0].center() - area.center())

    def _placed_bars(self) -> list[_PlacedBar]:
        """Returns the bars that are shown, in the order of painting."""
        placed = []
        for row, lane in enumerate(self.lanes):
            for bar in lane.bars:
                is_hidden = bar.only_if_selected and bar.owner != self.selected
                if bar.end_s > self._start_s and not is_hidden:
                    placed.append(_PlacedBar(self.spot(row, bar.start_s, bar.end_s), bar))
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        placed = self._placed_bars()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(theme.colours().surface))
            self._paint_axis(painter)
            self._paint_lanes(painter)
            painter.setClipRect(self._bars_area())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_bars(painter, placed)
            self._paint_marks(painter, placed)

    def _paint_bars(self, painter: QPainter, placed: Sequence[_PlacedBar]) -> None:
        area = self._bars_area()
        has_selection = bool(self.selected) and any(bar.owner == self.selected for _, bar in placed)
        for spot, bar in placed:
            if not spot.intersects(area):
                continue
            is_faded = has_selection and bar.owner not in ("", self.selected)
            painter.setOpacity(_FADED_OPACITY if is_faded else 1)
            paint_bar(painter, spot, bar.activity, QColor(bar.colour))
            if bar.text and painter.fontMetrics().horizontalAdvance(bar.text) < spot.width():
                painter.setOpacity(1)
                painter.setPen(QColor(theme.colours().text) if is_faded else ink_on(QColor(bar.colour)))
                painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, bar.text)

    def _paint_marks(self, painter: QPainter, placed: Sequence[_PlacedBar]) -> None:
        """Draws the pins and alerts, on the corners of the bars that have a text."""
        for spot, bar in placed:
            if not bar.text:
                continue
            if bar.owner in self.pinned:
                draw_pin(painter, QRectF(spot.left() - _MARK_OVERHANG, spot.top(), _MARK_SIZE, _MARK_SIZE))
            if bar.owner in self.faulty:
                left = spot.right() - (_MARK_SIZE - _MARK_OVERHANG)
                draw_alert(painter, QRectF(left, spot.top(), _MARK_SIZE, _MARK_SIZE))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer.press(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            bar = self.bar_at(event.position())
            show_details(self.viewport(), event.position(), bar.details if bar else "")
        elif step := self._pointer.drag(event):
            self._scroll_by(-step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pointer.is_click(event):
            self.pick_at(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        bar = self.bar_at(event.position())
        if bar and bar.owner:
            self.owner_opened.emit(bar.owner)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(wheel_zoom(event), event.position().x())
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in ARROWS and self._owners():
            self._pick_neighbour(ARROWS[key])
        elif key in ZOOMS:
            self.zoom(ZOOMS[key])
        elif key == Qt.Key.Key_Home:
            self.zoom_out_fully()
        elif key in ENTER_KEYS and self.selected:
            self.owner_opened.emit(self.selected)
        else:
            super().keyPressEvent(event)

    def _owners(self) -> list[str]:
        """Returns each owner once, from the top down."""
        owners = []
        for lane in self.lanes:
            owners += [bar.owner for bar in lane.bars if bar.owner]
        return list(dict.fromkeys(owners))

    def _pick_neighbour(self, direction: Direction) -> None:
        """Picks the next owner for right and down, and the one before for left and up."""
        owners = self._owners()
        current = owners.index(self.selected) if self.selected in owners else -1
        neighbour = (current + direction.right + direction.down) % len(owners)
        self.owner_picked.emit(owners[neighbour])
