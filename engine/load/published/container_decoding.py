"""The second stage of Zhou et al.'s decoding: an order of units becomes containers."""

from collections.abc import Sequence
from functools import cache

from engine.load.containers.container_selection import Stowage
from engine.load.containers.loaded_container import LoadedContainer, Spare
from engine.load.problem.compatibility import Compatibility
from engine.load.problem.equipment import container_hold
from engine.load.problem.filling import Filled
from engine.load.problem.units import Pool, Unit
from engine.load.published.unit_packer import MOST_IN_ONE_HOLD, packer_for
from engine.model.scenario import ContainerType, Scenario
from engine.packing import accepted

_SHORTER_LOADS_TRIED = 8  # about so many, where a load cannot be balanced as a whole


class ContainerDecoder:
    """Stows the units of one destination in their given order."""

    def __init__(self, scenario: Scenario, compatibility: Compatibility, units: Sequence[Unit]) -> None:
        self._scenario = scenario
        counts = Pool(units)
        self._distinct = tuple(counts)
        self._items = [unit.item for unit in counts]
        numbers = {unit: number for number, unit in enumerate(counts)}
        self._order = [numbers[unit] for unit in units]
        self._packer = cache(lambda hold: packer_for(hold, counts, compatibility, in_layers=False))

    def stow(self, spare: Spare) -> Stowage:
        """Closes each container at the first unit that does not go in. Its type is the cheapest for the bulk taken."""
        spare = dict(spare)
        order = list(self._order)
        containers = []
        waiting = Pool()
        while order:
            tries = [self._fill(container_type, order) for container_type, count in spare.items() if count > 0]
            candidates = [container for container in tries if container]
            if candidates:
                best = min(candidates, key=lambda container: (container.cost / container.bulk, -container.bulk))
                containers.append(best)
                spare[best.container_type] -= 1
                del order[: best.contents.total()]
            else:
                waiting[self._distinct[order.pop(0)]] += 1
        return Stowage(containers, waiting)

    def _fill(self, container_type: ContainerType, order: list[int]) -> LoadedContainer | None:
        """Loads the head of the order, as far as it fits and can be balanced."""
        hold = container_hold(self._scenario, container_type)
        if not hold.takes(self._items[order[0]]):
            return None
        placements = self._packer(hold).placed(order[:MOST_IN_ONE_HOLD])
        for count in _counts_to_try(len(placements)):
            sound = accepted(hold, self._items, placements[:count])
            if sound is not None:
                contents = Pool(self._distinct[number] for number in order[:count])
                return LoadedContainer(container_type, contents, Filled(self._distinct, sound, contents, 0))
        return None


def _counts_to_try(placed: int) -> list[int]:
    """Returns the number of all placed units, and then smaller ones in even steps down to 1."""
    if not placed:
        return []
    step = 1 + placed // _SHORTER_LOADS_TRIED
    return [placed, *reversed(range(1, placed, step))]
