"""Collects garbage on a timer. Python would do so in any thread, and Qt objects must die in the window's."""

import gc
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

_INTERVAL_MS = 200
_PATIENCE_WHILE_BUSY = 30  # times as long, since a full collection is a pause that would be felt
_YOUNG_COLLECTIONS_PER_MIDDLE = 2  # fewer than Python's ten, as each covers all that was made since the last tick
_YOUNG, _MIDDLE = 0, 1  # Python's generations


class GarbageCollector(QTimer):
    """Turns Python's automatic collection off, and does its work in the window's thread."""

    def __init__(self, parent: QObject, is_busy: Callable[[], bool]) -> None:
        super().__init__(parent, interval=_INTERVAL_MS)
        self._is_busy = is_busy
        gc.disable()
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        new_objects, young_collections, middle_collections = gc.get_count()
        most_new_objects, _, most_middle_collections = gc.get_threshold()
        if self._is_busy():
            most_middle_collections *= _PATIENCE_WHILE_BUSY
        if middle_collections > most_middle_collections:
            gc.collect()
        elif new_objects > most_new_objects:
            gc.collect(_MIDDLE if young_collections > _YOUNG_COLLECTIONS_PER_MIDDLE else _YOUNG)
