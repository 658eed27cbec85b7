"""The bar above the pages: the project's name, the optimiser's progress, and the Optimise button."""

from collections.abc import Iterable
from datetime import date

from PySide6.QtCore import QSettings, Qt, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFrame, QProgressBar, QSizePolicy

from engine.model.figures import Figures
from engine.runtime.control import Progress
from engine.text.language import tr
from engine.text.summary import headline
from gui import theme
from gui.optimiser import SEARCH_TIMES, Optimiser, State
from gui.widgets.basics import ElidedLabel, IconLabel, action, button, column, row, tool

_COMPILING = tr("Preparing the optimiser for this computer. This happens once, and takes about half a minute.")


class RunBar(QFrame):
    optimise_wanted = Signal()
    advanced_wanted = Signal()
    next_day_wanted = Signal()

    def __init__(self, optimiser: Optimiser, tools: list[QAction]) -> None:
        super().__init__()
        self.setObjectName("runBar")
        self._optimiser = optimiser
        self._figures: Figures = {}
        self._outcome = ""
        self.title, self.status = ElidedLabel("heading"), ElidedLabel("muted")
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.progress = QProgressBar(textVisible=False)
        self.time = QComboBox()
        self.time.setToolTip(tr("The longest that the search may take. It ends sooner if it proves its plan best."))
        self.time.setAccessibleName(tr("Time to search"))
        self.time.addItems(list(SEARCH_TIMES))
        self.time.setCurrentIndex(1)
        kept = [str(each) for each in SEARCH_TIMES.values()]
        if (seconds := str(QSettings().value("seconds", ""))) in kept:
            self.time.setCurrentIndex(kept.index(seconds))
        self.time.activated.connect(lambda: QSettings().setValue("seconds", self.seconds))
        self.date = tool(action(self, "", self.next_day_wanted.emit, "calendar-arrow-right"))
        self.advanced = tool(action(self, tr("Advanced"), self.advanced_wanted.emit, "tune-variant"), with_text=False)
        self.optimise = button(tr("Optimise"), self.optimise_wanted.emit, "play", "primary")
        self.optimise.setToolTip(tr("Plan every stage that has work (F5)"))
        self.stop = button(tr("Stop", sense="button"), optimiser.stop, "stop")
        self.stop.setToolTip(tr("Stop, and keep the best plan so far (Shift+F5)"))
        for each in (self.optimise, self.stop):
            each.setMinimumWidth(120)
        state = column(self.status, self.progress, spacing=2)
        buttons = row(*(tool(each, with_text=False) for each in tools), spacing=0)
        layout = row(
            IconLabel(theme.app_icon(), 26),
            self.title,
            buttons,
            self.date,
            state,
            self.advanced,
            self.time,
            self.optimise,
            self.stop,
            spacing=10,
            grow=state,
        )
        layout.setContentsMargins(16, 7, 14, 7)
        self.title.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        self.setLayout(layout)

        self._ticker = QTimer(self, interval=100)
        self._ticker.timeout.connect(self.refresh)
        optimiser.state_changed.connect(self.refresh)
        optimiser.progressed.connect(self._note_progress)
        self.refresh()

    @property
    def seconds(self) -> int:
        return SEARCH_TIMES[self.time.currentText()]

    def show_title(self, title: str) -> None:
        self.title.setText(title)
        self.title.setFixedWidth(min(max(124, self.title.sizeHint().width() + 4), 300))

    def show_date(self, plan_date: date) -> None:
        self.date.defaultAction().setText(str(plan_date))
        self.date.defaultAction().setToolTip(tr("The plan date. Click to start the next day"))

    def show_methods(self, methods: Iterable[str]) -> None:
        """Those that are not auto."""
        names = ", ".join(each.partition(":")[0] for each in methods)
        self.advanced.defaultAction().setText(names or tr("Advanced"))
        self.advanced.setToolButtonStyle(
            Qt.ToolButtonStyle.ToolButtonTextBesideIcon if names else Qt.ToolButtonStyle.ToolButtonIconOnly
        )

    def say(self, outcome: str) -> None:
        """Shown while no run is going on."""
        self._outcome = outcome
        self.refresh()

    def refresh(self) -> None:
        state, compiling = self._optimiser.state, self._optimiser.is_compiling
        idle = state is State.IDLE
        if idle:
            self._figures = {}
        searching = tr("Best so far: {}", headline(self._figures)) if self._figures else tr("Building a first plan…")
        texts = {
            State.IDLE: _COMPILING if compiling else self._outcome,
            State.COMPILING: _COMPILING,
            State.SEARCHING: searching,
        }
        self.status.setText(texts.get(state, tr("Stopping…")))
        self.optimise.setVisible(idle)
        self.stop.setVisible(not idle)
        self.time.setEnabled(idle)
        self.advanced.setEnabled(idle)
        self.progress.setVisible(not idle)
        self.progress.setMaximum(1000 if state is State.SEARCHING else 0)
        if state is State.SEARCHING:
            self.progress.setValue(round(1000 * self._optimiser.share_done))
        if idle and not compiling:
            self._ticker.stop()
        elif not self._ticker.isActive():
            self._ticker.start()

    def _note_progress(self, progress: Progress) -> None:
        self._figures |= progress.figures
