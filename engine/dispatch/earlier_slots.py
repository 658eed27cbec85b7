"""Between a plan's slots, with their names and pins, and the schedulers' numbers."""

from collections import Counter
from collections.abc import Sequence
from itertools import count

from msgspec.structs import replace

from engine.dispatch.jobs import Problem, Schedule, Slot
from engine.model.ids import inherited_ids
from engine.model.pins import driven_stops
from engine.model.plan import DockSlot, PinKind, Plan, Trip


def wishes_of(problem: Problem, trips: Sequence[Trip], earlier: Plan) -> Schedule:
    """The earlier slots, sound or not. One whose dock is gone still wishes for its vehicle."""
    kinds, docks = [kind.id for kind in problem.kinds], [dock.id for dock in problem.docks]
    before = {
        trip.id: (trip.vehicle_type, trip.slot) for trip in earlier.trips if trip.slot and trip.vehicle_type in kinds
    }
    vehicles, wishes = sorted({(kind, slot.vehicle) for kind, slot in before.values()}), Schedule()
    for kind, slot in (before.get(trip.id, ("", None)) for trip in trips):
        if slot is None:
            wishes.append(None)
        else:
            dock, start = (docks.index(slot.dock), slot.unload_start_s) if slot.dock in docks else (0, -1)
            wishes.append(Slot(kinds.index(kind), vehicles.index((kind, slot.vehicle)), dock, start))
    return wishes


def with_pins(problem: Problem, trips: Sequence[Trip], wishes: Schedule, earlier: Plan) -> Problem:
    """A trip that has left keeps its vehicle and its time of leaving; a pinned slot keeps its dock and start too."""
    jobs, weights, pinned, bound = (
        list(problem.jobs),
        list(problem.weights),
        dict[int, Slot](),
        dict[int, tuple[int, int]](),
    )
    for number, wish in enumerate(wishes):
        old = earlier.trip(trips[number].id)
        if old and ((is_pinned := old.id in earlier.pinned(PinKind.SLOT)) or driven_stops(earlier, old)):
            jobs[number] = jobs[number]._replace(first_leave=old.leaves_s, last_leave=old.leaves_s)
            weights[number] = sum(problem.weights)
            bound |= {number: wish[:2]} if wish else {}
            if wish and is_pinned:
                pinned[number], jobs[number] = wish, jobs[number]._replace(last_start=wish.start)
    ends = (slot.start + problem.docks[slot.dock].unload_s for slot in wishes if slot)
    horizon = max((problem.horizon, *ends))
    return problem._replace(jobs=jobs, weights=weights, horizon=horizon, pinned=pinned, bound=bound)


def with_slots(problem: Problem, trips: Sequence[Trip], schedule: Schedule, earlier: Plan) -> dict[str, Trip]:
    """A vehicle takes the name of the earlier one with most of its trips; new ones are numbered as they leave."""
    served = sorted(
        (problem.jobs[n].leaves(slot.start), trips[n].id, n, slot) for n, slot in enumerate(schedule) if slot
    )
    names = dict[tuple[int, int], str]()
    for number, kind in enumerate(problem.kinds):
        work, before = dict[tuple[int, int], Counter[str]](), dict[str, Counter[str]]()
        for _, name, job, slot in (entry for entry in served if entry[3].vehicle_type == number):
            weight = len(trips) if job in problem.bound else 1
            work.setdefault(slot[:2], Counter())[name] = weight
            if (old := earlier.trip(name)) and old.slot and old.vehicle_type == kind.id:
                before.setdefault(old.slot.vehicle, Counter())[name] = weight
        taken = set(names.values())  # a plan from elsewhere may use one name for two types
        heirs = inherited_ids(list(work.values()), {name: own for name, own in before.items() if name not in taken})
        fresh = (name for name in map(f"{kind.id} #".__add__, map(str, count(1))) if name not in {*heirs, *taken})
        names |= {vehicle: name or next(fresh) for vehicle, name in zip(work, heirs, strict=True)}
    return {
        name: replace(
            trips[job],
            vehicle_type=problem.kinds[slot.vehicle_type].id,
            leaves_s=problem.jobs[job].first_leave if job in problem.bound else leaves,
            slot=DockSlot(names[slot[:2]], problem.docks[slot.dock].id, slot.start),
        )
        for leaves, name, job, slot in served
    }
