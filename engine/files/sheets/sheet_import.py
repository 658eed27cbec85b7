"""What goes into the import of one sheet, and what comes out of it."""

from dataclasses import dataclass, field

from engine.files.formats.grid import Grid
from engine.files.problems import Problem
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import SIDES, SIZES, Meaning
from engine.files.tables.schema import Row, Table
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import UNITS

_MOST_ROWS_NAMED = 6
# Where a sheet lacks one of these columns, its cells are worked out from the first of these roles that it has.
_WORKED_OUT_FROM = {
    "weight_kg": ("line_weight",),
    "quantity": ("carton_numbers", "products"),
    **dict.fromkeys(SIDES, (*SIZES, "line_volume", "volume")),
}


@dataclass
class ImportChoices:
    """The planner's answers. Whatever is blank is worked out from the sheet."""

    heading_rows: tuple[int, int] | None = None  # the first and the last, from 0
    meanings: dict[int, Meaning] | None = None  # of every column
    decimal_mark: str = ""
    date_order: str = ""
    stand_ins: dict[str, str] = field(default_factory=dict)  # for a missing shipper or destination column


@dataclass
class SheetImport:
    """The rows that one sheet gives a table, with all that there is to ask or to say about them."""

    grid: Grid
    table: Table
    layout: Layout
    is_chosen: bool = False  # the planner has said what each column holds
    rows: list[Row] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)  # of each row, as the spreadsheet numbers it
    questions: list[Problem] = field(default_factory=list)  # nothing can be taken over until these are answered
    faults: list[Problem] = field(default_factory=list)  # in single cells, which stay faulty in `rows`
    doubts: list[Problem] = field(default_factory=list)  # figures of the sheet that contradict each other
    notes: list[str] = field(default_factory=list)
    stand_ins: dict[str, str] = field(default_factory=dict)
    matrix_columns: list[str] = field(default_factory=list)  # the heading over each row's cell, in a distance matrix

    @property
    def problems(self) -> list[Problem]:
        return [*self.questions, *self.faults, *self.doubts]

    def headings(self) -> dict[str, str]:
        """For each of the table's columns, the heading that its cells come from."""
        headings = {}
        for name in self.table.names:
            sources = self.layout.present(name, *_WORKED_OUT_FROM.get(name, ()))
            headings[name] = self.heading_of(sources[0]) if sources else name
        return headings

    def heading_of(self, role: str) -> str:
        """As messages name a column: by the sheet's heading, where that is not Stowline's own."""
        return role if self.layout.has_own_heading(role) else self.layout.heading_of(role)

    def ask(self, cause: str, role: str) -> None:
        """About the heading of this role."""
        self.questions.append(self._problem(cause, role, self.layout.first_row + 1))

    def ask_for_measure(self, role: str, dimension: str) -> None:
        self.ask(tr("it has no unit; add {} to the heading", wording.listing(UNITS[dimension], "or")), role)

    def add_fault(self, cause: str, role: str, row: int) -> None:
        self.faults.append(self._problem(cause, role, row))

    def add_doubt(self, cause: str, role: str, row: int) -> None:
        self.doubts.append(self._problem(cause, role, row))

    def note(self, text: str) -> None:
        self.notes.append(f"{self.grid.label}: {text}")

    def note_hidden(self, numbers: list[int]) -> None:
        """Of these rows, which are read, those that the planner does not see in the spreadsheet."""
        if self.grid.is_hidden and numbers:
            self.note(tr("the workbook hides this sheet, and it is read all the same"))
        if hidden := [number for number in numbers if number in self.grid.hidden_rows]:
            self.note(tr("rows that the sheet hides are read too: {}", some_rows(hidden)))

    def _problem(self, cause: str, role: str, row: int) -> Problem:
        return Problem(self.grid.label, cause, row, self.heading_of(role))


def some_rows(numbers: list[int]) -> str:
    """Such as 'rows 2, 5, 9'. Of many, only the first are named."""
    named = ", ".join(map(str, numbers[:_MOST_ROWS_NAMED]))
    unnamed = len(numbers) - _MOST_ROWS_NAMED
    more = tr(" and {:,} more", unnamed) if unnamed > 0 else ""
    plural = "s" if len(numbers) > 1 else ""
    return tr("row{} {}{}", plural, named, more)
