"""What the reading of one sheet is told, and what it finds."""

from dataclasses import dataclass, field

from engine.files.formats.grid import Grid
from engine.files.problems import Problem
from engine.files.sheets.headings.layout import Layout
from engine.files.sheets.headings.roles import SIDES, SIZES, Meaning
from engine.files.tables.schema import Row, Table
from engine.text.language import tr


@dataclass
class ImportChoices:
    """The planner's answers. Whatever is blank is worked out from the sheet."""

    heading_rows: tuple[int, int] | None = None
    meanings: dict[int, Meaning] | None = None  # of every column
    decimal_mark: str = ""
    date_order: str = ""
    stand_ins: dict[str, str] = field(default_factory=dict)  # for a missing shipper or destination column


@dataclass
class SheetImport:
    grid: Grid
    table: Table
    layout: Layout
    is_chosen: bool = False  # the planner has said what each column holds
    rows: list[Row] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)  # of each row in the sheet
    questions: list[Problem] = field(default_factory=list)  # nothing can be taken over until these are answered
    faults: list[Problem] = field(default_factory=list)  # in single cells, which stay faulty in `rows`
    doubts: list[Problem] = field(default_factory=list)  # figures of the sheet that contradict each other
    notes: list[str] = field(default_factory=list)
    stand_ins: dict[str, str] = field(default_factory=dict)
    columns: list[str] = field(default_factory=list)  # of each row, where the sheet is a matrix

    @property
    def problems(self) -> list[Problem]:
        return [*self.questions, *self.faults, *self.doubts]

    def headings(self) -> dict[str, str]:
        """For each of the table's columns, the one that its cells come from."""
        sources = {"weight_kg": ("line_weight",), "quantity": ("carton_numbers", "products")} | dict.fromkeys(
            SIDES, (*SIZES, "line_volume", "volume")
        )
        roles = self.layout.roles
        return {
            name: self.heading_of(next((role for role in (name, *sources.get(name, ())) if role in roles), name))
            for name in self.table.names
        }

    def problem(self, cause: str, role: str = "", row: int | None = None) -> Problem:
        """Without a row, it concerns the heading."""
        return Problem(self.grid.label, cause, row or self.layout.first + 1, self.heading_of(role))

    def heading_of(self, role: str) -> str:
        """As messages name a column: by the sheet's heading, where that is not Stowline's own."""
        roles = self.layout.roles
        return self.layout.heading_of(role) if role in roles and roles[role] not in self.layout.own else role

    def note(self, text: str) -> None:
        self.notes.append(f"{self.grid.label}: {text}")

    def note_hidden(self, numbers: list[int]) -> None:
        """Of these rows, which are read, those that the planner does not see in the spreadsheet."""
        if self.grid.is_hidden and numbers:
            self.note(tr("the workbook hides this sheet, and it is read all the same"))
        if hidden := [number for number in numbers if number in self.grid.hidden_rows]:
            self.note(tr("rows that the sheet hides are read too: {}", some_rows(hidden)))


def some_rows(numbers: list[int]) -> str:
    more = tr(" and {:,} more", len(numbers) - 6) if len(numbers) > 6 else ""
    return tr("row{} {}{}", "s" * (len(numbers) > 1), ", ".join(map(str, numbers[:6])), more)
