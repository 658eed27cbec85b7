"""The day at a glance. Everything on it leads to its place."""

from collections.abc import Iterator
from functools import partial

from engine import wording
from engine.model.figures import Figures, stage_figures
from engine.model.plan import Stage
from engine.model.tracing import late_arrivals
from gui.document import Document
from gui.pages.journey_search import JourneySearch
from gui.pages.page import STAGE_PAGES, Link, Optimise, PlanPage, place_of
from gui.widgets.basics import card, column, row
from gui.widgets.listing import Listing
from gui.widgets.notices import Tiles

_TILES = {
    "Trips": (Stage.COLLECT, "trips"),
    "Vehicles": (Stage.DISPATCH, "vehicles"),
    "Pallets": (Stage.LOAD, "pallets"),
    "Containers": (Stage.LOAD, "containers"),
    "Fill": (Stage.LOAD, "fill_percent"),
    "Longest transport": (Stage.DEPART, "longest_days"),
    "Rail cars": (Stage.STACK, "cars"),
}
_COSTS = {
    "Trucks": (Stage.COLLECT, "road_cost"),
    "Containers": (Stage.LOAD, "container_cost"),
    "Rail fares": (Stage.DEPART, "fare"),
    "Demurrage": (Stage.DEPART, "demurrage"),
    "Detention": (Stage.DEPART, "detention"),
}


class OverviewPage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, "Overview", "view-dashboard-outline", tuple(Stage), optimise)
        self._links: list[Link] = []
        self.tiles, self.search = Tiles(*_TILES), JourneySearch(document)
        self.costs = Listing("Cost by stage", ("Cost by stage", ""), numeric=(1,))
        self.attention = Listing("Late or left behind", ("Late or left behind", ""), stretch=1)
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
        scenario, plan = self.document.scenario, self.document.plan
        figures = {report.stage: stage_figures(scenario, plan, report.stage) for report in plan.reports}
        self.subtitle.setText("Click a figure or a row to go to its place.")
        for title, (stage, _) in _TILES.items():
            self.tiles[title].show_figure(*(_tile(title, figures[stage]) if stage in figures else ("–", "Not planned")))
        self.show_changes(self.tiles, _TILES)
        self._links = []
        costs = [(title, figures[stage][name], stage) for title, (stage, name) in _COSTS.items() if stage in figures]
        rows = [
            (title, f"{cost:,.0f}" if cost >= 100 else wording.number(cost), Link(STAGE_PAGES[stage]))
            for title, cost, stage in costs
        ]
        rows += [("Total", f"{sum(cost for _, cost, _ in costs):,.0f}", Link(self.title))] * bool(costs)
        if Stage.STACK in figures:
            rows.append(("The trains' own benefit", f"{figures[Stage.STACK]['benefit']:,.0f}", Link("Trains")))
        self._fill(self.costs, rows)
        if costs and (total := self.costs.topLevelItem(len(costs))):
            self.costs.embolden(total)
        self._fill(
            self.attention,
            list(self._needing_attention())
            or [("✓ Nothing", "Everything has its place, and is on time.", Link(self.title))],
        )
        self.search.draw()

    def _fill(self, listing: Listing, rows: list[tuple[str, str, Link]]) -> None:
        listing.show_entries(
            [listing.entry(texts, len(self._links) + number) for number, (*texts, _) in enumerate(rows)]
        )
        self._links += (link for *_, link in rows)

    def _needing_attention(self) -> Iterator[tuple[str, str, Link]]:
        scenario, plan = self.document.scenario, self.document.plan
        for entry in plan.left_behind:
            yield (
                f"{entry.id} × {entry.quantity:,}" if entry.quantity > 1 else entry.id,
                f"Left behind: {entry.reason}",
                place_of(scenario, entry),
            )
        for line, unit, days in sorted(late_arrivals(scenario, plan), key=lambda late: -late.days):
            yield (
                line,
                f"Arrives {wording.count(days, 'day')} late" + f", in {unit}" * (unit != line),
                Link("Departures", unit),
            )


def _tile(title: str, figures: Figures) -> tuple[str, str]:
    match title:
        case "Trips":
            return f"{figures['trips']:,}", f"{figures['km']:,.0f} km"
        case "Vehicles":
            return f"{figures['vehicles']:,}", f"{figures['waiting_min']:,.0f} min of waiting"
        case "Pallets":
            return f"{figures['pallets']:,}", f"{figures['pieces']:,} pieces in all"
        case "Containers":
            return f"{figures['containers']:,}", f"Cost {wording.number(figures['container_cost'])}"
        case "Fill":
            return f"{figures['fill_percent']:.1f}%", f"{wording.volume(1e9 * figures['loaded_m3'])} of cargo"
        case "Longest transport":
            return wording.count(round(figures["longest_days"]), "day"), f"{figures['booked']:,} units booked"
    return f"{figures['cars']:,}", f"in {wording.count(round(figures['trains']), 'train')}"
