"""Shows how files are understood, and lets the planner correct it before anything is imported."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QRadioButton, QSpinBox, QTreeWidgetItem, QWidget

from engine.files.formats.text_encodings import ENCODINGS
from engine.files.problems import Problem
from engine.files.sheets.headings.roles import SIDES, Meaning
from engine.files.sheets.sheet_import import ImportChoices
from engine.files.tables import schema
from engine.files.tables.schema import TABLES
from engine.files.tables.spellings import DAY_FIRST, MONTH_FIRST
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.importing.candidates import Candidate, new_warnings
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

_MOST_FINDINGS = 300
_BUTTONS = QDialogButtonBox.StandardButton


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, candidates: Sequence[Candidate], document: Document | None) -> None:
        """Without a `document`, the rows start a new project."""
        super().__init__(parent)
        self.setWindowTitle(tr("Import"))
        self._candidates, self._document = candidates, document
        self.candidate = next((each for each in candidates if each.is_wanted), candidates[0])
        self.sheets = Listing(tr("Sheets"), (tr("Sheets to import"),))
        self.sheet, self.rows, self.findings = (
            SheetPreview(),
            RowsPreview(),
            Listing(tr("Findings"), ("", ""), stretch=1),
        )
        self.findings.setHeaderHidden(True)
        self.sheets.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.totals, self.status = ElidedLabel("heading"), ElidedLabel()
        self.add, self.replace = QRadioButton(tr("Add to the project")), QRadioButton(tr("Replace its rows"))
        self.buttons = QDialogButtonBox(_BUTTONS.Ok | _BUTTONS.Cancel)
        self.add.setChecked(True)
        self._lay_out()
        for number, each in enumerate(candidates):
            entry = self.sheets.entry([each.title], number)
            entry.setCheckState(0, Qt.CheckState.Checked if each.is_wanted else Qt.CheckState.Unchecked)
            self.sheets.addTopLevelItem(entry)
        self.sheets.mark(self.sheets.topLevelItem(candidates.index(self.candidate)))
        self.sheets.chosen.connect(self._choose_sheet)
        self.sheets.itemChanged.connect(self._tick)
        # Queued, since the choice that sends it is replaced when the sheet is shown again.
        self.sheet.meaning_chosen.connect(self._choose_meaning, Qt.ConnectionType.QueuedConnection)
        self.findings.chosen.connect(self.sheet.show_row)
        self.add.toggled.connect(self._show)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.resize(min(1180, parent.width() - 40), min(680, parent.height() - 30))
        self._show()

    def _lay_out(self) -> None:
        self.table = choice_field({tr(table.title): name for name, table in TABLES.items()})
        self.first, self.last = QSpinBox(minimum=1), QSpinBox(minimum=1)
        self.encoding = choice_field({tr("As recognised"): ""} | {tr(title): name for name, title in ENCODINGS.items()})
        self.encoding.setMaximumWidth(150)
        self.mark = choice_field({tr("As recognised"): "", "1,234.5": ".", "1.234,5": ","})
        self.order = choice_field({tr("As recognised"): "", "31/12/2026": DAY_FIRST, "12/31/2026": MONTH_FIRST})
        self.stand_ins = {
            name: QComboBox(editable=True, minimumContentsLength=26) for name in ("shipper", "destination")
        }
        self._typing = QTimer(self, singleShot=True, interval=400)
        self._typing.timeout.connect(self._take_stand_ins)
        for name, field in self.stand_ins.items():
            field.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            field.addItems([each[0] for each in self._document.tables[f"{name}s"]] if self._document else [])
            field.editTextChanged.connect(self._typing.start)
        self._fields = {
            field: _named(text, field)
            for text, field in (
                (tr("Table"), self.table), (tr("Headings in rows"), self.first), (tr("to"), self.last),
                (tr("Numbers"), self.mark), (tr("Dates"), self.order), (tr("Text"), self.encoding),
                (tr("Whose cargo is it?"), self.stand_ins["shipper"]),
                (tr("Where does it go?"), self.stand_ins["destination"]),
            )
        }  # fmt: skip
        self.table.activated.connect(self._choose_table)
        self.encoding.activated.connect(self._choose_encoding)
        for spin in (self.first, self.last):
            spin.setKeyboardTracking(False)
            spin.valueChanged.connect(partial(self._choose_rows, spin))
        for choice in (self.mark, self.order):
            choice.activated.connect(self._choose_spellings)
        self.forget = button(tr("Start afresh"), self._choose_table)
        self.forget.setToolTip(tr("Drop the corrections for this layout, and recognise the sheet again"))
        self.forget.setAutoDefault(False)
        parts = list(self._fields.values())
        self.views = tabs({tr("The sheet"): self.sheet, tr("As it will be imported"): self.rows})
        panes = split(
            ONE_OVER_OTHER, {self.views: 340, card(column(self.totals, self.findings, margin=8, spacing=2)): 150}
        )
        body = column(
            row(*parts[:6], STRETCH, self.forget, spacing=12), row(*parts[6:], STRETCH, spacing=12), panes, grow=panes
        )
        sheets = card(column(self.sheets, margin=4))
        sheets.setFixedWidth(220)
        footer = row(self.add, self.replace, self.status, self.buttons, spacing=14, grow=self.status)
        self.setLayout(column(top := row(sheets, body, grow=body), footer, margin=12, grow=top))
        sheets.setVisible(len(self._candidates) > 1)

    @property
    def wanted(self) -> list[Candidate]:
        return [each for each in self._candidates if each.is_wanted]

    def accept(self) -> None:
        self._take_stand_ins()
        if self.buttons.button(_BUTTONS.Ok).isEnabled():
            super().accept()

    def _choose_sheet(self, number: int) -> None:
        self._take_stand_ins()
        self.candidate = self._candidates[number]
        self._show()

    def _tick(self, item: QTreeWidgetItem) -> None:
        self._candidates[self.sheets.indexOfTopLevelItem(item)].is_wanted = item.checkState(0) == Qt.CheckState.Checked
        self._show()

    def _choose_table(self) -> None:
        candidate = self.candidate
        candidate.table, candidate.is_recalled = TABLES[self.table.currentData()], False
        candidate.choices = ImportChoices(stand_ins=candidate.choices.stand_ins)
        self._read()

    def _choose_encoding(self) -> None:
        self.candidate.read_as(self.encoding.currentData())
        self._show()

    def _choose_rows(self, changed: QSpinBox) -> None:
        first, last = self.first.value() - 1, self.last.value() - 1
        self.candidate.choices.heading_rows = (first, first) if changed is self.first else (min(first, last), last)
        self.candidate.choices.meanings = None
        self._read()

    def _choose_spellings(self) -> None:
        self.candidate.choices.decimal_mark, self.candidate.choices.date_order = (
            self.mark.currentData(),
            self.order.currentData(),
        )
        self._read()

    def _choose_meaning(self, at: int, meaning: Meaning) -> None:
        """A role is one column's, and a unit chosen for one side is that of all three."""
        meanings = dict(enumerate(self.candidate.reading.layout.meanings))
        before = meanings[at].unit
        for other, old in meanings.items():
            if old.role == meaning.role:
                meanings[other] = Meaning()
            elif meaning.unit and old.role in SIDES and meaning.role in SIDES and old.unit in ("", before):
                meanings[other] = Meaning(old.role, meaning.unit)
        self.candidate.choices.meanings = meanings | {at: meaning}
        self._read()
        self.sheet.roles[at].setFocus()

    def _take_stand_ins(self) -> None:
        candidate = self.candidate
        typed = {name: self.stand_ins[name].currentText().strip() for name in candidate.reading.stand_ins}
        if any(text != candidate.choices.stand_ins.get(name, "") for name, text in typed.items()):
            candidate.choices.stand_ins |= typed
            self._read()

    def _read(self) -> None:
        self.candidate.read()
        self._show()

    def _show(self) -> None:
        candidate, reading = self.candidate, self.candidate.reading
        for widget in (*self._fields, self.sheets):
            widget.blockSignals(True)
        self._show_choices()
        for number, each in enumerate(self._candidates):
            if entry := self.sheets.topLevelItem(number):
                icon = (
                    ("alert-circle", "danger") if each.questions or each.problems else ("check-circle-outline", "good")
                )
                entry.setIcon(0, theme.icon(*icon if each.is_wanted else ("minus", "control")))
        for widget in (*self._fields, self.sheets):
            widget.blockSignals(False)
        self.sheet.show_sheet(candidate)
        self.rows.show_rows(reading)
        rows = wording.count(len(reading.rows), "line" if candidate.table is schema.CARGO else "row")
        self.totals.setText(
            "  ·  ".join(filter(None, (rows, cargo_totals(candidate.scenario))))
            if reading.rows
            else tr("Nothing is read yet")
        )
        self._show_findings()
        self._show_verdict()

    def _show_choices(self) -> None:
        candidate, choices, layout = self.candidate, self.candidate.choices, self.candidate.reading.layout
        for field, value in (
            (self.table, candidate.table.name),
            (self.encoding, candidate.encoding),
            (self.mark, choices.decimal_mark),
            (self.order, choices.date_order),
        ):
            field.setCurrentIndex(field.findData(value))
        for spin, number in ((self.first, layout.first), (self.last, layout.last)):
            spin.setMaximum(max(1, len(candidate.grid.rows)))
            spin.setValue(number + 1)
        self._fields[self.encoding].setVisible(
            bool(candidate.grid.separator and candidate.path and candidate.path.is_file())
        )
        self.forget.setEnabled(choices != ImportChoices(stand_ins=choices.stand_ins))
        for name, field in self.stand_ins.items():
            self._fields[field].setVisible(name in candidate.reading.stand_ins)
            if field.currentText().strip() != (text := choices.stand_ins.get(name, "")):
                field.setEditText(text)
            if line := field.lineEdit():
                line.setPlaceholderText(candidate.source_name if name == "shipper" else "Unassigned")

    def _show_findings(self) -> None:
        candidate, prefix = self.candidate, f"{self.candidate.grid.label}: "
        notes = [note.removeprefix(prefix) for note in (*candidate.notes, *candidate.reading.notes)]
        notes += [tr("Your earlier corrections for these headings are applied")] * candidate.is_recalled
        existing = self._document.tables if self._document and self.add.isChecked() else {}
        doubts = self._repeats([candidate]) + new_warnings(self.wanted, existing)
        found: list[tuple[Problem, tuple[str, str]]] = [
            (Problem("", text), ("alert-outline", "warning")) for text in doubts
        ]
        found += (
            (each, ("alert-circle", "danger")) for each in dict.fromkeys((*candidate.questions, *candidate.problems))
        )
        found += ((Problem("", note), ("information-outline", "muted")) for note in notes)
        entries = []
        for problem, icon in found[:_MOST_FINDINGS]:
            place = ", ".join(filter(None, (tr("Row {}", problem.row) if problem.row else "", problem.column)))
            entries.append(self.findings.entry([place, problem.cause[:1].upper() + problem.cause[1:]], problem.row))
            entries[-1].setIcon(0, theme.icon(*icon))
        more = [self.findings.entry(["", tr("… and {:,} more", len(found) - _MOST_FINDINGS)])] * (
            len(found) > _MOST_FINDINGS
        )
        self.findings.show_entries(entries + more)

    def _repeats(self, candidates: Sequence[Candidate]) -> list[str]:
        """Adding the same cargo again would ship it twice."""
        earlier = (
            {each.digest: each for each in self._document.project.imports}
            if self._document and self.add.isChecked()
            else {}
        )
        digests: Mapping[Candidate, str] = {
            each: each.digest() for each in self.wanted if each.table is schema.CARGO and each.reading.rows
        }
        warnings = []
        for candidate in (each for each in candidates if each in digests):
            twin = next(other for other, digest in digests.items() if digest == digests[candidate])
            if old := earlier.get(digests[candidate]):
                warnings.append(tr("This cargo was imported already, from {} on {}", old.name, wording.moment(old.at)))
            elif twin is not candidate:
                warnings.append(tr("{} holds the same cargo as {}", candidate.title, twin.title))
        return warnings

    def _show_verdict(self) -> None:
        wanted, ok = self.wanted, self.buttons.button(_BUTTONS.Ok)
        open_, faulty = [each for each in wanted if each.questions], sum(len(each.problems) for each in wanted)
        repeats, has_rows = (
            self._repeats(wanted),
            any(self._document and self._document.tables[each.table.name] for each in wanted),
        )
        for choice in (self.add, self.replace):
            choice.setVisible(has_rows)
        ok.setEnabled(not open_ and any(each.reading.rows for each in wanted))
        ok.setText(tr("Import anyway") if not open_ and (faulty or repeats) else tr("Import"))
        (self.buttons.button(_BUTTONS.Cancel) if faulty or repeats else ok).setDefault(True)  # Enter takes no risk
        if open_:
            text = tr("Say what the columns hold, and in which units") + tr(", for {}", open_[0].title) * (
                len(self._candidates) > 1
            )
        else:
            fate = (
                tr("figures in doubt come in as they are")
                if any(each.reading.doubts for each in wanted)
                else tr("faulty cells come in marked")
            )
            text = next(iter(repeats), f"{wording.count(faulty, 'problem')}; {fate}" * bool(faulty))
        self.status.setText(text)
        restyle(self.status, "role", "error")


def _named(text: str, field: QWidget) -> QWidget:
    name = label(text)
    name.setBuddy(field)
    field.setAccessibleName(text)
    return card(row(name, field, spacing=6), "content")
