"""Reads routing problems without geometry, in the VRPLIB format or in Solomon's own."""

import math
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace
from vrplib.parse import parse_solomon, parse_vrplib

from benchmarks.public.routing import DESTINATION, METRES_PER_STEP, Node, place_name, routing_scenario
from benchmarks.public.text_files import read_text
from engine.files.problems import refusal
from engine.model.scenario import Cargo, Leg, Scenario, VehicleType

_GRAMS_PER_STEP = 1000
_PARCEL_SIDE_MM = 100  # so small that only its weight counts
_ROOMY_TRUCK = VehicleType(id="Truck", length_mm=9600, width_mm=2400, height_mm=2600, trips_per_vehicle=1)

# The best known lengths of the problems with time windows are for distances that are cut to one decimal.
_DISTANCE_PARTS_PER_STEP = 10

_SECTIONS_NEEDED = ("node_coord", "demand", "capacity")
_SECTIONS_UNDERSTOOD = {
    *_SECTIONS_NEEDED,
    *("name", "comment", "type", "dimension", "vehicles", "depot", "edge_weight_type", "time_window", "service_time"),
}


class RoutingProblem(NamedTuple):
    """A depot, its customers, and what a truck can carry."""

    nodes: list[Node]
    capacity: float


def read_vrp(path: Path) -> dict[str, Scenario]:
    """The file's problem under the file's name. The fleet is unlimited, as for the best known lengths."""
    nodes, capacity = read_routing_problem(path)
    parcels = [_parcel(number, nodes[number]) for number in range(1, len(nodes))]
    truck = replace(_ROOMY_TRUCK, max_g=round(_GRAMS_PER_STEP * capacity))
    scenario = routing_scenario(nodes, parcels, truck, truck_loading="volume")
    if nodes[0].closes is not None:
        scenario = replace(scenario, distances=_cut_distances(nodes))
    return {path.stem: scenario}


def read_routing_problem(path: Path) -> RoutingProblem:
    sections = _parse(path)
    _refuse_other_problems(path, sections)
    try:
        return RoutingProblem(_nodes(sections), float(sections["capacity"]))
    except (TypeError, ValueError):
        cause = "it needs one capacity, and for each node two coordinates, one demand and at most one time window"
        raise refusal(path, cause) from None


def _parse(path: Path) -> dict[str, Any]:
    text = read_text(path)
    parse = parse_solomon if "XCOORD." in text else parse_vrplib
    try:
        return parse(text, compute_edge_weights=False)
    except (IndexError, RuntimeError, TypeError, ValueError) as error:
        raise refusal(path, f"this is in neither the VRPLIB format nor Solomon's: {error}") from None


def _refuse_other_problems(path: Path, sections: dict[str, Any]) -> None:
    """A problem with further rules must not be planned as if it had none."""
    for name in _SECTIONS_NEEDED:
        if name not in sections:
            raise refusal(path, f"{name.upper()} is missing")
    for name in sections:
        if name not in _SECTIONS_UNDERSTOOD:
            raise refusal(path, f"{name.upper()} is not understood; only capacities and time windows are")
    if sections.get("edge_weight_type", "EUC_2D") != "EUC_2D":
        raise refusal(path, "EDGE_WEIGHT_TYPE must be EUC_2D")
    if np.ravel(sections.get("depot", 0)).tolist() != [0]:
        raise refusal(path, "the first node must be the only depot")


def _nodes(sections: dict[str, Any]) -> list[Node]:
    nodes = []
    for (x, y), demand in zip(sections["node_coord"], sections["demand"], strict=True):
        nodes.append(Node(float(x), float(y), float(demand)))
    if "time_window" not in sections:
        return nodes

    # A file gives one service time for all nodes, or one for each.
    service_times = np.broadcast_to(sections.get("service_time", 0), len(nodes))
    timed_nodes = []
    for node, (opens, closes), service in zip(nodes, sections["time_window"], service_times, strict=True):
        timed_nodes.append(node._replace(opens=float(opens), closes=float(closes), service=float(service)))
    return timed_nodes


def _parcel(number: int, customer: Node) -> Cargo:
    """One piece that weighs as much as the customer's demand."""
    return Cargo(
        id=f"B{number}",
        shipper=place_name(number),
        destination=DESTINATION,
        length_mm=_PARCEL_SIDE_MM,
        width_mm=_PARCEL_SIDE_MM,
        height_mm=_PARCEL_SIDE_MM,
        weight_g=round(_GRAMS_PER_STEP * customer.demand),
        palletize=False,
        pickup=True,
    )


def _cut_distances(nodes: Sequence[Node]) -> dict[tuple[str, str], Leg]:
    """A leg for each pair of nodes, which holds in both directions."""
    legs = {}
    for (start_number, start), (end_number, end) in combinations(enumerate(nodes), 2):
        parts = math.floor(_DISTANCE_PARTS_PER_STEP * math.hypot(end.x - start.x, end.y - start.y))
        distance_m = parts * METRES_PER_STEP // _DISTANCE_PARTS_PER_STEP
        leg = Leg(start=place_name(start_number), end=place_name(end_number), distance_m=distance_m)
        legs[leg.start, leg.end] = leg
    return legs
