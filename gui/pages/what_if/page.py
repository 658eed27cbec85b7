"""Other plans for the same day: kept versions, and the trade between containers and transport time."""

from PySide6.QtCore import Signal

from engine.edits.consistency import Refusal
from engine.model.figures import stage_figures
from engine.model.plan import Stage, TradeOff
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.packer_edits import containers
from gui.pages.page import Optimise, PlanPage
from gui.pages.what_if.versions import Versions
from gui.views.trade_chart import Point, TradeChart
from gui.widgets.basics import SIDE_BY_SIDE, button, card, column, label, split, tabs
from gui.widgets.listing import Listing


class WhatIfPage(PlanPage):
    start_chosen = Signal(object, str)  # a plan whose departures and trains are to follow, and the step's name

    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("What if"), "source-branch", tuple(Stage), optimise)
        self._options: list[TradeOff] = []
        self.versions, self.chart, self.advice = Versions(document), TradeChart(), label(role="muted", wrap=True)
        self.options = Listing(
            tr("Plans found"), (tr("Longest time"), tr("Containers"), tr("Cost"), ""), numeric=(1, 2)
        )
        self.use = button(tr("Use this plan"), self._use, role="primary")
        side = card(column(self.options, self.advice, self.use, margin=10, grow=self.options))
        trade = split(SIDE_BY_SIDE, {card(column(self.chart, margin=10)): 820, side: 330})
        self.views = tabs({tr("Versions"): self.versions, tr("Containers against time"): trade})
        self.set_content(column(self.views))
        self.options.chosen.connect(self._choose)
        self.chart.point_picked.connect(self._choose)
        for signal in (self.options.opened, self.chart.point_opened):
            signal.connect(self.use.click)
        document.versions_changed.connect(self.invalidate)

    def why_empty(self) -> tuple[str, str] | None:
        return None if self.document.versions else super().why_empty()

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self.subtitle.setText(tr("Keep a plan under a name, try something else, and compare."))
        self.versions.draw()
        report = plan.report(Stage.LOAD) if not {Stage.LOAD, Stage.DEPART} & set(self.document.stale) else None
        self._options = list(report.trade_offs) if report else []
        if not self._options and plan.bookings:
            cost, days = (
                stage_figures(scenario, plan, Stage.LOAD)["container_cost"],
                stage_figures(scenario, plan, Stage.DEPART)["longest_days"],
            )
            self._options = [TradeOff(cost, round(days), plan.containers)]
        rows = (
            [
                wording.count(each.days, "day"),
                f"{len(each.containers)}",
                wording.number(each.cost),
                tr("In use") * self._is_in_use(each),
            ]
            for each in self._options
        )
        self.options.show_entries([self.options.entry(texts, number) for number, texts in enumerate(rows)])
        self.chart.show_points(
            [
                Point(o.days, o.cost, wording.count(len(o.containers), "container"), self._is_in_use(o))
                for o in self._options
            ]
        )
        self.advice.setText(self._advice())
        self._choose(next((number for number, each in enumerate(self._options) if self._is_in_use(each)), 0))

    def _advice(self) -> str:
        report = self.document.plan.report(Stage.LOAD)
        if len(self._options) > 1:
            return tr("Using one pins its time, so that Optimise then looks for the cheapest plan that is as fast.")
        if not self._options or self.document.scenario.settings.depart_by != "time":
            return tr("There is a trade to show when there is a timetable, and Settings chooses departures by time.")
        is_searched = report and report.figures and report.bounds and Stage.LOAD not in self.document.stale
        return tr("No plan is known that is cheaper or faster than this one.") + tr(
            " Optimise searches for others."
        ) * (not is_searched)

    def _is_in_use(self, option: TradeOff) -> bool:
        return option.containers == self.document.plan.containers

    def _choose(self, number: int) -> None:
        self.options.mark(self.options.topLevelItem(number))
        self.chart.select(number)
        self.use.setEnabled(number < len(self._options) and not self._is_in_use(self._options[number]))

    def _use(self) -> None:
        option = self._options[self.chart.selected]
        try:
            plan = containers.choose_trade_off(self.document.scenario, self.document.plan, option)
            self.start_chosen.emit(plan, tr("Use the plan of {}", wording.count(option.days, "day")))
        except Refusal as refusal:
            self.document.told.emit(f"{refusal}.")
