"""The corner placer's records."""

from typing import NamedTuple

from engine.packing.kernels.records import Kind, Supports
from engine.runtime.jit import Array
from engine.runtime.records import Int32, KernelRecord, Table

MOST_PIECES = 48  # a set of placed pieces is one word, with a bit for each
MOST_STANCES = 6
CURRENT, TRIAL = range(2)  # the two solutions that the annealing holds
ANY_STANCE = -1
NEAR_SIDE, FAR_SIDE = range(2)
# What a millimetre of height costs a piece, against one towards the door. Below zero, it seeks to go on top.
HEIGHT_COSTS = (0.02, 2.5, -0.6, -2.5)


class Step(KernelRecord):
    """One piece in the order of placing, with the preferences by which its place is chosen."""

    kind: Int32
    stop: Int32
    stance: Int32  # or ANY_STANCE
    side: Int32  # the side wall that it keeps to
    height_cost: Int32  # which of the HEIGHT_COSTS


class PlacedPiece(KernelRecord):
    """Where a step has put its piece."""

    x1: Int32
    y1: Int32
    z1: Int32
    x2: Int32
    y2: Int32
    z2: Int32
    stop: Int32
    fragile: bool
    stackable: bool
    overflow: float  # of this piece and those before it: the share of the hold's volume that sticks out of the door


class AnnealingState(KernelRecord):
    """The size of the problem, and how near the annealing has come to a fit."""

    seed: int
    count: int  # of pieces
    least_overflow: float


class CornerProblem(NamedTuple):
    """The pieces to place."""

    kinds: Table[Kind]
    stance_counts: Array  # by kind
    stances: Array  # by kind, stance and axis


class CornerWorkspace(NamedTuple):
    """The arrays that one thread's corner placer works in."""

    state: AnnealingState
    steps: Table[Step]  # by solution and position
    placed: Table[PlacedPiece]  # likewise
    priorities: Array  # by position, while a first order is sorted
    starts: Array  # by axis: the coordinates at which a piece is tried
    in_lane: Array  # for each start across: the set of placed pieces that share some width with it
    supports: Supports
    all_surfaces: Array  # 0, 1, 2 and so on
