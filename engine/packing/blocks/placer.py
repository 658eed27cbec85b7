"""Fills one hold with the most valuable choice of items."""

from collections.abc import Sequence

import numpy as np

from engine.packing.balance import balanced
from engine.packing.blocks.kernels.beam_search import beam_search
from engine.packing.blocks.stock import hold_record, make_stock
from engine.packing.blocks.workspace import empty_beam, empty_load, empty_scratch, most_surfaces, unpacked
from engine.packing.kernels import records
from engine.packing.kernels.loading_order import settle
from engine.packing.kernels.records import Stock
from engine.packing.problem import Hold, Item, Packing
from engine.packing.styles import Style
from engine.runtime.counted_work import new_halt
from engine.runtime.jit import Record, as_record
from engine.runtime.threads import TurnReleased

NO_CONFLICTS = np.zeros((1, 1), np.bool_)
NEVER_HALT = new_halt()
WIDEST_BEAM = 512
NOTHING = Packing(np.zeros(0, records.PLACEMENT), 0.0, False)


class Packer:
    """Prepares one problem, which may then be searched many times and from several threads.

    `conflicts[a, b]` says that items of groups a and b may not share the hold.
    """

    def __init__(self, hold: Hold, items: Sequence[Item], conflicts: np.ndarray = NO_CONFLICTS) -> None:
        self._hold, self._items, self._conflicts = hold, items, conflicts
        alike: dict[Item, list[int]] = {}
        for index, item in enumerate(items):
            if item.at or (item.quantity and hold.takes(item)):
                alike.setdefault(item._replace(quantity=index if item.at else 0), []).append(index)
        self._members = list(alike.values())
        self._kinds = [
            kind._replace(quantity=sum(items[i].quantity for i in members)) for kind, members in alike.items()
        ]
        is_possible = all(_stands_inside(hold, item) for item in items if item.at)
        self._record = hold_record(hold, self._kinds) if alike and is_possible else None
        self._stocks: dict[bool, Stock] = {}

    def search(self, style: Style, width: int, halt: np.ndarray = NEVER_HALT) -> Packing:
        """A sound, balanced load. The work grows with the square of `width`; 0 is one greedy pass."""
        if self._record is None:
            return NOTHING
        packing = self._search(style, width, halt, steer=False)
        placements = balanced(packing.placements, self._items, self._hold)
        if placements is None:
            packing = self._search(style, width, halt, steer=True)
            placements = balanced(packing.placements, self._items, self._hold)
        return NOTHING if placements is None else packing._replace(placements=placements)

    def _search(self, style: Style, width: int, halt: np.ndarray, steer: bool) -> Packing:
        hold: Record = self._record
        stock = self._stock(style.joined and not (hold["limits_loads"] or hold["anchored"]))
        width, pieces = min(width, WIDEST_BEAM), int(hold["pieces"])
        surfaces = most_surfaces(hold, self._kinds)
        parent, trial = (empty_load(stock, pieces, surfaces) for _ in range(2))
        beam, scratch = empty_beam(width, max(width, 2) * width, pieces), empty_scratch(pieces, surfaces)
        manner = self._style_record(style, steer)
        with TurnReleased():
            beam_search(hold, manner, stock, parent, trial, scratch, beam, width, halt)
        placements = unpacked(stock, beam.best_placed[: beam.best["placed"]], beam.best["pieces"])
        if hold["floating"]:
            placements = placements.take(np.argsort(placements["z"], kind="stable"))
            settle(placements)
        return Packing(self._dealt_to_items(placements), float(beam.best["value"]), len(placements) == pieces)

    def _stock(self, joined: bool) -> Stock:
        if joined not in self._stocks:
            self._stocks[joined] = make_stock(self._hold, self._record, self._kinds, self._conflicts, joined)
        return self._stocks[joined]

    def _style_record(self, style: Style, steer: bool) -> Record:
        hold: Record = self._record
        longest = max(max(stance[:2]) for kind in self._kinds for stance in kind.stances)
        leeway = (1 - self._hold.support) * (style.overhanging and bool(hold["checked"]))
        reach = min(int(leeway * longest), self._hold.length)
        return as_record(records.STYLE, **style._asdict(), reach=reach, bridge=reach, balanced=steer)

    def _dealt_to_items(self, placements: np.ndarray) -> np.ndarray:
        """Like items were searched as one kind; each now gets neighbouring places."""
        placements = placements.take(
            np.lexsort((placements["z"], placements["y"], placements["x"], placements["item"]))
        )
        owners: list[int] = []
        for members, placed in zip(self._members, np.bincount(placements["item"]).tolist(), strict=False):
            for index in members:
                share = min(placed, self._items[index].quantity)
                owners += [index] * share
                placed -= share
        placements["item"] = owners
        return placements


def _stands_inside(hold: Hold, item: Item) -> bool:
    assert item.at
    ends = zip(item.at, item.stances[0], (hold.length, hold.width, hold.height), strict=True)
    return all(0 <= at <= most - side for at, side, most in ends) and (
        hold.max_g is None or item.weight_g <= hold.max_g
    )
