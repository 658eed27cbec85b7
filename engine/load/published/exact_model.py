"""Zhou et al.'s model of one destination's pallets and containers in CP-SAT, with Stowline's further rules.

A container, and likewise a pallet, is named after the first piece in it, so that no two solutions differ only in names.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

from msgspec.structs import replace
from ortools.sat.python import cp_model

from engine.load.problem.equipment import available_containers
from engine.model.plan import Box
from engine.model.scenario import Cargo, ContainerType, PalletType, Scenario
from engine.model.weights import allowed_offsets
from engine.packing.exact import Body, Variable, add_box_rules
from engine.packing.problem import Item, item_of
from engine.rules.pallets import could_be_palletized


class DestinationModel:
    def __init__(self, model: cp_model.CpModel, scenario: Scenario, pieces: Sequence[Cargo]) -> None:
        self._model, self._scenario, self.pieces, self.kinds = model, scenario, pieces, available_containers(scenario)
        self._room = (
            max(k.length_mm for k in self.kinds),
            max(k.width_mm for k in self.kinds),
            max(k.height_mm for k in self.kinds),
        )
        self._bodies = [Body(model, item_of(line), self._room) for line in pieces]
        self.inside = [
            [self._flag() for _ in range(piece + 1)] for piece in range(len(pieces))
        ]  # by piece and container
        self.types = [[self._flag() for _ in self.kinds] for _ in pieces]  # by container
        self._decks: dict[int, tuple[Body, list[PalletType], Variable]] = {}  # with the type of each stance
        self._on: list[dict[int, Variable]] = [{} for _ in pieces]  # by piece and pallet
        self._together = cache(self._are_together)
        for piece, choices in enumerate(self.inside):
            model.add_exactly_one(choices)
            model.add(sum(self.types[piece]) == choices[piece])
            for container, is_in in enumerate(choices):
                model.add_implication(is_in, self.inside[container][container])
        for a, b in combinations(range(len(pieces)), 2):
            if scenario.clash((pieces[a].group, pieces[b].group)):
                model.add(self._together(a, b) == 0)
        self._add_pallets()
        owners = [*range(len(pieces)), *self._decks]
        bodies = [*self._bodies, *(deck for deck, _, _ in self._decks.values())]
        present = [*[True] * len(pieces), *(is_used for _, _, is_used in self._decks.values())]
        meet = cache(lambda a, b: self._all(self._together(*sorted((owners[a], owners[b]))), present[a], present[b]))
        add_box_rules(model, bodies, self._room, scenario.settings.support, meet)
        for container in range(len(pieces)):
            self._add_container(container)

    def _flag(self) -> Variable:
        return self._model.new_bool_var("")

    def _all(self, *flags: Variable) -> Variable:
        self._model.add_min_equality(result := self._flag(), [int(each) if each is True else each for each in flags])
        return result

    def _are_together(self, a: int, b: int) -> Variable:
        if a == b:
            return True
        self._model.add((result := self._flag()) == sum(map(self._all, self.inside[a], self.inside[b])))
        return result

    def _add_pallets(self) -> None:
        model, kinds = self._model, list(self._scenario.pallet_types.values())
        stances = [
            (kind, size)
            for kind in kinds
            for size in {(kind.length_mm, kind.width_mm, kind.deck_mm), (kind.width_mm, kind.length_mm, kind.deck_mm)}
        ]
        outlines = {}
        for piece, line in ((n, line) for n, line in enumerate(self.pieces) if line.palletize and kinds):
            is_used = self._flag()
            deck = Body(model, Item(tuple(size for _, size in stances)), self._room, is_used)
            self._decks[piece] = deck, [kind for kind, _ in stances], is_used
            outlines[piece] = [[model.new_int_var(0, side, "") for side in self._room] for _ in range(2)]
            self._on[piece] = {
                n: is_used if n == piece else self._flag()
                for n in self._decks
                if self.pieces[n].shipper == line.shipper
            }
            model.add_at_most_one(self._on[piece].values())
        self._outlines = outlines
        for pallet in self._decks:
            self._add_pallet(pallet)
        for a, b in combinations(self._decks, 2):
            ways = [self._flag() for _ in range(6)]
            for way, (first, second, axis) in zip(
                ways, ((*pair, axis) for pair in ((a, b), (b, a)) for axis in range(3)), strict=True
            ):
                model.add(outlines[first][1][axis] <= outlines[second][0][axis]).only_enforce_if(way)
            model.add_bool_or(ways).only_enforce_if(self._together(a, b), self._decks[a][2], self._decks[b][2])

    def _add_pallet(self, pallet: int) -> None:
        model, (deck, kinds, is_used), (low, high) = self._model, self._decks[pallet], self._outlines[pallet]
        riders = {piece: on[pallet] for piece, on in enumerate(self._on) if pallet in on}
        overhang = sum(kind.overhang_mm * chosen for kind, chosen in zip(kinds, deck.stances, strict=True))
        for body, is_on in ((deck, is_used), *((self._bodies[piece], is_on) for piece, is_on in riders.items())):
            for axis in range(3):
                model.add(low[axis] <= body.low[axis]).only_enforce_if(is_on)
                model.add(high[axis] >= body.high[axis]).only_enforce_if(is_on)
        for axis in (0, 1):
            model.add(low[axis] >= deck.low[axis] - overhang)
            model.add(high[axis] <= deck.high[axis] + overhang)
        for piece, is_on in riders.items():
            model.add_bool_and(is_used, self._together(pallet, piece)).only_enforce_if(is_on)
            model.add(self._bodies[piece].low[2] >= deck.high[2]).only_enforce_if(is_on)
        grams = sum(self.pieces[piece].weight_g * is_on for piece, is_on in riders.items())
        for kind, chosen in zip(kinds, deck.stances, strict=True):
            if kind.max_g is not None:
                model.add(grams <= kind.max_g).only_enforce_if(chosen)
            if kind.max_height_mm is not None:
                model.add(high[2] - low[2] <= kind.max_height_mm).only_enforce_if(chosen)

    def _add_container(self, container: int) -> None:
        model, members = (
            self._model,
            {piece: own[container] for piece, own in enumerate(self.inside) if piece >= container},
        )
        masses = [(self.pieces[piece].weight_g, self._bodies[piece], is_in) for piece, is_in in members.items()]
        for pallet in (pallet for pallet in self._decks if pallet in members):
            deck, kinds, _ = self._decks[pallet]
            masses += (
                (kind.tare_g, deck, self._all(members[pallet], chosen))
                for kind, chosen in zip(kinds, deck.stances, strict=True)
                if kind.tare_g
            )
        grams = sum(own * is_in for own, _, is_in in masses)
        volume = sum(self.pieces[piece].volume_mm3 // 1000 * is_in for piece, is_in in members.items())
        model.add(
            volume
            <= sum(
                kind.volume_mm3 // 1000 * chosen for kind, chosen in zip(self.kinds, self.types[container], strict=True)
            )
        )
        moment = cache(
            lambda axis: sum(own * self._twice_the_middle(body, axis, is_in) for own, body, is_in in masses if own)
        )
        for kind, chosen in zip(self.kinds, self.types[container], strict=True):
            for piece, is_in in members.items():
                self._add_walls(piece, kind, [is_in, chosen])
            if kind.max_g is not None:
                model.add(grams <= kind.max_g).only_enforce_if(chosen)
            for axis, (side, allowed) in enumerate(
                zip((kind.length_mm, kind.width_mm), allowed_offsets(self._scenario, kind), strict=True)
            ):
                for sign in (1, -1) if math.isfinite(allowed) and any(own for own, _, _ in masses) else ():
                    model.add(
                        sign * (moment(axis) - side * grams) <= int(2 * allowed + 2) * (grams + kind.tare_g)
                    ).only_enforce_if(chosen)

    def _twice_the_middle(self, body: Body, axis: int, is_in: Variable) -> Variable:
        value = self._model.new_int_var(0, 2 * self._room[axis], "")
        self._model.add(value == body.low[axis] + body.high[axis]).only_enforce_if(is_in)
        self._model.add(value == 0).only_enforce_if(~is_in)
        return value

    def _add_walls(self, piece: int, kind: ContainerType, when: list[Variable]) -> None:
        model, body = self._model, self._bodies[piece]
        for low, high in [(body.low, body.high), *([self._outlines[piece]] if piece in self._decks else [])]:
            for axis, side in enumerate((kind.length_mm, kind.width_mm, kind.height_mm)):
                model.add(high[axis] <= side).only_enforce_if(when)
            for axis, door in ((1, kind.clear_width_mm), (2, kind.clear_height_mm)):
                model.add(high[axis] - low[axis] <= door).only_enforce_if(when)
        if piece in self._decks and could_be_palletized(self._scenario, self.pieces[piece], kind):
            model.add_bool_or(self._on[piece].values()).only_enforce_if(when)

    def containers(
        self, solver: cp_model.CpSolver, pallet_ids: Iterator[str]
    ) -> Iterator[tuple[ContainerType, list[Box]]]:
        loads: dict[int, list[Box]] = {}
        names: dict[int, tuple[str, str]] = {}
        for piece, line in enumerate(self.pieces):
            load = loads.setdefault(next(n for n, is_in in enumerate(self.inside[piece]) if solver.value(is_in)), [])
            pallet = next((n for n, is_on in self._on[piece].items() if solver.value(is_on)), -1)
            if pallet == piece:
                deck, kinds, _ = self._decks[piece]
                names[piece] = (
                    next(pallet_ids),
                    next(k.id for k, chosen in zip(kinds, deck.stances, strict=True) if solver.value(chosen)),
                )
                load.append(replace(deck.box(solver), pallet=names[piece][0], pallet_type=names[piece][1]))
            name, kind = names.get(pallet, ("", ""))
            load.append(replace(self._bodies[piece].box(solver), cargo=line.id, pallet=name, pallet_type=kind))
        for container, load in loads.items():
            yield (
                next(k for k, chosen in zip(self.kinds, self.types[container], strict=True) if solver.value(chosen)),
                load,
            )
