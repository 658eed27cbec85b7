"""Visits, trucks and roads as the arrays that the route search works on."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.collect.kernels.records import NO_ROAD, TRUCK, VISIT, Network
from engine.collect.kernels.routes import is_in_time
from engine.collect.problem.visits import Visit
from engine.dispatch.kernels.list_scheduling import NEVER
from engine.model.fleet import first_leave_s, in_3d, last_back_s, most_trips, room_mm3
from engine.model.flow import urgency
from engine.model.roads import EARTH_RADIUS_M
from engine.model.scenario import Scenario, VehicleType
from engine.model.timing import drive
from engine.runtime.jit import as_table

_VERDICT_SLOTS = 1 << 21
_URGENCY_STEP, _ALL_URGENCIES = 30.0, 1e5


class Route(NamedTuple):
    truck: int
    stops: tuple[int, ...]  # nodes: the first visit is 1


def road_tables(
    scenario: Scenario, names: Sequence[str], trucks: Sequence[VehicleType]
) -> tuple[np.ndarray, np.ndarray]:
    """Metres between these places, and seconds for each truck. The first place is the hub."""
    places = [scenario.hub, *(scenario.shippers[name] for name in names[1:])]
    x, y, lat, lon = np.array([(p.x_m, p.y_m, p.lat, p.lon) for p in places], float).T[:, :, None]
    lat, lon = np.radians(lat), np.radians(lon)
    haversine = np.sin((lat - lat.T) / 2) ** 2 + np.cos(lat) * np.cos(lat.T) * np.sin((lon - lon.T) / 2) ** 2
    on_grid, on_globe = np.hypot(x - x.T, y - y.T), 2 * EARTH_RADIUS_M * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
    metres = np.rint(np.where(np.isnan(on_grid), on_globe, on_grid) * scenario.settings.detour_factor)
    seconds = np.full_like(metres, np.nan)
    numbers = {name: number for number, name in enumerate(names)}
    legs = [
        (numbers[a], numbers[b], leg) for (a, b), leg in scenario.distances.items() if a in numbers and b in numbers
    ]
    for start, end, leg in [(end, start, leg) for start, end, leg in legs] + legs:  # its own row beats the reverse one
        metres[start, end], seconds[start, end] = leg.distance_m, np.nan if leg.duration_s is None else leg.duration_s
    for table in (metres, seconds):
        np.fill_diagonal(table, 0)
    durations = np.array(
        [np.where(np.isnan(seconds), np.rint(3.6 * metres / kind.speed_kmh), seconds) for kind in trucks]
    )
    return np.nan_to_num(metres, nan=NO_ROAD).astype(np.int64), np.nan_to_num(durations, nan=NEVER).astype(np.int64)


def make_network(
    scenario: Scenario, visits: Sequence[Visit], trucks: Sequence[VehicleType], taken: Counter[str], for_docks: bool
) -> Network:
    """`taken` counts the trips of each vehicle type that are fixed already."""
    names = [scenario.hub.id, *dict.fromkeys(visit.shipper for visit in visits)]
    numbers = {name: number for number, name in enumerate(names)}
    nodes = np.array([0, *(numbers[visit.shipper] for visit in visits)])
    metres, seconds = road_tables(scenario, names, trucks)
    distances, durations = (
        np.ascontiguousarray(metres[nodes][:, nodes]),
        np.ascontiguousarray(seconds[:, nodes][:, :, nodes]),
    )
    last_back = last_back_s(scenario, for_docks)
    truck_table = as_table(
        TRUCK,
        "max_weight volume earliest last_back limit rate fixed",
        [
            (
                1 << 62 if kind.max_g is None else kind.max_g,
                room_mm3(scenario, kind),
                first_leave_s(scenario, kind),
                NEVER - 1 if last_back is None else last_back,
                len(visits) if (most := most_trips(kind)) is None else most - taken[kind.id],
                kind.cost_per_km / 1000 or 1e-9,  # where driving is free, the shorter way is still better
                kind.fixed_cost,
            )
            for kind in trucks
        ],
    )
    rows = [(0, 0, 0, NEVER, 0, 0.0)]
    for visit in visits:
        place = scenario.shippers[visit.shipper]
        closes = NEVER - 1 if place.closes_s is None else place.closes_s
        rows.append((visit.weight_g, visit.volume_mm3, place.opens_s, closes, place.service_s, _bulk(scenario, visit)))
    visit_table = as_table(VISIT, "weight volume opens closes service bulk", rows)
    visit_table["penalty"] = _penalties(scenario, visits, truck_table, distances)
    neighbours = 1 + np.argsort((distances + distances.T)[:, 1:], axis=1, kind="stable").astype(np.int32)
    conflicts = _conflicts(scenario, visits, nodes)
    for node, visit in enumerate(visits, 1):
        if visit.head and (driven := drive(scenario, visit.head)):
            # It is one long leg from the hub, for its own truck only. Nothing comes before it, and it is never left.
            truck, back = [kind.id for kind in trucks].index(visit.head.vehicle_type), distances[node, 0]
            distances[:, node], durations[:, :, node] = NO_ROAD, NEVER
            distances[0, node] = driven.distance_m - back
            durations[truck, 0, node] = driven.calls[-1].leaves_s - truck_table["earliest"][truck]
            visit_table[["opens", "closes", "service", "penalty"]][node] = (
                0,
                NEVER - 1,
                0,
                3 * visit_table["penalty"][0],
            )
            called_at = [False, *(any(stop.shipper == other.shipper for stop in visit.head.stops) for other in visits)]
            conflicts[node] |= called_at
            conflicts[:, node] |= called_at
            conflicts[node, node] = False
    keys, verdicts = np.zeros(_VERDICT_SLOTS, np.int64), np.zeros(_VERDICT_SLOTS, np.int8)
    return Network(visit_table, truck_table, distances, durations, neighbours, conflicts, keys, verdicts)


def _bulk(scenario: Scenario, visit: Visit) -> float:
    """What takes nothing on top wastes the room above it."""
    wasteful = in_3d(scenario)
    return sum(
        line.volume_mm3 * count * (1.5 if wasteful and not line.stackable else 1)
        for line, count in visit.pieces.items()
    )


def _penalties(scenario: Scenario, visits: Sequence[Visit], trucks: np.ndarray, distances: np.ndarray) -> np.ndarray:
    """Leaving a visit costs more than any trip to it; more with its urgency and volume. The hub's is the sum."""
    dearest = (trucks["fixed"] + trucks["rate"] * (distances[0] + distances[:, 0]).max()).max()
    urgencies = [min(urgency(scenario, line) for line in visit.pieces) for visit in visits]
    tiers = sorted(set(urgencies), reverse=True)
    step = min(_URGENCY_STEP, _ALL_URGENCIES ** (1 / max(1, len(tiers) - 1)))
    volumes = np.array([visit.volume_mm3 for visit in visits], float)
    penalties = (
        (3 * dearest + 1e-3)
        * (1 + 10 * volumes / volumes.mean())
        * step ** np.array([tiers.index(each) for each in urgencies])
    )
    return np.array([penalties.sum(), *penalties])


def _conflicts(scenario: Scenario, visits: Sequence[Visit], places: np.ndarray) -> np.ndarray:
    """Segregated groups; and two visits to one shipper, which a trip would not make."""
    conflicts = (places[:, None] == places) & ~np.eye(len(places), dtype=bool)
    groups = [set(), *({line.group for line in visit.pieces} for visit in visits)]
    for pair in scenario.segregation:
        a, b = (np.array([group in held for held in groups]) for group in (pair.group_a, pair.group_b))
        conflicts |= np.outer(a, b) | np.outer(b, a)
    return conflicts


def length_m(net: Network, route: Route) -> int:
    return int(net.distances[(0, *route.stops), (*route.stops, 0)].sum())


def is_possible(net: Network, route: Route) -> bool:
    """In all but the stowing of its load."""
    stops, truck = np.array(route.stops, np.int32), net.trucks[route.truck]
    return bool(
        net.visits["weight"][stops].sum() <= truck["max_weight"]
        and net.visits["volume"][stops].sum() <= truck["volume"]
        and not net.conflicts[np.ix_(stops, stops)].any()
        and length_m(net, route) < NO_ROAD
        and is_in_time(net, route.truck, stops, len(stops))
    )


def cost_of(net: Network, route: Route) -> float:
    return float(net.trucks["fixed"][route.truck] + net.trucks["rate"][route.truck] * length_m(net, route))
