"""Fills one hold with the most valuable choice of items, block by block."""

from collections.abc import Sequence

import numpy as np

from engine.packing.blocks.kernels.beam_search import beam_search
from engine.packing.blocks.kernels.records import Beam, Stock, StyleRecord
from engine.packing.blocks.stock import BlockChoice, make_stock, record_for_blocks
from engine.packing.blocks.workspace import empty_beam, empty_load, empty_scratch, most_surfaces, unpacked
from engine.packing.kernels.loading_order import drop_pieces
from engine.packing.kernels.records import HoldRecord
from engine.packing.problem import NO_CONFLICTS, NOTHING, Conflicts, Hold, Item, Packing, as_placed
from engine.packing.styles import Style
from engine.runtime.threads import TurnReleased

_WIDEST_BEAM = 512  # a wider one would need too much memory


class BlockPlacer:
    """Prepares one problem, which may then be searched many times and from several threads.

    Like items are searched as one kind. The result keeps the rules for single pieces, but not yet those for a load.
    """

    def __init__(self, hold: Hold, items: Sequence[Item], conflicts: Conflicts = NO_CONFLICTS) -> None:
        self.hold = hold
        self.items = items
        self._conflicts = conflicts
        placed_as = as_placed(hold, items)
        self._members = _like_items(hold, placed_as)
        self.kinds = []
        for members in self._members:
            quantity = sum(items[index].quantity for index in members)
            self.kinds.append(placed_as[members[0]]._replace(quantity=quantity))
        self.record: HoldRecord | None = None  # None if nothing can be loaded
        if self.kinds and all(_stands_inside(hold, item) for item in items):
            self.record = record_for_blocks(hold, self.kinds)
        self._stocks: dict[BlockChoice, Stock] = {}

    def search(self, style: Style, width: int, halt: np.ndarray, is_careful: bool) -> Packing:
        """A careful search also minds the floor and the balance as it goes, which takes longer."""
        record = self.record
        if record is None:
            return NOTHING
        # A joined block is checked as if its parts could carry each other, and its weight were spread evenly.
        minds_the_floor = is_careful and self.hold.floor_g_per_m is not None
        may_join = not (record["limits_loads"] or record["has_fixed"] or minds_the_floor)
        stock = self.stock(BlockChoice(joined=style.joined and may_join, nested=True, one_deep=style.one_deep))
        width = min(width, _WIDEST_BEAM)
        pieces = int(record["pieces"])
        surfaces = most_surfaces(record, self.kinds)
        parent = empty_load(stock, pieces, surfaces)
        trial = empty_load(stock, pieces, surfaces)
        scratch = empty_scratch(pieces, surfaces)
        beam = empty_beam(width, max(width, 2) * width, pieces)
        style_record = self._style_record(style, is_careful)
        with TurnReleased():
            beam_search(record, style_record, stock, parent, trial, scratch, beam, width, halt)
        return self.best_of(beam, stock)

    def stock(self, choice: BlockChoice) -> Stock:
        assert self.record is not None
        if choice not in self._stocks:
            self._stocks[choice] = make_stock(self.hold, self.record, self.kinds, self._conflicts, choice)
        return self._stocks[choice]

    def best_of(self, beam: Beam, stock: Stock) -> Packing:
        """The best load of a finished search, piece by piece."""
        assert self.record is not None
        placements = unpacked(stock, beam.best_placed[: beam.best["placed"]], beam.best["pieces"])
        if self.record["floating"]:
            placements = placements.take(np.argsort(placements["z"], kind="stable"))
            drop_pieces(placements)  # type: ignore[arg-type]
        is_complete = len(placements) == self.record["pieces"]
        return Packing(self._dealt_to_items(placements), float(beam.best["value"]), bool(is_complete))

    def _style_record(self, style: Style, is_careful: bool) -> StyleRecord:
        assert self.record is not None
        overhang = most_overhang(self.hold, self.kinds) if self.record["checked"] else 0
        return StyleRecord.one(
            weight_x=style.weights.x,
            weight_y=style.weights.y,
            weight_z=style.weights.z,
            from_door=style.from_door,
            from_both_sides=style.from_both_sides,
            contact_power=style.contact_power,
            loss_power=style.loss_power,
            nearness=style.nearness,
            level_bonus=style.level_bonus,
            noise=style.noise,
            seed=style.seed,
            overhang=min(overhang, self.hold.length),
            is_careful=is_careful,
        )

    def _dealt_to_items(self, placements: np.ndarray) -> np.ndarray:
        """With items in place of kinds. The pieces of one item get neighbouring places."""
        by_kind_and_place = np.lexsort((placements["z"], placements["y"], placements["x"], placements["item"]))
        placements = placements.take(by_kind_and_place)
        owners: list[int] = []
        for members, placed in zip(self._members, np.bincount(placements["item"]).tolist(), strict=False):
            for index in members:
                share = min(placed, self.items[index].quantity)
                owners += [index] * share
                placed -= share
        placements["item"] = owners
        return placements


def most_overhang(hold: Hold, items: Sequence[Item]) -> int:
    """How far the longest piece may stand out over what carries it."""
    longest = 0
    for item in items:
        for length, width, _ in item.stances:
            longest = max(longest, length, width)
    return int((1 - hold.support) * longest)


def _like_items(hold: Hold, items: Sequence[Item]) -> list[list[int]]:
    """The positions of the items that can be loaded, in groups that differ only in quantity. Fixed ones stay alone."""
    groups: dict[Item | int, list[int]] = {}
    for index, item in enumerate(items):
        if item.at:
            groups[index] = [index]
        elif item.quantity and hold.takes(item):
            groups.setdefault(item._replace(quantity=0), []).append(index)
    return list(groups.values())


def _stands_inside(hold: Hold, item: Item) -> bool:
    """False only for a fixed piece that is outside the walls or above the payload."""
    if item.at is None:
        return True
    if hold.max_g is not None and item.weight_g > hold.max_g:
        return False
    room = (hold.length, hold.width, hold.height)
    return all(0 <= at <= most - side for at, side, most in zip(item.at, item.stances[0], room, strict=True))
