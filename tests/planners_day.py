"""Whatever a planner might do to a plan, at random, and what must be true afterwards."""

import random
from collections import Counter

from msgspec.structs import astuple, replace

from engine.edits import boxes, containers, pins, rail, slots, snapping, tray, trips
from engine.edits.consistency import Refusal
from engine.model.pins import driven_stops
from engine.model.plan import CAR_KINDS, Pin, PinKind, Stage
from engine.model.scenario import Dock, Service, YardUnit
from tests.builders import HOUR, by_id, random_day, random_road_day


def whole_day(seed):
    """A small scenario with work for all five stages."""
    rng, road, rail_day = random.Random(seed), random_road_day(seed), random_day(seed)
    yard = [
        YardUnit(
            id=f"Y{n}",
            size_ft=rng.choice((20, 20, 40, 48)),
            gross_g=rng.randint(3, 28) * 10**6,
            destination=rng.choice("DE"),
        )
        for n in range(rng.randint(2, 7))
    ]
    return replace(
        road,
        cargo={name: replace(each, pickup=rng.random() < 0.8) for name, each in road.cargo.items()},
        container_types=rail_day.container_types,
        pallet_types=rail_day.pallet_types,
        destinations={name: replace(next(iter(rail_day.destinations.values())), id=name) for name in "DE"},
        departures={
            f"X{day}": (Service(departure=f"X{day}", day=day, slots=rng.choice((None, 4))),) for day in (1, 3, 5)
        },
        docks=road.docks or by_id([Dock(id="D0", unload_s=1800), Dock(id="D1", unload_s=2400)]),
        yard=by_id(yard),
    )


def changed_day(rng, scene):
    """Late cargo, a cancelled line, a changed size, a closed dock or a lost truck."""
    line, lines = rng.choice(list(scene.cargo.values())), dict(scene.cargo)
    match rng.randrange(6):
        case 0:
            name = f"late{len(lines)}"
            lines[name] = replace(line, id=name, quantity=rng.choice((1, 4)), shipper=rng.choice(list(scene.shippers)))
        case 1 if len(lines) > 1:
            del lines[line.id]
        case 2:
            lines[line.id] = replace(line, height_mm=line.height_mm + 30, weight_g=2 * line.weight_g)
        case 3:
            dock = rng.choice(list(scene.docks.values()))
            return replace(scene, docks=scene.docks | {dock.id: replace(dock, opens_s=11 * HOUR, closes_s=12 * HOUR)})
        case 4:
            kind = rng.choice(list(scene.vehicle_types.values()))
            return replace(scene, vehicle_types=scene.vehicle_types | {kind.id: replace(kind, count=rng.randint(0, 1))})
        case _:
            lines[line.id] = replace(line, quantity=max(1, line.quantity + rng.choice((-2, 2))))
    return replace(scene, cargo=lines)


def random_edit(rng, scene, plan):
    """None if the edit that was drawn has nothing to work on, or is refused."""
    maker = rng.choice((_box_edit, _box_edit, _container_edit, _trip_edit, _slot_edit, _rail_edit, _pin_edit))
    try:
        return maker(_Dice(rng), scene, plan)
    except (Refusal, _Nothing):
        return None


class _Nothing(Exception):
    pass


class _Dice:
    def __init__(self, rng):
        self.rng = rng

    def __call__(self, choices):
        if not (choices := list(choices)):
            raise _Nothing
        return self.rng.choice(choices)

    def boxes(self, carrier):
        return boxes.whole_units(carrier.load, {self(range(len(carrier.load))) for _ in range(self((1, 1, 2)))})


def _box_edit(pick, scene, plan):
    carrier = pick([*plan.containers, *(trip for trip in plan.trips if trip.load)])
    room, kind = boxes.room_in(scene, carrier), pick(("move", "move", "turn", "unload", "load"))
    x, y = pick.rng.uniform(-2000, 2000), pick.rng.uniform(-1000, 1000)
    if kind == "load":
        new = tray.for_the_floor(scene, plan, carrier, tray.in_hand(scene, pick(tray.lots_for(scene, plan, carrier))))
        return tray.load(scene, plan, carrier, snapping.landed(new, carrier.load, room, x, y, 200))
    chosen = pick.boxes(carrier)
    if kind == "unload":
        return boxes.unload(scene, plan, carrier, chosen)
    moving, others = ([b for i, b in enumerate(carrier.load) if (i in chosen) == side] for side in (True, False))
    moved = snapping.landed(snapping.turned(moving) if kind == "turn" else moving, others, room, x, y, 200)
    return boxes.move(scene, plan, carrier, chosen, moved)


def _container_edit(pick, scene, plan):
    one, other, kind = pick(plan.containers), pick(plan.containers), pick(scene.container_types)
    return pick(
        (
            lambda: containers.add(scene, plan, kind, one.destination),
            lambda: containers.remove(scene, plan, [one.id]),
            lambda: containers.change_type(scene, plan, one, kind),
            lambda: containers.find_place(scene, plan, one, [pick(tray.lots_for(scene, plan, one))]),
            lambda: containers.move_to(scene, plan, one, pick.boxes(one), other, pick(("", *other.pallets()))),
            lambda: containers.swap(scene, plan, one, pick.boxes(one), other, pick.boxes(other)),
        )
    )()


def _trip_edit(pick, scene, plan):
    one = pick(trip for trip in plan.trips if trip.stops)
    number, others = pick(range(len(one.stops))), [trip for trip in plan.trips if trip.stops and trip is not one]
    return pick(
        (
            lambda: trips.reorder(scene, plan, one, number, pick(range(len(one.stops)))),
            lambda: trips.move_stop(scene, plan, one, number, pick(others)),
            lambda: trips.move_stop(scene, plan, one, number, trips.new_trip(scene, plan, one.stops[number])),
            lambda: trips.change_truck(scene, plan, one, pick(scene.vehicle_types)),
            lambda: trips.move_pieces(scene, plan, one, pick.boxes(one), pick(others)),
            lambda: trips.find_place(scene, plan, one, pick(tray.lots_for(scene, plan, one)).pieces()),
        )
    )()


def _slot_edit(pick, scene, plan):
    trip, seconds = pick(trip for trip in plan.trips if trip.slot), pick(range(-3600, 7200, 300))
    if pick((True, False)):
        moved = slots.moved_by(scene, trip, seconds, pick(slots.vehicles(scene, plan).items()))
        return slots.reschedule(scene, plan, trips.repacked(scene, plan, moved))
    return slots.reschedule(
        scene, plan, slots.unloaded_at(scene, plan, trip, pick(scene.docks), trip.slot.unload_start_s + seconds)
    )


def _rail_edit(pick, scene, plan):
    train = pick(plan.trains)
    name, number = train.departure, pick(range(len(train.cars)))
    riding = [unit for car in train.cars for unit in car.units]
    unit = pick([*riding, *plan.left(Stage.STACK)])
    return pick(
        (
            lambda: rail.book(scene, plan, pick([unit, *plan.left(Stage.DEPART)]), pick(("", *scene.departures))),
            lambda: rail.seat(scene, plan, unit, name, pick((number, len(train.cars))), pick((True, False))),
            lambda: rail.swap(scene, plan, name, unit, pick(each for each in riding if each != unit)),
            lambda: rail.take_off(scene, plan, name, unit),
            lambda: rail.add_car(scene, plan, name, number, pick(CAR_KINDS)),
            lambda: rail.remove_car(scene, plan, name, number),
            lambda: rail.move_car(scene, plan, name, number, pick(range(len(train.cars)))),
        )
    )()


def _pin_edit(pick, scene, plan):
    trip = pick(trip for trip in plan.trips if trip.stops)
    carrier = pick([*plan.containers, trip])
    options = [
        Pin(PinKind.TRIP, trip.id),
        *[Pin(PinKind.STOPS, trip.id, pick(range(len(trip.stops))) + 1)] * 2,
        *[Pin(PinKind.SLOT, trip.id)] * bool(trip.slot),
        *(Pin(pick((PinKind.CONTAINER, PinKind.TYPE)), each.id) for each in plan.containers[:1]),
        *(Pin(PinKind.BOOKING, each.unit) for each in plan.bookings[-1:]),
    ]
    return pick(
        (
            lambda: pins.set_pins(plan, [pick(options)], True),
            lambda: pins.set_pins(plan, [pick(options)], True),
            lambda: pins.set_boxes(plan, carrier, pick.boxes(carrier), True),
            lambda: pins.set_car(plan, pick(plan.trains).departure, 0, True),
            lambda: pins.release(plan, pick(pins.all_pinned(plan))),
        )
    )()


def assert_accounted_for(scene, plan):
    """Counted here, not by the rules."""
    booked = Counter({name: each.quantity for name, each in scene.cargo.items()})
    fetched = sum((trip.pieces() for trip in plan.trips), plan.left(Stage.COLLECT))
    assert fetched == Counter({name: count for name, count in booked.items() if scene.cargo[name].pickup})
    assert all(Counter(box.cargo for box in trip.load) <= trip.pieces() for trip in plan.trips)
    undriven = sum((trip.pieces() for trip in plan.trips if trip.id in plan.left(Stage.DISPATCH)), Counter())
    loaded = sum((container.pieces() for container in plan.containers), Counter())
    assert loaded + plan.left(Stage.LOAD) + plan.left(Stage.COLLECT) + undriven == booked
    assert Counter(box.cargo for box in plan.tray if box.cargo) <= plan.left(Stage.LOAD)
    units = Counter(
        [
            *scene.yard,
            *(
                container.id
                for container in plan.containers
                if container.load or container.id in dict(map(astuple, plan.bookings))
            ),
        ]
    )
    riding = Counter(unit for train in plan.trains for car in train.cars for unit in car.units)
    assert Counter(booking.unit for booking in plan.bookings) + plan.left(Stage.DEPART) == units
    assert riding + plan.left(Stage.STACK) + plan.left(Stage.DEPART) == units


def assert_pins_held(before, after):
    """Each has held exactly, or a note names it."""
    notes = " ".join(note for report in after.reports for note in report.released)
    for pin in before.pins:
        if pin in after.pins and f"driven stops of trip {pin.id} cannot" not in notes:
            assert _held_by(pin, after) == _held_by(pin, before), pin
        else:
            assert f"{pin.id} cannot hold" in notes, pin
    for old, new in [
        *((t, after.trip(t.id)) for t in before.trips),
        *((c, after.container(c.id)) for c in before.containers),
    ]:
        if not {box for box in old.load if box.pinned} <= set(new.load if new else ()):
            assert f"in {old.id} cannot hold" in notes, old.id
    cars = {(train.departure, car) for train in after.trains for car in train.cars}
    for train in before.trains:
        for car in (car for car in train.cars if car.pinned and (train.departure, car) not in cars):
            assert f"{car.units[-1] if car.units else 'car'} cannot hold" in notes, car


def _held_by(pin, plan):
    trip, container = plan.trip(pin.id), plan.container(pin.id)
    match pin.kind:
        case PinKind.TRIP:
            return trip.stops, trip.load, trip.vehicle_type
        case PinKind.STOPS:
            count = driven_stops(plan, trip)
            return (
                trip.stops[:count],
                trip.leaves_s,
                {b for b, stop in zip(trip.load, trip.stops_of_boxes(), strict=True) if stop < count},
            )
        case PinKind.SLOT:
            return trip.slot, trip.leaves_s
        case PinKind.CONTAINER:
            return container
        case PinKind.TYPE:
            return container.container_type, container.destination
    return next(booking for booking in plan.bookings if booking.unit == pin.id)
