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
from gui.methods.curves import Curves
from gui.methods.method_choice import Preferences
from gui.optimiser import SEARCH_TIMES
from gui.pages.page import STAGE_PAGES
from gui.widgets.basics import ElidedLabel, button, card, column, label, row
from gui.widgets.forms import choice_field
from gui.widgets.listing import Listing

_TITLES = {"road_cost": tr("Road cost"), "container_cost": tr("Container cost"), "benefit": tr("Benefit")}
_SHOWN = ("trips", "km", "containers", "pallets", "fill_percent", "longest_days", "trains", "cars", "left_behind")


class Comparison(QWidget):
    adopted = Signal(object, str)  # a plan, and the name of the step
    _from_worker = Signal(object)  # what to do in the window's thread

    def __init__(
        self, document: Document, preferences: Preferences, wait_for_kernels: Callable[[RunControl], None]
    ) -> None:
        super().__init__()
        self._document, self._preferences, self._wait_for_kernels = document, preferences, wait_for_kernels
        self.trials: dict[str, Trial] = {}
        self._entries: dict[str, QTreeWidgetItem] = {}
        self._control, self._thread = RunControl(), threading.Thread()
        self.stage = choice_field(
            {STAGE_PAGES[stage]: stage for stage in stages_with_work(document.scenario) if stage in AIMS}
        )
        self.time = choice_field({tr("{} each", text): seconds for text, seconds in SEARCH_TIMES.items()}, 10)
        for field, name in ((self.stage, tr("Stage")), (self.time, tr("Time for each method"))):
            field.setAccessibleName(name)
        self.start, self.stop = (
            button(tr("Compare"), self._start, "play", "primary"),
            button(tr("Stop", sense="button"), self.cancel, "stop"),
        )
        self.adopt, self.status = button(tr("Adopt this result"), self._adopt), ElidedLabel("muted")
        self.table = Listing(tr("Methods"), (tr("Method"), "", tr("Seconds"), tr("Result")), numeric=(1, 2), stretch=3)
        self.table.setFixedHeight(156)
        self.table.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        self.table.setColumnWidth(0, 170)
        self.curves = Curves()
        bar = row(
            label(tr("Plan the")),
            self.stage,
            label(tr("for")),
            self.time,
            self.start,
            self.stop,
            self.status,
            self.adopt,
            grow=self.status,
        )
        chart = card(column(self.curves, margin=8))
        self.setLayout(column(bar, card(column(self.table, margin=4)), chart, grow=chart))
        self.layout().setContentsMargins(0, 10, 0, 0)  # type: ignore[union-attr]
        self._from_worker.connect(self._run_here, Qt.ConnectionType.QueuedConnection)
        self.stage.currentIndexChanged.connect(self._list)
        self.table.chosen.connect(lambda name: self._show_state(self.is_running))
        self._list()

    @property
    def is_running(self) -> bool:
        return not self.stop.isHidden()

    def cancel(self) -> None:
        self._control.cancel()

    def shut_down(self) -> None:
        self.cancel()
        if self._thread.is_alive():
            self._thread.join()

    def _run_here(self, action: Callable[[], None]) -> None:
        action()

    def _list(self) -> None:
        self.trials, self._entries = {}, {}
        stage = Stage(self.stage.currentData() or Stage.LOAD)
        for name, method in METHODS[stage].items():
            cause = method.why_not(self._document.scenario)
            entry = self._entries[name] = self.table.entry(
                [name, "", "", tr("Too much for it: {}", cause) if cause else tr(method.about)], name
            )
            entry.setCheckState(0, Qt.CheckState.Unchecked if cause else Qt.CheckState.Checked)
            entry.setDisabled(bool(cause))
        self.table.show_entries(list(self._entries.values()))
        self.table.headerItem().setText(1, _TITLES[AIMS[stage]])
        self.curves.start([], _TITLES[AIMS[stage]], self.time.currentData())
        self._show_state(False)
        self.status.setText(
            tr("Your plan stays as it is until you adopt a result.")
            if self._can_run()
            else tr("Enter the orders, and mend their faulty cells, first.")
        )

    def _can_run(self) -> bool:
        return self.stage.count() > 0 and not self._document.problems

    def _show_state(self, is_running: bool) -> None:
        self.stop.setVisible(is_running)  # first, since hiding a button moves the focus, which leads here again
        self.start.setVisible(not is_running)
        for each in (self.stage, self.time, self.start):
            each.setEnabled(not is_running and self._can_run())
        self.adopt.setEnabled(not is_running and next(iter(self.table.values()), "") in self.trials)

    def _start(self) -> None:
        stage, seconds = Stage(self.stage.currentData()), self.time.currentData()
        names = [name for name, entry in self._entries.items() if entry.checkState(0) == Qt.CheckState.Checked]
        self.trials, self._control = {}, RunControl()
        for name, entry in (each for each in self._entries.items() if not each[1].isDisabled()):
            for at, text in enumerate(("", "", tr("Waiting") * (name in names)), 1):
                entry.setText(at, text)
        self.curves.start(names, _TITLES[AIMS[stage]], seconds)
        self.status.setText(tr("Preparing the other stages…"))
        self._show_state(True)
        choices = [self._preferences.choice(stage, name) for name in names]
        work = partial(self._work, self._document.scenario, self._document.plan, choices, seconds, self._control)
        self._thread = threading.Thread(target=work, name="stowline-comparison")
        self._thread.start()

    def _work(self, scenario: Scenario, plan: Plan, choices: list[Choice], seconds: float, control: RunControl) -> None:
        def tell(action: Callable[..., None], *arguments: object) -> None:
            self._from_worker.emit(partial(action, *arguments))

        try:
            with suppress(Cancelled):
                self._wait_for_kernels(control)
                basis = basis_for(scenario, plan, control)
                for choice in (choice for choice in choices if not control.cancelled):
                    tell(self.status.setText, tr("Running {}…", choice))
                    try:
                        tell(
                            self._show_trial,
                            choice,
                            tried(scenario, basis, choice, seconds, control, partial(tell, self._step, choice.name)),
                        )
                    except InputError as error:
                        tell(self._entries[choice.name].setText, 3, error.problems[0].cause)
            tell(self._end, tr("Choose a result to adopt it."))
        except Exception as error:
            log_error(error)
            tell(self._end, tr("The comparison failed ({}). Your work is unchanged.", describe_error(error)))

    def _step(self, name: str, seconds: float, value: float) -> None:
        self.curves.add(name, seconds, value)
        self._entries[name].setText(1, wording.number(value, 0 if value >= 1000 else 2))
        self._entries[name].setText(3, tr("Searching…"))

    def _show_trial(self, choice: Choice, trial: Trial) -> None:
        report, entry, self.trials[choice.name] = trial.plan.report(choice.stage), self._entries[choice.name], trial
        assert report
        entry.setText(2, f"{report.seconds:.1f}")
        result = describe({name: value for name, value in trial.figures.items() if name in _SHOWN})
        result += tr("; best possible") * report.proven
        entry.setText(3, f"{tr('Stopped')}: {result}" if self._control.cancelled else result)
        self.table.mark(self._entries[min(self.trials, key=lambda name: shortfall(self.trials[name], choice.stage))])

    def _end(self, text: str) -> None:
        for entry in (entry for entry in self._entries.values() if entry.text(3) in (tr("Waiting"), tr("Searching…"))):
            entry.setText(3, tr("Stopped"))
        self.status.setText(text)
        self._show_state(False)

    def _adopt(self) -> None:
        name = str(self.table.values()[0])
        self.adopted.emit(self.trials[name].plan, tr("Adopt the result of {}", name))
