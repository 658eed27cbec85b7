"""An input table that works like a spreadsheet."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QKeySequence, QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from engine.edits.tables import with_duplicates, without_rows
from engine.files.tables.schema import Table, Tables
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.tables.clipboard import copy_cells, needs_import, plan_paste, read_clipboard
from gui.tables.grid import TableGrid
from gui.tables.table_model import PROBLEM, TableModel
from gui.tables.town_lookup import with_coordinates
from gui.widgets.basics import STRETCH, ElidedLabel, action, column, restyle, row, tool

_FILTER_WIDTH = 220  # pixels
_STATUS_STRETCH = 4  # how many times wider than the count of rows

_RowEdit = Callable[[Tables, Table, list[int]], Tables]  # changes the rows at some positions


class TableEditor(QWidget):
    """An input table's grid, with its tools and filter above and a status line below."""

    import_wanted = Signal(object)  # into this Table
    paste_wanted = Signal(object)  # likewise, of a list under a shipper's own headings

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__()
        self.table = table
        self._document = document
        self.model = TableModel(document, table, self)
        self.view = TableGrid(self.model)
        self.filter = self._make_filter()
        self.status = ElidedLabel("muted")
        self._count = ElidedLabel("muted")
        self._count.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._make_actions()
        self._lay_out()

        document.replaced.connect(self._start_afresh)
        document.tables_changed.connect(self._follow_rare_columns)
        document.tables_changed.connect(self._refresh)
        self.model.modelReset.connect(self._refresh)
        self.view.selectionModel().selectionChanged.connect(self._refresh)
        if self._has_towns:
            # Queued, so that any question comes after the cell has closed.
            self.model.edited.connect(self._locate_edited, Qt.ConnectionType.QueuedConnection)
        self._follow_rare_columns()
        self._refresh()

    @property
    def _has_towns(self) -> bool:
        return "city" in self.table.names

    def _make_filter(self) -> QLineEdit:
        field = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        field.setAccessibleName(tr("Filter {}", tr(self.table.title)))
        field.setFixedWidth(_FILTER_WIDTH)
        field.addAction(theme.icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        field.textChanged.connect(self.model.set_filter)
        return field

    def _make_actions(self) -> None:
        keys = QKeySequence.StandardKey
        cut = action(self, tr("Cut"), self._cut, "content-cut", keys.Cut)
        copy = action(self, tr("Copy"), self._copy, "content-copy", keys.Copy)
        self._paste_action = action(self, tr("Paste"), self._paste, "content-paste", keys.Paste)
        clear = action(self, tr("Clear cells"), self._clear, "eraser", "Del")
        self.add = action(self, tr("Add row"), self._add_row, "plus", "Ctrl++")
        self.duplicate = action(self, tr("Duplicate"), self._duplicate_rows, "content-duplicate", "Ctrl+D")
        self.delete = action(self, tr("Delete rows"), self._delete_rows, "trash-can-outline", "Ctrl+-")
        for menu_entry in (cut, copy, self._paste_action, clear, self.add, self.duplicate, self.delete):
            menu_entry.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)  # only while the grid has the focus
            self.view.addAction(menu_entry)

        self.next_problem = action(self, tr("Next problem"), self.show_next_problem, shortcut="F8")
        self.next_problem.setIcon(theme.icon("alert-circle-outline", "danger"))
        find = action(self, tr("Filter"), self.filter.setFocus, shortcut=keys.Find)
        self.addActions([self.next_problem, find])

        self.more_columns = action(self, tr("More columns"), self._show_more_columns, "table-column-plus-after")
        self.more_columns.setCheckable(True)
        self.more_columns.setToolTip(wording.listing(rare.shown_name for rare in self.table.rare_columns))

        self._import_action = action(self, tr("Import…"), self._import, "tray-arrow-down")
        if self._has_towns:
            self.locate = action(self, tr("Look up towns"), self._locate_all, "map-search-outline")
            self.locate.setToolTip(tr("Fill in the missing coordinates from the City column"))

    def _lay_out(self) -> None:
        commands = [self.add, self.duplicate, self.delete, self._paste_action, self._import_action]
        if self._has_towns:
            commands.append(self.locate)
        if self.table.rare_columns:
            commands.append(self.more_columns)
        tools = [tool(command) for command in commands]
        self._problem_button = tool(self.next_problem)
        tool_bar = row(*tools, STRETCH, self._problem_button, self.filter, spacing=4)
        footer = row()
        footer.addWidget(self.status, stretch=_STATUS_STRETCH)
        footer.addWidget(self._count, stretch=1)
        self.setLayout(column(tool_bar, self.view, footer, spacing=6))

    def showEvent(self, event: QShowEvent) -> None:
        self.view.fit_columns()

    def show_cell(self, position: int, column: int) -> None:
        """Puts the cursor in a cell, and clears the filter if that hides it."""
        if self.model.shown_row(position) is None:
            self.filter.clear()
        shown_row = self.model.shown_row(position)
        self.view.go_to(self.model.index(0 if shown_row is None else shown_row, column))
        self.view.scrollTo(self.view.currentIndex())
        self.view.setFocus()

    def show_next_problem(self) -> None:
        """Goes to the first faulty cell after the cursor, and from the last one back to the first."""
        faulty = sorted(self.model.problems)
        if not faulty:
            return
        current = self.view.currentIndex()
        later = []
        if current.isValid():
            here = (self.model.position(current.row()), current.column())
            later = [cell for cell in faulty if cell > here]
        position, column = later[0] if later else faulty[0]
        self.show_cell(position, column)

    def _start_afresh(self) -> None:
        self.filter.clear()
        self.view.start_afresh()
        self.more_columns.setChecked(False)
        self._follow_rare_columns()
        self._refresh()

    def _show_more_columns(self) -> None:
        """Follows the button, and scrolls to the columns that it has brought."""
        self._follow_rare_columns()
        if self.more_columns.isChecked():
            self.view.scroll_to_last_column()

    def _follow_rare_columns(self) -> None:
        """Rare columns are shown once a row uses one, and cannot be hidden while it does."""
        are_used = self.table.uses_rare_columns(self._document.tables[self.table.name])
        if are_used:
            self.more_columns.setChecked(True)
        self.more_columns.setEnabled(not are_used)
        self.view.show_rare_columns(self.more_columns.isChecked())

    def _refresh(self) -> None:
        self.view.fit_columns()
        problems = wording.count(len(self.model.problems), "problem")
        self.next_problem.setText(problems)
        self.next_problem.setIconText(problems)
        self._problem_button.setVisible(bool(self.model.problems))
        has_selected_rows = self.view.has_selected_rows()
        self.duplicate.setEnabled(has_selected_rows)
        self.delete.setEnabled(has_selected_rows)
        self._count.setText(self._count_text())
        current = self.view.currentIndex()
        self.status.setText(self._status_text(current))
        restyle(self.status, "role", "error" if current.data(PROBLEM) else "muted")

    def _count_text(self) -> str:
        shown = self.model.blank_row
        total = len(self._document.tables[self.table.name])
        if shown == total:
            return wording.count(total, "row")
        return tr("{:,} of ", shown) + wording.count(total, "row")

    def _status_text(self, cell: QModelIndex) -> str:
        """Says what is wrong with a cell, or else what its column is for."""
        if not cell.isValid():
            return tr("Type in the last row to add one, or paste from a spreadsheet. Grey values are defaults.")
        described = self.table.columns[cell.column()]
        problem = cell.data(PROBLEM)
        remark = problem if problem else tr(described.hint)
        return f"{described.shown_title}: {remark}" if remark else described.shown_title

    def _warn(self, text: str) -> None:
        """Shows a text in the status line until the selection or the table changes."""
        if text:
            self.status.setText(text)
            restyle(self.status, "role", "error")

    def _import(self) -> None:
        self.import_wanted.emit(self.table)

    def _add_row(self) -> None:
        first_column = 1 if self.table.name == "cargo" else 0  # cargo lines get their ids by themselves
        self.view.go_to(self.model.index(self.model.blank_row, first_column))
        self.view.setFocus()
        self.view.edit(self.view.currentIndex())

    def _duplicate_rows(self) -> None:
        rows = self._selected_rows()
        if rows:
            first_position = min(self.model.position(row) for row in rows)
            self._change_rows(tr("Duplicate"), with_duplicates, rows)
            self.show_cell(first_position + 1, 0)

    def _delete_rows(self) -> None:
        rows = self._selected_rows()
        if rows:
            current_column = self.view.currentIndex().column()
            self._change_rows(tr("Delete"), without_rows, rows)
            next_row = min(rows[0], self.model.blank_row)
            self.view.go_to(self.model.index(next_row, current_column))

    def _selected_rows(self) -> list[int]:
        return sorted({cell.row for cell in self.view.selected_cells() if cell.row < self.model.blank_row})

    def _change_rows(self, verb: str, edit: _RowEdit, rows: list[int]) -> None:
        positions = sorted(self.model.position(row) for row in rows)
        tables = edit(self._document.tables, self.table, positions)
        self._document.edit_tables(f"{verb} {wording.count(len(positions), 'row')}", tables)

    def _copy(self) -> None:
        copy_cells(self.model, self.view.selected_cells())

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _clear(self) -> None:
        self.model.set_cells(tr("Clear cells"), dict.fromkeys(self.view.selected_cells(), ""))

    def _paste(self) -> None:
        pasted = read_clipboard()
        if not pasted.rows:
            return
        if needs_import(pasted, self.table):
            self.paste_wanted.emit(self.table)
            return
        paste = plan_paste(pasted, self.model, self.view.selected_cells())
        self.model.set_cells(tr("Paste"), paste.cells, paste.are_shown)
        self._warn(paste.remark)

    def _locate_edited(self, cells: set[tuple[int, str]]) -> None:
        """Looks up the towns that have just been entered, unless their latitude came with them."""
        with_new_town = {position for position, name in cells if name == "city"}
        with_new_latitude = {position for position, name in cells if name == "lat"}
        self._locate(sorted(with_new_town - with_new_latitude))

    def _locate_all(self) -> None:
        latitude = self.table.names.index("lat")
        rows = self._document.tables[self.table.name]
        self._locate([position for position, cells in enumerate(rows) if not cells[latitude]])

    def _locate(self, positions: list[int]) -> None:
        if positions:
            tables, remark = with_coordinates(self, self._document.tables, self.table, positions)
            self._document.edit_tables(tr("Fill in coordinates"), tables)
            self._warn(remark)
