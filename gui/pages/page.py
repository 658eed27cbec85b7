"""What all pages have in common."""

from PySide6.QtWidgets import QLayout, QWidget

from gui.document import Document
from gui.widgets.basics import ElidedLabel, column, label, row


class Page(QWidget):
    """One entry of the side bar. A page's class name is the key under which the sizes of its panes are saved."""

    def __init__(self, document: Document, title: str, icon: str) -> None:
        super().__init__()
        self.document = document
        self.title = title
        self.icon = icon
        self.subtitle = ElidedLabel("muted")
        self.heading = row(label(title, "title"), self.subtitle, spacing=14, grow=self.subtitle)

    def lay_out(self, *parts: QWidget | QLayout) -> None:
        """Puts the parts under the page's heading. The last one takes the room that is left."""
        layout = column(self.heading, *parts, grow=parts[-1])
        layout.setContentsMargins(16, 10, 14, 10)
        self.setLayout(layout)

    def badge(self) -> int:
        """How many things on this page need the planner."""
        return 0

    def is_stale(self) -> bool:
        """Whether the side bar marks the page as out of date."""
        return False
