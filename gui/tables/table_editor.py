"""An input table that works like a spreadsheet."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelectionRange, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from engine.edits.tables import with_duplicates, without_rows
from engine.files.formats.grid import join_text, split_text
from engine.files.sheets.headings.layout import find_layout
from engine.files.tables.headings import simplified, spellings
from engine.files.tables.schema import DAY, Table, Tables
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.tables.cell_delegate import CellDelegate
from gui.tables.grid import Sheet
from gui.tables.table_model import PROBLEM, TableModel
from gui.tables.town_lookup import with_coordinates
from gui.widgets.basics import STRETCH, ElidedLabel, action, column, restyle, row, tool

_ROW_HEIGHT, _WIDEST_COLUMN, _ROWS_MEASURED = 28, 240, 200


class TableEditor(QWidget):
    import_wanted = Signal(object)  # into this Table
    paste_wanted = Signal(object)  # likewise, of a list under a shipper's own headings

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__()
        self.table, self._document = table, document
        self.model = TableModel(document, table, self)
        self.view = self._make_view()
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter {}", tr(table.title)))
        self.filter.setFixedWidth(220)
        self.filter.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.filter.textChanged.connect(self.model.set_filter)
        self.status, self._count = ElidedLabel("muted"), ElidedLabel("muted")
        self._count.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._measured_rows = -1

        keys = QKeySequence.StandardKey
        self.add = action(self, tr("Add row"), self._add_row, "plus", "Ctrl++")
        self.duplicate = action(self, tr("Duplicate"), self._duplicate_rows, "content-duplicate", "Ctrl+D")
        self.delete = action(self, tr("Delete rows"), self._delete_rows, "trash-can-outline", "Ctrl+-")
        self.next_problem = action(self, tr("Next problem"), self.show_next_problem, shortcut="F8")
        self.next_problem.setIcon(theme.icon("alert-circle-outline", "danger"))
        clipboard = [
            action(self, tr("Cut"), self._cut, "content-cut", keys.Cut),
            action(self, tr("Copy"), self._copy, "content-copy", keys.Copy),
            action(self, tr("Paste"), self._paste, "content-paste", keys.Paste),
            action(self, tr("Clear cells"), self._clear, "eraser", "Del"),
        ]
        for each in (*clipboard, self.add, self.duplicate, self.delete):
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.view.addAction(each)
        self.addActions([self.next_problem, action(self, tr("Filter"), self.filter.setFocus, shortcut=keys.Find)])
        importing = action(self, tr("Import…"), lambda: self.import_wanted.emit(table), "tray-arrow-down")
        tools = [*map(tool, (self.add, self.duplicate, self.delete, clipboard[2], importing))]
        if "city" in table.names:
            self.locate = action(self, tr("Look up towns"), self._locate_all, "map-search-outline")
            self.locate.setToolTip(tr("Fill in the missing coordinates from the City column"))
            tools.append(tool(self.locate))
            self.model.edited.connect(
                self._locate_edited, Qt.ConnectionType.QueuedConnection
            )  # after the cell has closed
        self._problem_button = tool(self.next_problem)
        footer = row(self.status, self._count)
        footer.setStretch(0, 4)
        footer.setStretch(1, 1)
        self.setLayout(
            column(row(*tools, STRETCH, self._problem_button, self.filter, spacing=4), self.view, footer, spacing=6)
        )

        document.replaced.connect(self._start_afresh)
        for signal in (document.tables_changed, self.model.modelReset, self.view.selectionModel().selectionChanged):
            signal.connect(self._refresh)
        self._refresh()

    def _make_view(self) -> Sheet:
        view = Sheet(self.model)
        view.setAccessibleName(tr(self.table.title))
        view.setItemDelegate(CellDelegate(self.model))
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        view.setHorizontalScrollMode(view.ScrollMode.ScrollPerPixel)
        view.setWordWrap(False)
        view.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        header = view.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setHighlightSections(False)
        view.setSortingEnabled(True)
        return view

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_columns()

    def show_cell(self, position: int, column: int) -> None:
        if self.model.shown_row(position) is None:
            self.filter.clear()
        self.view.go_to(self.model.index(self.model.shown_row(position) or 0, column))
        self.view.scrollTo(self.view.currentIndex())
        self.view.setFocus()

    def show_next_problem(self) -> None:
        current = self.view.currentIndex()
        here = (self.model.position(current.row()), current.column()) if current.isValid() else (-1, -1)
        if cells := sorted(self.model.problems):
            self.show_cell(*next((cell for cell in cells if cell > here), cells[0]))

    def _start_afresh(self) -> None:
        self.filter.clear()
        self.view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self._measured_rows = -1
        self._refresh()

    def _fit_columns(self) -> None:
        """When a table is first seen or has grown much. Otherwise the widths are the planner's."""
        rows = self._document.tables[self.table.name][:_ROWS_MEASURED]
        if not self.isVisible() or 0 <= len(rows) <= self._measured_rows + 1 > 0:
            return
        self._measured_rows, measure = len(rows), self.view.fontMetrics().horizontalAdvance
        for number, described in enumerate(self.table.columns):
            heading = max(map(measure, self.model.headerData(number, Qt.Orientation.Horizontal).splitlines())) + 24
            roomy = 0 if described.cell.is_numeric or described.cell.choices else 84 if rows else 140
            roomy = measure("2026-12-31") + 20 if described.cell is DAY else roomy
            texts = (measure(cells[number]) + 20 + 14 * bool(described.dimension) for cells in rows)
            self.view.setColumnWidth(number, min(_WIDEST_COLUMN, max(heading, roomy, *texts)))

    def _refresh(self) -> None:
        self._fit_columns()
        problems, current = len(self.model.problems), self.view.currentIndex()
        self.next_problem.setText(wording.count(problems, "problem"))
        self.next_problem.setIconText(wording.count(problems, "problem"))
        self._problem_button.setVisible(bool(problems))
        chosen = any(part.top() < self.model.rowCount() - 1 for part in self._selected_ranges())
        self.duplicate.setEnabled(chosen)
        self.delete.setEnabled(chosen)
        shown, total = self.model.rowCount() - 1, len(self._document.tables[self.table.name])
        self._count.setText(("" if shown == total else tr("{:,} of ", shown)) + wording.count(total, "row"))
        self.status.setText(self._about(current))
        restyle(self.status, "role", "error" if current.data(PROBLEM) else "muted")

    def _about(self, cell: QModelIndex) -> str:
        if not cell.isValid():
            return tr("Type in the last row to add one, or paste from a spreadsheet. Grey values are defaults.")
        described = self.table.columns[cell.column()]
        remark = cell.data(PROBLEM) or tr(described.hint)
        return f"{described.shown_title}: {remark}" if remark else described.shown_title

    def _selected_ranges(self) -> list[QItemSelectionRange]:
        selection = self.view.selectionModel().selection()
        return [selection.at(number) for number in range(selection.size())]

    def _selected_cells(self) -> list[tuple[int, int]]:
        parts = self._selected_ranges()
        return sorted(
            {
                (r, c)
                for part in parts
                for r in range(part.top(), part.bottom() + 1)
                for c in range(part.left(), part.right() + 1)
            }
        )

    def _add_row(self) -> None:
        first = int(self.table.name == "cargo")  # cargo lines get their ids by themselves
        self.view.go_to(self.model.index(self.model.rowCount() - 1, first))
        self.view.setFocus()
        self.view.edit(self.view.currentIndex())

    def _duplicate_rows(self) -> None:
        if positions := self._change_rows(tr("Duplicate"), with_duplicates):
            self.show_cell(positions[0] + 1, 0)

    def _delete_rows(self) -> None:
        rows, current = [cell[0] for cell in self._selected_cells()], self.view.currentIndex().column()
        if self._change_rows(tr("Delete"), without_rows):
            self.view.go_to(self.model.index(min(rows[0], self.model.rowCount() - 1), current))

    def _change_rows(self, verb: str, edit: Callable[[Tables, Table, list[int]], Tables]) -> list[int]:
        positions = sorted(
            {self.model.position(row) for row, _ in self._selected_cells() if row < self.model.rowCount() - 1}
        )
        self._document.edit_tables(
            f"{verb} {wording.count(len(positions), 'row')}", edit(self._document.tables, self.table, positions)
        )
        return positions

    def _copy(self) -> None:
        cells = self._selected_cells()
        rows, columns = sorted({row for row, _ in cells}), sorted({column for _, column in cells})
        QApplication.clipboard().setText(join_text(([self.model.text(r, c) for c in columns] for r in rows), "\t"))

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _clear(self) -> None:
        self.model.set_cells(tr("Clear cells"), dict.fromkeys(self._selected_cells(), ""))

    def _paste(self) -> None:
        """Rows under their headings are added; one value fills the selection; other cells go in at its corner."""
        pasted = split_text("", "clipboard", QApplication.clipboard().text(), "\t")
        if not (grid := [cells or [""] for cells in pasted.rows]):
            return
        layout = find_layout(pasted, self.table)
        if len(grid) > 1 and len(layout.roles) >= 2 and (not layout.is_own or layout.first):
            self.paste_wanted.emit(self.table)
            return
        known, end = spellings(self.table), self.model.rowCount() - 1
        names = [known.get(simplified(heading)) for heading in grid[0]]
        selected = self._selected_cells() or [(end, 0)]
        if has_headings := len(grid) > 1 and len(set(names) - {None}) >= 2:
            top, targets = end, [self.table.names.index(name) if name else None for name in names]
            dropped = [heading for heading, name in zip(grid.pop(0), names, strict=True) if heading and not name]
            remark = tr("Left out, as no column has that heading: {}", wording.listing(dropped)) if dropped else ""
        else:
            (top, left), width = selected[0], max(map(len, grid))
            targets = list(range(left, min(left + width, len(self.table.columns))))
            remark = (
                tr("Left out, as they lie beyond the last column: {}", width - len(targets))
                if width > len(targets)
                else ""
            )
        cells = {
            (top + r, c): text
            for r, texts in enumerate(grid)
            for c, text in zip(targets, texts, strict=False)
            if c is not None
        }
        self.model.set_cells(
            tr("Paste"),
            dict.fromkeys(selected, grid[0][0]) if len(cells) == 1 and len(names) == 1 else cells,
            not has_headings,
        )
        self._remark(remark)

    def _locate_edited(self, cells: set[tuple[int, str]]) -> None:
        self._locate(sorted(position for position, name in cells if name == "city" and (position, "lat") not in cells))

    def _locate_all(self) -> None:
        lat = self.table.names.index("lat")
        self._locate(
            [position for position, cells in enumerate(self._document.tables[self.table.name]) if not cells[lat]]
        )

    def _locate(self, positions: list[int]) -> None:
        if positions:
            tables, remark = with_coordinates(self, self._document.tables, self.table, positions)
            self._document.edit_tables(tr("Fill in coordinates"), tables)
            self._remark(remark)

    def _remark(self, text: str) -> None:
        if text:
            self.status.setText(text)
            restyle(self.status, "role", "error")
