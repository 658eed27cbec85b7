"""Drops pieces onto what is beneath them, and puts them in the order in which a crew loads them."""

from engine.packing.kernels.records import NO_LIMIT, Placement
from engine.runtime.jit import NONE, ONE, ZERO, Array, inlined, kernel
from engine.runtime.records import Table

_ARMS_REACH_MM = 600  # like pieces are loaded together if they are this near the working face
_LENGTHS_AHEAD = 3  # pieces that many of the longest nearer the door follow anyway, and need not be counted
_LOADED = -1  # in place of a piece's count of those beneath it


@inlined
def _share_width(a: Placement, b: Placement) -> bool:
    return (a.y < b.y + b.width) & (b.y < a.y + a.width)


@inlined
def _is_beneath(a: Placement, b: Placement) -> bool:
    """Whether b is somewhere above a."""
    return _share_width(a, b) & (a.x < b.x + b.length) & (b.x < a.x + a.length) & (a.z < b.z)


@inlined
def _is_behind(a: Placement, b: Placement) -> bool:
    """Whether b stands between a and the door."""
    return _share_width(a, b) & (a.z < b.z + b.height) & (b.z < a.z + a.height) & (a.x < b.x)


@inlined
def _is_out_of_reach(a: Placement, b: Placement, reach: int) -> bool:
    """Whether b is lower in a's lane, and stands out so far towards the door that a cannot be put in over it."""
    return _share_width(a, b) & (b.z + b.height <= a.z) & (b.x + b.length - a.x - a.length > reach)


@inlined
def _is_barred_by(a: Placement, b: Placement, reach: int) -> bool:
    """Whether a can no longer be brought to its place once b is aboard."""
    return _is_behind(a, b) | _is_out_of_reach(a, b, reach)


@kernel
def drop_pieces(pieces: Table[Placement]) -> None:
    """Lets each piece fall onto what is beneath it. They must be sorted from the floor up."""
    for index in range(len(pieces)):
        piece = pieces[index]
        floor = 0
        for other in pieces[:index]:
            if _is_beneath(other, piece):
                floor = max(floor, other.z + other.height)
        piece.z = floor


@inlined
def _next_piece(
    pieces: Table[Placement], labels: Array, beneath: Array, behind: Array, start: int, last_label: int
) -> int:
    """The free piece nearest the front wall, or one within reach of it that is like the last."""
    first_free = NONE
    first_carried = NONE
    for index in range(start, len(pieces)):
        if beneath[index] != 0:
            continue
        if behind[index] > 0:
            if first_carried == NONE:
                first_carried = index
        elif first_free != NONE and pieces[index].x > pieces[first_free].x + _ARMS_REACH_MM:
            break
        elif labels[index] == last_label:
            return index
        elif first_free == NONE:
            first_free = index
    if first_free == NONE:
        return first_carried  # the pieces interlock, and one has to be slid past another
    return first_free


@inlined
def _count_on_followers(
    pieces: Table[Placement], index: int, longest: int, reach: int, beneath: Array, behind: Array, change: int
) -> None:
    """Adds `change` to the counts of the pieces that must wait for this one."""
    piece = pieces[index]
    other = index
    while other > 0 and pieces[other - 1].x > piece.x - longest:
        other -= 1
    horizon = _ARMS_REACH_MM + _LENGTHS_AHEAD * longest if reach == NO_LIMIT else NO_LIMIT
    while other < len(pieces) and pieces[other].x < piece.x + horizon:
        if _is_beneath(piece, pieces[other]):
            beneath[other] += change
        if _is_barred_by(piece, pieces[other], reach):
            behind[other] += change
        other += 1


@kernel
def order_for_loading(
    pieces: Table[Placement], labels: Array, reach: int, beneath: Array, behind: Array, order: Array
) -> None:
    """Fills in `order`. The pieces are sorted from the front wall.

    `beneath` and `behind` start at zero. For each piece, they count those that are still to be loaded there.
    """
    longest = ZERO
    for piece in pieces:
        longest = max(longest, piece.length)
    for index in range(len(pieces)):
        _count_on_followers(pieces, index, longest, reach, beneath, behind, ONE)

    first_unloaded = 0
    last_label = NONE
    for step in range(len(pieces)):
        while beneath[first_unloaded] == _LOADED:
            first_unloaded += 1
        chosen = _next_piece(pieces, labels, beneath, behind, first_unloaded, last_label)
        order[step] = chosen
        beneath[chosen] = _LOADED
        last_label = labels[chosen]
        _count_on_followers(pieces, chosen, longest, reach, beneath, behind, -ONE)


@kernel
def find_reachable(pieces: Table[Placement], reach: int, is_reachable: Array) -> None:
    """Marks the pieces that a crew can load in this order, if it leaves out the others and what they would carry."""
    for index in range(len(pieces)):
        piece = pieces[index]
        is_reachable[index] = True
        for number in range(index):
            earlier = pieces[number]
            if is_reachable[number]:
                is_lost = _is_barred_by(piece, earlier, reach)
            else:
                is_lost = _is_beneath(earlier, piece) and earlier.z + earlier.height == piece.z
            if is_lost:
                is_reachable[index] = False
                break
