"""The card on which a stage's method and its parameters are chosen."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QFrame, QStackedWidget, QWidget

from engine.model.plan import Stage
from engine.run.methods import METHODS, Parameter
from engine.text.language import tr
from gui.document import Document
from gui.methods.choices import MethodChoices
from gui.pages.links import STAGE_PAGES
from gui.widgets.basics import STRETCH, button, card, column, label, row
from gui.widgets.forms import choice_field

_FRACTION_DECIMALS = 3
_SHARE_STEP = 0.05  # for a parameter that is at most 1, such as a mutation rate


class MethodCard(QFrame):
    """One stage's list of methods, with a form for the parameters of the chosen one."""

    def __init__(self, document: Document, choices: MethodChoices, stage: Stage) -> None:
        super().__init__()
        self.setObjectName("card")
        self._document = document
        self._choices = choices
        self._stage = stage
        self.fields: dict[tuple[str, str], QComboBox | QDoubleSpinBox] = {}  # by method and parameter

        self.method = choice_field({name: name for name in METHODS[stage]}, choices.method_names[stage])
        self.method.setAccessibleName(tr("Method for {}", STAGE_PAGES[stage]))
        self.about = label(role="muted", wrap=True)
        self.limit = label(role="error", wrap=True)
        self._forms = QStackedWidget()
        for method_name in METHODS[stage]:
            self._forms.addWidget(self._form_for(method_name))
        self.restore = button(tr("Restore the defaults"), self._restore_defaults)
        self.restore.setAutoDefault(False)

        heading = label(STAGE_PAGES[stage], "heading")
        buttons = row(self.restore, STRETCH)
        self.setLayout(
            column(heading, self.method, self.about, self.limit, self._forms, buttons, margin=12, grow=self._forms)
        )
        self.method.currentIndexChanged.connect(self._follow_method)
        self._follow_method()

    def _follow_method(self) -> None:
        """Notes the chosen method, and shows what belongs to it."""
        name = self.method.currentText()
        self._choices.method_names[self._stage] = name
        method = METHODS[self._stage][name]
        self.about.setText(tr("{}.", tr(method.about)))
        obstacle = method.why_not(self._document.scenario)
        self.limit.setText(tr("It cannot plan this day: {}.", obstacle))
        self.limit.setVisible(bool(obstacle))
        self._forms.setCurrentIndex(self.method.currentIndex())
        self.restore.setVisible(bool(method.parameters))

    def _form_for(self, method_name: str) -> QWidget:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        for parameter in METHODS[self._stage][method_name].parameters:
            field = self._field_for(method_name, parameter)
            field.setAccessibleName(tr(parameter.meaning))
            form.addRow(tr(parameter.meaning), field)
            self.fields[method_name, parameter.name] = field
        return card(form, "plain")

    def _field_for(self, method_name: str, parameter: Parameter) -> QComboBox | QDoubleSpinBox:
        value = self._choices.choice(self._stage, method_name).values()[parameter.name]
        keep = partial(self._choices.set_parameter, self._stage, method_name, parameter)
        if isinstance(value, str):
            choice = choice_field({text: text for text in parameter.choices}, value)
            choice.currentTextChanged.connect(keep)
            return choice
        is_fraction = isinstance(value, float)
        decimals = _FRACTION_DECIMALS if is_fraction else 0
        number = QDoubleSpinBox(decimals=decimals, minimum=parameter.least, maximum=parameter.most)
        number.setSingleStep(_SHARE_STEP if is_fraction and value <= 1 else 1)
        number.setValue(value)
        number.valueChanged.connect(keep)
        return number

    def _restore_defaults(self) -> None:
        method_name = self.method.currentText()
        for parameter in METHODS[self._stage][method_name].parameters:
            field = self.fields[method_name, parameter.name]
            if isinstance(field, QComboBox):
                field.setCurrentText(str(parameter.default))
            else:
                field.setValue(float(parameter.default))
