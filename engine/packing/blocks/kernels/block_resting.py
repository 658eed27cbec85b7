"""Applies the rules of resting to a whole block. A column of like pieces is one surface."""

from engine.packing.blocks.kernels.records import SOLID_TOP, Block, Move, Part, PartialLoad, Shape, SpotRecord, Stock
from engine.packing.kernels.records import HoldRecord, Supports
from engine.packing.kernels.resting import add_top, link_to_carriers, may_stand_at, pass_weight_down
from engine.runtime.jit import Array, inlined, inner
from engine.runtime.records import Table

_OUT_OF_REACH = -1  # the height of a surface that nothing can rest on


@inlined
def find_under(load: PartialLoad, x1: int, y1: int, x2: int, y2: int, z: int, under: Array) -> int:
    """Lists the surfaces at height z that reach into a rectangle, and returns how many there are."""
    found = 0
    for index in range(load.supports.counts.surfaces):
        surface = load.supports.surfaces[index]
        if surface.z == z and surface.x1 < x2 and surface.x2 > x1 and surface.y1 < y2 and surface.y2 > y1:
            under[found] = index
            found += 1
    return found


@inner
def _add_bearing_spots(supports: Supports, spots: Table[SpotRecord], shape: Shape, x: int, y: int) -> None:
    """Lets the spots on top of the newest surface's shape carry in its place. They pass their load on to it."""
    counts, surfaces, links = supports
    body = counts.surfaces - 1
    top = surfaces[body].z
    surfaces[body].z = _OUT_OF_REACH
    for index in range(shape.first_spot, shape.first_spot + shape.spot_count):
        spot = spots[index]
        surface = surfaces[counts.surfaces]
        surface.x1, surface.x2 = x + spot.x1, x + spot.x2
        surface.y1, surface.y2 = y + spot.y1, y + spot.y2
        surface.z = top
        surface.front = surfaces[body].front
        surface.unit_weight = surfaces[body].unit_weight
        surface.spare = spot.max_top
        surface.pending = 0.0
        surface.fragile = spot.fragile
        surface.stackable = spot.stackable
        surface.first_link = counts.links
        surface.link_count = 1
        links[counts.links].surface = body
        links[counts.links].share = 1.0
        counts.surfaces += 1
        counts.links += 1


@inlined
def _add_column(
    hold: HoldRecord,
    stock: Stock,
    supports: Supports,
    under: Array,
    under_count: int,
    own: int,
    part: Part,
    x: int,
    y: int,
    z: int,
) -> bool:
    """Adds the surface of one of a part's columns, if that may rest there."""
    shape = stock.shapes[part.shape]
    kind = stock.kinds[part.kind]
    top = z + part.up * shape.height
    if not may_stand_at(hold, kind, top) or (shape.floor_only and z > 0):
        return False
    base = supports.surfaces[supports.counts.surfaces]
    base.x1, base.x2 = x + shape.base_x1, x + shape.base_x2
    base.y1, base.y2 = y + shape.base_y1, y + shape.base_y2
    base.z = z
    base.front = x + shape.length
    base.link_count = 0
    is_on_floor = z == 0 and hold.margin == 0  # a floor with a margin is a surface like any other
    if not (is_on_floor or link_to_carriers(hold, supports, under, under_count, own, kind, hold.support)):
        return False
    if supports.counts.links + shape.spot_count > len(supports.links):
        return False
    add_top(supports, kind, part.up, top)
    if shape.spot_count != SOLID_TOP:
        _add_bearing_spots(supports, stock.spots, shape, x, y)
    return True


@inlined
def _add_columns(
    hold: HoldRecord, stock: Stock, supports: Supports, under: Array, under_count: int, move: Move
) -> bool:
    first_of_block = supports.counts.surfaces
    for number in range(stock.blocks[move.block].part_count):
        part = stock.parts[move.block, number]
        for along in range(part.along):
            for across in range(part.across):
                x = move.x + part.x + along * part.step_x
                y = move.y + part.y + across * part.step_y
                # Only an upper part can rest on its own block.
                own = first_of_block if part.z > 0 else supports.counts.surfaces
                if not _add_column(hold, stock, supports, under, under_count, own, part, x, y, move.z + part.z):
                    return False
    return True


@inlined
def _props_an_overhang(load: PartialLoad, block: Block, move: Move) -> bool:
    """A block that touched an overhang from below would take weight that has already been passed down."""
    for index in range(load.tally.placed):
        other = load.placed[index]
        shares_length = other.x1 < move.x + block.length and other.x2 > move.x
        shares_width = other.y1 < move.y + block.width and other.y2 > move.y
        if other.z1 == move.z + block.height and shares_length and shares_width:
            return True
    return False


@inner
def may_rest(
    hold: HoldRecord, stock: Stock, load: PartialLoad, under: Array, under_count: int, move: Move, keep: bool
) -> bool:
    """Whether a block may rest there, on the surfaces under[:under_count]. With `keep` its weight stays on them."""
    if hold.limits_loads and _props_an_overhang(load, stock.blocks[move.block], move):
        return False
    counts = load.supports.counts
    surfaces_before = counts.surfaces
    links_before = counts.links
    is_sound = _add_columns(hold, stock, load.supports, under, under_count, move)
    if is_sound and hold.limits_loads:
        is_sound = pass_weight_down(load.supports, keep)
    if not keep:
        counts.surfaces = surfaces_before
        counts.links = links_before
    return is_sound
