"""A heading over a few names and values."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from gui.widgets.basics import ElidedLabel, column, label, row

_MAX_FACTS = 7  # the most that anything has; the lines are made once and reused


class _Line(NamedTuple):
    """The two labels of one fact."""

    name: QLabel
    value: ElidedLabel

    def show(self, name: str, value: str, is_visible: bool = True) -> None:
        self.name.setText(name)
        self.name.setVisible(is_visible)
        self.value.setText(value)
        self.value.setVisible(is_visible)


class FactSheet(QWidget):
    """Lists facts under a heading, with the names on the left and the values on the right."""

    def __init__(self) -> None:
        super().__init__()
        self.heading = ElidedLabel("heading")
        self._lines = [_Line(label(role="muted"), ElidedLabel()) for _ in range(_MAX_FACTS)]
        layout = column(self.heading, spacing=2)
        for line in self._lines:
            line.value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            layout.addLayout(row(line.name, line.value, grow=line.value))
        self.setLayout(layout)

    def show_facts(self, heading: str, facts: Sequence[tuple[str, str]]) -> None:
        self.heading.setText(heading)
        for line, (name, value) in zip(self._lines, facts, strict=False):
            line.show(name, value)
        for unused in self._lines[len(facts) :]:
            unused.show("", "", is_visible=False)

    def facts(self) -> dict[str, str]:
        """Returns the values that are shown, by their names."""
        return {line.name.text(): line.value.text() for line in self._lines if line.name.text()}
