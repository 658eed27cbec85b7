"""Fits whole lots of items into a hold, one lot after another, as a truck is loaded along its route."""

import math
import random
import threading
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.packing.blocks.placer import NEVER_HALT, Packer
from engine.packing.corners.kernels.annealing import shuffle
from engine.packing.corners.kernels.corner_points import MOST_PIECES
from engine.packing.kernels import records
from engine.packing.kernels.records import Corners
from engine.packing.problem import Hold, Item
from engine.packing.styles import IN_WALLS, random_style
from engine.runtime.jit import Record, as_record, as_table
from engine.runtime.threads import TurnReleased

_FEW_PIECES = 24  # up to here the corner search is the stronger; with more, blocks are tried first
_STEPS = 400  # of the corner search, at an effort of 1


class Fit(NamedTuple):
    placements: np.ndarray | None  # their `item` counts through the items of all the lots
    miss: float = 0.0  # the least share of the hold's volume that did not go in


class SequencePacker:
    """Prepared once for all the lots, and then asked from any thread about many choices of them."""

    def __init__(self, lots: Sequence[Sequence[Item]], in_sequence: bool) -> None:
        self._lots, self._in_sequence = lots, in_sequence
        self._first_items = np.cumsum([0, *map(len, lots)]).tolist()
        self._sizes = [sum(item.quantity for item in lot) for lot in lots]
        items = [item for lot in lots for item in lot]
        firsts = np.cumsum([0, *(len(item.stances) for item in items)]).tolist()
        self._stances = as_table(records.STANCE, "length width height", [s for item in items for s in item.stances])
        self._pieces = as_table(
            records.PIECE,
            "first_stance stance_count weight max_top fragile stackable",
            [(firsts[n], len(i.stances), i.weight_g, i.max_top_g, i.fragile, i.stackable) for n, i in enumerate(items)],
        )
        self._members = [
            [first + number for number, item in enumerate(lot) for _ in range(min(item.quantity, MOST_PIECES + 1))]
            for first, lot in zip(self._first_items, lots, strict=False)
        ]
        self._limits_loads = any(item.max_top_g < math.inf for item in items)
        self._holds: dict[Hold, Record] = {}
        self._local = threading.local()

    def fit(
        self, hold: Hold, chosen: Sequence[int], effort: float, rng: random.Random, halt: np.ndarray = NEVER_HALT
    ) -> Fit:
        """The work grows in proportion to `effort`. The payload is the caller's to check."""
        pieces = sum(self._sizes[lot] for lot in chosen)
        if any(item.at for item in self._lots[chosen[0]][:1]):  # the corner search knows no fixed pieces
            return self._by_blocks(hold, chosen, 4 * effort, rng, halt)
        if pieces <= _FEW_PIECES:
            fit = self._by_corners(hold, chosen, round(_STEPS * effort), rng, halt)
            return (
                fit
                if fit.placements is not None or effort < 8
                else min(fit, self._by_blocks(hold, chosen, effort / 8, rng, halt), key=_miss)
            )
        fit = self._by_blocks(hold, chosen, effort, rng, halt)
        if fit.placements is None and pieces <= MOST_PIECES:
            return min(fit, self._by_corners(hold, chosen, round(_STEPS * effort / 4), rng, halt), key=_miss)
        return fit

    def _by_corners(self, hold: Hold, chosen: Sequence[int], steps: int, rng: random.Random, halt: np.ndarray) -> Fit:
        if not hasattr(self._local, "work"):
            self._local.work = _work_space()
        if hold not in self._holds:
            self._holds[hold] = as_record(records.HOLD, **hold._asdict(), limits_loads=self._limits_loads)
        work: Corners = self._local.work
        members = [piece for lot in chosen for piece in self._members[lot]]
        wishes = work.wishes[0, : len(members)]
        wishes["piece"] = members
        wishes["stop"] = [stop * self._in_sequence for stop, lot in enumerate(chosen) for _ in self._members[lot]]
        work.state["count"], work.state["seed"] = len(members), rng.getrandbits(60)
        with TurnReleased():
            fits = shuffle(self._holds[hold], self._pieces, self._stances, work, max(steps, 1), halt)
        if not fits:
            return Fit(None, float(work.state["least_overflow"]))
        spots, placements = work.spots[1, : len(members)], np.zeros(len(members), records.PLACEMENT)
        placements["item"] = work.wishes[1, : len(members)]["piece"]
        for axis, size in (("x", "length"), ("y", "width"), ("z", "height")):
            placements[axis], placements[size] = spots[f"{axis}1"], spots[f"{axis}2"] - spots[f"{axis}1"]
        return Fit(placements)

    def _by_blocks(self, hold: Hold, chosen: Sequence[int], effort: float, rng: random.Random, halt: np.ndarray) -> Fit:
        items = [
            item._replace(stop=stop * self._in_sequence) for stop, lot in enumerate(chosen) for item in self._lots[lot]
        ]
        packer, total = Packer(hold, items), sum(item.value * item.quantity for item in items)
        pieces, miss = sum(item.quantity for item in items), math.inf
        greedy_passes = [(IN_WALLS, 0)] + [(random_style(rng, from_the_front=True), 0) for _ in range(3)]
        beams = [(random_style(rng, from_the_front=True), round(math.sqrt(effort / 2)))] * (effort >= 4)
        for style, width in greedy_passes + beams:
            packing = packer.search(style, width, halt)
            if len(packing.placements) == pieces:
                numbers = [self._first_items[lot] + number for lot in chosen for number in range(len(self._lots[lot]))]
                packing.placements["item"] = np.array(numbers)[packing.placements["item"]]
                return Fit(packing.placements)
            miss = min(miss, (total - packing.value) / hold.volume_mm3)
        return Fit(None, miss)


def _miss(fit: Fit) -> float:
    return -1.0 if fit.placements is not None else fit.miss


def _work_space() -> Corners:
    room = MOST_PIECES + 2
    return Corners(
        state=as_record(records.CORNER_STATE),
        tally=as_record(records.TALLY),
        wishes=np.zeros((2, room), records.WISH),
        spots=np.zeros((2, room), records.SPOT),
        starts=np.zeros((2, 6 * room), np.int64),
        crossing=np.zeros(6 * room, np.int64),
        surfaces=np.zeros(room, records.SURFACE),
        links=np.zeros(room * room, records.LINK),
        under=np.arange(room, dtype=np.int32),
    )
