"""Seeded cases of one container and of routes, in the styles of the public benchmarks."""

import random

from engine.model.scenario import Cargo, ContainerType, Destination, Hub, Scenario, Shipper, VehicleType
from engine.model.settings import Settings

_PLACES = {"D": Destination(id="D")}


def one_container(kinds: int, support: float, seed: int = 1) -> Scenario:
    """A 20 ft container, and a little more than it holds of so many kinds of box."""
    rng, hold = random.Random(seed), ContainerType(id="20 ft", count=1, length_mm=5870, width_mm=2330, height_mm=2200)
    sizes = [[10 * rng.randint(least, most) for least, most in ((30, 120), (25, 100), (20, 80))] for _ in range(kinds)]
    counts = [1] * kinds
    while sum(count * a * b * c for count, (a, b, c) in zip(counts, sizes, strict=True)) < hold.volume_mm3:
        counts[rng.randrange(kinds)] += 1
    lines = (
        Cargo(
            id=f"L{n}",
            shipper="S",
            destination="D",
            quantity=count,
            length_mm=a,
            width_mm=b,
            height_mm=c,
            upright=rng.choice(("lwh", "wh", "h")),
            palletize=False,
        )
        for n, (count, (a, b, c)) in enumerate(zip(counts, sizes, strict=True))
    )
    return Scenario(
        cargo={line.id: line for line in lines},
        shippers={"S": Shipper(id="S")},
        destinations=_PLACES,
        container_types={hold.id: hold},
        settings=Settings(support=support, offset_length=None, offset_width_mm=None),
    )


def routes(shippers: int, loading: str, seed: int = 1) -> Scenario:
    """In 3D each shipper has up to three large boxes; by volume only their weight binds."""
    rng, truck = (
        random.Random(seed),
        VehicleType(id="Truck", length_mm=6000, width_mm=2500, height_mm=3000, max_g=10**7),
    )
    places = [
        Shipper(id=f"S{n}", x_m=rng.randint(-50_000, 50_000), y_m=rng.randint(-50_000, 50_000)) for n in range(shippers)
    ]
    lines = list[Cargo]()
    for place in places:
        for _ in range(rng.randint(1, 3)):
            sides = (
                rng.randint(least, most) * (100 if loading == "3d" else 10)
                for least, most in ((12, 30), (5, 12), (6, 15))
            )
            size = dict(zip(("length_mm", "width_mm", "height_mm"), sides, strict=True))
            line = {
                "id": f"L{len(lines)}",
                "shipper": place.id,
                "destination": "D",
                "weight_g": 1000 * rng.randint(100, 900),
            }
            lines.append(Cargo(**line, **size, fragile=rng.random() < 0.25, pickup=True))  # type: ignore[arg-type]
    return Scenario(
        cargo={line.id: line for line in lines},
        shippers={place.id: place for place in places},
        destinations=_PLACES,
        hub=Hub(id="Hub", x_m=0, y_m=0),
        vehicle_types={truck.id: truck},
        settings=Settings(truck_loading=loading, truck_support=0.75, detour_factor=1),
    )
