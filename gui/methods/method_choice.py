"""A stage's method, and the parameters of each."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QFrame, QStackedWidget, QWidget

from engine.model.plan import Stage
from engine.run.methods import AUTO, METHODS, Choice, Parameter, Value
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import STAGE_PAGES
from gui.widgets.basics import STRETCH, button, card, column, label, row
from gui.widgets.forms import choice_field


class Preferences:
    """They last until the window closes, so that nobody is left with a slow method unawares."""

    def __init__(self) -> None:
        self.names = dict.fromkeys(Stage, AUTO)
        self.changes: dict[tuple[Stage, str], dict[str, Value]] = {}

    def choice(self, stage: Stage, name: str = "") -> Choice:
        return Choice(stage, name or self.names[stage], dict(self.changes.get((stage, name or self.names[stage]), {})))

    def unusual(self) -> dict[str, str]:
        return {stage: str(self.choice(stage)) for stage, name in self.names.items() if name != AUTO}


class MethodCard(QFrame):
    changed = Signal()

    def __init__(self, document: Document, preferences: Preferences, stage: Stage) -> None:
        super().__init__()
        self.setObjectName("card")
        self._document, self._preferences, self._stage = document, preferences, stage
        self.method = choice_field({name: name for name in METHODS[stage]}, preferences.names[stage])
        self.method.setAccessibleName(tr("Method for {}", STAGE_PAGES[stage]))
        self.about, self.limit, self._forms = (
            label(role="muted", wrap=True),
            label(role="error", wrap=True),
            QStackedWidget(),
        )
        self.fields: dict[tuple[str, str], QComboBox | QDoubleSpinBox] = {}
        for name, method in METHODS[stage].items():
            form = QFormLayout()
            form.setContentsMargins(0, 0, 0, 0)
            for parameter in method.parameters:
                form.addRow(tr(parameter.meaning), self._field(name, parameter))
            self._forms.addWidget(card(form, "plain"))
        self._reset = button(tr("Restore the defaults"), self._restore)
        self._reset.setAutoDefault(False)
        parts = (
            label(STAGE_PAGES[stage], "heading"),
            self.method,
            self.about,
            self.limit,
            self._forms,
            row(self._reset, STRETCH),
        )
        self.setLayout(column(*parts, margin=12, grow=self._forms))
        self.method.currentIndexChanged.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        name = self._preferences.names[self._stage] = self.method.currentText()
        method = METHODS[self._stage][name]
        self.about.setText(tr("{}.", tr(method.about)))
        cause = method.why_not(self._document.scenario)
        self.limit.setText(tr("It cannot plan this day: {}.", cause))
        self.limit.setVisible(bool(cause))
        self._forms.setCurrentIndex(self.method.currentIndex())
        self._reset.setVisible(bool(method.parameters))
        self.changed.emit()

    def _field(self, name: str, parameter: Parameter) -> QWidget:
        value, keep = (
            self._preferences.choice(self._stage, name).values()[parameter.name],
            partial(self._keep, name, parameter),
        )
        field: QComboBox | QDoubleSpinBox
        if isinstance(value, str):
            field = choice_field({each: each for each in parameter.choices}, value)
            field.currentTextChanged.connect(keep)
        else:
            field = QDoubleSpinBox(
                decimals=3 * isinstance(value, float), minimum=parameter.least, maximum=parameter.most
            )
            field.setSingleStep(0.05 if isinstance(value, float) and value <= 1 else 1)
            field.setValue(value)
            field.valueChanged.connect(keep)
        field.setAccessibleName(tr(parameter.meaning))
        self.fields[name, parameter.name] = field
        return field

    def _keep(self, name: str, parameter: Parameter, value: Value) -> None:
        changes = self._preferences.changes.setdefault((self._stage, name), {})
        changes[parameter.name] = type(parameter.default)(value)
        if value == parameter.default:
            del changes[parameter.name]
        self.changed.emit()

    def _restore(self) -> None:
        for parameter in METHODS[self._stage][self.method.currentText()].parameters:
            field = self.fields[self.method.currentText(), parameter.name]
            if isinstance(field, QComboBox):
                field.setCurrentText(str(parameter.default))
            else:
                field.setValue(float(parameter.default))
