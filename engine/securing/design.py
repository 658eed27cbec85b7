"""Designs a load's securing: bedding where the floor needs it, then blocking, and lashings for the rest."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from engine.model.loads.floor import needed_bedding
from engine.model.loads.handling import ACCELERATIONS, Accelerations, handling
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Box, Container, Securing, SecuringKind, Trip
from engine.model.scenario import ContainerType, Scenario, VehicleType
from engine.securing.blocking import Blocking, blocking
from engine.securing.cuboids import Cuboid, Cuboids, around, cuboid_of
from engine.securing.fittings import MACHINE_G, TIMBER_EFFORT, Fitting
from engine.securing.gaps import Gaps
from engine.securing.lashing import lashings
from engine.securing.steps import step_for
from engine.securing.stowage import Stowage

_ITEMS_PER_LASHING = 3  # blocking is preferred, unless it takes more than so many items for each lashing that it saves


def secured(scenario: Scenario, container: Container) -> Container:
    """The container with its securing designed afresh."""
    container_type = scenario.container_types.get(container.container_type)
    securing: tuple[Securing, ...] = ()
    if container_type is not None:
        securing = _securing(scenario, container.load, container_type, handling(scenario.settings).accelerations)
    return container if securing == container.securing else replace(container, securing=securing)


def truck_securing(scenario: Scenario, trip: Trip) -> tuple[Securing, ...]:
    """Advice for a truck's whole load on the road. There is none without a journey."""
    truck = scenario.vehicle_types.get(trip.vehicle_type)
    if truck is None or scenario.settings.journey == "none":
        return ()
    return _securing(scenario, trip.load, truck, ACCELERATIONS["road"])


def _securing(
    scenario: Scenario, load: Sequence[Box], space: ContainerType | VehicleType, accelerations: Accelerations
) -> tuple[Securing, ...]:
    void_mm = handling(scenario.settings).max_void_mm
    has_floor_limit = isinstance(space, ContainerType) and space.floor_g_per_m is not None
    if not load or (void_mm is None and not has_floor_limit):
        return ()
    units = placed_units(scenario, load)
    items = needed_bedding(units, space) if isinstance(space, ContainerType) else []
    if void_mm is not None:
        outlines = Cuboids(cuboid_of(unit.outline) for unit in units)
        beams = [cuboid_of(bedding) for bedding in items]
        along = Stowage(
            units,
            outlines,
            room=Cuboid(0, space.length_mm, 0, space.width_mm, 0, space.height_mm),
            soft=_soft_units(scenario, load, units),
            bedded=frozenset(unit for bed in beams for unit in outlines.cutting(bed)),
            void_mm=void_mm,
            acceleration=accelerations.along,
        )
        items += _Restraint(along, along.turned(accelerations.across), beams).items()

    def turn_of(item: Securing) -> tuple[int, bool]:
        """Of the items that follow one box, those at the door come last. They would shut in the others' places."""
        is_at_the_door = item.x + item.length >= space.length_mm
        return item.step, is_at_the_door

    return tuple(sorted(items, key=turn_of))


def _soft_units(scenario: Scenario, load: Sequence[Box], units: Sequence[PlacedUnit]) -> frozenset[int]:
    """The positions of the units that are, or carry, a fragile piece or a drum."""
    lines = scenario.cargo
    aboard = {box.cargo for box in load} & lines.keys()
    soft_lines = {name for name in aboard if lines[name].fragile or lines[name].is_drum}
    soft = set()
    if soft_lines:
        for position, unit in enumerate(units):
            if any(load[index].cargo in soft_lines for index in unit.members):
                soft.add(position)
    return frozenset(soft)


class _Blocked(NamedTuple):
    """A load's blocking in both directions."""

    along: Blocking
    across: Blocking

    def unheld(self) -> set[int]:
        return self.along.sliding | self.along.tipping | self.across.sliding | self.across.tipping

    def effort(self) -> int:
        """The work of putting it in, counted in airbags."""
        effort = 0
        for fitting in self.fittings():
            effort += len(fitting.parts) * (TIMBER_EFFORT if fitting.kind == SecuringKind.TIMBER else 1)
        return effort

    def fittings(self) -> list[Fitting]:
        """As they lie in the container."""
        fittings = []
        for block in self.along.blocks:
            fittings += block.fittings
        for block in self.across.blocks:
            fittings += [fitting.turned() for fitting in block.fittings]
        return fittings


class _Restraint:
    """Chooses between blocking and lashing for one load."""

    def __init__(self, along: Stowage, across: Stowage, beams: Sequence[Cuboid]) -> None:
        self._along = along
        self._across = across
        self._beams = beams
        self._machines = {position for position, unit in enumerate(along.units) if unit.weight_g > MACHINE_G}
        self._gaps_along = Gaps(along)
        self._gaps_across = Gaps(across)

    def items(self) -> list[Securing]:
        """Blocking, with lashings for the rest. A load without machines is lashed throughout if that saves much."""
        blocked = self._blocked(lashed=())
        unheld = blocked.unheld()
        blocks = [block for block in (*blocked.along.blocks, *blocked.across.blocks) if block.holds]
        if any(block.holds <= unheld for block in blocks):
            blocked = self._blocked(lashed=unheld)  # a lashing holds both ways, so those blocks are needless
        straps = self._lashings(blocked)

        if blocks and not self._machines:
            all_lashed = self._blocked(lashed=range(len(self._along.units)))
            all_straps = self._lashings(all_lashed)
            if blocked.effort() - all_lashed.effort() > _ITEMS_PER_LASHING * max(len(all_straps) - len(straps), 1):
                return self._solids(all_lashed) + all_straps
        return self._solids(blocked) + straps

    def _blocked(self, lashed: Collection[int]) -> _Blocked:
        along = blocking(self._along, self._gaps_along, self._beams, lashed)
        taken = list(self._beams)
        for block in along.blocks:
            taken += [around(fitting.parts) for fitting in block.fittings]
        lashed = {*lashed, *along.sliding, *along.tipping} - self._machines  # those are chocked sideways even so
        across = blocking(self._across, self._gaps_across, [space.turned() for space in taken], lashed)
        return _Blocked(along, across)

    def _lashings(self, blocked: _Blocked) -> list[Securing]:
        units = [self._along.units[unit] for unit in sorted(blocked.unheld())]
        return lashings(units, self._along.room, max(self._along.acceleration, self._across.acceleration))

    def _solids(self, blocked: _Blocked) -> list[Securing]:
        items = []
        for fitting in blocked.fittings():
            step = step_for(around(fitting.parts), self._along)
            items += [part.as_item(fitting.kind, step) for part in fitting.parts]
        return items
