"""Boxes in a CP-SAT model, for the exact methods. All rules for boxes are in it but the top load."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, permutations
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import astuple
from ortools.sat.python import cp_model

from engine.model.plan import Box
from engine.model.scenario import Size
from engine.packing.kernels.records import PLACEMENT
from engine.packing.problem import Hold, Item
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.runtime.jit import as_table

Variable = Any


class Body:
    """A box that stands in one of its item's stances, or is absent."""

    def __init__(self, model: cp_model.CpModel, item: Item, room: Size, is_present: Variable = True) -> None:
        self.item = item
        self.stances = [model.new_bool_var("") for _ in item.stances]
        model.add(sum(self.stances) == is_present)
        self.low, self.high = ([model.new_int_var(0, side, "") for side in room] for _ in range(2))
        for axis in range(3):
            model.add(self.high[axis] == self.low[axis] + self.sum_of(lambda stance, axis=axis: stance[axis]))
        if item.at:
            for low, at in zip(self.low, item.at, strict=True):
                model.add(low == at)

    def sum_of(self, figure: Callable[..., int]) -> Variable:
        return sum(figure(stance) * chosen for stance, chosen in zip(self.item.stances, self.stances, strict=True))

    def box(self, solver: cp_model.CpSolver) -> Box:
        (x, y, z), (x2, y2, z2) = (map(solver.value, corner) for corner in (self.low, self.high))
        return Box(x, y, z, x2 - x, y2 - y, z2 - z)


def _bears(lower: Item, upper: Item) -> bool:
    is_crushed = lower.max_top_g == 0 < upper.weight_g
    return lower.stackable and (upper.fragile or not lower.fragile) and not is_crushed


def add_box_rules(
    model: cp_model.CpModel,
    bodies: Sequence[Body],
    room: Size,
    support: float,
    together: Callable[[int, int], Variable],
) -> None:
    """`together` tells whether two of them are in one hold."""
    for a, b in combinations(range(len(bodies)), 2):
        ways = [
            _before(model, bodies[first], bodies[second], axis, _bears(bodies[first].item, bodies[second].item))
            for first, second in ((a, b), (b, a))
            for axis in range(3)
            if _may_precede(bodies[first].item, bodies[second].item, axis, room)
        ]
        model.add_bool_or(ways).only_enforce_if(together(a, b))
        if bodies[a].item.stop != bodies[b].item.stop:
            _add_sequence(model, *sorted((bodies[a], bodies[b]), key=lambda body: body.item.stop))
    resting: list[list[Variable]] = [[] for _ in bodies]
    for lower, upper in permutations(range(len(bodies)), 2) if support else ():
        below, above = bodies[lower].item, bodies[upper].item
        if _bears(below, above) and _may_precede(below, above, 2, room) and below.stop <= above.stop:
            resting[upper].append(_contact(model, bodies[lower], bodies[upper], together(*sorted((lower, upper)))))
    for body, areas in zip(bodies, resting, strict=True) if support else ():
        is_raised = model.new_bool_var("")
        model.add(body.low[2] == 0).only_enforce_if(~is_raised)
        needed = body.sum_of(lambda stance: math.ceil(support * stance[0] * stance[1] - 1e-6))
        model.add(sum(areas) >= needed).only_enforce_if(is_raised)


def _may_precede(first: Item, second: Item, axis: int, room: Size) -> bool:
    return sum(min(stance[axis] for stance in item.stances) for item in (first, second)) <= room[axis]


def _before(model: cp_model.CpModel, first: Body, second: Body, axis: int, may_touch: bool = True) -> Variable:
    holds = model.new_bool_var("")
    model.add(first.high[axis] + (axis == 2 and not may_touch) <= second.low[axis]).only_enforce_if(holds)
    return holds


def _add_sequence(model: cp_model.CpModel, earlier: Body, later: Body) -> None:
    """The earlier is beside, behind or beneath the later; or nearer the door, but then wholly above it."""
    ways = [_before(model, earlier, later, axis) for axis in range(3)] + [_before(model, later, earlier, 1)]
    ways.append(is_clear := _before(model, later, earlier, 0))
    model.add(later.high[2] <= earlier.low[2]).only_enforce_if(is_clear)
    model.add_bool_or(ways)


def _contact(model: cp_model.CpModel, lower: Body, upper: Body, is_together: Variable) -> Variable:
    """At most the area on which the upper rests."""
    touches, sides = model.new_bool_var(""), []
    model.add_implication(touches, is_together)
    model.add(lower.high[2] == upper.low[2]).only_enforce_if(touches)
    for axis in (0, 1):
        side = model.new_int_var(0, most := min(max(s[axis] for s in body.item.stances) for body in (lower, upper)), "")
        for high in (lower.high[axis], upper.high[axis]):
            for low in (lower.low[axis], upper.low[axis]):
                model.add(side <= high - low).only_enforce_if(touches)
        model.add(side == 0).only_enforce_if(~touches)
        sides.append((side, most))
    area = model.new_int_var(0, sides[0][1] * sides[1][1], "")
    model.add_multiplication_equality(area, [side for side, _ in sides])
    return area


class Verdict(NamedTuple):
    placements: np.ndarray | None
    is_impossible: bool


def fit_exactly(hold: Hold, items: Sequence[Item], control: RunControl) -> Verdict:
    """Whether all the pieces fit. Neither a load nor a proof comes if the time runs out."""
    numbers = [number for number, item in enumerate(items) for _ in range(item.quantity)]
    # Under full support, only the order of the edges counts, so a common measure loses nothing.
    step = math.gcd(*(side for item in items for size in (*item.stances, item.at or ()) for side in size))
    step = step if hold.support == 1 else 1
    room, model = (hold.length // step, hold.width // step, hold.height // step), cp_model.CpModel()
    bodies = [Body(model, _shrunk(items[number], step), room) for number in numbers]
    add_box_rules(model, bodies, room, hold.support, lambda a, b: True)
    for at in (at for at in range(1, len(bodies)) if numbers[at - 1] == numbers[at]):
        model.add(bodies[at - 1].low[0] <= bodies[at].low[0])  # like pieces can change places
    solver, is_impossible = solved(model, control)
    if solver is None:
        return Verdict(None, is_impossible)
    rows = [
        (number, *(step * each for each in astuple(body.box(solver))[:6]))
        for number, body in zip(numbers, bodies, strict=True)
    ]
    return Verdict(as_table(PLACEMENT, "item x y z length width height", rows), False)


def _shrunk(item: Item, step: int) -> Item:
    def shrunk(size: Size) -> Size:
        return size[0] // step, size[1] // step, size[2] // step

    return item._replace(stances=tuple(map(shrunk, item.stances)), at=item.at and shrunk(item.at))
