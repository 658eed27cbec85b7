"""When a crew can put a fitting in: once its neighbours stand, and before its place is walled in."""

from engine.securing.cuboids import Cuboid
from engine.securing.stowage import Stowage


def step_for(space: Cuboid, stowage: Stowage) -> int:
    """How many boxes are aboard by then. `stowage` looks along the container."""
    outlines = stowage.outlines
    room = stowage.room
    box_count = sum(len(unit.members) for unit in stowage.units)

    # It waits for the units beside and below it, and for those that must pass its place on their way in.
    ready = box_count
    if not stowage.reaches_door(space):
        reach = stowage.void_mm + 1
        beside = space._replace(left=space.left - reach, right=space.right + reach, bottom=room.bottom)
        deeper = space._replace(start=room.start, bottom=room.bottom)
        awaited = outlines.cutting(beside) + outlines.cutting(deeper)
        ready = max((max(stowage.units[unit].members) + 1 for unit in awaited), default=0)

    towards_door = space._replace(start=space.end, end=room.end)
    above = space._replace(bottom=space.top, top=room.top)
    walling_in = outlines.cutting(towards_door) + outlines.cutting(above)
    last_chance = min((min(stowage.units[unit].members) for unit in walling_in), default=box_count)
    return min(ready, last_chance)
