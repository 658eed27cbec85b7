"""What a loader puts into a gap: an airbag, a filler, or a timber brace with its bulkheads."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.model.loads.handling import BEAM_HEIGHT_MM
from engine.model.plan import SecuringKind
from engine.securing.cuboids import Cuboid, around
from engine.securing.gaps import Gap
from engine.securing.stowage import WALL, Stowage

THINNEST_FILLER_MM = 20  # a board
_THICKEST_FILLER_MM = 800  # five empty pallets on edge, and a little packing
_BULKIEST_FILLER_MM3 = 1_600_000_000  # about a dozen empty pallets
_AIRBAG_GAPS_MM = range(75, 451)  # a bag needs room to be slid in, and loses its grip before it is at its thickest
_SMALLEST_AIRBAG_MM = 500  # each way
_AIRBAG_OFF_FLOOR_MM = 100  # so that it does not chafe

# The largest face of one item. Bags, honeycomb and boards are sold in about this size.
_LONG_SIDE_MM = 2400
_SHORT_SIDE_MM = 1800

_TIMBER_MM = 100  # the square timber of braces and bulkheads
_LONGEST_BRACE_MM = 3000  # a longer strut would buckle
MACHINE_G = 2_000_000  # a heavier unit would crush a bag or a filler
TIMBER_EFFORT = 2  # a brace or a bulkhead is as much work as so many bags or fillers

# A unit is covered to this height, or to this share of its own if that is more: well above its centre of gravity.
_COVERED_MM = 1000
_COVERED_SHARE = 2 / 3


class Fitting(NamedTuple):
    """The items that together close a gap, in their order from its start to its end."""

    kind: SecuringKind
    parts: tuple[Cuboid, ...]

    def turned(self) -> "Fitting":
        return Fitting(self.kind, tuple(part.turned() for part in self.parts))

    def slack_in(self, gap: Gap, stowage: Stowage) -> int | None:
        """What it leaves of a gap; None unless it lies in that gap and meets both faces."""
        first = self.parts[0]
        last = self.parts[-1]
        if first.start < gap.start or last.end > gap.end:
            return None
        if not first.grips(stowage.face(gap.before)) or not last.grips(stowage.face(gap.after)):
            return None
        return gap.width - (last.end - first.start)


class Fitter:
    """Shapes fittings for one direction of a load, clear of the units and of all that has been fitted."""

    def __init__(self, stowage: Stowage, taken: Iterable[Cuboid]) -> None:
        self._stowage = stowage
        self.taken = list(taken)  # by beams and fittings

    def could_fill(self, gap: Gap) -> bool:
        """Whether there is an item for a gap of this width and height, if nothing is in the way."""
        if gap.width <= _THICKEST_FILLER_MM:
            return gap.width >= THINNEST_FILLER_MM
        is_on_floor = self._stowage.face(gap.before).bottom == self._stowage.face(gap.after).bottom == 0
        return is_on_floor and gap.width <= _LONGEST_BRACE_MM

    def takes_timber(self, gap: Gap) -> bool:
        if gap.width > _THICKEST_FILLER_MM:
            return True
        units = [self._stowage.units[unit] for unit in (gap.before, gap.after) if unit != WALL]
        is_on_floor = all(unit.outline.z == 0 for unit in units)
        return is_on_floor and any(unit.weight_g > MACHINE_G for unit in units)

    def fitting(self, gap: Gap, alike: Iterable[Gap], spare_mm: dict[Gap, float]) -> Fitting | None:
        """Closes the gap, and as many of the gaps `alike` as the same item can. None if nothing fits.

        `spare_mm` has the slack that may stay in each of the gaps.
        """
        space = self._cleared(self._space_in(gap))
        if space is None or not self.could_fill(gap):
            return None
        is_timber = self.takes_timber(gap) and space.bottom <= BEAM_HEIGHT_MM
        if not is_timber and gap.width > _THICKEST_FILLER_MM:
            return None

        served = [gap]
        spaces = {other: self._space_in(other) for other in alike}
        seed = space
        for other in sorted(spaces, key=lambda other: _distance(seed, spaces[other])):
            wider = around((space, spaces[other]))
            wider = wider._replace(start=max(space.start, other.start), end=min(space.end, other.end))
            if not _is_one_item(wider, is_timber) or (self.takes_timber(other) and not is_timber):
                continue
            if any(member.width - wider.length > spare_mm[member] for member in (*served, other)):
                continue
            if wider == space or not self._obstacles(wider):
                space = wider
                served.append(other)

        fitting = self._timber(space, served) if is_timber else self._pad(space, served)
        if fitting.kind == SecuringKind.FILLER and fitting.parts[0].volume > _BULKIEST_FILLER_MM3:
            return None  # it would have to stand too far below
        return None if fitting.slack_in(gap, self._stowage) is None else fitting

    def _space_in(self, gap: Gap) -> Cuboid:
        """Between the two faces, as far as they look at each other and are worth covering."""
        stowage = self._stowage
        one = stowage.face(gap.before)
        other = stowage.face(gap.after)
        left = max(one.left, other.left, stowage.room.left)
        right = min(one.right, other.right, stowage.room.right)
        bottom = max(one.bottom, other.bottom, stowage.room.bottom)
        if gap.before in stowage.bedded or gap.after in stowage.bedded:
            bottom = max(bottom, BEAM_HEIGHT_MM)
        covered = max(_covered_top(stowage.face(unit)) for unit in (gap.before, gap.after) if unit != WALL)
        top = min(one.top, other.top, stowage.room.top, covered)

        widest = _LONG_SIDE_MM
        if gap.width <= _THICKEST_FILLER_MM and not self.takes_timber(gap):
            widest = min(widest, _BULKIEST_FILLER_MM3 // max(gap.width * (top - bottom), 1))
        excess = max(right - left - widest + 1, 0) // 2
        return Cuboid(gap.start, gap.end, left + excess, right - excess, bottom, top)

    def _obstacles(self, space: Cuboid) -> list[Cuboid]:
        outlines = self._stowage.outlines
        found = [outlines.each[unit] for unit in outlines.cutting(space)]
        return found + [taken for taken in self.taken if taken.cuts(space)]

    def _cleared(self, space: Cuboid) -> Cuboid | None:
        """A large part of the space that is free from end to end; None if none is left."""
        for obstacle in self._obstacles(space):
            if obstacle.cuts(space):
                rests = (
                    space._replace(bottom=obstacle.top),
                    space._replace(top=obstacle.bottom),
                    space._replace(left=obstacle.right),
                    space._replace(right=obstacle.left),
                )
                space = max(rests, key=lambda rest: max(rest.width, 0) * max(rest.height, 0))
        is_inside = self._stowage.room.start <= space.start and space.end <= self._stowage.room.end
        return space if is_inside and min(space.width, space.height) >= THINNEST_FILLER_MM else None

    def _pad(self, space: Cuboid, served: Sequence[Gap]) -> Fitting:
        """An airbag where one is fit for the place, and otherwise a filler that stands on what is below."""
        stowage = self._stowage
        bag = space._replace(bottom=max(space.bottom, _AIRBAG_OFF_FLOOR_MM))
        airbag = Fitting(SecuringKind.AIRBAG, (bag,))
        is_bag_sized = bag.length in _AIRBAG_GAPS_MM and min(bag.width, bag.height) >= _SMALLEST_AIRBAG_MM
        is_firm = not any(gap.before in stowage.soft or gap.after in stowage.soft for gap in served)
        is_at_door = stowage.reaches_door(bag) or (not stowage.is_across and served[0].after == WALL)
        meets_all = all(airbag.slack_in(gap, stowage) is not None for gap in served)
        if is_bag_sized and is_firm and meets_all and not is_at_door:
            return airbag
        return Fitting(SecuringKind.FILLER, (self._grounded(space),))

    def _grounded(self, space: Cuboid) -> Cuboid:
        """The space, down to the floor or to whatever is below it."""
        ground = self._stowage.room.bottom
        if space.bottom > ground:
            below = self._obstacles(space._replace(bottom=ground, top=space.bottom))
            ground = max((obstacle.top for obstacle in below), default=ground)
        return space._replace(bottom=ground)

    def _timber(self, space: Cuboid, served: Sequence[Gap]) -> Fitting:
        """A frame on the floor, with a bulkhead at each end where the cargo is stacked or could tip over it."""
        frame_top = min(space.top, space.bottom + _TIMBER_MM)
        space = self._grounded(space)
        frame = space._replace(top=frame_top)
        is_walled_before = any(self._needs_bulkhead(gap.before, frame) for gap in served)
        is_walled_after = any(self._needs_bulkhead(gap.after, frame) for gap in served)
        if (is_walled_before or is_walled_after) and space.length < 3 * _TIMBER_MM:  # no room for a frame between
            return Fitting(SecuringKind.TIMBER, (space,))

        parts = [frame]
        if is_walled_before:
            joint = space.start + _TIMBER_MM
            parts = [space._replace(end=joint), frame._replace(start=joint)]
        if is_walled_after:
            joint = space.end - _TIMBER_MM
            parts[-1:] = [parts[-1]._replace(end=joint), space._replace(start=joint)]
        return Fitting(SecuringKind.TIMBER, tuple(parts))

    def _needs_bulkhead(self, unit: int, frame: Cuboid) -> bool:
        if unit == WALL:
            return False
        return self._stowage.is_slender(unit) or not frame.grips(self._stowage.face(unit))


def _covered_top(outline: Cuboid) -> int:
    return outline.bottom + max(_COVERED_MM, round(_COVERED_SHARE * outline.height))


def _distance(one: Cuboid, other: Cuboid) -> int:
    """Between the lower left corners of two faces."""
    return abs(one.left - other.left) + abs(one.bottom - other.bottom)


def _is_one_item(space: Cuboid, is_timber: bool) -> bool:
    """Whether a loader would fill so much with one item."""
    if space.length < THINNEST_FILLER_MM:
        return False
    if is_timber:
        return space.width <= _LONG_SIDE_MM
    short_side, long_side = sorted((space.width, space.height))
    return space.volume <= _BULKIEST_FILLER_MM3 and short_side <= _SHORT_SIDE_MM and long_side <= _LONG_SIDE_MM
