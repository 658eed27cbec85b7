"""Remembers which way of building pallets has served each set of destinations best."""

import math
import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.load.containers.loaded_container import LoadedContainer
from engine.load.pallets.pallet_cache import PalletVariant
from engine.model.scenario import ContainerType

_BEST_KNOWN_CHANCE = 0.7  # otherwise a choice is drawn at random, so that all get tried
_VARIANTS_TO_DRAW = (*PalletVariant, PalletVariant.STACKED)  # stacked pallets are drawn twice as often


class PalletChoice(NamedTuple):
    """Which pallets to ask the pallet cache for."""

    built_for: ContainerType
    variant: PalletVariant


class PalletChoices:
    """The choices of pallets that have been tried, each with the cheapest containers that it has led to."""

    def __init__(self, container_types: Sequence[ContainerType]) -> None:
        """Takes the container types that pallets may be built for."""
        self._container_types = container_types
        self._costs: dict[frozenset[str], dict[PalletChoice, float]] = {}  # by set of destinations

    def note(self, destinations: set[str], choice: PalletChoice, containers: Iterable[LoadedContainer]) -> None:
        """Notes what a choice has led to. Emptier containers count as cheaper, since they are nearer to being saved."""
        cost = sum(container.cost * (1 + math.sqrt(container.fullness)) for container in containers)
        costs = self._costs.setdefault(frozenset(destinations), {})
        costs[choice] = min(cost, costs.get(choice, math.inf))

    def promising(self, destinations: set[str], rng: random.Random) -> PalletChoice:
        costs = dict(self._costs.get(frozenset(destinations), {}))  # a copy, as other threads add to it
        if costs and rng.random() < _BEST_KNOWN_CHANCE:
            return min(costs, key=lambda choice: costs[choice])
        return PalletChoice(rng.choice(self._container_types), rng.choice(_VARIANTS_TO_DRAW))
