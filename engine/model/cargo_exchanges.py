"""Groups the parts of two plans that have traded cargo, so that each group can be judged by itself."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

Part = TypeVar("Part")  # a trip or a container


@dataclass
class _Exchange(Generic[Part]):
    """Old parts, the new ones that took their place, and all the cargo that either hold."""

    cargo: set[Hashable]
    old: list[Part]
    new: list[Part]


def trades(
    before: Sequence[Part], after: Sequence[Part], contents: Callable[[Part], Iterable[Hashable]]
) -> list[tuple[list[Part], list[Part]]]:
    """For each group, its old parts and the new ones that took their place. Parts that are in both are left out."""
    exchanges: list[_Exchange[Part]] = []
    for part in before:
        if part not in after:
            exchanges = _merged(exchanges, _Exchange(set(contents(part)), old=[part], new=[]))
    for part in after:
        if part not in before:
            exchanges = _merged(exchanges, _Exchange(set(contents(part)), old=[], new=[part]))
    return [(exchange.old, exchange.new) for exchange in exchanges]


def _merged(exchanges: list[_Exchange[Part]], added: _Exchange[Part]) -> list[_Exchange[Part]]:
    """The exchanges with one more, which takes in all those that share cargo with it."""
    linked = [exchange for exchange in exchanges if exchange.cargo & added.cargo]
    others = [exchange for exchange in exchanges if not exchange.cargo & added.cargo]
    for exchange in linked:
        added.cargo |= exchange.cargo
        added.old += exchange.old
        added.new += exchange.new
    return [*others, added]
