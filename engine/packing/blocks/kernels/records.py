"""The block placer's records. A rectangle or cuboid runs from its corner x1, y1, z1 to x2, y2, z2."""

from typing import NamedTuple

from engine.packing.kernels.records import Kind, Supports
from engine.runtime.jit import Array
from engine.runtime.records import Int32, KernelRecord, Table

MOST_PARTS = 8  # of one block
SIZE_STEPS = 128  # how finely `Stock.fitting` tells sizes apart
SOLID_TOP = -1  # in place of a shape's count of bearing spots
ALONG, ACROSS, UP = range(3)  # the axes x, y and z


class StyleRecord(KernelRecord):
    """A `Style`, which explains most fields."""

    weight_x: float
    weight_y: float
    weight_z: float
    from_door: bool
    from_both_sides: bool
    contact_power: Int32
    loss_power: Int32
    nearness: float
    level_bonus: float
    noise: float
    seed: int
    overhang: Int32  # how far a block may stand out over its seat, and the widest gap that it may bridge
    is_careful: bool  # it keeps the floor's limit, and counts a load only if sliding it would balance it


class Shape(KernelRecord):
    """A kind in one stance."""

    kind: Int32
    length: Int32
    width: Int32
    height: Int32
    base_x1: Int32  # the base is what it stands on
    base_y1: Int32
    base_x2: Int32
    base_y2: Int32
    first_spot: Int32  # its top is a run of bearing spots, unless it is a SOLID_TOP
    spot_count: Int32
    centre_x: float  # of gravity
    centre_y: float
    turned: bool
    carries: bool
    floor_only: bool
    bed_end: Int32  # of its length, so much at each end is floor that is kept free for bedding beams
    bed_height: Int32  # and of its height, so much is theirs


class SpotRecord(KernelRecord):
    """A `BearingSpot`."""

    x1: Int32
    y1: Int32
    x2: Int32
    y2: Int32
    max_top: float
    fragile: bool
    stackable: bool


class Part(KernelRecord):
    """A grid of pieces of one shape, at its place within a block."""

    shape: Int32
    kind: Int32
    x: Int32
    y: Int32
    z: Int32
    along: Int32  # the number of pieces along each axis
    across: Int32
    up: Int32
    step_x: Int32  # from one piece to the next. Only nested drums differ from the shape's own size
    step_y: Int32
    need: Int32  # the pieces of its kind in this and the block's earlier parts


class Block(KernelRecord):
    """Pieces that are placed in one move."""

    length: Int32
    width: Int32
    height: Int32
    top_length: Int32  # the flat top that can carry others starts at the block's own corner
    top_width: Int32
    pieces: Int32
    part_count: Int32
    weight: int
    volume: int  # of its pieces
    base_area: int
    token: int  # the sum of its pieces' tokens
    value: float
    rank: float  # its score, before its place is known
    moment_x: float  # weight times the distance from its own corner
    moment_y: float


class Space(KernelRecord):
    """An empty cuboid. Its seat is the part of its floor that has something beneath."""

    x1: Int32
    y1: Int32
    z1: Int32
    x2: Int32
    y2: Int32
    z2: Int32
    seat_x1: Int32
    seat_y1: Int32
    seat_x2: Int32
    seat_y2: Int32
    distance: float  # from a corner of the hold. The nearest is filled next; an infinite one is put aside


class PlacedBlock(KernelRecord):
    """A block in the hold."""

    block: Int32
    stop: Int32
    x1: Int32
    y1: Int32
    z1: Int32
    x2: Int32
    y2: Int32
    z2: Int32
    top_x2: Int32  # where its flat top ends
    top_y2: Int32


class Move(KernelRecord):
    """A block, and where its lowest corner is to go."""

    block: Int32
    x: Int32
    y: Int32
    z: Int32
    score: float


class Tally(KernelRecord):
    """The running totals of a partly filled hold."""

    spaces: int  # how many are in use
    placed: int  # blocks
    pieces: int
    stop: int  # whose pieces are being loaded
    x1: int  # the floor that the load covers
    y1: int
    x2: int
    y2: int
    weight: int
    value: float
    moment_x: float
    moment_y: float
    layout: int  # a hash of where the blocks are, to tell like loads apart from others


class Node(KernelRecord):
    """A move that the beam search has kept, and the node that it was made from."""

    parent: Int32
    block: Int32
    x: Int32
    y: Int32
    z: Int32
    space: Int32  # in place of the corner, for a loader whose spaces keep their numbers


class Child(KernelRecord):
    """A move that the beam search has tried, with the score of the load that it led to."""

    parent: Int32
    block: Int32
    x: Int32
    y: Int32
    z: Int32
    space: Int32  # in place of the corner, for a loader whose spaces keep their numbers
    layout: int
    score: float
    tied: bool  # with a child that has been taken
    taken: bool


class Stock(NamedTuple):
    """What there is to place. A set of blocks is an array of words with a bit for each, the best ranks first."""

    kinds: Table[Kind]
    shapes: Table[Shape]
    spots: Table[SpotRecord]
    blocks: Table[Block]
    parts: Table[Part]  # by block and part
    fitting: Array  # by axis and size step: the set of blocks that may be no larger
    using: Array  # by kind: the set of blocks that hold it
    fillable: Array  # by axis and length: how much of that length a row of pieces can cover
    conflicts: Array  # by group and group
    fixed: Table[Move]  # the moves that every load starts with


class PartialLoad(NamedTuple):
    """A partly filled hold."""

    tally: Tally
    left: Array  # by kind: the pieces not yet placed
    available: Array  # the set of blocks not yet found to be impossible
    spaces: Table[Space]
    placed: Table[PlacedBlock]
    supports: Supports


class Scratch(NamedTuple):
    """Room for the steps of one move."""

    spaces: Table[Space]
    seats: Table[Space]
    near: Table[PlacedBlock]  # around the space that is being filled
    under: Array  # the surfaces beneath that space
    moves: Table[Move]  # the move on trial, and the best


class Beam(NamedTuple):
    """The beam search's tree, and the best load that it has found."""

    nodes: Table[Node]
    level: Array  # the nodes that are being expanded
    children: Table[Child]
    moves: Table[Move]
    path: Array  # from a node back to the root
    best: Tally
    best_placed: Table[PlacedBlock]
