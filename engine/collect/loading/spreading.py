"""Spreads the loads of finished trips low over their trucks' floors, with heavy below light.

The route search is content with any load that fits, and its packer builds walls up to the roof.
"""

import random
from collections.abc import Sequence

from msgspec.structs import replace

from engine.collect.problem.fleet import truck_hold
from engine.collect.problem.visits import as_load
from engine.model.plan import Trip
from engine.model.scenario import Cargo, Scenario
from engine.packing import Item, item_of, placements_of
from engine.packing.tidiness import HEAVIEST_ON_TOP, lower_loads, top_of, untidiness
from engine.runtime.control import RunControl

_SECONDS_PER_PIECE = 3e-4  # about what spreading takes
_MOST_TIME_SHARE = 0.08
_LEAST_S = 0.15  # even when the time is up, which is enough for a small day


def spreading_seconds(pieces: int, control: RunControl) -> float:
    """The time that the route search should leave."""
    return min(_SECONDS_PER_PIECE * pieces, _MOST_TIME_SHARE * control.seconds_left)


def spread_low(scenario: Scenario, trips: Sequence[Trip], control: RunControl) -> list[Trip]:
    """The same trips, with tidier loads where there is time. The emptiest trucks gain most, and come first."""

    def fullness(trip: Trip) -> float:
        hold = truck_hold(scenario, scenario.vehicle_types[trip.vehicle_type])
        return sum(box.volume_mm3 for box in trip.load) / hold.volume_mm3

    with control.at_least(_LEAST_S) as part:
        return part.map(lambda trip: _tidied(scenario, trip, part), sorted(trips, key=fullness))


def _tidied(scenario: Scenario, trip: Trip, control: RunControl) -> Trip:
    if control.expired or not any(box.z for box in trip.load):
        return trip
    hold = truck_hold(scenario, scenario.vehicle_types[trip.vehicle_type])
    lines: list[Cargo] = []
    items: list[Item] = []
    for number, stop in enumerate(trip.stops):
        for name, count in stop.pieces().items():
            lines.append(scenario.cargo[name])
            items.append(item_of(lines[-1], scenario.settings)._replace(quantity=count, stop=number))
    numbers = {line.id: number for number, line in enumerate(lines)}
    present = placements_of(trip.load, [numbers[box.cargo] for box in trip.load])

    rng = random.Random(control.seed)
    heavy_below = hold._replace(heaviest_on_top=HEAVIEST_ON_TOP)
    choices = list(lower_loads(heavy_below, items, top_of(present), rng, control))
    is_one_tier = bool(choices) and not choices[-1]["z"].any()
    if not is_one_tier and not control.expired:
        choices += lower_loads(hold, items, top_of(present), rng, control)
    best = min([present, *choices], key=lambda placements: untidiness(hold, items, placements))
    if best is present:
        return trip
    stops = [item.stop for item in items] if hold.in_sequence else None
    return replace(trip, load=as_load(best, lines, stops))
