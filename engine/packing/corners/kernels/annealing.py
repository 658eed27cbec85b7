"""Anneals the order of a few pieces and how each is placed, until none sticks out of the hold."""

import math

import numpy as np

from engine.packing.corners.kernels.corner_points import LIFTS, place_from
from engine.packing.kernels.records import Corners
from engine.runtime.jit import ZERO, Array, Record, below, chance, inlined, is_halted, kernel

_TEMPERATURE = 0.006  # in shares of the hold's volume
_STEPS_PER_RESTART = 60  # for each piece
_HOPEFUL_OVERFLOW = 0.04  # at the last step


@inlined
def _start_afresh(pieces: Array, stances: Array, work: Corners, noise: float) -> None:
    """Stop by stop; within a stop, roughly, the sturdy pieces with large bases first."""
    state, wishes, ranks = work.state, work.wishes[1], work.spots[1]
    for position in range(state.count):
        wish = work.wishes[0, position]
        piece = pieces[wish.piece]
        base = stances[piece.first_stance].length * stances[piece.first_stance].width
        rank = base * (1 + noise * chance(state)) * (0.3 if piece.fragile or not piece.stackable else 1.0)
        slot = position
        while slot > 0 and (
            wishes[slot - 1].stop > wish.stop
            or (wishes[slot - 1].stop == wish.stop and ranks[slot - 1].overflow < rank)
        ):
            wishes[slot], ranks[slot].overflow = wishes[slot - 1], ranks[slot - 1].overflow
            slot -= 1
        wishes[slot], ranks[slot].overflow = wish, rank
        wishes[slot].stance, wishes[slot].lift, wishes[slot].side = -1, 0, below(state, 2) * (noise > 0)


@inlined
def _mutate(pieces: Array, work: Corners) -> int:
    """Changes the trial's wishes a little, and returns the first position that is changed."""
    state, wishes = work.state, work.wishes[1]
    position, roll = below(state, state.count), chance(state)
    wish = wishes[position]
    if roll < 0.4 and state.count > 1:
        target = position
        while target == position:  # it may pass pieces of other stops, and so leave a gap for them
            target = min(max(position + below(state, 7) - 3, 0), state.count - 1)
        wishes[state.count] = wish
        step = 1 if target > position else -1
        for index in range(position, target, step):
            wishes[index] = wishes[index + step]
        wishes[target] = wishes[state.count]
        return min(position, target)
    if roll < 0.68:
        wish.stance = (wish.stance + 2 + below(state, pieces[wish.piece].stance_count)) % (
            pieces[wish.piece].stance_count + 1
        ) - 1
    elif roll < 0.82:
        wish.side = 1 - wish.side
    else:
        wish.lift = (wish.lift + 1 + below(state, len(LIFTS) - 1)) % len(LIFTS)
    return position


@inlined
def _copy(work: Corners, source: int, first: int) -> None:
    for position in range(first, work.state.count):
        work.wishes[1 - source, position] = work.wishes[source, position]
        work.spots[1 - source, position] = work.spots[source, position]


@inlined
def _is_hopeless(least_overflow: float, step: int, steps: int) -> bool:
    """The further the search has come, the nearer it must have been to a fit."""
    return step > 8 and least_overflow > _HOPEFUL_OVERFLOW * (steps / step) ** 0.5


@kernel
def shuffle(hold: Record, pieces: Array, stances: Array, work: Corners, steps: int, halt: Array) -> bool:
    """The current wishes name the pieces and their stops. On success the trial's spots are the load."""
    state = work.state
    overflow = state.least_overflow = np.inf
    for step in range(steps):
        state.steps += 1
        if step % (_STEPS_PER_RESTART * state.count) == 0:
            _start_afresh(pieces, stances, work, 2.0 * (step > 0))
            first, limit = ZERO, np.inf
        else:
            first, limit = _mutate(pieces, work), overflow - _TEMPERATURE * math.log(1 - chance(state))
        trial = place_from(hold, pieces, stances, work, first, limit)
        if trial == 0:
            return True
        if trial < np.inf:
            overflow, state.least_overflow = trial, min(state.least_overflow, trial)
            _copy(work, ZERO + 1, first)
        elif overflow == np.inf:
            return False  # a piece is too large for the hold
        else:
            _copy(work, ZERO, first)
        if is_halted(halt, 1 + state.count // 3) or _is_hopeless(state.least_overflow, step, steps):
            break
    return False
