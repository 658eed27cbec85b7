"""A Gantt chart with its key and its zoom buttons."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from engine.text.language import tr
from gui.views.gantt.chart import Activity, Gantt, paint_bar
from gui.views.legend import Key
from gui.widgets.basics import STRETCH, action, card, column, row, tool

_ZOOMS = ((tr("Zoom in (+)"), 1.5, "magnify-plus-outline"), (tr("Zoom out (−)"), 1 / 1.5, "magnify-minus-outline"))


def gantt_card(gantt: Gantt, activities: Iterable[Activity]) -> QWidget:
    key = Key({each.value: partial(paint_bar, activity=each, colour=QColor("#5b8fc7")) for each in activities})
    tools = (tool(action(gantt, text, partial(gantt.zoom, by), icon), with_text=False) for text, by, icon in _ZOOMS)
    return card(column(row(key, STRETCH, *tools, spacing=2), gantt, margin=8, spacing=2, grow=gantt))
