"""The open project: its tables and plan, the undo stack and the selection."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.edits.tables import as_project
from engine.files.project import Project
from engine.files.schema import Tables
from engine.files.understanding import understand
from engine.model.plan import Plan, Stage
from engine.staleness import stale_stages


class Selection(NamedTuple):
    container: str = ""
    boxes: tuple[int, ...] = ()  # positions in its load


class _Change(QUndoCommand):
    """Projects are immutable and share what they have in common, so keeping both whole costs little."""

    def __init__(self, document: "Document", text: str, after: Project) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, document.project, after

    def redo(self) -> None:
        self._document._show(self._after)

    def undo(self) -> None:
        self._document._show(self._before)


class Document(QObject):
    tables_changed = Signal()
    plan_changed = Signal()
    selection_changed = Signal()
    trip_selected = Signal()
    replaced = Signal()  # another project has been opened
    renamed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.project = Project(as_project({}), Plan())
        self.scenario, self.problems = understand(self.tables)
        self.selection = Selection()
        self.selected_trip = ""
        self.path: Path | None = None
        self.title = ""  # blank until a project is opened
        self.plan_revision = 0

    @property
    def tables(self) -> Tables:
        return self.project.tables

    @property
    def plan(self) -> Plan:
        return self.project.plan

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean()

    @cached_property
    def stale(self) -> list[Stage]:
        return stale_stages(self.scenario, self.plan)

    def open(self, project: Project, title: str, path: Path | None = None) -> None:
        self.undo_stack.clear()
        self.title, self.path, self.selection, self.selected_trip = title, path, Selection(), ""
        self._show(Project(as_project(project.tables), project.plan))
        self.replaced.emit()
        self.renamed.emit()

    def mark_saved(self, path: Path) -> None:
        self.title, self.path = path.stem, path
        self.undo_stack.setClean()
        self.renamed.emit()

    def edit_tables(self, text: str, tables: Tables) -> None:
        if tables != self.tables:
            self.undo_stack.push(_Change(self, text, Project(tables, self.plan)))

    def edit_plan(self, text: str, plan: Plan) -> None:
        if plan != self.plan:
            self.undo_stack.push(_Change(self, text, Project(self.tables, plan)))

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def select_trip(self, name: str) -> None:
        if name != self.selected_trip:
            self.selected_trip = name
            self.trip_selected.emit()

    def _show(self, project: Project) -> None:
        before, self.project = self.project, project
        self.__dict__.pop("stale", None)
        if project.tables is not before.tables:
            self.scenario, self.problems = understand(project.tables)
        if project.plan is not before.plan:
            self.plan_revision += 1
            self.selection = Selection(self.selection.container)
            self.plan_changed.emit()
        if project.tables is not before.tables:
            self.tables_changed.emit()
