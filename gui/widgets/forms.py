"""Small dialogs that ask for a few values."""

from collections.abc import Mapping

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QDoubleSpinBox, QFormLayout, QLineEdit, QWidget

from engine.text import wording
from engine.text.measures import LENGTH
from gui.widgets.basics import column, label

_BUTTONS = QDialogButtonBox.StandardButton


class ClockField(QLineEdit):
    """Hours may pass 24. A time that is left as it is keeps its seconds."""

    def __init__(self, seconds: int) -> None:
        super().__init__(wording.clock(seconds))
        self._seconds = seconds
        self.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]{1,3}:[0-5][0-9]"), self))

    def seconds(self) -> int:
        hours, minutes = map(int, self.text().split(":"))
        return self._seconds if self.text() == wording.clock(self._seconds) else 60 * (60 * hours + minutes)


def text_field(text: str = "") -> QLineEdit:
    field = QLineEdit(text)
    field.setValidator(QRegularExpressionValidator(QRegularExpression(r"\s*\S.{0,79}"), field))
    field.selectAll()
    return field


class LengthField(QDoubleSpinBox):
    """In the shown unit. A length that is left as it is keeps its millimetres."""

    def __init__(self, millimetres: int) -> None:
        unit, most = wording.shown_unit(LENGTH), wording.in_shown_unit(LENGTH, 100_000)
        super().__init__(decimals=wording.DECIMALS[unit], minimum=-most, maximum=most, suffix=f" {unit}")
        self.setSingleStep(wording.in_shown_unit(LENGTH, 10))
        self.setValue(wording.in_shown_unit(LENGTH, millimetres))
        self.selectAll()
        self._given = self.value(), millimetres

    def millimetres(self) -> int:
        return self._given[1] if self.value() == self._given[0] else wording.from_shown_unit(LENGTH, self.value())


def choice_field(choices: Mapping[str, object], chosen: object = None) -> QComboBox:
    field = QComboBox(maxVisibleItems=16)
    for text, value in choices.items():
        field.addItem(text, value)
    field.setCurrentIndex(max(0, field.findData(chosen)))
    return field


def ask_form(parent: QWidget, title: str, fields: Mapping[str, QWidget], note: str = "") -> bool:
    """The fields can be read until the event loop next runs."""
    dialog, form, buttons = QDialog(parent), QFormLayout(), QDialogButtonBox(_BUTTONS.Ok | _BUTTONS.Cancel)
    texts = [field for field in fields.values() if isinstance(field, QLineEdit)]
    for name, field in fields.items():
        form.addRow(name, field)
        field.setAccessibleName(name)
    for text in texts:
        text.textChanged.connect(
            lambda: buttons.button(_BUTTONS.Ok).setEnabled(all(t.hasAcceptableInput() for t in texts))
        )
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    dialog.setLayout(
        column(
            label(title, "heading"),
            form,
            *[label(note, "muted", wrap=True)] * bool(note),
            buttons,
            margin=16,
            spacing=12,
        )
    )
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted
