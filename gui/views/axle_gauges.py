"""Two gauges of what a truck's cargo puts on its axles."""

import math

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from engine.model.loads.axles import AxleLoads, Axles, axle_loads_by_stop, axles_of
from engine.model.plan import Trip
from engine.model.scenario import Scenario
from engine.text.language import tr
from gui import theme
from gui.views.texts.facts import weight_against
from gui.widgets.basics import ElidedLabel, column, row

_NEARLY_FULL = 0.9  # of the limit; from here a gauge is amber

# In pixels.
_BAR_HEIGHT = 8
_BAR_GAP = 3
_GAUGE_SPACING = 20
_SIDE_MARGIN = 4


class Gauge(QWidget):
    """A name and a weight over a bar that is full at the limit."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._share = 0.0
        self.text = ""
        self.setAccessibleName(name)
        self.setFixedHeight(self.fontMetrics().height() + _BAR_GAP + _BAR_HEIGHT)

    def show_weight(self, grams: float, limit_g: float) -> None:
        """A weight below zero lifts that end, and leaves the bar empty."""
        self._share = max(grams, 0) / max(limit_g, 1)
        self.text = weight_against(round(grams), None if limit_g == math.inf else round(limit_g))
        self.setAccessibleDescription(self.text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        is_over = self._share > 1
        fill = colours.warning if self._share >= _NEARLY_FULL else colours.accent
        track = QRectF(0, self.height() - _BAR_HEIGHT, self.width(), _BAR_HEIGHT)
        filled = QRectF(track.left(), track.top(), min(self._share, 1) * track.width(), track.height())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.muted))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignLeft, self._name)
            painter.setPen(QColor(colours.danger if is_over else colours.text))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignRight, self.text)
            painter.setPen(Qt.PenStyle.NoPen)
            for bar, colour in ((track, colours.border), (filled, colours.danger if is_over else fill)):
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(bar, _BAR_HEIGHT / 2, _BAR_HEIGHT / 2)


class AxleGauges(QWidget):
    """The front and the rear gauge of one trip, after any of its stops. It is hidden for a truck without limits."""

    def __init__(self) -> None:
        super().__init__()
        self._axles: Axles | None = None
        self._loads: list[AxleLoads] = []  # when empty, and after each stop
        self.front = Gauge(tr("Front axle"))
        self.rear = Gauge(tr("Rear axles"))
        self.typical = ElidedLabel("muted")
        self.typical.setText(tr("Typical figures. Enter your trucks' own under Hub and fleet."))
        self.setToolTip(tr("What the cargo puts on the axles, without the truck's own weight"))
        gauges = row(self.front, self.rear, spacing=_GAUGE_SPACING)
        self.setLayout(column(gauges, self.typical, spacing=2, margin=_SIDE_MARGIN))
        self.hide()

    def show_trip(self, scenario: Scenario, trip: Trip) -> None:
        """Shows the full load."""
        truck = scenario.vehicle_types.get(trip.vehicle_type)
        self._axles = axles_of(truck) if truck else None
        self.setVisible(self._axles is not None)
        if truck and self._axles:
            self._loads = [AxleLoads(0, 0), *axle_loads_by_stop(scenario, self._axles, trip)]
            self.typical.setVisible(truck.typical_axles)
            self.show_stop(len(trip.stops))

    def show_stop(self, stops_done: int) -> None:
        if self._axles:
            self.front.show_weight(self._loads[stops_done].front_g, self._axles.front_max_g)
            self.rear.show_weight(self._loads[stops_done].rear_g, self._axles.rear_max_g)
