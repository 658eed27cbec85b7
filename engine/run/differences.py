"""What differs between two plans, in a planner's words. Pins are not compared."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from engine.model.pins import unpinned
from engine.model.plan import Car, Container, Plan, Stage, Trip
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import pieces_name


class Difference(NamedTuple):
    stage: Stage
    subject: str  # a trip, container, unit or cargo line
    text: str

    def __str__(self) -> str:
        return f"{self.stage}, {self.subject}: {self.text}"


def differences(before: Plan, after: Plan) -> list[Difference]:
    trips = [{trip.id: trip for trip in plan.trips} for plan in (before, after)]
    containers = [{container.id: container for container in plan.containers} for plan in (before, after)]
    bookings = [{booking.unit: booking.departure for booking in plan.bookings} for plan in (before, after)]
    found = {
        Stage.COLLECT: {name: _of_route(old, new) for name, old, new in _pairs(*trips)},
        Stage.DISPATCH: {name: _of_slot(old, new) for name, old, new in _pairs(*trips)},
        Stage.LOAD: {name: _of_container(old, new) for name, old, new in _pairs(*containers)},
        Stage.DEPART: {name: _of_place(old, new, tr("Booked on")) for name, old, new in _pairs(*bookings)},
        Stage.STACK: {
            name: _of_place(old, new, tr("Rides")) for name, old, new in _pairs(_seats(before), _seats(after))
        },
    }
    return [
        Difference(stage, name, text)
        for stage, texts in found.items()
        for name, text in (*texts.items(), *_left(before, after, stage))
        if text
    ]


def _pairs(before: Mapping, after: Mapping) -> Iterator[tuple]:
    return (
        (name, before.get(name), after.get(name)) for name in {**after, **before} if before.get(name) != after.get(name)
    )


def _sentence(parts: list[str]) -> str:
    text = "; ".join(filter(None, parts))
    return text[:1].upper() + text[1:]


def _of_cargo(old: Trip | Container, new: Trip | Container) -> list[str]:
    gained, lost = new.pieces() - old.pieces(), old.pieces() - new.pieces()
    moved = (Counter(unpinned(old.load)) - Counter(unpinned(new.load))).items()
    shifted = sum(count for box, count in moved if box.cargo) - lost.total()
    return [
        tr("gains {}", pieces_name(gained)) * bool(gained),
        tr("loses {}", pieces_name(lost)) * bool(lost),
        tr("{} restowed", wording.count(shifted, "piece")) * (shifted > 0),
    ]


def _of_route(old: Trip | None, new: Trip | None) -> str:
    was, now = ([stop.shipper for stop in trip.stops] if trip else [] for trip in (old, new))
    if not (old and new and was and now):
        return tr("New, to {}", wording.listing(now)) if now else tr("No longer driven") * bool(was)
    added, dropped = [name for name in now if name not in was], [name for name in was if name not in now]
    km = (new.distance_m - old.distance_m) / 1000
    return _sentence(
        [
            tr("a {} in place of a {}", new.vehicle_type, old.vehicle_type) * (old.vehicle_type != new.vehicle_type),
            tr("now calls at {}", wording.listing(added)) * bool(added),
            tr("no longer calls at {}", wording.listing(dropped)) * bool(dropped),
            tr("stops in another order") * ([n for n in was if n in now] != [n for n in now if n in was]),
            f"{km:+,.0f} km" * (abs(km) >= 0.5),
            *(_of_cargo(old, new) if not (added or dropped) else ()),
        ]
    )


def _of_slot(old: Trip | None, new: Trip | None) -> str:
    if not (new and new.slot):
        return ""
    place = tr("{} at {}", new.slot.dock, wording.clock(new.slot.unload_start_s))
    if not (old and old.slot):
        return tr("On {}, to {}", new.slot.vehicle, place)
    was = tr("{} at {}", old.slot.dock, wording.clock(old.slot.unload_start_s))
    leaves = wording.clock(new.leaves_s), wording.clock(old.leaves_s)
    return _sentence(
        [
            tr("on {}, not {}", new.slot.vehicle, old.slot.vehicle) * (new.slot.vehicle != old.slot.vehicle),
            tr("leaves at {}, not {}", leaves[0], leaves[1]) * (leaves[0] != leaves[1]),
            tr("to {}, not {}", place, was) * (place != was),
        ]
    )


def _of_container(old: Container | None, new: Container | None) -> str:
    if not (old and new):
        return tr("New: a {} to {}", new.container_type, new.destination) if new else tr("No longer used")
    kind = tr("a {} in place of a {}", new.container_type, old.container_type) * (
        old.container_type != new.container_type
    )
    return _sentence([kind, *_of_cargo(old, new)])


def _of_place(old: str | None, new: str | None, verb: str) -> str:
    return "" if new is None else f"{verb} {new}" + tr("; was {}", old) * (old is not None)


def _seats(plan: Plan) -> dict[str, str]:
    """Not by position, which changes for every car behind one that is added."""

    def seat(car: Car, name: str) -> str:
        if name in car.upper:
            return tr("on top of {}", wording.listing(car.lower))
        beside = tr(" beside {}", wording.listing(other for other in car.lower if other != name)) * (len(car.lower) > 1)
        return tr("on a {} car{}", tr(car.kind), beside)

    return {
        name: f"{train.departure} {seat(car, name)}".strip()
        for train in plan.trains
        for car in train.cars
        for name in car.units
    }


def _left(before: Plan, after: Plan, stage: Stage) -> Iterator[tuple[str, str]]:
    reasons = {entry.id: entry.reason for entry in after.left_behind if entry.stage == stage}
    for name, count in (after.left(stage) - before.left(stage)).items():
        yield (
            name,
            tr("{:,} more left behind: {}", count, reasons[name])
            if count > 1
            else tr("Left behind: {}", reasons[name]),
        )
