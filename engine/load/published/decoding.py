"""Zhou et al.'s two-stage encoding, and its decoding into pallets, containers and departures."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from engine.depart.timetable import yard_request
from engine.load.containers.container_selection import spare_containers
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.pallets.building import on_deck
from engine.load.problem.equipment import Deck, available_containers, container_hold, decks_for
from engine.load.problem.filling import Filled
from engine.load.problem.units import Consignment, Pool, Unit, pallet_unit
from engine.load.published.bottom_left import OrderPacker
from engine.load.search.best_drafts import BestDrafts
from engine.model.flow import outward_yard
from engine.model.scenario import ContainerType
from engine.packing.balance import balanced
from engine.packing.problem import Hold

Pallet = tuple[int, ...]  # pieces by their numbers, in the order of building. A loose piece is one alone
_MOST_LOOKED_AT, _LEFT_COST = 1500, 1000.0


class Individual(NamedTuple):
    pallets: tuple[tuple[Pallet, ...], ...]  # by consignment. One after another, they are its first-stage genes
    ranks: tuple[float, ...]  # by piece. A pallet is loaded at the lowest rank on it: the second-stage genes
    exchanges: tuple[tuple[float, float], ...] = ()  # of two containers' turns for a departure

    def genes(self, group: int) -> list[int]:
        return [piece for pallet in self.pallets[group] for piece in pallet]


class Decoder:
    def __init__(self, best_drafts: BestDrafts) -> None:
        self._best_drafts, scenario = best_drafts, best_drafts.scenario
        self._scenario, self._held, self._timetable = scenario, best_drafts.held, best_drafts.context.timetable
        self._compatibility, self._kinds = best_drafts.context.compatibility(math.inf), available_containers(scenario)
        self.pieces: list[Unit] = list(best_drafts.context.unloaded(self._held).elements())
        groups: dict[Consignment, list[int]] = {}
        for number, unit in enumerate(self.pieces):
            groups.setdefault(unit.consignment, []).append(number)
        self.groups = list(groups.values())
        self.destinations: dict[str, list[int]] = {}  # their groups, for the most urgent first
        for group in sorted(
            range(len(groups)), key=lambda group: min(self.pieces[n].urgency for n in self.groups[group])
        ):
            self.destinations.setdefault(self.pieces[self.groups[group][0]].destination, []).append(group)
        self._units_of = {
            name: tuple(dict.fromkeys(self.pieces[n] for n in members)) for name, members in groups.items()
        }
        self._yard = [yard_request(scenario, unit) for unit in outward_yard(scenario)]
        self._least = math.inf
        self._decks, self._deck_packer = cache(self._find_decks), cache(self._make_deck_packer)
        self._built, self._stowed = lru_cache(1 << 16)(self._build), lru_cache(1 << 11)(self._stow)

    def palletised(self, genes: Sequence[int]) -> tuple[Pallet, ...]:
        """A pallet is closed at the first piece that does not go on it."""
        pallets, rest = list[Pallet](), [piece for piece in genes if self._decks(self.pieces[piece])]
        while rest:
            pallets.append(self.holding(tuple(rest[:_MOST_LOOKED_AT])))
            rest = rest[len(pallets[-1]) :]
        return *pallets, *((piece,) for piece in genes if not self._decks(self.pieces[piece]))

    def repaired(self, pallets: Sequence[Pallet]) -> tuple[Pallet, ...]:
        """What no longer goes on its pallet goes on the first other one with room, or on a new one."""
        kept = [self.holding(pallet) for pallet in pallets if pallet]
        for piece in [piece for old, new in zip(filter(None, pallets), kept, strict=True) for piece in old[len(new) :]]:
            at = next((at for at, pallet in enumerate(kept) if piece in self.holding((*pallet, piece))), len(kept))
            kept[at : at + 1] = [(*next(iter(kept[at:]), ()), piece)]
        return tuple(kept)

    def holding(self, pieces: Pallet) -> Pallet:
        """The first of these, as far as one pallet takes them."""
        return pieces[: self._unit(pieces).pieces.total()]

    def objective(self, individual: Individual) -> float:
        """Equation 5, with the lower bounds as the two best values. The best so far is offered to the contest."""
        best_drafts, containers, waiting = self._best_drafts, list(self._held), Pool()
        for groups in self.destinations.values():
            pallets = [pallet for group in groups for pallet in individual.pallets[group]]
            pallets.sort(key=lambda pallet: min(individual.ranks[piece] for piece in pallet))
            spare = tuple(spare_containers(self._scenario, containers).values())
            stowed, left = self._stowed(tuple(map(self._unit, pallets)), spare)
            containers += stowed
            waiting.update(left)
        days, fares, stranded = self._booked(containers, individual.exchanges)
        cost, weight = sum(each.kind.cost for each in containers), self._scenario.settings.container_weight
        least_cost = (
            best_drafts.bounds.cost if 0 < best_drafts.bounds.cost < math.inf else max(k.cost for k in self._kinds) or 1
        )
        value = weight * cost / least_cost + (1 - weight) * days / (best_drafts.bounds.days or 1)
        if self._scenario.settings.depart_by == "cost":
            value = (cost + fares) / least_cost
        value += (
            1e-9 + _LEFT_COST * (stranded + 2 * sum(unit.cargo_mm3 * count for unit, count in waiting.items())) / 1e9
        )
        if value < self._least:
            self._least = value
            best_drafts.offer(best_drafts.evaluator.draft(containers, waiting))
        return value

    def _booked(
        self, containers: list[LoadedContainer], exchanges: Sequence[tuple[float, float]]
    ) -> tuple[float, float, int]:
        """In their turns, each takes its first free departure: the longest time, the cost and the stranded volume."""
        riders = [*self._yard, *(each.slot_request for each in containers)] if self._scenario.departures else []
        turns = list(range(len(riders)))
        for a, b in ((int(share * len(turns)) for share in pair) for pair in exchanges if turns):
            turns[a], turns[b] = turns[b], turns[a]
        free, days, fares, stranded = self._timetable.slots.tolist(), 0.0, 0.0, 0
        for rider in (riders[turn] for turn in turns):
            if ride := next((ride for ride in self._timetable.rides(rider.lines).tolist() if free[int(ride[0])]), None):
                free[int(ride[0])] -= 1
                days, fares = max(days, ride[1]), fares + ride[2]
            else:
                stranded += rider.volume_mm3
        return days, fares, stranded

    def _unit(self, pieces: Pallet) -> Unit:
        return self._built(tuple(self.pieces[piece] for piece in pieces))

    def _find_decks(self, piece: Unit) -> list[Deck]:
        """Those of the most economical container that takes it on a pallet."""
        choices = (
            [deck for deck in decks_for(self._scenario, kind, False) if deck.hold.takes(piece.item)]
            for kind in self._kinds
        )
        return next(filter(None, choices), []) if piece.lines[0].palletize else []

    def _make_deck_packer(self, consignment: Consignment, hold: Hold) -> OrderPacker:
        units = self._units_of[consignment]
        return self._packer(
            hold, units, [min(unit.lines[0].quantity, _MOST_LOOKED_AT) for unit in units], in_layers=True
        )

    def _packer(self, hold: Hold, units: Sequence[Unit], counts: Sequence[int], in_layers: bool) -> OrderPacker:
        groups, conflicts = self._compatibility.groups(units)
        items = [
            unit.item._replace(quantity=count, group=group)
            for unit, count, group in zip(units, counts, groups, strict=True)
        ]
        return OrderPacker(hold, items, np.array(conflicts, np.bool_), in_layers)

    def _build(self, pieces: tuple[Unit, ...]) -> Unit:
        units, options = self._units_of[pieces[0].consignment], []
        order = [units.index(piece) for piece in takewhile(self._decks, pieces)]
        for deck in self._decks(pieces[0]):
            options.append((deck, self._deck_packer(pieces[0].consignment, deck.hold).placed(order)))
        if not options:
            return pieces[0]
        deck, placements = max(
            options, key=lambda each: (len(each[1]), -each[0].pallet_type.length_mm * each[0].pallet_type.width_mm)
        )
        if len(placements) < len(pieces):
            return self._built(pieces[: len(placements)])  # so that one pallet is one unit, however it came about
        return pallet_unit(self._scenario, on_deck(deck, Filled(units, placements, Pool(), 0)), self._kinds[0])

    def _stow(self, units: tuple[Unit, ...], spare: tuple[float, ...]) -> tuple[list[LoadedContainer], Pool]:
        """A container is closed at the first unit that does not go in. It is of the type that costs least by volume."""
        counts, left, free = Counter(units), Pool(), dict(zip(self._kinds, spare, strict=True))
        kinds, stowed = tuple(counts), list[LoadedContainer]()
        numbers = {unit: number for number, unit in enumerate(kinds)}
        packer = cache(lambda hold: self._packer(hold, kinds, list(counts.values()), in_layers=False))
        order, items = [numbers[unit] for unit in units], [unit.item for unit in kinds]

        def filled(kind: ContainerType) -> LoadedContainer | None:
            hold = container_hold(self._scenario, kind)
            if not hold.takes(items[order[0]]):
                return None
            placements = packer(hold).placed(order[:_MOST_LOOKED_AT])
            for count in sorted(
                {*range(1, len(placements), 1 + len(placements) // 8), len(placements)} - {0}, reverse=True
            ):
                if (sound := balanced(placements[:count], items, hold)) is not None:
                    contents = Counter(kinds[number] for number in order[:count])
                    return LoadedContainer(kind, contents, Filled(kinds, sound, contents, 0))
            return None

        while order:
            options = [each for kind in self._kinds if free[kind] > 0 and (each := filled(kind))]
            if best := min(options, key=lambda each: (each.kind.cost / each.bulk, -each.bulk), default=None):
                stowed.append(best)
                free[best.kind] -= 1
            else:
                left[kinds[order[0]]] += 1
            del order[: best.contents.total() if best else 1]
        return stowed, left
