"""Shows how files are understood, and lets the planner correct it before anything is imported."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QRadioButton, QSpinBox, QTreeWidgetItem, QWidget

from engine.files.formats.text_encodings import ENCODINGS
from engine.files.sheets.headings.roles import SIDES, Meaning
from engine.files.sheets.sheet_import import ImportChoices
from engine.files.tables import schema
from engine.files.tables.schema import TABLES
from engine.files.tables.spellings import DAY_FIRST, MONTH_FIRST
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.importing.candidates import STAND_IN_ROLES, Candidate, new_warnings
from gui.importing.findings import FindingsList, repeat_warnings
from gui.importing.preview import RowsPreview, SheetPreview
from gui.views.texts.loads import cargo_totals
from gui.widgets.basics import (
    ONE_OVER_OTHER,
    STRETCH,
    ElidedLabel,
    button,
    card,
    column,
    label,
    restyle,
    row,
    split,
    tabs,
)
from gui.widgets.forms import choice_field
from gui.widgets.listing import Listing

_OK = QDialogButtonBox.StandardButton.Ok
_CANCEL = QDialogButtonBox.StandardButton.Cancel

# Sizes in pixels. The dialog is as large as a laptop's screen allows, and always a little smaller than the window.
_WIDTH = 1180
_HEIGHT = 680
_WIDTH_INSET = 40
_HEIGHT_INSET = 30
_SHEET_LIST_WIDTH = 220
_ENCODING_WIDTH = 150
_PREVIEW_HEIGHT = 340
_FINDINGS_HEIGHT = 150

_NAME_FIELD_CHARACTERS = 26
_TYPING_PAUSE_MS = 400  # a name is taken after such a pause, so that the sheet is not read again at every key


class ImportDialog(QDialog):
    """The preview of an import. It changes the candidates as the planner chooses; the caller then imports `wanted`."""

    def __init__(self, parent: QWidget, candidates: Sequence[Candidate], document: Document | None) -> None:
        """Without a `document`, the rows start a new project."""
        super().__init__(parent)
        self.setWindowTitle(tr("Import"))
        self._candidates = candidates
        self._document = document
        self.candidate = self.wanted[0] if self.wanted else candidates[0]  # the one that is shown
        self._captioned: dict[QWidget, QWidget] = {}  # for each field, the widget that holds it and its caption

        self._make_sheet_list()
        self._make_format_fields()
        self._make_stand_in_fields()
        self._make_previews()
        self._make_footer()
        self._lay_out()
        self.resize(min(_WIDTH, parent.width() - _WIDTH_INSET), min(_HEIGHT, parent.height() - _HEIGHT_INSET))
        self._show()

    @property
    def wanted(self) -> list[Candidate]:
        return [candidate for candidate in self._candidates if candidate.is_wanted]

    def accept(self) -> None:
        self._take_stand_ins()
        if self.buttons.button(_OK).isEnabled():
            super().accept()

    # Making the widgets

    def _make_sheet_list(self) -> None:
        self.sheets = Listing(tr("Sheets"), (tr("Sheets to import"),))
        self.sheets.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        for number, candidate in enumerate(self._candidates):
            entry = self.sheets.entry([candidate.title], number)
            entry.setCheckState(0, Qt.CheckState.Checked if candidate.is_wanted else Qt.CheckState.Unchecked)
            self.sheets.addTopLevelItem(entry)
        self.sheets.mark(self.sheets.topLevelItem(self._candidates.index(self.candidate)))
        self.sheets.chosen.connect(self._choose_sheet)
        self.sheets.itemChanged.connect(self._tick_sheet)

    def _make_format_fields(self) -> None:
        self.table = choice_field({tr(table.title): name for name, table in TABLES.items()})
        self.table.activated.connect(self._start_afresh)

        self.first_heading_row = QSpinBox(minimum=1)
        self.last_heading_row = QSpinBox(minimum=1)
        for field in (self.first_heading_row, self.last_heading_row):
            field.setKeyboardTracking(False)
            field.valueChanged.connect(partial(self._choose_heading_rows, field))

        as_recognised = {tr("As recognised"): ""}
        self.decimal_mark = choice_field(as_recognised | {"1,234.5": ".", "1.234,5": ","})
        self.date_order = choice_field(as_recognised | {"31/12/2026": DAY_FIRST, "12/31/2026": MONTH_FIRST})
        for choice in (self.decimal_mark, self.date_order):
            choice.activated.connect(self._choose_spellings)

        encodings = {tr(title): name for name, title in ENCODINGS.items()}
        self.encoding = choice_field(as_recognised | encodings)
        self.encoding.setMaximumWidth(_ENCODING_WIDTH)
        self.encoding.activated.connect(self._choose_encoding)

        self.forget = button(tr("Start afresh"), self._start_afresh)
        self.forget.setToolTip(tr("Drop the corrections for this layout, and recognise the sheet again"))
        self.forget.setAutoDefault(False)

    def _make_stand_in_fields(self) -> None:
        """Makes the fields for a shipper and a destination that the sheet has no column for."""
        self._typing_pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._typing_pause.timeout.connect(self._take_stand_ins)
        self.stand_ins: dict[str, QComboBox] = {}
        for role in STAND_IN_ROLES:
            field = QComboBox(editable=True, minimumContentsLength=_NAME_FIELD_CHARACTERS)
            field.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            if self._document:
                known_places = self._document.tables[f"{role}s"]
                field.addItems([name for name, *_ in known_places])
            field.editTextChanged.connect(self._typing_pause.start)
            self.stand_ins[role] = field

    def _make_previews(self) -> None:
        self.sheet = SheetPreview()
        self.rows = RowsPreview()
        self.totals = ElidedLabel("heading")
        self.findings = FindingsList()
        # Queued, since the choice that sends it is replaced when the sheet is shown again.
        self.sheet.meaning_chosen.connect(self._choose_meaning, Qt.ConnectionType.QueuedConnection)
        self.findings.chosen.connect(self.sheet.show_row)

    def _make_footer(self) -> None:
        self.add = QRadioButton(tr("Add to the project"))
        self.replace = QRadioButton(tr("Replace its rows"))
        self.add.setChecked(True)
        self.add.toggled.connect(self._show)
        self.status = ElidedLabel()
        self.buttons = QDialogButtonBox(_OK | _CANCEL)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def _lay_out(self) -> None:
        format_row = row(
            self._with_caption(tr("Table"), self.table),
            self._with_caption(tr("Headings in rows"), self.first_heading_row),
            self._with_caption(tr("to"), self.last_heading_row),
            self._with_caption(tr("Numbers"), self.decimal_mark),
            self._with_caption(tr("Dates"), self.date_order),
            self._with_caption(tr("Text"), self.encoding),
            STRETCH,
            self.forget,
            spacing=12,
        )
        stand_in_row = row(
            self._with_caption(tr("Whose cargo is it?"), self.stand_ins["shipper"]),
            self._with_caption(tr("Where does it go?"), self.stand_ins["destination"]),
            STRETCH,
            spacing=12,
        )
        self.views = tabs({tr("The sheet"): self.sheet, tr("As it will be imported"): self.rows})
        findings = card(column(self.totals, self.findings, margin=8, spacing=2))
        panes = split(ONE_OVER_OTHER, {self.views: _PREVIEW_HEIGHT, findings: _FINDINGS_HEIGHT})
        preview = column(format_row, stand_in_row, panes, grow=panes)

        sheet_list = card(column(self.sheets, margin=4))
        sheet_list.setFixedWidth(_SHEET_LIST_WIDTH)
        body = row(sheet_list, preview, grow=preview)
        footer = row(self.add, self.replace, self.status, self.buttons, spacing=14, grow=self.status)
        self.setLayout(column(body, footer, margin=12, grow=body))
        sheet_list.setVisible(len(self._candidates) > 1)

    def _with_caption(self, text: str, field: QWidget) -> QWidget:
        caption = label(text)
        caption.setBuddy(field)
        field.setAccessibleName(text)
        self._captioned[field] = card(row(caption, field, spacing=6), "content")
        return self._captioned[field]

    # Taking the planner's choices

    def _choose_sheet(self, number: int) -> None:
        self._take_stand_ins()
        self.candidate = self._candidates[number]
        self._show()

    def _tick_sheet(self, entry: QTreeWidgetItem) -> None:
        candidate = self._candidates[self.sheets.indexOfTopLevelItem(entry)]
        candidate.is_wanted = entry.checkState(0) == Qt.CheckState.Checked
        self._show()

    def _start_afresh(self) -> None:
        """Reads the sheet as the chosen table, and drops all corrections but the typed names."""
        candidate = self.candidate
        candidate.table = TABLES[self.table.currentData()]
        candidate.is_recalled = False
        candidate.choices = ImportChoices(stand_ins=candidate.choices.stand_ins)
        self._read_again()

    def _choose_encoding(self) -> None:
        self.candidate.read_as(self.encoding.currentData())
        self._show()

    def _choose_heading_rows(self, changed_field: QSpinBox) -> None:
        # The fields count rows from 1, and the choices from 0.
        first = self.first_heading_row.value() - 1
        last = self.last_heading_row.value() - 1
        choices = self.candidate.choices
        if changed_field is self.first_heading_row:
            choices.heading_rows = (first, first)
        else:
            choices.heading_rows = (min(first, last), last)
        choices.meanings = None
        self._read_again()

    def _choose_spellings(self) -> None:
        choices = self.candidate.choices
        choices.decimal_mark = self.decimal_mark.currentData()
        choices.date_order = self.date_order.currentData()
        self._read_again()

    def _choose_meaning(self, position: int, meaning: Meaning) -> None:
        meanings = self.candidate.reading.layout.meanings
        self.candidate.choices.meanings = _with_meaning(meanings, position, meaning)
        self._read_again()
        self.sheet.roles[position].setFocus()

    def _take_stand_ins(self) -> None:
        """Reads the sheet again if a typed shipper or destination has changed."""
        stand_ins = self.candidate.choices.stand_ins
        typed = {role: self.stand_ins[role].currentText().strip() for role in self.candidate.reading.stand_ins}
        if any(text != stand_ins.get(role, "") for role, text in typed.items()):
            stand_ins.update(typed)
            self._read_again()

    def _read_again(self) -> None:
        self.candidate.read()
        self._show()

    # Showing the candidate

    def _show(self) -> None:
        with _signals_blocked([*self._captioned, self.sheets]):
            self._show_format_fields()
            self._show_stand_in_fields()
            self._show_sheet_icons()
        self.sheet.show_sheet(self.candidate)
        self.rows.show_rows(self.candidate.reading)
        self.totals.setText(_totals(self.candidate))

        # Rows that are replaced can neither repeat the new ones nor clash with them.
        kept = self._document.project if self._document and self.add.isChecked() else None
        repeats = repeat_warnings(self.wanted, kept.imports if kept else ())
        warnings = new_warnings(self.wanted, kept.tables if kept else {})
        if self.candidate in repeats:
            warnings.insert(0, repeats[self.candidate])
        self.findings.show_findings(self.candidate, warnings)
        self._show_footer(list(repeats.values()))

    def _show_format_fields(self) -> None:
        candidate = self.candidate
        choices = candidate.choices
        _select(self.table, candidate.table.name)
        _select(self.encoding, candidate.encoding)
        _select(self.decimal_mark, choices.decimal_mark)
        _select(self.date_order, choices.date_order)

        layout = candidate.reading.layout
        for field, heading_row in (
            (self.first_heading_row, layout.first_row),
            (self.last_heading_row, layout.last_row),
        ):
            field.setMaximum(max(1, len(candidate.grid.rows)))
            field.setValue(heading_row + 1)

        is_text_file = bool(candidate.grid.separator and candidate.path and candidate.path.is_file())
        self._captioned[self.encoding].setVisible(is_text_file)
        has_corrections = choices != ImportChoices(stand_ins=choices.stand_ins)
        self.forget.setEnabled(has_corrections)

    def _show_stand_in_fields(self) -> None:
        candidate = self.candidate
        for role, field in self.stand_ins.items():
            self._captioned[field].setVisible(role in candidate.reading.stand_ins)
            name = candidate.choices.stand_ins.get(role, "")
            if field.currentText().strip() != name:  # so that the cursor stays where it is while the planner types
                field.setEditText(name)
            line_edit = field.lineEdit()
            if line_edit:
                line_edit.setPlaceholderText(candidate.source_name if role == "shipper" else "Unassigned")

    def _show_sheet_icons(self) -> None:
        for number, candidate in enumerate(self._candidates):
            entry = self.sheets.topLevelItem(number)
            if entry:
                entry.setIcon(0, _icon_of(candidate))

    def _show_footer(self, repeats: list[str]) -> None:
        wanted = self.wanted
        tables = self._document.tables if self._document else {}
        meets_existing_rows = any(tables.get(candidate.table.name) for candidate in wanted)
        self.add.setVisible(meets_existing_rows)
        self.replace.setVisible(meets_existing_rows)

        has_questions = any(candidate.questions for candidate in wanted)
        has_rows = any(candidate.reading.rows for candidate in wanted)
        is_risky = bool(repeats) or any(candidate.problems for candidate in wanted)
        ok = self.buttons.button(_OK)
        ok.setEnabled(has_rows and not has_questions)
        ok.setText(tr("Import anyway") if is_risky and not has_questions else tr("Import"))
        self.buttons.button(_CANCEL if is_risky else _OK).setDefault(True)  # Enter takes no risk

        self.status.setText(self._status_text(repeats))
        restyle(self.status, "role", "error")

    def _status_text(self, repeats: list[str]) -> str:
        """The most pressing reason not to import yet. Blank if there is none."""
        wanted = self.wanted
        unsettled = [candidate for candidate in wanted if candidate.questions]
        if unsettled:
            request = tr("Say what the columns hold, and in which units")
            if len(self._candidates) > 1:
                request += tr(", for {}", unsettled[0].title)
            return request
        if repeats:
            return repeats[0]

        problem_count = sum(len(candidate.problems) for candidate in wanted)
        if not problem_count:
            return ""
        if any(candidate.reading.doubts for candidate in wanted):
            consequence = tr("figures in doubt come in as they are")
        else:
            consequence = tr("faulty cells come in marked")
        return f"{wording.count(problem_count, 'problem')}; {consequence}"


def _with_meaning(meanings: Sequence[Meaning], position: int, chosen: Meaning) -> dict[int, Meaning]:
    """Every column's meaning, once the column at `position` has been given a new one.

    Another column that had this role loses it. A unit of measure for one side goes to the other sides too, unless they
    had a different one.
    """
    old_unit = meanings[position].measure
    is_unit_of_side = bool(chosen.measure) and chosen.role in SIDES
    changed = dict(enumerate(meanings))
    for other_position, other in enumerate(meanings):
        if other.role == chosen.role:
            changed[other_position] = Meaning()
        elif is_unit_of_side and other.role in SIDES and other.measure in ("", old_unit):
            changed[other_position] = Meaning(other.role, chosen.measure)
    changed[position] = chosen
    return changed


def _totals(candidate: Candidate) -> str:
    rows = candidate.reading.rows
    if not rows:
        return tr("Nothing is read yet")
    row_count = wording.count(len(rows), "line" if candidate.table is schema.CARGO else "row")
    cargo = cargo_totals(candidate.scenario)
    return f"{row_count}  ·  {cargo}" if cargo else row_count


def _icon_of(candidate: Candidate) -> QIcon:
    if not candidate.is_wanted:
        return theme.icon("minus", "control")
    if candidate.questions or candidate.problems:
        return theme.icon("alert-circle", "danger")
    return theme.icon("check-circle-outline", "good")


def _select(field: QComboBox, value: str) -> None:
    field.setCurrentIndex(field.findData(value))


@contextmanager
def _signals_blocked(widgets: Sequence[QWidget]) -> Iterator[None]:
    """Keeps what the dialog itself sets from being taken for the planner's choice."""
    for widget in widgets:
        widget.blockSignals(True)
    try:
        yield
    finally:
        for widget in widgets:
            widget.blockSignals(False)
