"""The records that kernels work on. A rectangle or cuboid runs from its corner x1, y1, z1 to x2, y2, z2."""

from typing import NamedTuple

from engine.runtime.jit import Array, Record, record_type

MOST_PARTS = 8
SIZE_STEPS = 128  # how finely Stock.fitting tells sizes apart


# `checked`: each placing is checked box by box, since the spaces alone do not prove it sound.
# `anchored`: some pieces stand there already, so the load cannot be slid as a whole.
# `floating`: no support is asked for. `margin`: the rim of the floor that carries nothing.
HOLD = record_type(
    whole="length width height margin least_side least_height last_stop",
    long="max_weight tare pieces",
    real="support offset_along offset_across",
    flags="checked floating limits_loads anchored",
)

# One variant of the search; see `styles.py`.
STYLE = record_type(
    whole="contact_power loss_power reach bridge",
    long="seed",
    real="weight_x weight_y weight_z nearness noise level_bonus",
    flags="from_door from_both_sides balanced",
)

# Interchangeable pieces. `token` is a random number whose sums identify a set of pieces.
KIND = record_type(whole="count group stop", long="weight token", real="value max_top", flags="fragile stackable")

# A kind in one stance. The base is what it stands on. Its top is solid, or a list of pads when pad_count >= 0.
SHAPE = record_type(
    whole="kind length width height base_x1 base_y1 base_x2 base_y2 first_pad pad_count",
    real="centre_x centre_y",
    flags="turned carries",
)
PAD = record_type(whole="x1 y1 x2 y2", real="max_top", flags="fragile stackable")

# A block is made of parts, each a grid of one shape. `need` counts the kind's pieces in this and earlier parts.
PART = record_type(whole="shape kind x y z along across up need")
# The flat top that can carry others starts at the block's own corner.
BLOCK = record_type(
    whole="length width height top_length top_width pieces part_count",
    long="weight volume base_area token",
    real="value rank moment_x moment_y",
)

# An empty cuboid. Its seat is the part of its floor that has something beneath.
SPACE = record_type(whole="x1 y1 z1 x2 y2 z2 seat_x1 seat_y1 seat_x2 seat_y2", real="distance")
PLACED = record_type(whole="block stop x1 y1 z1 x2 y2 z2 top_x2 top_y2")
MOVE = record_type(whole="block x y z", real="score")

# A top that may carry weight, linked to the surfaces that carry it in turn.
SURFACE = record_type(whole="x1 y1 x2 y2 z first_link link_count", real="spare pending", flags="fragile stackable")
LINK = record_type(whole="surface", real="share")

TALLY = record_type(
    long="spaces placed surfaces links pieces stop x1 y1 x2 y2 weight layout",
    real="value moment_x moment_y",
)

NODE = record_type(whole="parent block x y z")
CHILD = record_type(whole="parent block x y z", long="layout", real="score", flags="tied taken")

# For the corner search: an item, how one piece of it is to be placed, and where that puts it.
PIECE = record_type(whole="first_stance stance_count", long="weight", real="max_top", flags="fragile stackable")
STANCE = record_type(whole="length width height")
WISH = record_type(whole="piece stop stance side lift")
SPOT = record_type(whole="x1 y1 z1 x2 y2 z2 stop", real="overflow", flags="fragile stackable")
CORNER_STATE = record_type(long="seed count steps", real="least_overflow")

# Where one piece ends up. A shaped item is turned first (x and y change places), then mirrored.
PLACEMENT = record_type(whole="item x y z length width height", flags="turned mirrored_x mirrored_y")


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
    fixed: Array  # the moves that every load starts with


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


class Corners(NamedTuple):
    """The corner search's work space."""

    state: Record
    tally: Record
    wishes: Array  # [current or trial, position]
    spots: Array  # likewise
    starts: Array  # [axis, candidate]
    crossing: Array  # for each start across: the placed pieces that it overlaps, as bits
    surfaces: Array
    links: Array
    under: Array
