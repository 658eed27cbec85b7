"""The day at a glance. Everything on it leads to its place."""

from collections.abc import Iterator
from functools import partial

from engine.model.figures import Figures
from engine.model.plan import Stage
from engine.reports.tracing import late_arrivals
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.overview.journey_search import JourneySearch
from gui.pages.page import STAGE_PAGES, Link, Optimise, PlanPage, place_of
from gui.widgets.basics import card, column, row
from gui.widgets.listing import Listing
from gui.widgets.notices import Tiles

_LEAST_PRICE = 3
_TILES = {
    tr("Trips"): (Stage.COLLECT, "trips"),
    tr("Vehicles"): (Stage.DISPATCH, "vehicles"),
    tr("Pallets"): (Stage.LOAD, "pallets"),
    tr("Containers"): (Stage.LOAD, "containers"),
    tr("Fill"): (Stage.LOAD, "fill_percent"),
    tr("Longest transport"): (Stage.DEPART, "longest_days"),
    tr("Rail cars"): (Stage.STACK, "cars"),
}
_COSTS = {
    tr("Trucks"): (Stage.COLLECT, "road_cost"),
    tr("Containers"): (Stage.LOAD, "container_cost"),
    tr("Rail fares"): (Stage.DEPART, "fare"),
    tr("Demurrage"): (Stage.DEPART, "demurrage"),
    tr("Detention"): (Stage.DEPART, "detention"),
}


class OverviewPage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Overview"), "view-dashboard-outline", tuple(Stage), optimise)
        self._links: list[Link] = []
        self.tiles, self.search = Tiles(*_TILES), JourneySearch(document)
        self.costs = Listing(tr("Cost by stage"), (tr("Cost by stage"), ""), numeric=(1,))
        self.attention = Listing(tr("Late or left behind"), (tr("Late or left behind"), ""), stretch=1)
        for title, (stage, _) in _TILES.items():
            self.tiles[title].make_link(partial(self.followed.emit, Link(STAGE_PAGES[stage])))
        for listing in (self.costs, self.attention):
            listing.links_to(lambda number: self.followed.emit(self._links[number]))
        self.search.followed.connect(self.followed)
        costs, attention = card(column(self.costs, margin=4)), card(column(self.attention, margin=4))
        costs.setFixedWidth(330)
        for each in (costs, attention):
            each.setMaximumHeight(218)
        journeys = card(column(self.search, margin=10))
        content = column(self.tiles, row(costs, attention, grow=attention), journeys, grow=journeys)
        content.setStretch(1, 1)
        self.set_content(content)

    def draw(self) -> None:
        plan = self.document.plan
        figures = {report.stage: self.document.figures(report.stage) for report in plan.reports}
        self.subtitle.setText(
            tr("The containers' costs are only relative. Enter your prices under Catalogues.")
            if self._has_relative_costs()
            else tr("Click a figure or a row to go to its place.")
        )
        for title, (stage, name) in _TILES.items():
            self.tiles[title].show_figure(
                *(_tile(name, figures[stage]) if stage in figures else ("–", tr("Not planned")))
            )
        self.show_changes(self.tiles, _TILES)
        self._links = []
        costs = [(title, figures[stage][name], stage) for title, (stage, name) in _COSTS.items() if stage in figures]
        rows = [(title, _money(cost), Link(STAGE_PAGES[stage])) for title, cost, stage in costs]
        rows += [(tr("Total"), _money(sum(cost for _, cost, _ in costs)), Link(self.title))] * bool(costs)
        if Stage.STACK in figures:
            rows.append((tr("The trains' own benefit"), f"{figures[Stage.STACK]['benefit']:,.0f}", Link(tr("Trains"))))
        self._fill(self.costs, rows)
        if costs and (total := self.costs.topLevelItem(len(costs))):
            self.costs.embolden(total)
        self._fill(
            self.attention,
            list(self._needing_attention())
            or [(tr("✓ Nothing"), tr("Everything has its place, and is on time."), Link(self.title))],
        )
        self.search.draw()

    def _has_relative_costs(self) -> bool:
        """As in the built-in catalogue, where a 20 ft costs 1."""
        kinds = self.document.scenario.container_types.values()
        return bool(self.document.plan.containers) and all(0 < kind.cost < _LEAST_PRICE for kind in kinds)

    def _fill(self, listing: Listing, rows: list[tuple[str, str, Link]]) -> None:
        listing.show_entries(
            [listing.entry(texts, len(self._links) + number) for number, (*texts, _) in enumerate(rows)]
        )
        self._links += (link for *_, link in rows)

    def _needing_attention(self) -> Iterator[tuple[str, str, Link]]:
        scenario, plan = self.document.scenario, self.document.plan
        if self.document.stale or self.document.violations:
            first = STAGE_PAGES[(self.document.stale or [self.document.violations[0].stage])[0]]
            yield tr("The plan"), tr("It is out of date, or breaks a rule. Optimise or Mend it."), Link(first)
        if plan.containers and not plan.report(Stage.DEPART):
            advice = tr("No train yet. Enter departures under Timetable, then press Optimise.")
            yield wording.count(len(plan.containers), "container"), advice, Link("departures")
        for entry in plan.left_behind:
            yield (
                f"{entry.id} × {entry.quantity:,}" if entry.quantity > 1 else entry.id,
                tr("Left behind: {}", entry.reason),
                place_of(scenario, entry),
            )
        for line, unit, days in sorted(late_arrivals(scenario, plan), key=lambda late: -late.days):
            yield (
                line,
                tr("Arrives {} late", wording.count(days, "day")) + tr(", in {}", unit) * (unit != line),
                Link(tr("Departures"), unit),
            )


def _money(cost: float) -> str:
    return wording.number(cost, 0 if cost >= 100 else 2)


def _tile(name: str, figures: Figures) -> tuple[str, str]:
    match name:
        case "trips":
            return f"{figures['trips']:,}", f"{figures['km']:,.0f} km"
        case "vehicles":
            return f"{figures['vehicles']:,}", tr("{:,.0f} min of waiting", figures["waiting_min"])
        case "pallets":
            return f"{figures['pallets']:,}", tr("{:,} pieces in all", figures["pieces"])
        case "containers":
            return f"{figures['containers']:,}", tr("Cost {}", wording.number(figures["container_cost"]))
        case "fill_percent":
            return f"{figures['fill_percent']:.1f}%", tr(
                "{} of cargo", wording.volume(1000000000.0 * figures["loaded_m3"])
            )
        case "longest_days":
            return wording.count(round(figures["longest_days"]), "day"), tr("{:,} units booked", figures["booked"])
    return f"{figures['cars']:,}", tr("in {}", wording.count(round(figures["trains"]), "train"), sense="trains")
