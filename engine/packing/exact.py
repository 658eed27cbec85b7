"""The rules for boxes as constraints of a CP-SAT model, for the methods that prove their results."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, permutations
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from engine.model.plan import Box
from engine.model.scenario import Size
from engine.packing.kernels.resting import may_carry, needed_area
from engine.packing.problem import Hold, Item, as_placed, placements_of
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved

Variable = Any  # or an expression, or a constant
Together = Callable[[int, int], Variable]  # whether two bodies, the first one first, are in one hold

_ALONG, _ACROSS, _UP = range(3)


class Body:
    """A box that stands in one of its item's stances, or is absent."""

    def __init__(self, model: cp_model.CpModel, item: Item, room: Size, is_present: Variable = True) -> None:
        self.item = item
        self.stances = [model.new_bool_var("") for _ in item.stances]
        model.add(sum(self.stances) == is_present)
        self.low = [model.new_int_var(0, side, "") for side in room]
        self.high = [model.new_int_var(0, side, "") for side in room]
        for axis in range(3):
            sides = [stance[axis] for stance in item.stances]
            model.add(self.high[axis] == self.low[axis] + self.by_stance(sides))
        if item.at:
            for low, at in zip(self.low, item.at, strict=True):
                model.add(low == at)

    def by_stance(self, figures: Sequence[int]) -> Variable:
        """Of these figures, one for each stance, that of the chosen stance."""
        return sum(figure * is_chosen for figure, is_chosen in zip(figures, self.stances, strict=True))

    def box(self, solver: cp_model.CpSolver, step: int = 1) -> Box:
        """Where the solver has put it. The model counts in multiples of `step` millimetres."""
        x1, y1, z1 = (step * solver.value(low) for low in self.low)
        x2, y2, z2 = (step * solver.value(high) for high in self.high)
        return Box(x1, y1, z1, x2 - x1, y2 - y1, z2 - z1)


class _Contact(NamedTuple):
    """A place where one body may rest on another."""

    lower: int
    upper: int
    area: Variable
    largest_area: int


def add_box_rules(
    model: cp_model.CpModel, bodies: Sequence[Body], room: Size, support: float, together: Together
) -> None:
    """No overlap, the sequence of stops, support, fragility and top load."""
    for a, b in combinations(range(len(bodies)), 2):
        _add_no_overlap(model, bodies[a], bodies[b], room, together(a, b))
        if bodies[a].item.stop < bodies[b].item.stop:
            _add_sequence(model, earlier=bodies[a], later=bodies[b])
        elif bodies[a].item.stop > bodies[b].item.stop:
            _add_sequence(model, earlier=bodies[b], later=bodies[a])

    whole_weight = sum(body.item.weight_g for body in bodies)
    may_be_crushed = any(0 < body.item.max_top_g < whole_weight - body.item.weight_g for body in bodies)
    if not support and not may_be_crushed:
        return
    contacts = []
    for lower, upper in permutations(range(len(bodies)), 2):
        below, above = bodies[lower].item, bodies[upper].item
        if _may_touch(below, above) and _may_precede(below, above, _UP, room) and below.stop <= above.stop:
            is_together = together(min(lower, upper), max(lower, upper))
            area, largest = _contact_area(model, bodies[lower], bodies[upper], is_together, is_exact=may_be_crushed)
            contacts.append(_Contact(lower, upper, area, largest))
    if support:
        _add_support(model, bodies, contacts, support)
    if may_be_crushed:
        _add_top_loads(model, bodies, contacts, whole_weight)


def _may_touch(lower: Item, upper: Item) -> bool:
    bears_nothing = lower.max_top_g == 0 and upper.weight_g > 0
    return may_carry(lower, upper) and not bears_nothing


def _may_precede(first: Item, second: Item, axis: int, room: Size) -> bool:
    """Whether there is room for one after the other along an axis."""
    least_first = min(stance[axis] for stance in first.stances)
    least_second = min(stance[axis] for stance in second.stances)
    return least_first + least_second <= room[axis]


def _before(model: cp_model.CpModel, first: Body, second: Body, axis: int, gap: int = 0) -> Variable:
    """A flag that, if set, makes the first end before the second starts."""
    is_before = model.new_bool_var("")
    model.add(first.high[axis] + gap <= second.low[axis]).only_enforce_if(is_before)
    return is_before


def _add_no_overlap(model: cp_model.CpModel, a: Body, b: Body, room: Size, is_together: Variable) -> None:
    ways_apart = []
    for first, second in ((a, b), (b, a)):
        for axis in range(3):
            if _may_precede(first.item, second.item, axis, room):
                needs_a_gap = axis == _UP and not _may_touch(first.item, second.item)
                ways_apart.append(_before(model, first, second, axis, gap=int(needs_a_gap)))
    model.add_bool_or(ways_apart).only_enforce_if(is_together)


def _add_sequence(model: cp_model.CpModel, earlier: Body, later: Body) -> None:
    """The earlier is beside, behind or beneath the later; or nearer the door, but then wholly above it."""
    ways = [_before(model, earlier, later, axis) for axis in range(3)]
    ways.append(_before(model, later, earlier, _ACROSS))
    is_nearer_the_door = _before(model, later, earlier, _ALONG)
    model.add(later.high[_UP] <= earlier.low[_UP]).only_enforce_if(is_nearer_the_door)
    model.add_bool_or([*ways, is_nearer_the_door])


def _contact_area(
    model: cp_model.CpModel, lower: Body, upper: Body, is_together: Variable, is_exact: bool
) -> tuple[Variable, int]:
    """The area on which the upper rests, and the most that it can be.

    Support needs only that the area is no larger than the true one, which is easier to solve. Top loads need it exact.
    """
    touches = model.new_bool_var("")
    model.add_implication(touches, is_together)
    model.add(lower.high[_UP] == upper.low[_UP]).only_enforce_if(touches)
    sides = []
    largest_area = 1
    for axis in (_ALONG, _ACROSS):
        longest = min(max(stance[axis] for stance in body.item.stances) for body in (lower, upper))
        side = model.new_int_var(0, longest, "")
        spans = []
        for high in (lower.high[axis], upper.high[axis]):
            spans += [high - low for low in (lower.low[axis], upper.low[axis])]
        for span in spans:
            model.add(side <= span).only_enforce_if(touches)
        if is_exact:
            _add_any(model, [side == span for span in spans], when=[touches])
        model.add(side == 0).only_enforce_if(~touches)
        sides.append(side)
        largest_area *= longest
    if is_exact:
        ways_apart = [lower.high[_UP] != upper.low[_UP]]
        for axis in (_ALONG, _ACROSS):
            ways_apart += [lower.high[axis] <= upper.low[axis], upper.high[axis] <= lower.low[axis]]
        _add_any(model, ways_apart, when=[~touches, is_together])
    area = model.new_int_var(0, largest_area, "")
    model.add_multiplication_equality(area, sides)
    return area, largest_area


def _add_any(model: cp_model.CpModel, conditions: Sequence[Variable], when: Sequence[Variable]) -> None:
    flags = [model.new_bool_var("") for _ in conditions]
    for flag, condition in zip(flags, conditions, strict=True):
        model.add(condition).only_enforce_if(flag)
    model.add_bool_or(flags).only_enforce_if(when)


def _add_support(model: cp_model.CpModel, bodies: Sequence[Body], contacts: list[_Contact], support: float) -> None:
    for number, body in enumerate(bodies):
        is_raised = model.new_bool_var("")
        model.add(body.low[_UP] == 0).only_enforce_if(~is_raised)
        needed = [math.ceil(needed_area(support, length, width)) for length, width, _ in body.item.stances]
        carried = sum(contact.area for contact in contacts if contact.upper == number)
        model.add(carried >= body.by_stance(needed)).only_enforce_if(is_raised)


def _add_top_loads(
    model: cp_model.CpModel, bodies: Sequence[Body], contacts: list[_Contact], whole_weight: int
) -> None:
    """Each body hands its own weight and its top load down, in proportion to the areas of contact.

    Shares are rounded down to the gram, so that no sound load is excluded. The judge has the last word.
    """
    shares = [model.new_int_var(0, whole_weight, "") for _ in contacts]

    def product(grams: Variable, area: Variable, largest_area: int) -> Variable:
        result = model.new_int_var(0, (whole_weight + 1) * largest_area, "")
        model.add_multiplication_equality(result, [grams, area])
        return result

    for number, body in enumerate(bodies):
        on_top = model.new_int_var(0, int(min(body.item.max_top_g, whole_weight - body.item.weight_g)), "")
        model.add(on_top == sum(share for share, on in zip(shares, contacts, strict=True) if on.lower == number))
        base_area = max(length * width for length, width, _ in body.item.stances)
        carried_area = model.new_int_var(0, base_area, "")
        model.add(carried_area == sum(contact.area for contact in contacts if contact.upper == number))
        for share, contact in zip(shares, contacts, strict=True):
            if contact.upper == number:
                # (share + 1) / (weight + top load) is at least this area / the carried area.
                due = product(on_top + body.item.weight_g, contact.area, contact.largest_area)
                model.add(product(share + 1, carried_area, base_area) >= due)


class Verdict(NamedTuple):
    """A load, or a proof that there is none. Neither comes if the time runs out."""

    placements: np.ndarray | None
    is_impossible: bool


def fit_exactly(hold: Hold, items: Sequence[Item], control: RunControl) -> Verdict:
    """Whether all the pieces fit."""
    items = as_placed(hold, items)
    step = _common_measure(hold, items)
    room = (hold.length // step, hold.width // step, hold.height // step)
    model = cp_model.CpModel()
    bodies: list[Body] = []
    owners: list[int] = []
    for number, item in enumerate(items):
        alike = [Body(model, _in_steps(item, step), room) for _ in range(item.quantity)]
        for first, second in pairwise(alike):
            model.add(first.low[_ALONG] <= second.low[_ALONG])  # like pieces can change places
        bodies += alike
        owners += [number] * item.quantity
    add_box_rules(model, bodies, room, hold.support, lambda a, b: True)

    solver, is_impossible = solved(model, control)
    if solver is None:
        return Verdict(None, is_impossible)
    return Verdict(placements_of([body.box(solver, step) for body in bodies], owners), False)


def _common_measure(hold: Hold, items: Sequence[Item]) -> int:
    """Where only the order of the edges counts, the model loses nothing by counting in the sides' common divisor."""
    if hold.support < 1 or any(0 < item.max_top_g < math.inf for item in items):
        return 1
    lengths: list[int] = []
    for item in items:
        for size in (*item.stances, item.at or ()):
            lengths += size
    return math.gcd(*lengths)


def _in_steps(item: Item, step: int) -> Item:
    def divided(size: Size) -> Size:
        return size[0] // step, size[1] // step, size[2] // step

    corner = divided(item.at) if item.at else None
    return item._replace(stances=tuple(map(divided, item.stances)), at=corner)
