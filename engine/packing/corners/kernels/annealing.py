"""Anneals the order of a few pieces and how each is placed, until none sticks out of the hold."""

import math

import numpy as np

from engine.packing.corners.kernels.corner_points import place_from
from engine.packing.corners.kernels.records import (
    ANY_STANCE,
    CURRENT,
    HEIGHT_COSTS,
    TRIAL,
    CornerProblem,
    CornerWorkspace,
)
from engine.packing.kernels.records import HoldRecord
from engine.packing.kernels.resting import is_sturdy
from engine.runtime.jit import ZERO, Array, below, chance, inlined, is_halted, kernel

_TEMPERATURE = 0.006  # in shares of the hold's volume
_ROUNDS_PER_RESTART = 60  # for each piece
_RESTART_NOISE = 2.0  # a piece's priority is raised by up to this many times itself
_DELICATE_PRIORITY = 0.3  # a piece that carries little goes later, and so on top
_HOPEFUL_OVERFLOW = 0.04  # at the last round; earlier ones may be further off
_LEAST_ROUNDS = 8  # before a search is given up as hopeless
_FARTHEST_MOVE = 3  # positions in the order
_PIECES_PER_WORK = 3  # placing this many counts as a microsecond

# A random number below each of these chooses that change; one above them all changes the cost of height.
_MOVE_IN_ORDER, _CHANGE_STANCE, _CHANGE_SIDE = 0.4, 0.68, 0.82


@inlined
def _start_afresh(problem: CornerProblem, work: CornerWorkspace, noise: float) -> None:
    """Sorts the trial stop by stop and, within a stop, roughly with the sturdy pieces with large bases first."""
    steps = work.steps[TRIAL, :]
    priorities = work.priorities
    for position in range(work.state.count):
        step = work.steps[CURRENT, position]
        base_area = problem.stances[step.kind, 0, 0] * problem.stances[step.kind, 0, 1]
        priority = base_area * (1 + noise * chance(work.state))
        if not is_sturdy(problem.kinds[step.kind]):
            priority *= _DELICATE_PRIORITY

        slot = position
        while slot > 0:
            before = steps[slot - 1]
            if before.stop < step.stop or (before.stop == step.stop and priorities[slot - 1] >= priority):
                break
            steps[slot] = before
            priorities[slot] = priorities[slot - 1]
            slot -= 1
        steps[slot] = step
        priorities[slot] = priority

        side = below(work.state, 2)
        steps[slot].side = side if noise > 0 else 0
        steps[slot].stance = ANY_STANCE
        steps[slot].height_cost = 0


@inlined
def _move_in_order(work: CornerWorkspace, position: int) -> int:
    """Moves a step a few positions. It may pass pieces of other stops, and so leave a gap for them."""
    steps = work.steps[TRIAL, :]
    count = work.state.count
    target = position
    while target == position:
        shift = below(work.state, 2 * _FARTHEST_MOVE + 1) - _FARTHEST_MOVE
        target = min(max(position + shift, 0), count - 1)
    steps[count] = steps[position]  # the row after the last is free
    direction = 1 if target > position else -1
    for index in range(position, target, direction):
        steps[index] = steps[index + direction]
    steps[target] = steps[count]
    return min(position, target)


@inlined
def _change_trial(problem: CornerProblem, work: CornerWorkspace) -> int:
    """Changes one step of the trial, and returns the first position that has to be placed again."""
    state = work.state
    position = below(state, state.count)
    roll = chance(state)
    step = work.steps[TRIAL, position]
    if roll < _MOVE_IN_ORDER and state.count > 1:
        return _move_in_order(work, position)
    if roll < _CHANGE_STANCE:
        stance_count = problem.stance_counts[step.kind]
        choice = step.stance - ANY_STANCE  # ANY_STANCE is one more choice, before the first stance
        step.stance = (choice + 1 + below(state, stance_count)) % (stance_count + 1) + ANY_STANCE
    elif roll < _CHANGE_SIDE:
        step.side = 1 - step.side
    else:
        step.height_cost = (step.height_cost + 1 + below(state, len(HEIGHT_COSTS) - 1)) % len(HEIGHT_COSTS)
    return position


@inlined
def _copy_solution(work: CornerWorkspace, source: int, target: int, first: int) -> None:
    for position in range(first, work.state.count):
        work.steps[target, position] = work.steps[source, position]
        work.placed[target, position] = work.placed[source, position]


@inlined
def _is_hopeless(least_overflow: float, rounds_done: int, rounds: int) -> bool:
    """The further the search has come, the nearer it must have been to a fit."""
    return rounds_done > _LEAST_ROUNDS and least_overflow > _HOPEFUL_OVERFLOW * (rounds / rounds_done) ** 0.5


@kernel
def anneal_order(hold: HoldRecord, problem: CornerProblem, work: CornerWorkspace, rounds: int, halt: Array) -> bool:
    """Whether all the pieces were made to fit. If so, the trial is the load.

    The current steps name the pieces and their stops.
    """
    state = work.state
    overflow = state.least_overflow = np.inf
    for done in range(rounds):
        if done % (_ROUNDS_PER_RESTART * state.count) == 0:
            _start_afresh(problem, work, _RESTART_NOISE if done > 0 else 0.0)
            first = ZERO
            limit = np.inf
        else:
            first = _change_trial(problem, work)
            limit = overflow - _TEMPERATURE * math.log(1 - chance(state))

        trial_overflow = place_from(hold, problem, work, first, limit)
        if trial_overflow == 0:
            return True
        if trial_overflow < np.inf:
            overflow = trial_overflow
            state.least_overflow = min(state.least_overflow, overflow)
            _copy_solution(work, TRIAL, CURRENT, first)
        elif overflow == np.inf:
            return False  # a piece is too large for the hold
        else:
            _copy_solution(work, CURRENT, TRIAL, first)
        if is_halted(halt, 1 + state.count // _PIECES_PER_WORK) or _is_hopeless(state.least_overflow, done, rounds):
            break
    return False
