"""Cases drawn as the papers describe theirs."""

import random

from msgspec.structs import replace

import resources
from engine import read_scenario
from engine.model.scenario import Cargo, Scenario, Service
from engine.packing import Hold, Item

CHI_HOLD = Hold(30, 30, 30)
_SHIPPERS, _MOST_WAITED, _CYCLES, _SLOTS = 16, 11, 20, 2


def chi_items(seed: int, has_fragile: bool = True, has_sequence: bool = True) -> list[Item]:
    """Chi and He's Table 5: 35 boxes of a tenth to nine tenths of the hold's sides, which may turn on the floor."""
    rng, items = random.Random(seed), []
    for _ in range(35):
        (length, width, height), is_fragile, stop = (
            (rng.randint(3, 27) for _ in range(3)),
            rng.random() < 0.5,
            rng.randint(0, 6),
        )
        stances = tuple({(length, width, height), (width, length, height)})
        items.append(
            Item(stances, value=length * width * height, fragile=is_fragile and has_fragile, stop=stop * has_sequence)
        )
    return sorted(items, key=lambda item: item.stop)


def zhou_large(seed: int) -> Scenario:
    """Zhou et al.'s Table 4, large, on their line. Shippers and waits, which it leaves open, follow their Table 11."""
    rng, base = random.Random(seed), read_scenario(resources.FOLDER / "examples" / "zhengzhou-medium")
    template = next(iter(base.shippers.values()))
    shippers = [
        (f"S{n}", rng.choice(sorted(base.destinations)), -rng.randint(5, _MOST_WAITED)) for n in range(_SHIPPERS)
    ]
    lines = []
    for number in range(rng.randint(80, 120)):
        (shipper, destination, ready), sides = rng.choice(shippers), ((30, 120), (30, 80), (90, 200))
        length, width, height = (10 * rng.randint(*side) for side in sides)
        lines.append(
            Cargo(
                id=f"C{number}",
                shipper=shipper,
                destination=destination,
                length_mm=length,
                width_mm=width,
                height_mm=height,
                ready_day=ready,
            )
        )
    return replace(
        base,
        cargo={line.id: line for line in lines},
        shippers={name: replace(template, id=name) for name, _, _ in shippers},
        departures={
            f"Cycle {day + 1}": (Service(departure=f"Cycle {day + 1}", day=day, slots=_SLOTS),)
            for day in range(_CYCLES)
        },
    )
