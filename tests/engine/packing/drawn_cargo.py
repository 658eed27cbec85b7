"""Random cargo for the packer's tests."""

from engine.model.plan import Box
from engine.packing import EXTENTS
from tests.builders import line


def random_lines(rng):
    """Up to eight cargo lines. In four draws of ten, none of them has a limit on what it carries."""
    has_limits = rng.random() >= 0.4
    lines = []
    for number in range(rng.randint(1, 8)):
        limits = {}
        if has_limits:
            limits["fragile"] = rng.random() < 0.25
            limits["stackable"] = rng.random() < 0.85
            limits["max_top_g"] = rng.choice((None, 30_000, 150_000))
        size = [rng.randrange(200, 900, rng.choice((10, 100))) for _ in range(3)]
        upright = rng.choice(("h", "lwh"))
        lines.append(line(f"L{number}", size, rng.randint(1, 25), rng.uniform(0, 60), upright=upright, **limits))
    return lines


def as_boxes(placements, lines):
    return tuple(Box(*extents, lines[number].id) for number, *extents in placements[["item", *EXTENTS]].tolist())
