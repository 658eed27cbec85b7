"""Collects garbage on a timer. Python would do so in any thread, and Qt objects must die in the window's."""

import gc
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

_PATIENCE_WHILE_BUSY = 30  # times as long, since a full collection is a pause that would be felt


class Collector(QTimer):
    def __init__(self, parent: QObject, is_busy: Callable[[], bool]) -> None:
        super().__init__(parent, interval=200)
        self._is_busy = is_busy
        gc.disable()
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        (young, middle, old), limits = gc.get_count(), gc.get_threshold()
        if old > limits[2] * (_PATIENCE_WHILE_BUSY if self._is_busy() else 1):
            gc.collect()
        elif young > limits[0]:
            gc.collect(int(middle > 2))
