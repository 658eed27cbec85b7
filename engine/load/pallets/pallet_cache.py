"""The best pallets found so far for each consignment."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, partial

from engine.load.pallets.building import PalletBuilder, PalletSpec
from engine.load.pallets.double_stacking import Layer, carrying_layer, stacked
from engine.load.pallets.on_crates import on_crates
from engine.load.problem.units import Consignment, Pool, bulk_of
from engine.model.scenario import Scenario
from engine.packing import BestLoad
from engine.packing.styles import FROM_ALL_CORNERS, random_style
from engine.runtime.control import RunControl

# The width of the packer's beam. It is narrow for the first pallets, which every plan waits for.
_FIRST_WIDTH = 3
_RETRY_WIDTH = 5
_FAILURES_PER_WIDENING = 2

_MOST_FAILURES_PER_PIECE = 2  # a few pieces can be packed in only a few ways
_SEED_BITS = 60
_BULK_DIGITS = -6  # bulk is compared in whole litres, so that a trifle does not count as a gain


class PalletVariant(Enum):
    """The ways in which a consignment's pallets can be had."""

    SMALLEST = auto()  # the least bulk, which may take more and lower pallets
    FEWEST = auto()  # the fewest pallets
    STACKED = auto()  # with whole layers beneath other pallets


@dataclass
class _Entry:
    """Some pieces of one consignment, and their best pallets for one spec."""

    pieces: Pool
    spec: PalletSpec
    smallest: Pool
    fewest: Pool
    failures: int = 0  # attempts in a row that gained nothing


class PalletCache:
    """Builds a consignment's pallets when they are first asked for, and keeps the best that later attempts find."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._entries: dict[tuple, _Entry] = {}
        self._has_stacked = False
        self._carrying_layer = cache(partial(carrying_layer, scenario))

    @property
    def may_save_pallets(self) -> bool:
        """Tells whether the variant FEWEST might have fewer pallets than one that was handed out."""
        if self._has_stacked:
            return True
        entries = list(self._entries.values())  # a copy, as other threads add to them
        return any(entry.fewest.total() < entry.smallest.total() for entry in entries)

    def units(
        self, pieces: Pool, spec: PalletSpec, control: RunControl, variant: PalletVariant = PalletVariant.SMALLEST
    ) -> Pool:
        """Returns single pieces as they go into containers: on pallets where they are marked so, and else loose."""
        units = Pool()
        to_palletise = defaultdict[str, dict[Consignment, Pool]](dict)  # by destination
        for piece, count in pieces.items():
            if piece.lines[0].palletize:
                to_palletise[piece.destination].setdefault(piece.consignment, Pool())[piece] = count
            else:
                units[piece] = count

        for destination, consignments in to_palletise.items():
            if variant is PalletVariant.STACKED:
                loose = _take_out(units, destination)
                units.update(self._double_stacked(consignments.values(), loose, spec, control))
            else:
                for consignment in consignments.values():
                    entry = self._entry(consignment, spec, control)
                    units.update(entry.fewest if variant is PalletVariant.FEWEST else entry.smallest)
        return units

    def _entry(self, pieces: Pool, spec: PalletSpec, control: RunControl) -> _Entry:
        # Specs that keep the same pieces apart share an entry, whatever their limits on the transport time.
        groups, conflicts = spec.compatibility.groups(list(pieces))
        key = (*pieces.items(), spec.container, spec.urgent_first, *groups, conflicts)
        if key not in self._entries:
            control.raise_if_cancelled()
            effort = BestLoad(FROM_ALL_CORNERS, _FIRST_WIDTH, control.halt)
            pallets = PalletBuilder(self._scenario, spec, effort).build(pieces)
            self._entries[key] = _Entry(pieces, spec, smallest=pallets, fewest=pallets)
        return self._entries[key]

    def _double_stacked(self, consignments: Iterable[Pool], loose: Pool, spec: PalletSpec, control: RunControl) -> Pool:
        """Makes whole layers of one destination's cargo, and puts pallets of the rest on those and on loose pieces."""
        pallets = Pool()
        layers = Counter[Layer]()
        for pieces in consignments:
            control.raise_if_cancelled()
            in_layers = Pool()
            for piece, count in pieces.items():
                if layer := self._carrying_layer(piece, spec.container):
                    whole_layers = count // layer.pieces
                    layers[layer] += whole_layers
                    in_layers[piece] = whole_layers * layer.pieces
            if rest := pieces - in_layers:
                pallets.update(self._entry(rest, spec, control).fewest)
        self._has_stacked = True
        on_loose_pieces = on_crates(self._scenario, spec, loose, pallets)  # takes what it uses out of both pools
        return on_loose_pieces + loose + stacked(self._scenario, spec, pallets, layers)

    def attempts(self, control: RunControl, patience: int) -> Iterator[Callable[[], None]]:
        """Yields tasks that each build a consignment again in another way.

        It ends when the time is up, or every consignment has failed to gain `patience` times in a row.
        """
        rng = random.Random(control.seed)
        while hopeful := self._hopeful_entries(patience):
            for entry in hopeful:
                if control.expired:
                    return
                yield partial(self._build_again, entry, random.Random(rng.getrandbits(_SEED_BITS)), control)

    def _hopeful_entries(self, patience: int) -> list[_Entry]:
        hopeful = []
        for entry in list(self._entries.values()):
            if entry.failures < min(patience, _MOST_FAILURES_PER_PIECE * entry.pieces.total()):
                hopeful.append(entry)
        return hopeful

    def _build_again(self, entry: _Entry, rng: random.Random, control: RunControl) -> None:
        width = _RETRY_WIDTH + entry.failures // _FAILURES_PER_WIDENING
        effort = BestLoad(random_style(rng), width, control.halt)
        pallets = PalletBuilder(self._scenario, entry.spec, effort, rng).build(entry.pieces)
        entry.failures += 1
        if _bulk_then_count(pallets) < _bulk_then_count(entry.smallest):
            entry.smallest = pallets
            entry.failures = 0
        if _count_then_bulk(pallets) < _count_then_bulk(entry.fewest):
            entry.fewest = pallets
            entry.failures = 0


def _take_out(units: Pool, destination: str) -> Pool:
    """Removes the units of one destination from the pool, and returns them."""
    going_there = [unit for unit in units if unit.destination == destination]
    return Pool({unit: units.pop(unit) for unit in going_there})


def _bulk_then_count(units: Pool) -> tuple[float, int]:
    return round(bulk_of(units), _BULK_DIGITS), units.total()


def _count_then_bulk(units: Pool) -> tuple[int, float]:
    return units.total(), round(bulk_of(units), _BULK_DIGITS)
