"""Runs the ticked methods one after another, with a table and live curves."""

import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidgetItem, QWidget

from engine.files.problems import InputError
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.model.stages import stages_with_work
from engine.run.method_trials import AIMS, Trial, basis_for, shortfall, tried
from engine.run.methods import METHODS, Choice
from engine.runtime.control import Cancelled, RunControl
from engine.runtime.log import describe_error, log_error
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import describe
from gui.document import Document
from gui.methods.choices import MethodChoices
from gui.methods.curves import Curves
from gui.optimiser import SEARCH_TIMES
from gui.pages.links import STAGE_PAGES
from gui.widgets.basics import ElidedLabel, button, card, column, label, row
from gui.widgets.forms import choice_field
from gui.widgets.listing import Listing

_AIM_TITLES = {"road_cost": tr("Road cost"), "container_cost": tr("Container cost"), "benefit": tr("Benefit")}
_FIGURES_SHOWN = (
    "trips", "km", "containers", "pallets", "fill_percent", "longest_days", "trains", "cars", "left_behind",
)  # fmt: skip
_METHOD_COLUMN, _AIM_COLUMN, _SECONDS_COLUMN, _RESULT_COLUMN = range(4)
_TABLE_HEIGHT = 156  # pixels, for the stage with the most methods
_METHOD_COLUMN_WIDTH = 170
_DEFAULT_SECONDS = 10
_WHOLE_NUMBERS_FROM = 1000  # decimals of larger values would only distract


class Comparison(QWidget):
    """Tries several methods of one stage on the same day, and offers each result for adoption."""

    adopted = Signal(object, str)  # a plan, and the name of the undo step
    _from_worker = Signal(object)  # what to do in the window's thread

    def __init__(
        self, document: Document, choices: MethodChoices, wait_for_kernels: Callable[[RunControl], None]
    ) -> None:
        super().__init__()
        self._document = document
        self._choices = choices
        self._wait_for_kernels = wait_for_kernels
        self.trials: dict[str, Trial] = {}  # by method
        self._rows: dict[str, QTreeWidgetItem] = {}  # by method
        self._control = RunControl()
        self._thread = threading.Thread()

        stages = [stage for stage in stages_with_work(document.scenario) if stage in AIMS]
        self.stage = choice_field({STAGE_PAGES[stage]: stage for stage in stages})
        self.stage.setAccessibleName(tr("Stage"))
        times = {tr("{} each", text): seconds for text, seconds in SEARCH_TIMES.items()}
        self.time = choice_field(times, _DEFAULT_SECONDS)
        self.time.setAccessibleName(tr("Time for each method"))
        self.start = button(tr("Compare"), self._start, "play", "primary")
        self.stop = button(tr("Stop", sense="button"), self.cancel, "stop")
        self.adopt = button(tr("Adopt this result"), self._adopt)
        self.status = ElidedLabel("muted")
        self.table = _methods_table()
        self.curves = Curves()
        self._lay_out()

        self._from_worker.connect(self._act_for_worker, Qt.ConnectionType.QueuedConnection)
        self.stage.currentIndexChanged.connect(self._list_methods)
        self.table.chosen.connect(lambda method: self._show_state(self.is_running))
        self._list_methods()

    def _lay_out(self) -> None:
        question = [label(tr("Plan the")), self.stage, label(tr("for")), self.time]
        bar = row(*question, self.start, self.stop, self.status, self.adopt, grow=self.status)
        chart = card(column(self.curves, margin=8))
        layout = column(bar, card(column(self.table, margin=4)), chart, grow=chart)
        layout.setContentsMargins(0, 10, 0, 0)
        self.setLayout(layout)

    @property
    def is_running(self) -> bool:
        return not self.stop.isHidden()

    def cancel(self) -> None:
        self._control.cancel()

    def shut_down(self) -> None:
        """Stops the comparison, and waits for its thread."""
        self.cancel()
        if self._thread.is_alive():
            self._thread.join()

    def _list_methods(self) -> None:
        self.trials = {}
        stage = Stage(self.stage.currentData() or Stage.LOAD)
        self._rows = {name: self._row_for(stage, name) for name in METHODS[stage]}
        self.table.show_entries(list(self._rows.values()))
        aim_title = _AIM_TITLES[AIMS[stage]]
        self.table.headerItem().setText(_AIM_COLUMN, aim_title)
        self.curves.start([], aim_title, self.time.currentData())
        self._show_state(is_running=False)
        if self._can_run():
            self.status.setText(tr("Your plan stays as it is until you adopt a result."))
        else:
            self.status.setText(tr("Enter the orders, and mend their faulty cells, first."))

    def _row_for(self, stage: Stage, name: str) -> QTreeWidgetItem:
        """A method's row, ticked if the method can plan this day and else greyed out."""
        method = METHODS[stage][name]
        obstacle = method.why_not(self._document.scenario)
        remark = tr("Too much for it: {}", obstacle) if obstacle else tr(method.about)
        entry = self.table.entry([name, "", "", remark], name)
        entry.setCheckState(_METHOD_COLUMN, Qt.CheckState.Unchecked if obstacle else Qt.CheckState.Checked)
        entry.setDisabled(bool(obstacle))
        return entry

    def _can_run(self) -> bool:
        return self.stage.count() > 0 and not self._document.problems

    def _show_state(self, is_running: bool) -> None:
        self.stop.setVisible(is_running)  # first, since hiding a button moves the focus, which leads here again
        self.start.setVisible(not is_running)
        for widget in (self.stage, self.time, self.start):
            widget.setEnabled(not is_running and self._can_run())
        has_result = any(method in self.trials for method in self.table.values())
        self.adopt.setEnabled(not is_running and has_result)

    def _start(self) -> None:
        stage = Stage(self.stage.currentData())
        seconds = self.time.currentData()
        ticked = [name for name, entry in self._rows.items() if _is_ticked(entry)]
        self.trials = {}
        self._control = RunControl()
        self._clear_results()
        self.curves.start(ticked, _AIM_TITLES[AIMS[stage]], seconds)
        self.status.setText(tr("Preparing the other stages…"))
        self._show_state(is_running=True)
        choices = [self._choices.choice(stage, name) for name in ticked]
        work = partial(self._work, self._document.scenario, self._document.plan, choices, seconds, self._control)
        self._thread = threading.Thread(target=work, name="stowline-comparison")
        self._thread.start()

    def _clear_results(self) -> None:
        for entry in self._rows.values():
            if not entry.isDisabled():
                entry.setText(_AIM_COLUMN, "")
                entry.setText(_SECONDS_COLUMN, "")
                entry.setText(_RESULT_COLUMN, tr("Waiting") if _is_ticked(entry) else "")

    def _adopt(self) -> None:
        method = str(self.table.values()[0])
        self.adopted.emit(self.trials[method].plan, tr("Adopt the result of {}", method))

    # In the worker's thread

    def _work(self, scenario: Scenario, plan: Plan, choices: list[Choice], seconds: float, control: RunControl) -> None:
        try:
            with suppress(Cancelled):
                self._wait_for_kernels(control)
                basis = basis_for(scenario, plan, control)
                for choice in choices:
                    if not control.cancelled:
                        self._try(scenario, basis, choice, seconds, control)
            self._in_window(self._end, tr("Choose a result to adopt it."))
        except Exception as error:
            log_error(error)
            message = tr("The comparison failed ({}). Your work is unchanged.", describe_error(error))
            self._in_window(self._end, message)

    def _try(self, scenario: Scenario, basis: Plan, choice: Choice, seconds: float, control: RunControl) -> None:
        self._in_window(self.status.setText, tr("Running {}…", choice))
        on_improvement = partial(self._in_window, self._show_improvement, choice.name)
        try:
            trial = tried(scenario, basis, choice, seconds, control, on_improvement)
        except InputError as error:
            self._in_window(self._rows[choice.name].setText, _RESULT_COLUMN, error.problems[0].cause)
        else:
            self._in_window(self._show_trial, choice, trial)

    def _in_window(self, action: Callable[..., None], *arguments: object) -> None:
        """Has the window's thread call `action(*arguments)`."""
        self._from_worker.emit(partial(action, *arguments))

    # Back in the window's thread

    def _act_for_worker(self, action: Callable[[], None]) -> None:
        action()

    def _show_improvement(self, method: str, seconds: float, value: float) -> None:
        self.curves.add(method, seconds, value)
        decimals = 0 if value >= _WHOLE_NUMBERS_FROM else 2
        self._rows[method].setText(_AIM_COLUMN, wording.number(value, decimals))
        self._rows[method].setText(_RESULT_COLUMN, tr("Searching…"))

    def _show_trial(self, choice: Choice, trial: Trial) -> None:
        """Fills in a method's row, and selects the best method so far."""
        self.trials[choice.name] = trial
        report = trial.plan.report(choice.stage)
        assert report
        result = describe({name: value for name, value in trial.figures.items() if name in _FIGURES_SHOWN})
        if report.proven:
            result += tr("; best possible")
        if self._control.cancelled:
            result = f"{tr('Stopped')}: {result}"
        entry = self._rows[choice.name]
        entry.setText(_SECONDS_COLUMN, f"{report.seconds:.1f}")
        entry.setText(_RESULT_COLUMN, result)
        best = min(self.trials, key=lambda method: shortfall(self.trials[method], choice.stage))
        self.table.mark(self._rows[best])

    def _end(self, message: str) -> None:
        for entry in self._rows.values():
            if entry.text(_RESULT_COLUMN) in (tr("Waiting"), tr("Searching…")):
                entry.setText(_RESULT_COLUMN, tr("Stopped"))
        self.status.setText(message)
        self._show_state(is_running=False)


def _methods_table() -> Listing:
    headings = (tr("Method"), "", tr("Seconds"), tr("Result"))
    table = Listing(tr("Methods"), headings, numeric=(_AIM_COLUMN, _SECONDS_COLUMN), stretch=_RESULT_COLUMN)
    table.setFixedHeight(_TABLE_HEIGHT)
    table.header().setSectionResizeMode(_METHOD_COLUMN, QHeaderView.ResizeMode.Fixed)
    table.setColumnWidth(_METHOD_COLUMN, _METHOD_COLUMN_WIDTH)
    return table


def _is_ticked(entry: QTreeWidgetItem) -> bool:
    return entry.checkState(_METHOD_COLUMN) == Qt.CheckState.Checked
