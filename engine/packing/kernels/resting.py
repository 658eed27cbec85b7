"""Checks support, fragility and top load exactly. A column of like pieces is one surface."""

from engine.packing.kernels.records import Load, Stock
from engine.runtime.jit import Array, Record, inlined, inner

_ROUNDING_G = 0.01


@inner
def rest(
    tally: Record, surfaces: Array, links: Array, under: Array, below: int, own: int, kind: Record, support: float
) -> bool:
    """Links the newest surface, which for now has its base's outline, to all that it stands on.

    Those are among under[:below] and the surfaces of its own block, which start at `own`.
    """
    column, resting = surfaces[tally.surfaces], 0
    column.first_link = tally.links
    for number in range(below + tally.surfaces - own):
        index = under[number] if number < below else own + number - below
        other = surfaces[index]
        along, across = (
            min(column.x2, other.x2) - max(column.x1, other.x1),
            min(column.y2, other.y2) - max(column.y1, other.y1),
        )
        if other.z == column.z and along > 0 and across > 0:
            if not other.stackable or (other.fragile and not kind.fragile) or tally.links == len(links):
                return False
            links[tally.links].surface, links[tally.links].share = index, along * across
            tally.links += 1
            resting += along * across
    column.link_count = tally.links - column.first_link
    for index in range(column.first_link, tally.links):
        links[index].share /= resting
    return resting > 0 and resting >= support * (column.x2 - column.x1) * (column.y2 - column.y1) - 1e-7


@inner
def _add_pads(tally: Record, surfaces: Array, links: Array, pads: Array, shape: Record, x: int, y: int) -> None:
    """The flat spots on top of the newest surface's shape carry in its place."""
    body, top = tally.surfaces - 1, surfaces[tally.surfaces - 1].z
    surfaces[body].z = -1
    for index in range(shape.first_pad, shape.first_pad + shape.pad_count):
        pad, surface = pads[index], surfaces[tally.surfaces]
        surface.x1, surface.y1, surface.x2, surface.y2, surface.z = x + pad.x1, y + pad.y1, x + pad.x2, y + pad.y2, top
        surface.spare, surface.pending = pad.max_top, 0.0
        surface.fragile, surface.stackable = pad.fragile, pad.stackable
        surface.first_link, surface.link_count = tally.links, 1
        links[tally.links].surface, links[tally.links].share = body, 1.0
        tally.surfaces += 1
        tally.links += 1


@inlined
def _add_column(
    hold: Record, stock: Stock, load: Load, under: Array, below: int, own: int, part: Record, x: int, y: int, z: int
) -> bool:
    tally, shape, kind = load.tally, stock.shapes[part.shape], stock.kinds[part.kind]
    column = load.surfaces[tally.surfaces]
    column.x1, column.y1, column.x2, column.y2 = (
        x + shape.base_x1,
        y + shape.base_y1,
        x + shape.base_x2,
        y + shape.base_y2,
    )
    column.z, column.link_count = z, 0
    on_floor = z == 0 and hold.margin == 0
    if not (on_floor or rest(tally, load.surfaces, load.links, under, below, own, kind, hold.support)):
        return False
    if tally.links + shape.pad_count > len(load.links):
        return False
    # The lowest piece bears all the others, so its limit is the column's. Its own weight is let through.
    column.z, column.pending, column.spare = (
        z + part.up * shape.height,
        part.up * kind.weight,
        kind.max_top + kind.weight,
    )
    column.fragile, column.stackable = kind.fragile, kind.stackable
    tally.surfaces += 1
    if shape.pad_count >= 0:
        _add_pads(tally, load.surfaces, load.links, stock.pads, shape, x, y)
    return True


@inner
def pass_down(count: int, surfaces: Array, links: Array, keep: bool) -> bool:
    """Hands the pending weights down to the floor; tells whether every surface bears them."""
    bears = True
    for index in range(count - 1, -1, -1):
        surface = surfaces[index]
        if surface.pending > 0:
            bears = bears and surface.pending <= surface.spare + _ROUNDING_G
            for number in range(surface.first_link, surface.first_link + surface.link_count):
                surfaces[links[number].surface].pending += surface.pending * links[number].share
            surface.spare -= surface.pending * keep
            surface.pending = 0.0
    return bears


@inlined
def find_under(load: Load, x1: int, y1: int, x2: int, y2: int, z: int, under: Array) -> int:
    """Lists the surfaces at height z that reach into a rectangle."""
    found = 0
    for index in range(load.tally.surfaces):
        surface = load.surfaces[index]
        if surface.z == z and surface.x1 < x2 and surface.x2 > x1 and surface.y1 < y2 and surface.y2 > y1:
            under[found] = index
            found += 1
    return found


@inlined
def _props_another(load: Load, block: Record, x: int, y: int, z: int) -> bool:
    """A block that touched an overhang from below would take weight that has already been passed down."""
    for index in range(load.tally.placed):
        other = load.placed[index]
        along = other.x1 < x + block.length and other.x2 > x
        if other.z1 == z + block.height and along and other.y1 < y + block.width and other.y2 > y:
            return True
    return False


@inlined
def _add_columns(hold: Record, stock: Stock, load: Load, under: Array, below: int, move: Record) -> bool:
    own = load.tally.surfaces
    for number in range(stock.blocks[move.block].part_count):
        part = stock.parts[move.block, number]
        shape = stock.shapes[part.shape]
        for along in range(part.along):
            for across in range(part.across):
                x, y = move.x + part.x + along * shape.length, move.y + part.y + across * shape.width
                first = own if part.z > 0 else load.tally.surfaces
                if not _add_column(hold, stock, load, under, below, first, part, x, y, move.z + part.z):
                    return False
    return True


@inner
def stands(hold: Record, stock: Stock, load: Load, under: Array, below: int, move: Record, keep: bool) -> bool:
    """Whether a block may stand there, on the surfaces under[:below]. With `keep` its weight stays on them."""
    tally = load.tally
    surfaces, links = tally.surfaces, tally.links
    sound = (
        not (hold.limits_loads and _props_another(load, stock.blocks[move.block], move.x, move.y, move.z))
        and _add_columns(hold, stock, load, under, below, move)
        and (not hold.limits_loads or pass_down(tally.surfaces, load.surfaces, load.links, keep))
    )
    if not keep:
        tally.surfaces, tally.links = surfaces, links
    return sound
