"""Seeded cases of one container and of routes, in the styles of the public benchmarks."""

import random
from collections.abc import Sequence

from benchmarks.sizes import Sides, draw_sides
from engine.model.scenario import Cargo, ContainerType, Destination, Hub, Scenario, Shipper, VehicleType
from engine.model.settings import Settings

_DESTINATION = Destination(id="D")
_MM_PER_CM = 10
_MM_PER_DM = 100

# The container and the boxes are sized as Bischoff and Ratcliff's.
_CONTAINER = ContainerType(id="20 ft", count=1, length_mm=5870, width_mm=2330, height_mm=2200)
_SMALLEST_BOX_CM = Sides(30, 25, 20)
_LARGEST_BOX_CM = Sides(120, 100, 80)
_UPRIGHT_SIDES = ("lwh", "wh", "h")

# The truck, the pieces and the rules are like those of Gendreau et al.
_TRUCK = VehicleType(id="Truck", length_mm=6000, width_mm=2500, height_mm=3000, max_g=10_000_000)
_TRUCK_SUPPORT = 0.75
_SMALLEST_PIECE = Sides(12, 5, 6)
_LARGEST_PIECE = Sides(30, 12, 15)
_PIECES_A_SHIPPER = (1, 3)
_PIECE_KG = (100, 900)
_FRAGILE_SHARE = 0.25
_REACH_M = 50_000  # of the shippers from the hub, along each axis


def one_container(box_types: int, support: float, seed: int = 1) -> Scenario:
    """A 20 ft container, and a little more than it holds of so many types of box."""
    rng = random.Random(seed)
    sizes = [draw_sides(rng, _SMALLEST_BOX_CM, _LARGEST_BOX_CM, _MM_PER_CM) for _ in range(box_types)]
    quantities = _quantities_to_fill(_CONTAINER.volume_mm3, sizes, rng)
    cargo = {}
    for number, sides in enumerate(sizes):
        line = Cargo(
            id=f"L{number}",
            shipper="S",
            destination=_DESTINATION.id,
            quantity=quantities[number],
            length_mm=sides.length,
            width_mm=sides.width,
            height_mm=sides.height,
            upright=rng.choice(_UPRIGHT_SIDES),
            palletize=False,
        )
        cargo[line.id] = line
    return Scenario(
        cargo=cargo,
        shippers={"S": Shipper(id="S")},
        destinations={_DESTINATION.id: _DESTINATION},
        container_types={_CONTAINER.id: _CONTAINER},
        settings=Settings(support=support, offset_length=None, offset_width_mm=None),
    )


def _quantities_to_fill(volume_mm3: int, sizes: Sequence[Sides], rng: random.Random) -> list[int]:
    """One box of each size, and then boxes drawn at random until they have at least this volume."""
    quantities = [1] * len(sizes)
    total_mm3 = sum(sides.volume for sides in sizes)
    while total_mm3 < volume_mm3:
        drawn = rng.randrange(len(sizes))
        quantities[drawn] += 1
        total_mm3 += sizes[drawn].volume
    return quantities


def routes(shipper_count: int, loading: str, seed: int = 1) -> Scenario:
    """Shippers around the hub, each with a few pieces. Loaded in 3D, these are large; by volume, only weight binds."""
    rng = random.Random(seed)
    shippers = [_shipper(f"S{number}", rng) for number in range(shipper_count)]
    scale = _MM_PER_DM if loading == "3d" else _MM_PER_CM
    cargo: dict[str, Cargo] = {}
    for shipper in shippers:
        for _ in range(rng.randint(*_PIECES_A_SHIPPER)):
            line = _piece(f"L{len(cargo)}", shipper, scale, rng)
            cargo[line.id] = line
    return Scenario(
        cargo=cargo,
        shippers={shipper.id: shipper for shipper in shippers},
        destinations={_DESTINATION.id: _DESTINATION},
        hub=Hub(id="Hub", x_m=0, y_m=0),
        vehicle_types={_TRUCK.id: _TRUCK},
        settings=Settings(truck_loading=loading, truck_support=_TRUCK_SUPPORT, detour_factor=1),
    )


def _shipper(name: str, rng: random.Random) -> Shipper:
    return Shipper(id=name, x_m=rng.randint(-_REACH_M, _REACH_M), y_m=rng.randint(-_REACH_M, _REACH_M))


def _piece(name: str, shipper: Shipper, scale: int, rng: random.Random) -> Cargo:
    sides = draw_sides(rng, _SMALLEST_PIECE, _LARGEST_PIECE, scale)
    return Cargo(
        id=name,
        shipper=shipper.id,
        destination=_DESTINATION.id,
        length_mm=sides.length,
        width_mm=sides.width,
        height_mm=sides.height,
        weight_g=1000 * rng.randint(*_PIECE_KG),
        fragile=rng.random() < _FRAGILE_SHARE,
        pickup=True,
    )
