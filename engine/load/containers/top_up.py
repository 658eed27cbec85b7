"""Finds room in one container or on one pallet, around boxes that stay where they are."""

import random
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence

from msgspec.structs import replace

from engine.depart.timetable import Timetable
from engine.load.containers.fixed_units import as_filled, fixed_at, fixed_units, free_units, standing_units
from engine.load.containers.placed_boxes import reloaded
from engine.load.pallets.building import PalletSpec
from engine.load.pallets.pallet_cache import PalletCache
from engine.load.problem.compatibility import Compatibility
from engine.load.problem.equipment import container_hold, decks_for
from engine.load.problem.filling import Effort, by_volume, fill, shortlist
from engine.load.problem.units import Pool, Unit, loose_unit
from engine.model.plan import Box, Container, shifted
from engine.model.scenario import ContainerType, Scenario
from engine.packing.balance import balanced
from engine.packing.blocks.placer import NEVER_HALT
from engine.packing.problem import EXTENTS
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT, IN_LAYERS, random_style
from engine.runtime.control import RunControl

_OWN_FIRST = 100.0  # how much more a container's own cargo counts than a newcomer
_WIDTH, _MOST_FIXED_FOR_A_BEAM = 3, 150


class TopUpPacker:
    """`accepts` judges each result beside the container that it was made from."""

    def __init__(
        self, scenario: Scenario, pallet_ids: Iterator[str], accepts: Callable[[Container, Container], bool]
    ) -> None:
        self._scenario, self._pallet_ids, self._accepts = scenario, pallet_ids, accepts
        self._compatibility, self._pallet_cache = Compatibility(scenario, Timetable(scenario)), PalletCache(scenario)

    def units(self, pieces: Counter[str], design: ContainerType) -> Pool:
        """On new pallets where they are marked so."""
        single = Counter({loose_unit(self._scenario, self._scenario.cargo[n], design): c for n, c in pieces.items()})
        return self._pallet_cache.units(single, PalletSpec(design, self._compatibility), RunControl(threads=1))

    def refilled(
        self, container: Container, fixed: Collection[int], extra: Pool, tries: int = 2
    ) -> tuple[Container, Pool] | None:
        """Its other boxes and the `extra` units are packed afresh. Returns the fullest result, and what is over."""
        kind = self._kind(container)
        hold, own = container_hold(self._scenario, kind), Counter(u for u, _ in self._standing(container, fixed))
        offered = [*fixed_units(own), *free_units(own), *shortlist(list(extra), extra, hold, 2, 30)]
        pool, rng, best = own + extra, random.Random(0), None
        width = _WIDTH if len(fixed_units(own)) <= _MOST_FIXED_FOR_A_BEAM else 0

        def values(units: Sequence[Unit]) -> list[float]:
            return [unit.bulk * (_OWN_FIRST if unit in own else 1) for unit in units]

        for style in [FROM_THE_FRONT, FROM_ALL_CORNERS, *(random_style(rng) for _ in range(tries))][:tries]:
            filled = fill(hold, offered, pool, values, self._compatibility, Effort(style, width, NEVER_HALT))
            if filled.contents and (best is None or filled.value > best[0]):
                result = reloaded(container, filled, self._pallet_ids)
                if self._accepts(container, result):
                    best = filled.value, result, pool - filled.contents
            if best and not best[2]:
                break
        return best and best[1:]

    def topped_up(self, container: Container, extra: Pool) -> tuple[Container, Pool]:
        """Nothing in it moves."""
        found = self.refilled(container, range(len(container.load)), extra)
        return found if found and found[1] != extra and found[1] <= extra else (container, extra)

    def rebalanced(self, container: Container, fixed: Collection[int]) -> Container | None:
        """By moving whole stacks."""
        filled = as_filled(self._standing(container, fixed))
        hold = container_hold(self._scenario, self._kind(container))
        if (placements := balanced(filled.placements, [unit.item for unit in filled.units], hold)) is None:
            return None
        result = reloaded(container, filled._replace(placements=placements), self._pallet_ids)
        return result if self._accepts(container, result) else None

    def onto_pallet(self, container: Container, pallet: str, pieces: Counter[str]) -> Container:
        """With as many of the pieces as the pallet takes."""
        scenario, kind, members = self._scenario, self._kind(container), container.pallets()[pallet]
        deck = next(container.load[index] for index in members if container.load[index].is_deck)
        room = next((d.hold for d in decks_for(scenario, kind, False) if d.pallet_type.id == deck.pallet_type), None)
        floor = deck.z + deck.height
        above = [b.z for b in container.load if b.pallet != pallet and b.z >= floor and _share_floor(b, deck)]
        if room is None or (height := min(room.height, min(above, default=kind.height_mm) - floor)) <= 0:
            return container
        cartons = sorted((container.load[i] for i in members if container.load[i].cargo), key=lambda box: box.z)
        units = {n: loose_unit(scenario, scenario.cargo[n], kind) for n in (*pieces, *(box.cargo for box in cartons))}
        pool = Counter(fixed_at(units[box.cargo], shifted(box, -deck.x, -deck.y, -floor)) for box in cartons)
        pool.update({units[name]: count for name, count in pieces.items()})
        hold = room._replace(length=deck.length, width=deck.width, height=height)
        filled = fill(hold, list(pool), pool, by_volume, self._compatibility, Effort(IN_LAYERS, _WIDTH, NEVER_HALT))
        added = [
            Box(deck.x + x, deck.y + y, floor + z, a, b, c, filled.units[item].lines[0].id, pallet, deck.pallet_type)
            for item, x, y, z, a, b, c in filled.placements[["item", *EXTENTS]].tolist()
            if not filled.units[item].item.at
        ]
        end, added = members[-1] + 1, sorted(added, key=lambda box: box.z)
        result = replace(container, load=(*container.load[:end], *added, *container.load[end:]))
        return result if added and self._accepts(container, result) else container

    def onto_own_pallets(self, container: Container, pieces: Counter[str]) -> Container:
        """The pieces of each shipper whose pallets here take them all, so that no new pallet is needed."""
        lines, by_shipper = self._scenario.cargo, dict[str, Counter[str]]()
        for name in (name for name in pieces if lines[name].palletize):
            by_shipper.setdefault(lines[name].shipper, Counter())[name] = pieces[name]
        for shipper, wanted in by_shipper.items():
            trial = container
            for pallet, members in container.pallets().items():
                deck, *cartons = sorted((container.load[index] for index in members), key=lambda box: box.z)
                rest = wanted - (trial.pieces() - container.pieces())
                if rest and cartons and not deck.pinned and lines[cartons[0].cargo].shipper == shipper:
                    trial = self.onto_pallet(trial, pallet, rest)
            container = trial if trial.pieces() - container.pieces() == wanted else container
        return container

    def _kind(self, container: Container) -> ContainerType:
        return self._scenario.container_types[container.container_type]

    def _standing(self, container: Container, fixed: Collection[int]) -> list[tuple[Unit, Box]]:
        return list(standing_units(self._scenario, container, fixed, self._kind(container)))


def _share_floor(a: Box, b: Box) -> bool:
    return a.x < b.x + b.length and b.x < a.x + a.length and a.y < b.y + b.width and b.y < a.y + a.width
