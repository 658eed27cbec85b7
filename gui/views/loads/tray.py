"""The holding tray beside a load."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Signal
from PySide6.QtWidgets import QFrame

from engine.edits.tray import Lot
from engine.model.scenario import Scenario
from engine.reports.loads import line_title
from engine.text.language import tr
from gui.views.texts.loads import shippers_of
from gui.widgets.basics import STRETCH, action, column, label, row, tip, tool
from gui.widgets.listing import Listing, value_of

_MOST_ROWS = 3


class Tray(QFrame):
    place_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.lots = Listing(tr("Holding tray"), ("", ""), numeric=(1,), several=True)
        self.lots.setHeaderHidden(True)
        self.lots.opened.connect(self.place_wanted)
        self._lots: Sequence[Lot] = ()
        self._own: list[Lot] = []
        self._hint = label(tr("Drop cargo here to unload it."), "muted")
        self.place = action(self, tr("Find a place"), self.place_wanted.emit, "tray-arrow-up")
        self.place.setToolTip(tr("Load the selected cargo, or else all that belongs here, where there is room (F)"))
        top = row(label(tr("Tray"), "heading"), STRETCH, tool(self.place))
        for part in (top, hint := row(self._hint)):
            part.setContentsMargins(6, 0, 0, 2)
        self.setLayout(column(top, hint, self.lots, margin=4, spacing=0, grow=self.lots))

    def show_lots(self, scenario: Scenario, lots: Sequence[Lot], destination: str = "") -> None:
        """Those for the `destination` come first, and the others are marked."""

        def place(lot: Lot) -> str:
            return scenario.cargo[next(iter(lot.pieces()))].destination

        self._lots = sorted(lots, key=lambda lot: bool(destination) and place(lot) != destination)
        self._own, entries = [lot for lot in lots if destination in ("", place(lot))], []
        for number, lot in enumerate(self._lots):
            name = (
                f"{lot.boxes[0].pallet}  {shippers_of(scenario, lot.boxes)}"
                if lot.boxes
                else line_title(scenario, lot.cargo)
            )
            text = name if lot in self._own else tr("To {}: {}", place(lot), name)
            entries.append(self.lots.entry([text, f"{lot.pieces().total():,}"], number))
            entries[-1].setToolTip(0, tip(tr("{}\nDrag it into the load, or double-click to find a place", text)))
        self.lots.show_entries(entries)
        self.lots.setVisible(bool(lots))
        self._hint.setVisible(not lots)
        self.place.setEnabled(bool(lots))
        self.lots.setFixedHeight(min(len(lots), _MOST_ROWS) * max(self.lots.sizeHintForRow(0), 0) + 4)

    def chosen(self) -> list[Lot]:
        return [self._lots[number] for number in self.lots.values() if isinstance(number, int)] or self._own

    def lot_at(self, at: QPointF) -> Lot | None:
        number = value_of(self.lots.itemAt(at.toPoint()))
        return self._lots[number] if isinstance(number, int) else None
