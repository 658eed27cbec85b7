"""Builds the pallets of one consignment, so that they use up little of a container."""

import random
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from engine.load.problem.compatibility import Compatibility
from engine.load.problem.equipment import Deck, available_containers, decks_for
from engine.load.problem.filling import Effort, Filled, by_urgency, by_volume, fill, repeats, shortlist, take
from engine.load.problem.units import Pool, Unit, pallet_unit
from engine.model.plan import Box
from engine.model.scenario import ContainerType, Scenario
from engine.packing.problem import EXTENTS
from engine.packing.styles import IN_LAYERS

_LOWERINGS = 3


class PalletSpec(NamedTuple):
    container: ContainerType  # the one that the pallets are built for
    compatibility: Compatibility
    urgent_first: bool = False


class PalletBuilder:
    def __init__(self, scenario: Scenario, spec: PalletSpec, effort: Effort, rng: random.Random | None = None) -> None:
        """Without `rng`, pallets are as high as allowed. With it, some are built low and flat, to be stacked."""
        self._scenario, self._spec, self._effort, self._rng = scenario, spec, effort, rng
        self._low_share = rng.choice((0.0, 0.3, 0.7, 1.0)) if rng else 0.0
        self._overhanging = bool(rng and rng.random() < 0.5)

    def build(self, pieces: Pool) -> Pool:
        """Pallets, and the pieces that no pallet takes."""
        pool, built = Counter(pieces), Counter[Unit]()
        ordered = sorted(pool, key=lambda unit: unit.urgency) if self._spec.urgent_first else list(pool)
        for decks in self._choices_of_deck():
            while pool and (found := self._next_pallet(decks, ordered, pool)):
                pallet, contents = found
                built[pallet] = repeats(contents, pool)
                take(pool, contents, built[pallet])
            if not pool:
                break
        return built + pool

    def _choices_of_deck(self) -> Iterator[list[Deck]]:
        """Those of the recipe first; what they cannot take may need an overhang or a higher door."""
        yield decks_for(self._scenario, self._spec.container, self._overhanging)
        for container in (self._spec.container, *available_containers(self._scenario)):
            yield decks_for(self._scenario, container, overhanging=False)
            yield decks_for(self._scenario, container, overhanging=True)

    def _next_pallet(self, decks: list[Deck], ordered: list[Unit], pool: Pool) -> tuple[Unit, Pool] | None:
        wants_low = self._rng is not None and self._rng.random() < self._low_share
        options = []
        for deck in decks:
            filled = (wants_low and self._low_and_flat(deck, ordered, pool)) or self._fill(
                deck, ordered, pool, self._effort
            )
            if filled.contents == pool:
                filled = self._lowered(deck, filled)
            if filled.contents:
                options.append((pallet_unit(self._scenario, on_deck(deck, filled), self._spec.container), filled))
        if not options:
            return None
        pallet, filled = max(options, key=lambda option: (option[1].contents == pool, option[1].value / option[0].bulk))
        return pallet, filled.contents

    def _fill(self, deck: Deck, ordered: list[Unit], pool: Pool, effort: Effort, height: int | None = None) -> Filled:
        hold = deck.hold._replace(height=max(1, min(height, deck.hold.height))) if height is not None else deck.hold
        valuation = by_urgency if self._spec.urgent_first else by_volume
        return fill(hold, shortlist(ordered, pool, hold, 3, 30), pool, valuation, self._spec.compatibility, effort)

    def _low_and_flat(self, deck: Deck, ordered: list[Unit], pool: Pool) -> Filled | None:
        """A load of about half the container's height, cut off at a level that can carry another pallet."""
        assert self._rng
        height = int(self._spec.container.height_mm * self._rng.uniform(0.45, 0.56)) - deck.pallet_type.deck_mm
        firm = [unit for unit in ordered if pool[unit] and unit.item.stackable and not unit.item.fragile]
        if firm and self._rng.random() < 0.5:
            firm = [self._rng.choice(firm)]
        filled = self._fill(deck, firm, pool, self._effort._replace(style=IN_LAYERS), height)
        placements = filled.placements
        tops, areas = placements["z"] + placements["height"], placements["length"].astype(int) * placements["width"]
        needed = deck.hold.support * deck.pallet_type.length_mm * deck.pallet_type.width_mm
        level = max((top for top in set(tops.tolist()) if areas[tops == top].sum() >= needed), default=0)
        kept = placements[tops <= level]
        contents = Counter(filled.units[item] for item in kept["item"].tolist())
        return Filled(filled.units, kept, contents, filled.value * len(kept) / len(placements)) if level else None

    def _lowered(self, deck: Deck, filled: Filled) -> Filled:
        """The same pieces, spread over the deck in place of a tower in its corner."""
        pieces, effort = filled.contents, self._effort._replace(style=IN_LAYERS._replace(seed=self._effort.style.seed))
        least = sum(unit.cargo_mm3 * count for unit, count in pieces.items()) // (deck.hold.length * deck.hold.width)
        least = max(least, *(min(up for _, _, up in unit.item.stances) for unit in pieces))
        for _ in range(_LOWERINGS):
            top = int((filled.placements["z"] + filled.placements["height"]).max())
            if top <= least:
                break
            trial = self._fill(deck, list(pieces), pieces, effort, (least + top) // 2)
            if trial.contents == pieces:
                filled = trial
            else:
                least = (least + top) // 2 + 1
        return filled


def on_deck(deck: Deck, filled: Filled) -> list[Box]:
    """The deck and its load, which is centred on it where it does not overhang."""
    kind, margin, placements = deck.pallet_type, deck.hold.margin, filled.placements
    shifts = []
    for low, size, side in (("x", "length", kind.length_mm), ("y", "width", kind.width_mm)):
        start, end = int(placements[low].min()), int((placements[low] + placements[size]).max())
        shifts.append((side - start - end) // 2 if end - start <= side else -margin)
    return [
        Box(0, 0, 0, kind.length_mm, kind.width_mm, kind.deck_mm, pallet_type=kind.id),
        *(
            Box(
                x + shifts[0],
                y + shifts[1],
                z + kind.deck_mm,
                length,
                width,
                height,
                filled.units[item].lines[0].id,
                "",
                kind.id,
            )
            for item, x, y, z, length, width, height in placements[["item", *EXTENTS]].tolist()
        ),
    ]
