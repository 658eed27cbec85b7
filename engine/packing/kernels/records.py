"""The records that all placers share. A rectangle or cuboid runs from its corner x1, y1, z1 to x2, y2, z2."""

from typing import NamedTuple

from engine.runtime.records import Int32, KernelRecord, Table

NO_LIMIT = 1 << 29  # in place of a length


class HoldRecord(KernelRecord):
    """A `Hold`, with what follows from the items that it is offered."""

    length: Int32
    width: Int32
    height: Int32
    margin: Int32
    support: float
    max_weight: int
    tare: int
    offset_along: float
    offset_across: float
    lift_clearance: Int32
    reach: Int32  # NO_LIMIT if there is none
    floor_per_metre: float
    heaviest_on_top: float
    pieces: int  # on offer
    least_side: Int32  # of any piece's base; a narrower space is of no use
    least_height: Int32
    last_stop: Int32
    limits_loads: bool  # not every piece may rest on every other, so weights and contacts are followed
    has_fixed: bool  # some pieces stand there already, so the load cannot be slid as a whole
    checked: bool  # each placing is checked piece by piece, since the empty spaces alone do not prove it sound
    floating: bool  # no support is asked for, so pieces may be placed in the air and dropped afterwards


class Kind(KernelRecord):
    """Interchangeable pieces: an `Item` without its sizes."""

    count: Int32
    group: Int32
    stop: Int32
    weight: int
    value: float
    max_top: float
    fragile: bool
    stackable: bool
    is_lifted: bool
    token: int  # a random number, so that a sum of tokens identifies a set of pieces


class Surface(KernelRecord):
    """A flat top that may carry weight. Its links name the surfaces that carry it in turn."""

    x1: Int32
    y1: Int32
    x2: Int32
    y2: Int32
    z: Int32
    front: Int32  # how far towards the door its own unit, or any that carries it, reaches
    first_link: Int32
    link_count: Int32
    unit_weight: int  # of the piece or pallet whose top it is
    spare: float  # the weight that it can still take
    pending: float  # weight that has been put on it, and not yet passed down
    fragile: bool
    stackable: bool


class Link(KernelRecord):
    """The share of a surface's weight that goes to one surface beneath it."""

    surface: Int32
    share: float


class SupportCounts(KernelRecord):
    """How much of the tables of a `Supports` is in use."""

    surfaces: int
    links: int


class Supports(NamedTuple):
    """What rests on what in a load. A surface always comes after those that carry it."""

    counts: SupportCounts
    surfaces: Table[Surface]
    links: Table[Link]


class Placement(KernelRecord):
    """Where one piece ends up. An item with a profile is turned first (x and y change places), then mirrored."""

    item: Int32
    x: Int32
    y: Int32
    z: Int32
    length: Int32
    width: Int32
    height: Int32
    turned: bool
    mirrored_x: bool
    mirrored_y: bool
