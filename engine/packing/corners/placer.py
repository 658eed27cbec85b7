"""Fits all of a few unlike pieces into a hold, stop by stop.

A route search calls this thousands of times a second, so what is worked out for an item or a hold is remembered.
"""

import random
import threading
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.packing.corners.kernels.annealing import anneal_order
from engine.packing.corners.kernels.records import (
    CURRENT,
    MOST_PIECES,
    MOST_STANCES,
    TRIAL,
    AnnealingState,
    CornerProblem,
    CornerWorkspace,
    PlacedPiece,
    Step,
)
from engine.packing.encoding import empty_supports, has_further_rules, hold_record, kind_table
from engine.packing.kernels.records import HoldRecord, Kind, Placement
from engine.packing.problem import NOTHING, Hold, Item, Packing, as_placed
from engine.runtime.threads import TurnReleased

_SPARE_ROWS = 2  # after the last piece: one for the place on trial, and one for a step that is being moved
_STARTS_PER_PIECE = 6  # the most coordinates along one axis that a placed piece adds
_SEED_BITS = 60

_this_thread = threading.local()


class _EncodedItem(NamedTuple):
    """An item's rows in the tables of a `CornerProblem`, as bytes that are quick to join."""

    kind: bytes
    stances: bytes


def suits_corners(hold: Hold, items: Sequence[Item]) -> bool:
    """The corner placer knows trucks and plain boxes. It knows no door, deck, pallet, drum or fixed piece."""
    if hold.door_width or hold.door_height or hold.margin or hold.lift_clearance:
        return False
    if hold.reach is not None or hold.floor_g_per_m is not None:
        return False
    return not any(item.at or item.profile or item.is_round for item in items)


def place_at_corners(hold: Hold, items: Sequence[Item], rounds: int, rng: random.Random, halt: np.ndarray) -> Packing:
    """All the pieces, or none and the nearest miss. They keep the rules for single pieces."""
    items = as_placed(hold, items)
    kinds: list[int] = []
    stops: list[int] = []
    for number, item in enumerate(items):
        kinds += [number] * item.quantity
        stops += [item.stop] * item.quantity
    work = _workspace()
    steps = work.steps[CURRENT, : len(kinds)]
    steps["kind"] = kinds
    steps["stop"] = stops
    work.state["count"] = len(kinds)
    work.state["seed"] = rng.getrandbits(_SEED_BITS)

    record = _hold_record(hold, limits_loads=has_further_rules(hold, items))
    problem = _problem(items)
    with TurnReleased():
        fits = anneal_order(record, problem, work, rounds, halt)
    if not fits:
        return NOTHING._replace(miss=float(work.state["least_overflow"]))
    value = sum(item.value * item.quantity for item in items)
    return Packing(_trial_placements(work, len(kinds)), value, complete=True)


@lru_cache(maxsize=256)
def _hold_record(hold: Hold, limits_loads: bool) -> HoldRecord:
    return hold_record(hold, limits_loads=limits_loads)


@lru_cache(maxsize=1 << 16)
def _encoded(item: Item) -> _EncodedItem:
    stances = np.zeros((MOST_STANCES, 3), np.int32)
    stances[: len(item.stances)] = item.stances
    return _EncodedItem(np.asarray(kind_table([item])).tobytes(), stances.tobytes())


def _problem(items: Sequence[Item]) -> CornerProblem:
    rows = [_encoded(item) for item in items]
    kinds = np.frombuffer(b"".join([row.kind for row in rows]), Kind.dtype)
    stances = np.frombuffer(b"".join([row.stances for row in rows]), np.int32).reshape(-1, MOST_STANCES, 3)
    stance_counts = np.array([len(item.stances) for item in items], np.int32)
    return CornerProblem(kinds, stance_counts, stances)  # type: ignore[arg-type]


def _trial_placements(work: CornerWorkspace, count: int) -> np.ndarray:
    placed = work.placed[TRIAL, :count]
    placements = np.zeros(count, Placement.dtype)
    placements["item"] = work.steps[TRIAL, :count]["kind"]
    for axis, size in (("x", "length"), ("y", "width"), ("z", "height")):
        placements[axis] = placed[f"{axis}1"]
        placements[size] = placed[f"{axis}2"] - placed[f"{axis}1"]
    return placements


def _workspace() -> CornerWorkspace:
    """Each thread makes its own, once."""
    if not hasattr(_this_thread, "workspace"):
        rows = MOST_PIECES + _SPARE_ROWS
        _this_thread.workspace = CornerWorkspace(
            state=AnnealingState.one(),
            steps=Step.zeros(2, rows),
            placed=PlacedPiece.zeros(2, rows),
            priorities=np.zeros(rows),
            starts=np.zeros((2, _STARTS_PER_PIECE * rows), np.int64),
            in_lane=np.zeros(_STARTS_PER_PIECE * rows, np.int64),
            supports=empty_supports(rows, rows * rows),
            all_surfaces=np.arange(rows, dtype=np.int32),
        )
    return _this_thread.workspace
