"""Made-up hub days of any size, the same for the same seed."""

import math
import random

from msgspec.structs import replace

import resources
from engine import read_scenario
from engine.model.scenario import Cargo, Dock, Scenario, Shipper

_PIECES_A_SHIPPER, _SHIPPERS_A_DOCK = 43, 20
_HOUR = 3600


def hub_day(pieces: int, seed: int = 1) -> Scenario:
    """The lifelike example's hub, line and equipment, with generated shippers and cargo, and enough of the rest."""
    rng, base = random.Random(seed), read_scenario(resources.FOLDER / "examples" / "lifelike-day")
    shippers = [_shipper(f"S{n + 1}", base, rng) for n in range(math.ceil(pieces / _PIECES_A_SHIPPER))]
    served = sorted({call.destination for calls in base.departures.values() for call in calls})
    lines, left = list[Cargo](), pieces
    while left:
        number = len(lines) % len(shippers)
        own = random.Random(f"{seed} {number}")  # what all of one shipper's lines share
        group, is_fetched, usual = (
            own.choice(("", "", "", "food", "chemicals")),
            own.random() < 0.8,
            own.choice(served),
        )
        line = _line(
            f"L{len(lines) + 1}",
            shippers[number].id,
            usual if rng.random() < 0.7 else rng.choice(served),
            rng,
        )
        lines.append(
            replace(
                line,
                quantity=min(line.quantity, left),
                group=group,
                pickup=is_fetched,
                ready_day=0 if is_fetched else -own.randrange(5),
            )
        )
        left -= lines[-1].quantity
    docks = (
        Dock(id=f"Dock {n + 1}", opens_s=8 * _HOUR, closes_s=22 * _HOUR, unload_s=2400)
        for n in range(2 + len(shippers) // _SHIPPERS_A_DOCK)
    )
    more_slots = pieces // 400
    return replace(
        base,
        cargo={line.id: line for line in lines},
        shippers={shipper.id: shipper for shipper in shippers},
        docks={dock.id: dock for dock in docks},
        vehicle_types={name: replace(kind, count=None) for name, kind in base.vehicle_types.items()},
        departures={
            name: tuple(replace(call, slots=(call.slots or 0) + more_slots) for call in calls)
            for name, calls in base.departures.items()
        },
        settings=replace(base.settings, max_cars=60 + more_slots),
    )


def _shipper(name: str, base: Scenario, rng: random.Random) -> Shipper:
    assert base.hub.lat and base.hub.lon
    opens, closes = rng.choice(((8, 17), (8, 17), (8, 12), (12, 17)))
    lat, lon = base.hub.lat + rng.uniform(-0.7, 0.7), base.hub.lon + rng.uniform(-0.9, 0.9)
    return Shipper(
        id=name, lat=round(lat, 3), lon=round(lon, 3), opens_s=opens * _HOUR, closes_s=closes * _HOUR, service_s=1200
    )


def _line(name: str, shipper: str, destination: str, rng: random.Random) -> Cargo:
    """Mostly cartons for pallets, and a few loose crates."""
    is_crate = rng.random() < 0.15
    ranges = ((1000, 2200), (700, 1150), (600, 1400)) if is_crate else ((300, 800), (250, 600), (200, 600))
    length, width, height = (rng.randrange(least, most, 10) for least, most in ranges)
    grams = round(length * width * height * rng.uniform(80, 300) / 1e6, -2)
    return Cargo(
        id=name,
        shipper=shipper,
        destination=destination,
        quantity=rng.randint(1, 3) if is_crate else rng.randint(8, 40),
        length_mm=length,
        width_mm=width,
        height_mm=height,
        weight_g=int(grams),
        fragile=not is_crate and rng.random() < 0.1,
        stackable=not is_crate or rng.random() < 0.6,
        max_top_g=int(10 * grams),
        palletize=not is_crate,
    )
