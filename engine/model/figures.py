"""The figures by which a plan is judged, always worked out from the plan itself."""

from collections import Counter
from collections.abc import Sequence

from engine.model.flow import cargo_to_load, journeys, urgency
from engine.model.plan import Box, Container, Plan, Stage, Trip
from engine.model.rail.tariff import account, is_return_train, rail_loads, single_stack, total
from engine.model.scenario import Scenario
from engine.model.timing import drive

Figures = dict[str, float]


def cargo_mm3(boxes: Sequence[Box]) -> int:
    return sum(box.volume_mm3 for box in boxes if box.cargo)


def has_estimates(scenario: Scenario, boxes: Sequence[Box]) -> bool:
    return any(scenario.cargo[name].estimated for name in {box.cargo for box in boxes} if name in scenario.cargo)


def fill(scenario: Scenario, containers: Sequence[Container]) -> float:
    """Cargo as a share of the inside volume; decks do not count."""
    kinds = (scenario.container_types.get(container.container_type) for container in containers)
    room = sum(kind.volume_mm3 for kind in kinds if kind)
    return sum(cargo_mm3(container.load) for container in containers) / room if room else 0.0


def trip_cost(scenario: Scenario, trip: Trip) -> float:
    kind = scenario.vehicle_types.get(trip.vehicle_type)
    return kind.fixed_cost + kind.cost_per_km * trip.distance_m / 1000 if kind else 0.0


def cargo_aboard(scenario: Scenario, pieces: Counter[str]) -> tuple[int, int]:
    """Its volume and its weight."""
    lines = [(scenario.cargo[name], count) for name, count in pieces.items() if name in scenario.cargo]
    return sum(line.volume_mm3 * count for line, count in lines), sum(line.weight_g * count for line, count in lines)


def waiting_s(scenario: Scenario, trip: Trip) -> int:
    """From its return until its unloading starts."""
    driven = drive(scenario, trip)
    return max(0, trip.slot.unload_start_s - driven.back_s) if trip.slot and driven else 0


def _direct_delivery(scenario: Scenario, trips: Sequence[Trip]) -> tuple[float, float]:
    """The km and cost if each stop had its own round trip, in the cheapest truck for its weight and volume."""
    km = cost = 0.0
    for alone in (Trip("", trip.vehicle_type, 0, 0, (stop,)) for trip in trips for stop in trip.stops):
        volume, grams = cargo_aboard(scenario, alone.pieces())
        kinds = [
            k.id
            for k in scenario.vehicle_types.values()
            if k.count != 0 and volume <= k.volume_mm3 and grams <= (k.max_g or grams)
        ]
        if driven := drive(scenario, alone):
            km += driven.distance_m / 1000
            cost += min(
                trip_cost(scenario, Trip("", kind, driven.distance_m, 0)) for kind in (alone.vehicle_type, *kinds)
            )
    return km, cost


def _collect_figures(scenario: Scenario, plan: Plan) -> Figures:
    trips = [trip for trip in plan.trips if trip.stops]
    direct_km, direct_cost = _direct_delivery(scenario, trips)
    return {
        "trips": len(trips),
        "km": sum(trip.distance_m for trip in trips) / 1000,
        "road_cost": sum(trip_cost(scenario, trip) for trip in trips),
        "direct_km": direct_km,
        "direct_cost": direct_cost,
    }


def _dispatch_figures(scenario: Scenario, plan: Plan) -> Figures:
    return {
        "vehicles": len({trip.slot.vehicle for trip in plan.trips if trip.slot}),
        "waiting_min": sum(waiting_s(scenario, trip) for trip in plan.trips) / 60,
    }


def worth(scenario: Scenario, plan: Plan) -> tuple[float, ...]:
    """Smaller is better: the volume of cargo that stays behind, most urgent first; then other loads; then road cost."""
    stuck = Counter({line.id: line.quantity for line in scenario.cargo.values()}) - cargo_to_load(scenario, plan)
    stranded = plan.left(Stage.DEPART) + plan.left(Stage.STACK)
    for container in plan.containers:
        stuck += container.pieces() if stranded.pop(container.id, 0) else Counter()
    volumes = dict.fromkeys(sorted({urgency(scenario, line) for line in scenario.cargo.values()}), 0)
    for name, count in (stuck + plan.left(Stage.LOAD)).items():
        volumes[urgency(scenario, scenario.cargo[name])] += count * scenario.cargo[name].volume_mm3
    others = stranded.total() + len(plan.left(Stage.DISPATCH).keys() & scenario.booked_trips.keys())
    return *volumes.values(), others, round(sum(trip_cost(scenario, trip) for trip in plan.trips if trip.stops), 6)


def stage_figures(scenario: Scenario, plan: Plan, stage: Stage) -> Figures:
    figures = {
        Stage.COLLECT: _collect_figures,
        Stage.DISPATCH: _dispatch_figures,
        Stage.LOAD: _load_figures,
        Stage.DEPART: _depart_figures,
        Stage.STACK: _stack_figures,
    }[stage]
    return figures(scenario, plan) | {"left_behind": plan.left(stage).total()}


def _load_figures(scenario: Scenario, plan: Plan) -> Figures:
    kinds = (scenario.container_types.get(container.container_type) for container in plan.containers)
    decks = sum(count for container in plan.containers for box, count in container.tally if box.is_deck)
    return {
        "containers": len(plan.containers),
        "container_cost": sum(kind.cost for kind in kinds if kind),
        "pallets": decks,
        "pieces": sum(len(container.load) for container in plan.containers) - decks,
        "loaded_m3": sum(cargo_mm3(container.load) for container in plan.containers) / 1e9,
        "fill_percent": 100 * fill(scenario, plan.containers),
    }


def _depart_figures(scenario: Scenario, plan: Plan) -> Figures:
    rides = journeys(scenario, plan).values()
    return {
        "booked": len(plan.bookings),
        "longest_days": max((ride.transport_days for ride in rides), default=0),
        "rail_cost": sum(ride.cost for ride in rides),
        **{kind: sum(getattr(ride, kind) for ride in rides) for kind in ("fare", "demurrage", "detention")},
    }


def _stack_figures(scenario: Scenario, plan: Plan) -> Figures:
    loads = rail_loads(scenario, plan)
    whole = total([account(scenario, train, loads) for train in plan.trains])
    back = total([account(scenario, train, loads) for train in plan.trains if is_return_train(scenario, train, loads)])
    single = total([single_stack(scenario, train, loads) for train in plan.trains])
    return {
        "trains": len(plan.trains),
        "cars": whole.cars,
        "well_cars": sum(car.kind == "well" for train in plan.trains for car in train.cars),
        "revenue": whole.revenue,
        "train_cost": whole.car_cost + whole.locomotive_cost,
        "benefit": whole.benefit,
        "return_benefit": back.benefit,
        "single_stack_cars": single.cars,
        "single_stack_benefit": single.benefit,
    }
