"""What the plan does not take, and why."""

from engine.model.plan import LeftBehind, Stage
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import STAGE_PAGES, Optimise, PlanPage, place_of
from gui.widgets.basics import card, column, label
from gui.widgets.listing import Listing


class LeftBehindPage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Left behind"), "package-variant-closed-remove", tuple(Stage), optimise)
        self.entries = Listing(
            tr("Left behind"),
            (tr("Stage"), tr("What"), tr("Shipper"), tr("Destination"), tr("Quantity"), tr("Reason")),
            numeric=(4,),
            stretch=5,
        )
        self.entries.opened.connect(self._choose)
        self.notes = Listing(tr("Notes"), (tr("Notes"),))
        self.notes.setHeaderHidden(True)
        self._entries_card = card(column(self.entries, margin=6))
        self._notes_card = card(column(label(tr("Notes from the optimiser"), "heading"), self.notes, margin=10))
        self.set_content(column(self._entries_card, self._notes_card, grow=self._entries_card))

    def badge(self) -> int:
        return sum(entry.quantity for entry in self.document.plan.left_behind)

    def why_empty(self) -> tuple[str, str] | None:
        plan = self.document.plan
        if plan.reports and not plan.left_behind and not any(report.notes for report in plan.reports):
            return tr("Nothing is left behind"), tr("Everything has its place in the plan.")
        return super().why_empty()

    def draw(self) -> None:
        plan = self.document.plan
        self.subtitle.setText(
            tr("Double-click a row to go to it.") if plan.left_behind else tr("Nothing is left behind.")
        )
        self.entries.show_entries(
            [self.entries.entry(self._texts(entry), number) for number, entry in enumerate(plan.left_behind)]
        )
        notes = [self.notes.entry([note]) for report in plan.reports for note in report.notes]
        self.notes.show_entries(notes)
        self._entries_card.setVisible(bool(plan.left_behind))
        self._notes_card.setVisible(bool(notes))

    def _choose(self, number: int) -> None:
        self.followed.emit(place_of(self.document.scenario, self.document.plan.left_behind[number]))

    def _texts(self, entry: LeftBehind) -> list[str]:
        scenario, what, shipper, destination = self.document.scenario, entry.id, "", ""
        if entry.stage in (Stage.COLLECT, Stage.LOAD) and (line := scenario.cargo.get(entry.id)):
            what, shipper, destination = f"{line.id}  {line.description}", line.shipper, line.destination
        elif trip := next(
            (each for each in self.document.plan.trips if each.id == entry.id and entry.stage == Stage.DISPATCH), None
        ):
            shipper = ", ".join(stop.shipper for stop in trip.stops[:2]) + ", …" * (len(trip.stops) > 2)
        elif (
            unit := scenario.yard.get(entry.id)
            or scenario.wagonloads.get(entry.id)
            or next((c for c in self.document.plan.containers if c.id == entry.id), None)
        ):
            destination = unit.destination
        return [STAGE_PAGES[entry.stage], what, shipper, destination, f"{entry.quantity:,}", entry.reason]
