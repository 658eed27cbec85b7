"""What there is to fetch: the visits to make, and the cargo that no truck can fetch."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from engine.collect.problem import reasons
from engine.collect.problem.fleet import takes_one
from engine.collect.problem.visits import Pieces, Visit, visits_to
from engine.model.flow import cargo_to_collect
from engine.model.plan import LeftBehind, Stage, Stop, Trip
from engine.model.scenario import Scenario, VehicleType
from engine.runtime.control import RunControl
from engine.text.language import tr


class Orders(NamedTuple):
    visits: list[Visit]
    left: list[LeftBehind]


class Cutting(NamedTuple):
    """How cargo is cut into visits.

    At first, a shipper keeps its earlier visits unless it has more cargo now and one truck holds it all; one that may
    not be split is a whole visit even if its pieces cannot be stowed alone. Later, all kept visits stay, and the
    rest is cut to these sizes.
    """

    sizes: Sequence[VehicleType]
    is_first: bool


def left_behind(pieces: Pieces, reason: str) -> list[LeftBehind]:
    return [LeftBehind(Stage.COLLECT, line.id, count, reason) for line, count in pieces.items()]


def pieces_at(scenario: Scenario, stop: Stop) -> Pieces:
    return Pieces({scenario.cargo[name]: count for name, count in stop.pieces().items()})


def make_orders(
    scenario: Scenario,
    trucks: Sequence[VehicleType],
    pinned: Sequence[Trip],
    heads: Sequence[Trip],
    kept: Sequence[Trip],
    cutting: Cutting,
    control: RunControl,
) -> Orders:
    """Pinned trips have taken their cargo already. Each head, the held first stops of a trip, is one visit."""
    pinned, held = [*pinned, *heads], {head.id: len(head.stops) for head in heads}
    waiting: dict[str, Pieces] = {}
    for name, count in (cargo_to_collect(scenario) - sum((trip.pieces() for trip in pinned), Counter[str]())).items():
        waiting.setdefault(scenario.cargo[name].shipper, Pieces())[scenario.cargo[name]] = count
    earlier: dict[str, list[Pieces]] = {}
    for stop in (stop for trip in kept for stop in trip.stops[held.get(trip.id, 0) :]):
        earlier.setdefault(stop.shipper, []).append(pieces_at(scenario, stop))
    visited = {stop.shipper for trip in pinned for stop in trip.stops}

    def is_one_visit(pieces: Pieces, kinds: list[VehicleType]) -> bool:
        return (
            scenario.settings.split_pickups == "no"
            or next(visits_to(scenario, pieces, kinds, False, control)).pieces == pieces
        )

    def orders_for(shipper: str) -> Orders:
        pieces = waiting[shipper]
        delays = {kind: reasons.too_late(scenario, shipper, kind, Stage.DISPATCH in control.stages) for kind in trucks}
        timely = [kind for kind, delay in delays.items() if not delay]
        if not timely:
            return Orders([], left_behind(pieces, next(iter(delays.values()), tr("No vehicle is available"))))
        misfits = {line: reason for line in pieces if (reason := reasons.fits_no_truck(scenario, line, timely))}
        left = [LeftBehind(Stage.COLLECT, line.id, pieces.pop(line), reason) for line, reason in misfits.items()]
        parts = earlier.get(shipper, [])
        covered, must_stay_whole = sum(parts, Pieces()), scenario.settings.split_pickups == "no"
        if not covered <= pieces or (
            cutting.is_first and covered and covered != pieces and is_one_visit(pieces, timely)
        ):
            parts, covered = [], Pieces()
        visits = [visit for part in parts for visit in visits_to(scenario, part, timely, True, control)]
        sizes = [kind for kind in timely if kind in cutting.sizes]
        rest = pieces - covered
        small = Pieces({line: n for line, n in rest.items() if any(takes_one(scenario, kind, line) for kind in sizes)})
        if must_stay_whole:
            visits += visits_to(scenario, rest, timely, cutting.is_first, control)
        else:
            visits += (
                *visits_to(scenario, small, sizes, False, control),
                *visits_to(scenario, rest - small, timely, False, control),
            )
        if must_stay_whole:
            visits = visits[: int(shipper not in visited)]
            left += left_behind(
                pieces - sum((visit.pieces for visit in visits), Pieces()),
                reasons.not_split(shipper, shipper in visited),
            )
        return Orders(visits, left)

    each = control.map(orders_for, sorted(waiting))
    return Orders(
        [*(_as_visit(scenario, head) for head in heads), *(visit for orders in each for visit in orders.visits)],
        [entry for orders in each for entry in orders.left],
    )


def _as_visit(scenario: Scenario, head: Trip) -> Visit:
    pieces = Pieces({scenario.cargo[name]: count for name, count in head.pieces().items()})
    return Visit(head.stops[-1].shipper, pieces, scenario.vehicle_types[head.vehicle_type], head.load, head)
