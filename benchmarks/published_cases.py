"""Random cases, drawn as the publications describe theirs."""

import random
from typing import NamedTuple

from msgspec.structs import replace

import resources
from benchmarks.sizes import Sides, draw_sides
from engine import read_scenario
from engine.model.scenario import Cargo, Scenario, Service
from engine.packing import Hold, Item

# Chi and He's Table 5: boxes of a tenth to nine tenths of the hold's sides.
CHI_HOLD = Hold(30, 30, 30)
_CHI_BOXES = 35
_CHI_SMALLEST = Sides(3, 3, 3)
_CHI_LARGEST = Sides(27, 27, 27)
_CHI_FRAGILE_SHARE = 0.5
_CHI_LAST_STOP = 6

# The large cases of Zhou et al.'s Table 4.
_ZHOU_PIECES = (80, 120)
_ZHOU_SMALLEST_CM = Sides(30, 30, 90)
_ZHOU_LARGEST_CM = Sides(120, 80, 200)
_MM_PER_CM = 10

# That table leaves the shippers and their waits open, so these follow their Table 11.
_ZHOU_SHIPPERS = 16
_ZHOU_DAYS_WAITED = (5, 11)

_ZHOU_CYCLES = 20  # one a day, and enough for all the cargo
_ZHOU_SLOTS_A_CYCLE = 2


class _Consignment(NamedTuple):
    """What all the pieces of one shipper share."""

    shipper: str
    destination: str
    ready_day: int


def chi_items(seed: int, has_fragile: bool = True, has_sequence: bool = True) -> list[Item]:
    """Boxes for `CHI_HOLD` that may turn on the floor. A seed gives the same sizes whichever rules are on."""
    rng = random.Random(seed)
    items = []
    for _ in range(_CHI_BOXES):
        is_fragile = rng.random() < _CHI_FRAGILE_SHARE
        stop = rng.randint(0, _CHI_LAST_STOP)
        sides = draw_sides(rng, _CHI_SMALLEST, _CHI_LARGEST)
        length, width, height = sides
        item = Item(
            stances=tuple({(length, width, height), (width, length, height)}),
            value=sides.volume,
            fragile=is_fragile and has_fragile,
            stop=stop if has_sequence else 0,
        )
        items.append(item)
    return sorted(items, key=lambda item: item.stop)


def zhou_large(seed: int) -> Scenario:
    """One of Zhou et al.'s large cases, with the equipment and the destinations of their medium one."""
    rng = random.Random(seed)
    example = read_scenario(resources.FOLDER / "examples" / "zhengzhou-medium")
    consignments = []
    for number in range(_ZHOU_SHIPPERS):
        destination = rng.choice(sorted(example.destinations))
        days_waited = rng.randint(*_ZHOU_DAYS_WAITED)
        consignments.append(_Consignment(f"S{number}", destination, -days_waited))

    piece_count = rng.randint(*_ZHOU_PIECES)
    cargo = [_zhou_piece(f"C{number}", rng.choice(consignments), rng) for number in range(piece_count)]
    any_shipper = next(iter(example.shippers.values()))
    shippers = [replace(any_shipper, id=consignment.shipper) for consignment in consignments]
    cycles = [Service(departure=f"Cycle {day + 1}", day=day, slots=_ZHOU_SLOTS_A_CYCLE) for day in range(_ZHOU_CYCLES)]
    return replace(
        example,
        cargo={line.id: line for line in cargo},
        shippers={shipper.id: shipper for shipper in shippers},
        departures={cycle.departure: (cycle,) for cycle in cycles},
    )


def _zhou_piece(name: str, consignment: _Consignment, rng: random.Random) -> Cargo:
    sides = draw_sides(rng, _ZHOU_SMALLEST_CM, _ZHOU_LARGEST_CM, _MM_PER_CM)
    return Cargo(
        id=name,
        shipper=consignment.shipper,
        destination=consignment.destination,
        length_mm=sides.length,
        width_mm=sides.width,
        height_mm=sides.height,
        ready_day=consignment.ready_day,
    )
