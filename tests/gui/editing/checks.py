"""What the tests of hand edits share."""

import numpy as np
from PySide6.QtCore import QPointF

from engine import check
from tests.gui.driving import (
    optimise,
    press,
)
from tests.planners_day import assert_pins_held


def pixel(page, *point):
    return QPointF(*page.viewer.view.on_screen(np.array([point], float))[0])


def survives(qtbot, window, before):
    """Undo takes the edit back whole; made again, its pins hold."""
    document, edited = window.document, window.document.plan
    assert edited != before and document.undo_stack.count() == 1
    press("Ctrl+Z")
    assert document.plan == before
    press("Ctrl+Y")
    optimise(qtbot, window)
    assert_pins_held(edited, document.plan)
    assert check(document.scenario, document.plan) == []
    assert not any(report.released for report in document.plan.reports)
    return document.plan
