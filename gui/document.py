"""The open project: its tables and plan, the undo stack and the selection."""

from collections import Counter
from datetime import UTC, date, datetime
from functools import cached_property
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.edits.consistency import Edit
from engine.edits.tables import as_project
from engine.files.project import Project, Version
from engine.files.tables.scenario_conversion import CellProblem, build_scenario
from engine.files.tables.schema import Tables
from engine.files.tables.warnings import warnings
from engine.model.figures import Figures, stage_figures
from engine.model.plan import Plan, Stage
from engine.model.staleness import stale_stages
from engine.rules import Judge
from engine.rules.violation import Violation
from engine.run.differences import Difference, differences
from engine.text.language import tr


class Selection(NamedTuple):
    container: str = ""
    boxes: tuple[int, ...] = ()  # positions in its load


class _Change(QUndoCommand):
    """Projects are immutable and share what they have in common, so keeping both whole costs little."""

    def __init__(self, document: "Document", text: str, after: Project, changes: list[Difference]) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, (document.project, document.changes), (after, changes)

    def redo(self) -> None:
        self._document._show(*self._after)

    def undo(self) -> None:
        self._document._show(*self._before)


class Document(QObject):
    tables_changed = Signal()
    plan_changed = Signal()
    versions_changed = Signal()
    rule_broken = Signal()  # by a hand edit
    told = Signal(str)  # something that the planner should know about an edit
    selection_changed = Signal()
    trip_selected = Signal()
    replaced = Signal()  # another project has been opened
    renamed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.project = Project(as_project({}), Plan())
        self.scenario, self.problems = build_scenario(self.tables)
        self.selection = Selection()
        self.selected_trip = ""
        self.path: Path | None = None
        self.title = ""  # blank until a project is opened
        self.plan_revision = 0
        self.judge = Judge()
        self._figures: dict[Stage, Figures] = {}
        self.changes: list[Difference] = []  # by the last run of the optimiser

    @property
    def tables(self) -> Tables:
        return self.project.tables

    @property
    def plan(self) -> Plan:
        return self.project.plan

    @property
    def plan_date(self) -> date:
        return self.scenario.settings.plan_date or date.today()

    @property
    def versions(self) -> tuple[Version, ...]:
        return self.project.versions

    @cached_property
    def violations(self) -> list[Violation]:
        return self.judge.check(self.scenario, self.plan)

    @cached_property
    def warnings(self) -> list[CellProblem]:
        return warnings(self.tables)

    def figures(self, stage: Stage) -> Figures:
        if stage not in self._figures:
            self._figures[stage] = stage_figures(self.scenario, self.plan, stage)
        return self._figures[stage]

    def new_problems(self, plan: Plan) -> list[Violation]:
        """Of each rule that some trip, container or train breaks more often in that plan than in this one."""
        violations, known = self.judge.check(self.scenario, plan), set(self.violations)
        grown = Counter(map(_topic, violations)) - Counter(map(_topic, self.violations))
        return [each for each in violations if _topic(each) in grown and each not in known]

    def faulty(self, stage: Stage) -> dict[str, set[int]]:
        """The subjects of a stage's problems, each with the boxes or cars concerned."""
        found: dict[str, set[int]] = {}
        for violation in (each for each in self.violations if each.stage == stage):
            found.setdefault(violation.subject, set()).update(violation.boxes)
        return found

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean()

    @cached_property
    def stale(self) -> list[Stage]:
        return stale_stages(self.scenario, self.plan)

    def open(self, project: Project, title: str, path: Path | None = None) -> None:
        self.undo_stack.clear()
        self.title, self.path, self.selection, self.selected_trip = title, path, Selection(), ""
        self._show(project._replace(tables=as_project(project.tables)), [])
        self.replaced.emit()
        self.renamed.emit()

    def show_afresh(self) -> None:
        """After a change of units, which the rules' messages use too."""
        self.judge = Judge()
        self.__dict__.pop("violations", None)
        self.tables_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.title, self.path = path.stem, path
        self.undo_stack.setClean()
        self.renamed.emit()

    def edit(self, text: str, project: Project, changes: list[Difference] | None = None) -> None:
        if project != self.project:
            self.undo_stack.push(_Change(self, text, project, self.changes if changes is None else changes))

    def edit_tables(self, text: str, tables: Tables) -> None:
        self.edit(text, self.project._replace(tables=tables))

    def edit_plan(self, text: str, plan: Plan) -> None:
        self.edit(text, self.project._replace(plan=plan))

    def adopt(self, text: str, plan: Plan) -> None:
        """An optimiser's result."""
        self.edit(text, self.project._replace(plan=plan), differences(self.plan, plan) if self.plan.reports else [])

    def apply(self, edit: Edit) -> None:
        problems = self.new_problems(edit.plan)
        self.edit_plan(edit.text, edit.plan)
        if problems:
            self.rule_broken.emit()
        if edit.remark:
            self.told.emit(edit.remark)

    def as_version(self, name: str, plan: Plan) -> Version:
        return Version(name, datetime.now(UTC).replace(microsecond=0), self.tables, plan)

    def keep_version(self, name: str, plan: Plan) -> str:
        """Returns the name that it gets."""
        version = self.as_version(self.free_version_name(name), plan)
        self.edit(tr("Keep {}", version.name), self.project._replace(versions=(*self.versions, version)))
        return version.name

    def free_version_name(self, name: str) -> str:
        taken = {version.name for version in self.versions}
        return next(each for each in chain([name], (f"{name} ({n})" for n in count(2))) if each not in taken)

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def select_trip(self, name: str) -> None:
        if name != self.selected_trip:
            self.selected_trip = name
            self.trip_selected.emit()

    def _show(self, project: Project, changes: list[Difference]) -> None:
        before, self.project, self.changes = self.project, project, changes
        self._figures.clear()
        for derived in ("stale", "violations"):
            self.__dict__.pop(derived, None)
        if project.tables is not before.tables:
            self.scenario, self.problems = build_scenario(project.tables)
            self.__dict__.pop("warnings", None)
        if project.plan is not before.plan:
            self.plan_revision += 1
            self.selection = Selection(self.selection.container)
            self.told.emit("")  # what was said of the last plan no longer holds
            self.plan_changed.emit()
        if project.tables is not before.tables:
            self.tables_changed.emit()
        if project.versions is not before.versions:
            self.versions_changed.emit()


def _topic(violation: Violation) -> tuple[str, str, str]:
    return violation.stage, violation.subject, violation.rule
