"""What the Gantt chart and the train diagram have in common."""

from PySide6.QtWidgets import QAbstractScrollArea, QFrame


class ScrolledDrawing(QAbstractScrollArea):
    """A drawing that may be taller than the screen. A snapshot of its page shows all of it."""

    def __init__(self, name: str, status_tip: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setStatusTip(status_tip)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setMouseTracking(True)
