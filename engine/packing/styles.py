"""Variants of the search. No one of them is best for every load, so callers take turns with them."""

import random
from typing import NamedTuple


class Style(NamedTuple):
    # Which space is filled next: the weights of its distance from a corner of the hold.
    weight_x: float = 1.0
    weight_y: float = 1.0
    weight_z: float = 1.0
    from_door: bool = False
    from_both_sides: bool = True
    # Which block is chosen for it.
    contact_power: int = 4
    loss_power: int = 1
    nearness: float = 0.04  # a gap of this share of the block still counts as contact
    level_bonus: float = 0.0
    noise: float = 0.0
    seed: int = 0
    joined: bool = False  # blocks may mix kinds and stances
    overhanging: bool = True  # use the leeway of a support share below 1


FROM_THE_FRONT = Style()
FROM_ALL_CORNERS = Style(from_door=True, joined=True)
IN_WALLS = Style(weight_x=10.0, weight_z=0.3)
IN_LAYERS = Style(weight_z=20.0, from_door=True, contact_power=2, level_bonus=0.5)

_Weights = tuple[tuple[float, float, float], ...]
_ANY_WEIGHTS: _Weights = ((1, 1, 1), (1, 1, 1), (20, 1, 1), (1, 20, 1), (1, 1, 20), (1, 1, 0.1))
_WALL_WEIGHTS: _Weights = ((3, 1, 1), (10, 1, 0.3), (20, 0.1, 1), (20, 1, 1))


def random_style(rng: random.Random, from_the_front: bool = False) -> Style:
    weight_x, weight_y, weight_z = rng.choice(_WALL_WEIGHTS if from_the_front else _ANY_WEIGHTS)
    return Style(
        weight_x,
        weight_y,
        weight_z,
        from_door=rng.random() < 0.4 and not from_the_front,
        from_both_sides=rng.random() < 0.7,
        contact_power=rng.choice((1, 2, 4)),
        loss_power=rng.choice((1, 2, 4)),
        level_bonus=rng.choice((0.0, 0.5, 1.0)),
        noise=rng.choice((0.0, 0.2, 0.5)),
        seed=rng.getrandbits(40),
        joined=rng.random() < 0.5,
    )


def fullest_style(rng: random.Random, width: int) -> Style:
    """For a hold that is offered more than it takes. Narrow beams try many styles; wide ones, the most reliable."""
    if width < 6:
        return random_style(rng)
    return FROM_ALL_CORNERS._replace(from_door=rng.random() < 0.7, noise=0.1, seed=rng.getrandbits(40))
