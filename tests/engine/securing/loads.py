"""Hand-made loads for the tests of securing."""

import random

from msgspec.structs import replace

from engine.model.plan import Box, Container, Securing, SecuringKind
from tests.builders import UNBALANCED, container_type, deck, line, scenario

WIDTH = 2350
HEIGHT = 2393
CRATE = (1200, 1000, 1000)


def crate(x=0, y=0, z=0, size=CRATE, kg=500, **fields):
    """A piece for `stowed`: its place, and what its cargo line says."""
    return Box(x, y, z, *size), {"kg": kg, **fields}


def stowed(pieces, length=5896, floor_kg=None, securing=(), **settings):
    """A scenario for the railway, and its container. Each piece has a cargo line of its own: L0, L1 and so on."""
    lines = []
    load = []
    for number, (box, fields) in enumerate(pieces):
        lines.append(line(f"L{number}", (box.length, box.width, box.height), **fields))
        load.append(replace(box, cargo=f"L{number}"))
    floor_g = None if floor_kg is None else 1000 * floor_kg
    space = container_type(size=(length, WIDTH, HEIGHT), floor_g_per_m=floor_g)
    day = scenario(lines, [space], **{"journey": "rail", **UNBALANCED, **settings})
    return day, Container("C", "box", "D", tuple(load), tuple(securing))


def item(kind, x, y, z, length, width, height, step=0):
    return Securing(SecuringKind(kind), step, x, y, z, length, width, height)


def random_load(seed):
    """Rows of pallets, crates, cartons, drums and machines, tight or ragged, some stacked, in order from the front."""
    rng = random.Random(seed)
    length = rng.choice((2400, 5896, 12032))
    raggedness = rng.choice((0, 0, 30, 300))
    sizes = [(1200, 800), (800, 1200), (1000, 1200), (585, 585), (rng.randint(60, 700), rng.randint(150, 700))]
    sizes = rng.sample([*sizes, (rng.randint(900, 3500), rng.randint(500, 2000))], rng.randint(1, 3))
    pieces = []
    x = rng.choice((0, 0, rng.randrange(length // 3)))
    last_x = rng.choice((length, length, rng.randint(x, length)))
    while len(pieces) < 60 and x <= last_x:
        row = _random_row(rng, x, sizes, raggedness)
        pieces += [(box, fields) for box, fields in row if box.x + box.length <= length]
        x = max(box.x + box.length for box, _ in row) + rng.choice((0, 0, 0, 3 * raggedness))
    settings = {"journey": rng.choice(("road", "rail", "sea")), "max_void_mm": rng.choice((150, 150, 0, 400))}
    day, container = stowed(pieces, length, rng.choice((None, 4500)), **settings)
    return day, replace(container, load=_partly_on_pallets(container.load))


def _random_row(rng, x, sizes, raggedness):
    row = []
    y = rng.randint(0, raggedness)
    while True:
        length, width = rng.choice(sizes)
        if y + width > WIDTH:
            return row
        start = x + rng.randint(0, raggedness)
        z = 0
        for _ in range(rng.choice((1, 1, 2, 4))):
            height = rng.choice((80, 400, 880, 1100, 2100))
            if z + height > HEIGHT:
                break
            kg = rng.choice((0, 8, 45, 300, 300, 900)) if z or rng.random() < 0.95 else 7000
            shape = "drum" if length == width else "box"
            row.append(crate(start, y, z, (length, width, height), kg, shape=shape, fragile=rng.random() < 0.1))
            z += height
        y += width + rng.randint(0, raggedness)


def _partly_on_pallets(load):
    """Each piece of a pallet's size that stands on the floor with nothing on top is lifted onto a deck."""
    carrying = {(box.x, box.y) for box in load if box.z}
    boxes = []
    for number, box in enumerate(load):
        if (box.length, box.width) == (1200, 800) and (box.x, box.y) not in carrying:
            boxes.append(deck(f"P{number}", box.x, box.y))
            box = replace(box, z=144, pallet=f"P{number}", pallet_type="EUR")
        boxes.append(box)
    return tuple(boxes)
