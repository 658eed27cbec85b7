"""The way into the packer: chooses the placer for a request."""

import math
import random
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.packing.acceptance import accepted, largest_accepted_part, reachable_part
from engine.packing.blocks.placer import BlockPlacer
from engine.packing.corners.kernels.records import MOST_PIECES
from engine.packing.corners.placer import place_at_corners, suits_corners
from engine.packing.problem import NO_CONFLICTS, NOTHING, Conflicts, Hold, Item, Packing
from engine.packing.styles import FROM_THE_FRONT, IN_WALLS, Style, random_style
from engine.runtime.counted_work import new_halt

NEVER_HALT = new_halt()

_FEW_PIECES = 24  # up to here the corner placer is the stronger; with more, blocks are tried first
_CORNER_ROUNDS = 400  # at an effort of 1
_RANDOM_GREEDY_PASSES = 3
_LEAST_EFFORT_FOR_A_BEAM = 4
# The effort of a placer that is not the first choice, or has to work alone, against that of the request.
_BLOCKS_AFTER_CORNERS = 1 / 8
_CORNERS_AFTER_BLOCKS = 1 / 4
_BLOCKS_ALONE = 4
_REJECTED_MISS = 0.1  # all fitted, but not as a whole load. That is no near miss, which more effort might mend


class BestLoad(NamedTuple):
    """Asks for the most valuable choice among the items."""

    style: Style = FROM_THE_FRONT
    width: int = 0  # of the beam. The work grows with its square; 0 is one greedy pass
    halt: np.ndarray = NEVER_HALT


class WholeLoad(NamedTuple):
    """Asks for all of the items or none, loaded from the front wall. Their payload is the caller's to check."""

    effort: float  # the work grows in proportion; 1 is a quick try
    rng: random.Random
    halt: np.ndarray = NEVER_HALT


def pack(
    hold: Hold, items: Sequence[Item], request: BestLoad | WholeLoad, conflicts: Conflicts = NO_CONFLICTS
) -> Packing:
    """A load that keeps every rule of the hold and the items. It may be empty."""
    if isinstance(request, BestLoad):
        placer = _prepared_placer(hold, tuple(items), conflicts)
        return _best_by_blocks(placer, request, may_trim=True)
    assert conflicts == NO_CONFLICTS, "items that conflict cannot be one whole load"
    return _whole_load(hold, items, request)


@lru_cache(maxsize=8)  # preparing a large problem takes longer than searching it quickly
def _prepared_placer(hold: Hold, items: tuple[Item, ...], conflicts: Conflicts) -> BlockPlacer:
    return BlockPlacer(hold, items, conflicts)


def _best_by_blocks(placer: BlockPlacer, request: BestLoad, may_trim: bool) -> Packing:
    """Most loads can be made acceptable afterwards. Only if that fails is there a second, careful search.

    With `may_trim`, a load that is still too heavy for the floor or the axles loses its last pieces.
    """
    hold, items = placer.hold, placer.items
    minds_balance = math.isfinite(hold.offset_along) or math.isfinite(hold.offset_across)
    care_may_help = minds_balance or hold.floor_g_per_m is not None
    for is_careful in (False, True) if care_may_help else (False,):
        packing = placer.search(request.style, request.width, request.halt, is_careful)
        reachable = reachable_part(hold, items, packing.placements)
        placements = accepted(hold, items, reachable)
        if placements is not None:
            return _with_placements(packing, items, placements)
    if may_trim and (hold.floor_g_per_m is not None or hold.axles):
        return _with_placements(packing, items, largest_accepted_part(hold, items, reachable))
    return NOTHING


def _with_placements(packing: Packing, items: Sequence[Item], placements: np.ndarray) -> Packing:
    if len(placements) == len(packing.placements):
        return packing._replace(placements=placements)
    value = sum(items[number].value for number in placements["item"].tolist())
    return Packing(placements, value, complete=False)


def _whole_load(hold: Hold, items: Sequence[Item], request: WholeLoad) -> Packing:
    def with_effort(factor: float) -> WholeLoad:
        return request._replace(effort=factor * request.effort)

    if not suits_corners(hold, items):
        return _whole_by_blocks(hold, items, with_effort(_BLOCKS_ALONE))

    pieces = sum(item.quantity for item in items)
    if pieces <= _FEW_PIECES:
        first = _whole_by_corners(hold, items, request)
        if first.complete or request.effort * _BLOCKS_AFTER_CORNERS < 1:
            return first
        second = _whole_by_blocks(hold, items, with_effort(_BLOCKS_AFTER_CORNERS))
    else:
        first = _whole_by_blocks(hold, items, request)
        if first.complete or pieces > MOST_PIECES:
            return first
        second = _whole_by_corners(hold, items, with_effort(_CORNERS_AFTER_BLOCKS))
    return second if second.complete or second.miss < first.miss else first


def _whole_by_corners(hold: Hold, items: Sequence[Item], request: WholeLoad) -> Packing:
    rounds = max(1, round(_CORNER_ROUNDS * request.effort))
    packing = place_at_corners(hold, items, rounds, request.rng, request.halt)
    placements = accepted(hold, items, packing.placements)
    if placements is None:
        return NOTHING._replace(miss=_REJECTED_MISS)
    return packing._replace(placements=placements)


def _whole_by_blocks(hold: Hold, items: Sequence[Item], request: WholeLoad) -> Packing:
    attempts = [BestLoad(IN_WALLS, 0, request.halt)]
    for _ in range(_RANDOM_GREEDY_PASSES):
        attempts.append(BestLoad(random_style(request.rng, from_the_front=True), 0, request.halt))
    beam_style = random_style(request.rng, from_the_front=True)
    if request.effort >= _LEAST_EFFORT_FOR_A_BEAM:
        attempts.append(BestLoad(beam_style, round(math.sqrt(request.effort / 2)), request.halt))

    placer = BlockPlacer(hold, items, NO_CONFLICTS)
    pieces = sum(item.quantity for item in items)
    whole_value = sum(item.value * item.quantity for item in items)
    miss = math.inf
    for attempt in attempts:
        packing = _best_by_blocks(placer, attempt, may_trim=False)
        if len(packing.placements) == pieces:
            return packing
        miss = min(miss, (whole_value - packing.value) / hold.volume_mm3)
    return NOTHING._replace(miss=miss)
