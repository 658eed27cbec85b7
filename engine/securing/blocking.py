"""Blocks a load in one direction: chooses the gaps to fill, so that units neither slide nor tip."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from engine.model.plan import SecuringKind
from engine.securing.cuboids import Cuboid, around
from engine.securing.fittings import THINNEST_FILLER_MM, TIMBER_EFFORT, Fitter, Fitting
from engine.securing.gaps import Chains, Gap, Gaps
from engine.securing.stowage import WALL, Stowage

_MOST_GAPS_FILLED = 4  # in one line from wall to wall; a line that is looser still is lashed
_MOST_TRIES = 3  # lines through one unit that are tried, when something is in the way in the first
_SMALLEST_SPACER_MM = 300  # each way: lashed units that face each other by less get nothing between them
_EFFORT_PER_MM = 0.01  # of two gaps, the narrower is filled

# Blocking must hold this much to be worth the work. A net or strap takes what is lighter.
_WORTH_AN_ITEM_G = 200_000  # of pieces that are loaded by hand
_WORTH_A_MM_OF_BRACE_G = 100


class Block(NamedTuple):
    """The fittings that close one line from wall to wall, and the units that they were put in for."""

    fittings: list[Fitting]
    holds: set[int]


class Blocking(NamedTuple):
    """What was fitted in one direction, and the units that could still move in it."""

    blocks: list[Block]
    sliding: set[int]
    tipping: set[int]


def blocking(stowage: Stowage, gaps: Gaps, taken: Iterable[Cuboid], lashed: Collection[int]) -> Blocking:
    """Nothing is fitted where the space is `taken`, and units that are `lashed` anyway are only kept apart."""
    blocker = _Blocker(stowage, gaps, Fitter(stowage, taken), lashed)
    blocker.stop_sliding()
    blocker.stop_tipping()
    if stowage.is_across:
        blocker.keep_apart()
    units = range(len(stowage.units))
    sliding = {unit for unit in units if blocker.slides(unit)}
    tipping = {unit for unit in units if blocker.tips(unit)}
    return Blocking(blocker.blocks, sliding, tipping)


class _Blocker:
    """Holds the blocks that are fitted so far, and the play that is left."""

    def __init__(self, stowage: Stowage, gaps: Gaps, fitter: Fitter, lashed: Collection[int]) -> None:
        self._stowage = stowage
        self._gaps = gaps
        self._fitter = fitter
        self._play = gaps.play()
        self._open = [gap for gap in gaps.all if gap.width >= THINNEST_FILLER_MM]
        self._efforts: dict[Gap, float] = {}  # of filling each gap that can still be filled
        self._chains: Chains | None = None  # the cheapest, until the efforts change
        self._wanted = [unit for unit in range(len(stowage.units)) if unit not in lashed]
        self._loose = {unit for unit in self._wanted if self.slides(unit)}
        self._parts: list[Cuboid] = []
        self.blocks: list[Block] = []

    def slides(self, unit: int) -> bool:
        return self._play.of(unit) > self._stowage.void_mm

    def tips(self, unit: int) -> bool:
        if not self._stowage.is_slender(unit):
            return False
        return not all(self._is_propped(unit, is_ahead, self._parts) for is_ahead in (False, True))

    def stop_sliding(self) -> None:
        """Closes a line from wall to wall through each loose unit, where that is possible and worth it."""
        if not self._loose:
            return
        self._efforts = {gap: self._effort(gap) for gap in self._open if self._fitter.could_fill(gap)}
        not_worth_it: set[int] = set()
        for unit in sorted(sorted(self._loose), key=self._corner):
            if unit in self._loose and unit not in not_worth_it:
                not_worth_it |= self._block(unit)

    def stop_tipping(self) -> None:
        """Props each tall pallet or heavy piece that stands free, if that can be done on every open side."""
        for unit in self._wanted:
            if unit in self._loose or not self._stowage.units[unit].is_lifted or not self.tips(unit):
                continue
            open_sides = [is_ahead for is_ahead in (False, True) if not self._is_propped(unit, is_ahead, self._parts)]
            gaps = [self._gap_to_prop(unit, is_ahead) for is_ahead in open_sides]
            fittings = [fitting for gap in gaps if (fitting := self._fitter.fitting(gap, (), {}))]
            parts = [part for fitting in fittings for part in fitting.parts]
            is_propped = all(self._is_propped(unit, is_ahead, parts) for is_ahead in open_sides)
            if is_propped and self._is_worth(fittings, {unit}):
                self._keep(Block(fittings, {unit}))

    def keep_apart(self) -> None:
        """Pads the gaps between pallets or heavy pieces that will be lashed, or the strap would draw them together."""
        gaps = [gap for gap in self._open if self._would_close(gap)]
        gaps.sort(key=lambda gap: max(self._corner(gap.before), self._corner(gap.after)))
        spare_mm = dict.fromkeys(gaps, self._stowage.void_mm / 2)
        for gap in gaps:
            if not self._would_close(gap):
                continue
            fitting = self._fitter.fitting(gap, self._in_plane_of(gap, gaps), spare_mm)
            if fitting and min(fitting.parts[0].width, fitting.parts[0].height) >= _SMALLEST_SPACER_MM:
                self._play = self._gaps.narrowed(self._play, self._slacks_left_by(fitting))
                self._keep(Block([fitting], set()))

    def _would_close(self, gap: Gap) -> bool:
        """Whether two lifted units could slide into this gap between them, and a bag or filler would fit it."""
        if WALL in (gap.before, gap.after) or self._play.slack(gap) <= self._stowage.void_mm:
            return False
        if not self.slides(gap.before) or not self.slides(gap.after):
            return False
        are_lifted = self._stowage.units[gap.before].is_lifted and self._stowage.units[gap.after].is_lifted
        return are_lifted and not self._fitter.takes_timber(gap)

    def _corner(self, unit: int) -> tuple[int, int]:
        """A sort key that takes units from the floor up, so that an item grows upwards from where it stands."""
        outline = self._stowage.face(unit)
        return outline.bottom, outline.left

    def _block(self, unit: int) -> set[int]:
        """Closes the cheapest line through the unit. If that is not worth it, returns the units that it would hold."""
        fittings = self._fittings_for(unit)
        slacks = {}
        for fitting in fittings:
            slacks.update(self._slacks_left_by(fitting))
        if not slacks:
            return set()
        play = self._gaps.narrowed(self._play, slacks)
        held = {other for other in self._loose if play.of(other) <= self._stowage.void_mm}
        if not self._is_worth(fittings, held):
            return held

        self._play = play
        self._loose -= held
        self._rule_out(slacks)
        self._keep(Block(fittings, held))
        return set()

    def _keep(self, block: Block) -> None:
        self.blocks.append(block)
        for fitting in block.fittings:
            self._parts += fitting.parts
            self._fitter.taken.append(around(fitting.parts))  # a bulkhead's stays need the space over its frame

    def _rule_out(self, gaps: Iterable[Gap]) -> None:
        """Nothing more can be put into these gaps."""
        for gap in gaps:
            self._efforts.pop(gap, None)
        self._chains = None

    def _effort(self, gap: Gap) -> float:
        """What filling a gap costs, in millimetres of play: more than any slack that may simply stay."""
        items = TIMBER_EFFORT if self._fitter.takes_timber(gap) else 1
        return items * (self._stowage.void_mm + 1) + _EFFORT_PER_MM * gap.width

    def _cost(self, gap: Gap) -> float:
        slack = self._play.slack(gap)
        return slack if slack <= self._stowage.void_mm else self._efforts.get(gap, math.inf)

    def _fittings_for(self, unit: int) -> list[Fitting]:
        """For the widest gaps of the cheapest line through the unit; none if no line can be closed."""
        is_lifted = self._stowage.units[unit].is_lifted
        for _ in range(_MOST_TRIES):
            if self._chains is None:
                self._chains = self._gaps.cheapest_chains(self._cost)
            fittings = []
            for gap in self._gaps_to_fill(self._chains.through(unit)):
                fitting = self._fitting(gap)
                if fitting is None:
                    break
                fittings.append(fitting)
            else:
                return fittings
            if not is_lifted:  # among hundreds of cartons, a search for each would take too long
                del self._efforts[gap]
                break
            self._rule_out([gap])
        return []

    def _gaps_to_fill(self, chain: Sequence[Gap]) -> list[Gap]:
        """The fewest that bring the line's slack within the void; none if that takes too many."""
        slack = sum(self._play.slack(gap) for gap in chain)
        widest = sorted((gap for gap in chain if gap in self._efforts), key=lambda gap: -gap.width)
        for count, gap in enumerate(widest[:_MOST_GAPS_FILLED], start=1):
            slack -= gap.width
            if slack <= self._stowage.void_mm:
                return widest[:count]
        return []

    def _fitting(self, gap: Gap) -> Fitting | None:
        """For this gap, and for those of other loose units that lie in the same plane."""
        void_mm = self._stowage.void_mm
        alike = []
        for other in self._in_plane_of(gap, self._open):
            if other.before in self._loose or other.after in self._loose:
                alike.append(other)
        spare_mm = {}
        for member in (gap, *alike):
            spare_mm[member] = max(void_mm - self._play.backward[member.before] - self._play.forward[member.after], 0)
        return self._fitter.fitting(gap, alike, spare_mm)

    def _in_plane_of(self, gap: Gap, others: Iterable[Gap]) -> list[Gap]:
        """Those of the other gaps that are still empty, and start and end about where this one does."""
        void_mm = self._stowage.void_mm
        found = []
        for other in others:
            is_in_plane = abs(other.start - gap.start) <= void_mm and abs(other.end - gap.end) <= void_mm
            if is_in_plane and other != gap and other not in self._play.narrowed:
                found.append(other)
        return found

    def _slacks_left_by(self, fitting: Fitting) -> dict[Gap, int]:
        slacks = {}
        for gap in self._open:
            slack = fitting.slack_in(gap, self._stowage)
            if slack is not None and slack < self._play.slack(gap):
                slacks[gap] = slack
        return slacks

    def _is_worth(self, fittings: Sequence[Fitting], held: Collection[int]) -> bool:
        units = [self._stowage.units[unit] for unit in held]
        least_g = 0
        if not any(unit.is_lifted for unit in units):
            least_g += _WORTH_AN_ITEM_G * len(fittings)
        for fitting in fittings:
            if fitting.kind == SecuringKind.TIMBER:
                least_g += _WORTH_A_MM_OF_BRACE_G * around(fitting.parts).length
        return sum(unit.weight_g for unit in units) >= least_g

    def _is_propped(self, unit: int, is_ahead: bool, parts: Iterable[Cuboid]) -> bool:
        """Whether a wall, a neighbour or one of the parts is near on that side, and reaches half the unit's height."""
        stowage = self._stowage
        outline = stowage.face(unit)
        middle = outline.bottom + outline.height / 2
        for gap in self._gaps.ahead[unit] if is_ahead else self._gaps.behind[unit]:
            neighbour = gap.after if is_ahead else gap.before
            if gap.width <= stowage.void_mm and stowage.face(neighbour).top >= middle:
                return True
        for part in parts:
            distance = part.start - outline.end if is_ahead else outline.start - part.end
            if 0 <= distance <= stowage.void_mm and part.top >= middle and part.grips(outline):
                return True
        return False

    def _gap_to_prop(self, unit: int, is_ahead: bool) -> Gap:
        """From the unit to the nearest thing that faces its upper half."""
        stowage = self._stowage
        outline = stowage.face(unit)
        upper_half = outline._replace(bottom=outline.bottom + outline.height // 2)
        if is_ahead:
            view = upper_half._replace(start=outline.end, end=stowage.room.end)
            gaps = [Gap(unit, WALL, view.start, view.end)]
        else:
            view = upper_half._replace(start=stowage.room.start, end=outline.start)
            gaps = [Gap(WALL, unit, view.start, view.end)]
        for other in stowage.outlines.cutting(view):
            face = stowage.face(other)
            if not face.grips(upper_half):
                continue
            if is_ahead:
                gaps.append(Gap(unit, other, outline.end, face.start))
            else:
                gaps.append(Gap(other, unit, face.end, outline.start))
        return min(gaps, key=lambda gap: gap.width)
