"""Draws the sizes of made-up pieces."""

import random
from typing import NamedTuple


class Sides(NamedTuple):
    """A piece's size."""

    length: int
    width: int
    height: int

    @property
    def volume(self) -> int:
        return self.length * self.width * self.height


def draw_sides(rng: random.Random, smallest: Sides, largest: Sides, scale: int = 1) -> Sides:
    """Draws each side as a whole number between its limits, both included, and multiplies it by `scale`."""
    length = rng.randint(smallest.length, largest.length)
    width = rng.randint(smallest.width, largest.width)
    height = rng.randint(smallest.height, largest.height)
    return Sides(scale * length, scale * width, scale * height)
