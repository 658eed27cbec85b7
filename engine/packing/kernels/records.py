"""The records that kernels work on. A rectangle or cuboid runs from its corner x1, y1, z1 to x2, y2, z2."""

from typing import Any, NamedTuple

import numpy as np

Record = Any  # one element of an array of these types
Array = Any

MOST_PARTS = 8
SIZE_STEPS = 128  # how finely Stock.fitting tells sizes apart


def _record(whole: str = "", long: str = "", real: str = "", flags: str = "") -> np.dtype:
    groups = ((long, np.int64), (real, np.float64), (whole, np.int32), (flags, np.bool_))
    return np.dtype([(name, kind) for names, kind in groups for name in names.split()], align=True)


# `checked`: each placing is checked box by box, since the spaces alone do not prove it sound.
# `floating`: no support is asked for. `margin`: the rim of the floor that carries nothing.
HOLD = _record(
    whole="length width height margin least_side least_height",
    long="max_weight tare pieces",
    real="support offset_along offset_across",
    flags="checked floating limits_loads",
)

# One variant of the search; see `styles.py`.
STYLE = _record(
    whole="contact_power loss_power reach bridge",
    long="seed",
    real="weight_x weight_y weight_z nearness noise level_bonus",
    flags="from_door from_both_sides balanced",
)

# Interchangeable pieces. `token` is a random number whose sums identify a set of pieces.
KIND = _record(whole="count group", long="weight token", real="value max_top", flags="fragile stackable")

# A kind in one stance. The base is what it stands on. Its top is solid, or a list of pads when pad_count >= 0.
SHAPE = _record(
    whole="kind length width height base_x1 base_y1 base_x2 base_y2 first_pad pad_count",
    real="centre_x centre_y",
    flags="turned carries",
)
PAD = _record(whole="x1 y1 x2 y2", real="max_top", flags="fragile stackable")

# A block is made of parts, each a grid of one shape. `need` counts the kind's pieces in this and earlier parts.
PART = _record(whole="shape kind x y z along across up need")
# The flat top that can carry others starts at the block's own corner.
BLOCK = _record(
    whole="length width height top_length top_width pieces part_count",
    long="weight volume base_area token",
    real="value rank moment_x moment_y",
)

# An empty cuboid. Its seat is the part of its floor that has something beneath.
SPACE = _record(whole="x1 y1 z1 x2 y2 z2 seat_x1 seat_y1 seat_x2 seat_y2", real="distance")
PLACED = _record(whole="block x1 y1 z1 x2 y2 z2 top_x2 top_y2")
MOVE = _record(whole="block x y z", real="score")

# A top that may carry weight, linked to the surfaces that carry it in turn.
SURFACE = _record(whole="x1 y1 x2 y2 z first_link link_count", real="spare pending", flags="fragile stackable")
LINK = _record(whole="surface", real="share")

TALLY = _record(
    long="spaces placed surfaces links pieces x1 y1 x2 y2 weight layout",
    real="value moment_x moment_y",
)

NODE = _record(whole="parent block x y z")
CHILD = _record(whole="parent block x y z", long="layout", real="score", flags="tied taken")

# Where one piece ends up. A shaped item is turned first (x and y change places), then mirrored.
PLACEMENT = _record(whole="item x y z length width height", flags="turned mirrored_x mirrored_y")


class Stock(NamedTuple):
    """What there is to place. Sets of blocks are bits in words, in the order of falling rank."""

    kinds: Array
    shapes: Array
    pads: Array
    blocks: Array
    parts: Array  # [block, part]
    fitting: Array  # [axis, size step]: the blocks that may be no larger
    using: Array  # [kind]: the blocks that hold it
    fillable: Array  # [axis, length]: how much of that length a row of pieces can cover
    conflicts: Array  # [group, group]


class Load(NamedTuple):
    """A partly filled hold."""

    tally: Record
    left: Array  # [kind]
    available: Array  # the blocks not yet found to be impossible
    spaces: Array
    placed: Array
    surfaces: Array
    links: Array


class Scratch(NamedTuple):
    spaces: Array
    seats: Array
    near: Array  # placed blocks around the space being filled
    under: Array  # surfaces beneath it
    moves: Array


class Beam(NamedTuple):
    nodes: Array
    level: Array  # the nodes being expanded
    children: Array
    moves: Array
    path: Array
    best: Record  # a tally
    best_placed: Array
