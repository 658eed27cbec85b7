"""A Gantt chart with its key and its zoom buttons."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.text.language import tr
from gui.views.gantt.bar_shapes import paint_sample
from gui.views.gantt.chart import Gantt
from gui.views.gantt.lanes import Activity
from gui.views.legend import Key
from gui.widgets.basics import STRETCH, action, card, column, row, tool

_BUTTON_ZOOM = 1.5  # more than a key's, since a click takes longer


def gantt_card(gantt: Gantt, activities: Iterable[Activity]) -> QWidget:
    """Puts a chart on a card, under a key that explains these activities."""
    key = Key({activity.value: partial(paint_sample, activity=activity) for activity in activities})
    zoom_in = action(gantt, tr("Zoom in (+)"), partial(gantt.zoom, _BUTTON_ZOOM), "magnify-plus-outline")
    zoom_out = action(gantt, tr("Zoom out (−)"), partial(gantt.zoom, 1 / _BUTTON_ZOOM), "magnify-minus-outline")
    top = row(key, STRETCH, tool(zoom_in, with_text=False), tool(zoom_out, with_text=False), spacing=2)
    return card(column(top, gantt, margin=8, spacing=2, grow=gantt))
