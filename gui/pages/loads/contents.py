"""A container's pallets and loose pieces, in loading order."""

from itertools import groupby

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTreeWidgetItem

from engine.model.plan import Container
from engine.model.scenario import Scenario
from engine.reports.loads import line_title, shippers_of
from engine.text.language import tr
from gui.widgets.listing import Listing


class LoadContents(Listing):
    boxes_chosen = Signal(object)  # positions in the load

    def __init__(self) -> None:
        super().__init__(tr("Loading order"), (tr("Loading order"), tr("Pieces")), numeric=(1,))
        self._rows: list[tuple[tuple[int, ...], QTreeWidgetItem]] = []
        self.chosen.connect(lambda number: self.boxes_chosen.emit(self.boxes_of(number)))

    def boxes_of(self, number: int) -> tuple[int, ...]:
        return self._rows[number][0]

    def show_container(self, scenario: Scenario, container: Container, faulty: set[int]) -> None:
        load, entries = container.load, []
        self._rows = []
        for (pallet, cargo), run in groupby(
            range(len(load)), lambda i: (load[i].pallet, "" if load[i].pallet else load[i].cargo)
        ):
            members = tuple(run)
            pieces = [index for index in members if load[index].cargo]
            text = (
                f"{pallet}  {shippers_of(scenario, [load[i] for i in pieces])}"
                if pallet
                else line_title(scenario, cargo)
            )
            is_pinned = any(load[index].pinned for index in members)
            entries.append(self.flag(self._row(text, members, len(pieces)), is_pinned, not faulty.isdisjoint(members)))
            for name in dict.fromkeys(load[index].cargo for index in pieces) if pallet else ():
                of_line = tuple(index for index in pieces if load[index].cargo == name)
                self._row(line_title(scenario, name), of_line, len(of_line), entries[-1])
        self.show_entries(entries)

    def follow(self, boxes: tuple[int, ...]) -> None:
        """Marks the smallest row that holds all these boxes."""
        wanted = set(boxes)
        holders = [(len(members), item) for members, item in self._rows if wanted and wanted.issubset(members)]
        self.mark(min(holders, key=lambda holder: holder[0])[1] if holders else None)

    def _row(
        self, text: str, boxes: tuple[int, ...], pieces: int, parent: QTreeWidgetItem | None = None
    ) -> QTreeWidgetItem:
        item = self.entry([text, f"{pieces:,}"], len(self._rows), parent)
        self._rows.append((boxes, item))
        return item
