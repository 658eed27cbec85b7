"""The commands that plan, and what the planner is told of their results."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt

from engine.edits.pins import all_pinned
from engine.files.tables.schema import TABLES
from engine.model.pins import pinned_part
from engine.model.plan import Plan
from engine.model.stages import stages_with_work
from engine.run.scope import EVERYTHING, Scope
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import headline
from gui.methods.method_choice import Preferences
from gui.pages.page import STAGE_PAGES, PlanPage
from gui.shell.next_day import NextDayDialog
from gui.shell.review import CHANGES
from gui.widgets.notices import ask

if TYPE_CHECKING:
    from gui.shell.window import MainWindow

_MENDING_S = 3


class Running:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document, self._banner = window, window.document, window.banner
        self.preferences = Preferences()
        self._had_a_plan = False  # when the last run began
        optimiser = self._optimiser = window.optimiser
        optimiser.finished.connect(self._show_result)
        optimiser.held_back.connect(self._offer_result)
        optimiser.failed.connect(
            lambda cause: ask(window, tr("No new plan was made. Your work is unchanged."), [cause])
        )
        for signal in (self._document.tables_changed, self._document.plan_changed):
            signal.connect(self._show_state)

    def optimise(self, scope: Scope = EVERYTHING, earlier: Plan | None = None, text: str = "") -> None:
        if not self._has_sound_tables():
            return
        if not stages_with_work(self._document.scenario):
            self._window.workspace.show_table("cargo")
            self._tell_until_edit(tr("There is nothing to plan yet. Enter or import some cargo first."))
            return
        self._had_a_plan = bool(self._document.plan.reports)
        seconds = self._window.run_bar.seconds if scope.stages else _MENDING_S
        text = text or (tr("Optimise") if scope.stages else tr("Mend"))
        methods = {stage: each for stage, each in self.preferences.unusual().items() if stage in scope.stages}
        self._optimiser.start(seconds, earlier or self._document.plan, scope, text, methods)

    def optimise_afresh(self) -> None:
        self.optimise(earlier=pinned_part(self._document.plan), text=tr("Optimise from scratch"))

    def show_advanced(self, tab: int = 0) -> None:
        from gui.methods.dialog import AdvancedDialog  # only here, since its chart takes long to load

        if not self._is_idle():
            return
        self._window.finish_typing()
        self._optimiser.prepare()
        dialog = AdvancedDialog(self._window, self._document, self.preferences, self._optimiser.wait_for_kernels)
        dialog.views.setCurrentIndex(tab)
        if dialog.exec():
            self._show_result()
        dialog.deleteLater()
        self._window.run_bar.show_methods(self.preferences.unusual().values())

    def start_next_day(self) -> None:
        if not (self._is_idle() and self._has_sound_tables()):
            return
        dialog = NextDayDialog(self._window, self._document)
        if dialog.exec():
            self._offer_undo(dialog.carry_out())
            self._banner.calm_down()
            self._window.workspace.enter(tr("Cargo"))
        dialog.deleteLater()

    def _is_idle(self) -> bool:
        if self._optimiser.is_busy:
            self._window.hint(tr("Stop the optimiser first."))
        return not self._optimiser.is_busy

    def _has_sound_tables(self) -> bool:
        """If not, it shows the first faulty cell."""
        self._window.finish_typing()
        self._banner.hide()
        if problems := self._document.problems:
            first, table = problems[0], TABLES[problems[0].table]
            number = table.names.index(first.column)
            if editor := self._window.workspace.show_table(first.table):
                editor.show_cell(first.row, number)
            place = tr("{}, row {}, {}", tr(table.title), first.row + 1, table.columns[number].shown_title)
            self._tell_until_edit(
                tr("Mend {} first. {}: {}", wording.count(len(problems), "problem"), place, first.cause)
            )
        return not problems

    def _tell_until_edit(self, text: str) -> None:
        self._banner.tell(text)
        self._document.tables_changed.connect(self._banner.hide, Qt.ConnectionType.SingleShotConnection)

    def _offer_undo(self, text: str) -> None:
        """Only until the next edit, which it would undo instead."""

        def withdraw() -> None:
            if self._banner.message.text() == text:
                self._banner.hide()

        stack = self._document.undo_stack
        self._banner.tell(text, tr("Undo"), stack.undo)
        stack.indexChanged.connect(withdraw, Qt.ConnectionType.SingleShotConnection)

    def _show_state(self) -> None:
        document, say = self._document, self._window.run_bar.say
        self._window.workspace.show_badges()
        self._window.run_bar.show_date(document.plan_date)
        if document.stale:
            say(tr("Out of date: {}", wording.listing(STAGE_PAGES[stage] for stage in document.stale)))
        else:
            figures = (document.figures(each.stage) for each in document.plan.reports)
            say(headline({name: value for each in figures for name, value in each.items()}))

    def _show_result(self) -> None:
        window, document = self._window, self._document
        if not isinstance(window.page, PlanPage) and not window.view_being_edited() and not document.stale:
            window.workspace.show_plan(document.plan)
        if released := [note for report in document.plan.reports for note in report.released]:
            text = released[0] + tr(". Other pins released: {}.", len(released) - 1) * (len(released) > 1)
            self._offer_undo(text)
            if len(released) > 1:
                self._banner.offer(tr("Show all"), partial(ask, window, tr("These pins could not hold."), released))
        if document.changes:
            window.review.open(CHANGES)
        elif self._had_a_plan:
            pins = tr(" What is pinned stays as it is.") * any(all_pinned(document.plan))
            window.hint(tr("Nothing could be improved, so nothing has changed.{}", pins))

    def _offer_result(self, plan: Plan) -> None:
        document, text = self._document, tr("You changed the plan while the optimiser ran, so your plan stays.")
        if not document.undo_stack.canRedo():  # else a further step would cost the planner what can be redone
            text += tr(
                " Its result is kept under What if, as {}.", document.keep_version(tr("Optimised meanwhile"), plan)
            )
        self._banner.tell(text, tr("Use its result"), lambda: document.adopt(tr("Optimise"), plan))
        self._banner.offer(tr("Optimise again with my changes"), self.optimise)
