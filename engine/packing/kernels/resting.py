"""May this piece rest here? Support, fragility, top load, room to lift and reach, stated once for all placers.

A new rule goes into `may_stand_at` if it is about a piece's place, or into `may_rest_on` if it is about what the piece
touches. The block and corner placers ask both, wherever `encoding.has_further_rules` is true. The functions before
them are the basic rules, which the exact model and the stacks of pallets call with items. Those after them apply the
rules to a load, in which each piece passes its weight down in proportion to the areas of contact.
"""

import math
from typing import Protocol

from engine.packing.kernels.records import HoldRecord, Kind, Placement, Supports, Surface
from engine.runtime.jit import YES, Array, inlined, inner, kernel, plain_and_compiled
from engine.runtime.records import Table

_ROUNDING_G = 0.01  # shares of a weight do not add up exactly
_ROUNDING_MM2 = 1e-7  # nor does a share of an area


class Handled(Protocol):
    """An item, a kind or a surface: anything with a piece's handling marks."""

    @property
    def fragile(self) -> bool: ...
    @property
    def stackable(self) -> bool: ...


@plain_and_compiled
def is_sturdy(lower: Handled) -> bool:
    """Whether every other piece may touch its top, weight apart."""
    return lower.stackable and not lower.fragile


@plain_and_compiled
def may_carry(lower: Handled, upper: Handled) -> bool:
    """Whether the upper may touch the lower's top, weight apart."""
    return lower.stackable and (upper.fragile or not lower.fragile)


@plain_and_compiled
def needed_area(support: float, length: int, width: int) -> float:
    """How much of a base must be carried, where `support` is the share that the hold asks for."""
    return support * length * width - _ROUNDING_MM2


@plain_and_compiled
def highest_column(weight: float, max_top: float, load_on_top: float) -> float:
    """How many like pieces may stand one on another beneath a further load. It may be infinite, or have a fraction."""
    spare = max_top - load_on_top
    if spare < 0:
        return 0.0
    if weight == 0:
        return math.inf
    return 1 + spare / weight


@inlined
def may_stand_at(hold: HoldRecord, kind: Kind, top: int) -> bool:
    """The rules for a piece's place, whatever carries it. `top` is the height of its top there.

    For a column of like pieces it is asked once, about the highest. On a pallet, heights count from the deck's top.
    """
    headroom = hold.lift_clearance if kind.is_lifted else 0
    return top + headroom <= hold.height


@inlined
def may_rest_on(hold: HoldRecord, carrier: Surface, kind: Kind, front: int) -> bool:
    """The rules for a piece and one surface that it touches. The piece reaches to `front`, towards the door."""
    is_within_reach = carrier.front - front <= hold.reach
    is_light_enough = hold.heaviest_on_top == math.inf or kind.weight <= hold.heaviest_on_top * carrier.unit_weight
    return may_carry(carrier, kind) and is_within_reach and is_light_enough


@inner
def link_to_carriers(
    hold: HoldRecord, supports: Supports, under: Array, under_count: int, own: int, kind: Kind, support: float
) -> bool:
    """Links the next surface, which for now has its base's outline and its unit's front, to all that it stands on.

    Its carriers are sought among under[:under_count], and among the surfaces from `own` on.
    Tells whether they may carry it, and give it enough support.
    """
    counts, surfaces, links = supports
    base = surfaces[counts.surfaces]
    base.first_link = counts.links
    carried_area = 0
    own_front = base.front
    for number in range(under_count + counts.surfaces - own):
        index = under[number] if number < under_count else own + number - under_count
        carrier = surfaces[index]
        along = min(base.x2, carrier.x2) - max(base.x1, carrier.x1)
        across = min(base.y2, carrier.y2) - max(base.y1, carrier.y1)
        if carrier.z == base.z and along > 0 and across > 0:
            if not may_rest_on(hold, carrier, kind, own_front) or counts.links == len(links):
                return False
            base.front = max(base.front, carrier.front)
            links[counts.links].surface = index
            links[counts.links].share = along * across
            counts.links += 1
            carried_area += along * across
    base.link_count = counts.links - base.first_link
    for index in range(base.first_link, counts.links):
        links[index].share /= carried_area
    return carried_area > 0 and carried_area >= needed_area(support, base.x2 - base.x1, base.y2 - base.y1)


@inlined
def add_top(supports: Supports, kind: Kind, pieces: int, z: int) -> None:
    """Makes the next surface the top, at height z, of a column of like pieces. Their weight is pending on it."""
    top = supports.surfaces[supports.counts.surfaces]
    top.z = z
    top.pending = pieces * kind.weight
    # The lowest piece bears all the others, so its limit is the column's. Its own weight is let through.
    top.spare = kind.max_top + kind.weight
    top.unit_weight = kind.weight
    top.fragile = kind.fragile
    top.stackable = kind.stackable
    supports.counts.surfaces += 1


@inner
def pass_weight_down(supports: Supports, keep: bool) -> bool:
    """Hands the pending weights down to the floor, and tells whether every surface bears them.

    With `keep` they stay on the surfaces; without, this is only a trial.
    """
    counts, surfaces, links = supports
    is_borne = True
    for index in range(counts.surfaces - 1, -1, -1):
        surface = surfaces[index]
        if surface.pending > 0:
            is_borne = is_borne and surface.pending <= surface.spare + _ROUNDING_G
            for number in range(surface.first_link, surface.first_link + surface.link_count):
                surfaces[links[number].surface].pending += surface.pending * links[number].share
            if keep:
                surface.spare -= surface.pending
            surface.pending = 0.0
    return is_borne


@inner
def bears_piece(
    hold: HoldRecord,
    supports: Supports,
    kind: Kind,
    x1: int,
    y1: int,
    z1: int,
    x2: int,
    y2: int,
    z2: int,
    under: Array,
    keep: bool,
) -> bool:
    """Whether one more piece may rest there, by every rule but the share of support. With `keep` the piece joins it.

    `under` counts up from 0, since any surface may be a carrier.
    """
    counts = supports.counts
    surfaces_before = counts.surfaces
    links_before = counts.links
    base = supports.surfaces[counts.surfaces]
    base.x1, base.y1, base.x2, base.y2 = x1, y1, x2, y2
    base.z = z1
    base.front = x2
    base.link_count = 0
    is_sound = z1 == 0 or link_to_carriers(hold, supports, under, surfaces_before, surfaces_before, kind, 0.0)
    add_top(supports, kind, 1, z2)
    is_sound = pass_weight_down(supports, keep) and is_sound and may_stand_at(hold, kind, z2)
    if not keep:
        counts.surfaces = surfaces_before
        counts.links = links_before
    return is_sound


@kernel
def bearable_pressure(
    hold: HoldRecord, pieces: Table[Placement], kinds: Table[Kind], supports: Supports, under: Array
) -> float:
    """The pressure, in grams a square millimetre, that crushes nothing when it lies on all the highest pieces.

    The pieces are sorted from the floor up.
    """
    counts, surfaces, links = supports
    top = 0
    for piece in pieces:
        x1, y1, z1 = piece.x, piece.y, piece.z
        x2, y2, z2 = x1 + piece.length, y1 + piece.width, z1 + piece.height
        bears_piece(hold, supports, kinds[piece.item], x1, y1, z1, x2, y2, z2, under, YES)
        top = max(top, z2)

    # Pass down a pressure of 1, and see which piece has the least to spare for its share of it.
    pressure = math.inf
    for index in range(counts.surfaces - 1, -1, -1):
        surface = surfaces[index]
        if surface.z == top:
            surface.pending += (surface.x2 - surface.x1) * (surface.y2 - surface.y1)
        if surface.pending > 0:
            pressure = min(pressure, max(0.0, surface.spare) / surface.pending)
            for number in range(surface.first_link, surface.first_link + surface.link_count):
                surfaces[links[number].surface].pending += surface.pending * links[number].share
    return pressure
