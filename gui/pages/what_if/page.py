"""Other plans for the same day: kept versions, and the trade between containers and transport time."""

from PySide6.QtCore import Signal

from engine.edits.consistency import Refusal
from engine.model.plan import Stage, TradeOff
from engine.securing.upkeep import without_securing
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.packer_edits import containers
from gui.pages.plan_page import Optimise, PlanPage, WhyEmpty
from gui.pages.what_if.versions import Versions
from gui.views.trade_chart import Point, TradeChart
from gui.widgets.basics import SIDE_BY_SIDE, button, card, column, label, split, tabs
from gui.widgets.listing import Listing


class WhatIfPage(PlanPage):
    """One tab for the kept versions, and one for the plans that trade container cost against transport time."""

    start_chosen = Signal(object, str)  # a plan whose departures and trains are to follow, and the step's name

    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("What if"), "source-branch", tuple(Stage), optimise)
        self._trade_offs: list[TradeOff] = []
        self.versions = Versions(document)
        self.chart = TradeChart()
        self.advice = label(role="muted", wrap=True)
        headings = (tr("Longest time"), tr("Containers"), tr("Cost"), "")
        self.options = Listing(tr("Plans found"), headings, numeric=(1, 2))
        self.use = button(tr("Use this plan"), self._use_selected, role="primary")

        chart_card = card(column(self.chart, margin=10))
        list_card = card(column(self.options, self.advice, self.use, margin=10, grow=self.options))
        trade_offs = split(SIDE_BY_SIDE, {chart_card: 820, list_card: 330})
        self.views = tabs({tr("Versions"): self.versions, tr("Containers against time"): trade_offs})
        self.set_content(column(self.views))

        self.options.chosen.connect(self._select)
        self.chart.point_picked.connect(self._select)
        self.options.opened.connect(self.use.click)
        self.chart.point_opened.connect(self.use.click)
        document.versions_changed.connect(self.invalidate)

    def why_empty(self) -> WhyEmpty | None:
        return None if self.document.versions else super().why_empty()

    def draw(self) -> None:
        self.subtitle.setText(tr("Keep a plan under a name, try something else, and compare."))
        self.versions.draw()
        self._trade_offs = self._known_trade_offs()
        rows = [self.options.entry(self._texts(trade_off), index) for index, trade_off in enumerate(self._trade_offs)]
        self.options.show_entries(rows)
        self.chart.show_points([self._point(trade_off) for trade_off in self._trade_offs])
        self.advice.setText(self._advice())
        in_use = [index for index, trade_off in enumerate(self._trade_offs) if self._is_in_use(trade_off)]
        self._select(in_use[0] if in_use else 0)

    def _known_trade_offs(self) -> list[TradeOff]:
        """Those that the last search found, while they still hold; or else the present plan alone."""
        document = self.document
        report = document.plan.report(Stage.LOAD)
        is_stale = Stage.LOAD in document.stale or Stage.DEPART in document.stale
        if report and report.trade_offs and not is_stale:
            return list(report.trade_offs)
        if not document.plan.bookings:
            return []
        cost = document.figures(Stage.LOAD)["container_cost"]
        days = document.figures(Stage.DEPART)["longest_days"]
        return [TradeOff(cost, round(days), document.plan.containers)]

    def _texts(self, trade_off: TradeOff) -> list[str]:
        return [
            wording.count(trade_off.days, "day"),
            str(len(trade_off.containers)),
            wording.number(trade_off.cost),
            tr("In use") if self._is_in_use(trade_off) else "",
        ]

    def _point(self, trade_off: TradeOff) -> Point:
        caption = wording.count(len(trade_off.containers), "container")
        return Point(trade_off.days, trade_off.cost, caption, self._is_in_use(trade_off))

    def _advice(self) -> str:
        if len(self._trade_offs) > 1:
            return tr("Using one pins its time, so that Optimise then looks for the cheapest plan that is as fast.")
        if not self._trade_offs or self.document.scenario.settings.depart_by != "time":
            return tr("There is a trade to show when there is a timetable, and Settings chooses departures by time.")
        advice = tr("No plan is known that is cheaper or faster than this one.")
        report = self.document.plan.report(Stage.LOAD)
        was_searched = report and report.figures and report.bounds and Stage.LOAD not in self.document.stale
        if not was_searched:
            advice += tr(" Optimise searches for others.")
        return advice

    def _is_in_use(self, trade_off: TradeOff) -> bool:
        return without_securing(trade_off.containers) == without_securing(self.document.plan.containers)

    def _select(self, index: int) -> None:
        self.options.mark(self.options.topLevelItem(index))
        self.chart.select(index)
        self.use.setEnabled(index < len(self._trade_offs) and not self._is_in_use(self._trade_offs[index]))

    def _use_selected(self) -> None:
        trade_off = self._trade_offs[self.chart.selected]
        try:
            plan = containers.choose_trade_off(self.document.scenario, self.document.plan, trade_off)
        except Refusal as refusal:
            self.document.told.emit(f"{refusal}.")
            return
        self.start_chosen.emit(plan, tr("Use the plan of {}", wording.count(trade_off.days, "day")))
