"""A heading over a few names and values."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gui.widgets.basics import ElidedLabel, column, label, row

_MOST_FACTS = 6


class FactSheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.heading = ElidedLabel("heading")
        self._lines = [(label(role="muted"), ElidedLabel()) for _ in range(_MOST_FACTS)]
        for _, value in self._lines:
            value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setLayout(column(self.heading, *(row(name, value, grow=value) for name, value in self._lines), spacing=2))

    def show_facts(self, heading: str, facts: Sequence[tuple[str, str]]) -> None:
        self.heading.setText(heading)
        for number, line in enumerate(self._lines):
            for widget, text in zip(line, facts[number] if number < len(facts) else ("", ""), strict=True):
                widget.setText(text)
                widget.setVisible(number < len(facts))

    def facts(self) -> dict[str, str]:
        return {name.text(): value.text() for name, value in self._lines if name.text()}
