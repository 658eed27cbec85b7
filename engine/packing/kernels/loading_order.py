"""Settles pieces, and puts them in the order in which a crew loads them."""

from engine.runtime.jit import ZERO, Array, Record, inlined, kernel

_ARMS_REACH_MM = 600  # like pieces are loaded together if they are this near the working face


@inlined
def _share_width(a: Record, b: Record) -> bool:
    return (a.y < b.y + b.width) & (b.y < a.y + a.width)


@inlined
def _is_beneath(a: Record, b: Record) -> bool:
    return _share_width(a, b) & (a.x < b.x + b.length) & (b.x < a.x + a.length) & (a.z < b.z)


@inlined
def _is_behind(a: Record, b: Record) -> bool:
    """Whether b stands between a and the door."""
    return _share_width(a, b) & (a.z < b.z + b.height) & (b.z < a.z + a.height) & (a.x < b.x)


@kernel
def settle(placements: Array) -> None:
    """Lets each piece drop onto what is beneath it. They must be sorted from the floor up."""
    for index in range(len(placements)):
        piece, floor = placements[index], 0
        for other in placements[:index]:
            if _is_beneath(other, piece):
                floor = max(floor, other.z + other.height)
        piece.z = floor


@inlined
def _next_piece(pieces: Array, labels: Array, beneath: Array, behind: Array, start: int, last_label: int) -> int:
    first, fallback = -1, -1
    for index in range(start, len(pieces)):
        if beneath[index] != 0:
            continue
        if behind[index] > 0:
            fallback = index if fallback < 0 else fallback
        elif first >= 0 and pieces[index].x > pieces[first].x + _ARMS_REACH_MM:
            break
        elif labels[index] == last_label:
            return index
        elif first < 0:
            first = index
    return first if first >= 0 else fallback  # interlocked pieces: one has to be slid past another


@inlined
def _count_on_others(pieces: Array, index: int, longest: int, beneath: Array, behind: Array, change: int) -> None:
    """Adds `change` to the counts of the pieces that must wait for this one. Far ones follow it anyway."""
    piece, other = pieces[index], index
    while other > 0 and pieces[other - 1].x > piece.x - longest:
        other -= 1
    while other < len(pieces) and pieces[other].x < piece.x + _ARMS_REACH_MM + 3 * longest:
        beneath[other] += change * _is_beneath(piece, pieces[other])
        behind[other] += change * _is_behind(piece, pieces[other])
        other += 1


@kernel
def order_for_loading(pieces: Array, labels: Array, beneath: Array, behind: Array, order: Array) -> None:
    """`pieces` are sorted from the front wall. `beneath` and `behind` start at zero and count what must go first."""
    longest = ZERO
    for piece in pieces:
        longest = max(longest, piece.length)
    for index in range(len(pieces)):
        _count_on_others(pieces, index, longest, beneath, behind, ZERO + 1)
    start, last_label = 0, -1
    for step in range(len(pieces)):
        while beneath[start] < 0:
            start += 1
        chosen = order[step] = _next_piece(pieces, labels, beneath, behind, start, last_label)
        beneath[chosen], last_label = -1, labels[chosen]
        _count_on_others(pieces, chosen, longest, beneath, behind, ZERO - 1)
