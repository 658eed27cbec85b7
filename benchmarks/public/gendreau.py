"""Reads the routing problems with 3D loads of Gendreau et al., in the format in which Krebs publishes them.

The problems deliver, last in and first out. A pickup with a loading sequence is such a route driven backwards, so the
lengths compare. Axle loads and bearing strengths are in the files, but are no part of these problems.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.public.routing import DESTINATION, Node, place_name, routing_scenario
from benchmarks.public.text_files import Line, LineReader
from benchmarks.public.vrplib_files import RoutingProblem
from engine.files.problems import refusal
from engine.model.scenario import Cargo, Scenario, VehicleType

# These scales make the first problem's hold of 60 × 25 × 30 and capacity of 90 a truck of 6 m and 9 t.
_MM_PER_STEP = 100
_KG_PER_STEP = 100
_GRAMS_PER_KG = 1000

_GENDREAU_SUPPORT = 0.75  # of each box's base
_CHI_AND_HE_SUPPORT = 1.0

_DEMANDED_MASS_POSITION = 7  # in a customer's line
_FRAGILITY_POSITION = 5  # in an item type's line


class _Sides(NamedTuple):
    """The size of a piece or of a truck's hold."""

    length_mm: int
    width_mm: int
    height_mm: int


class _Piece(NamedTuple):
    """A piece as the file describes it. It may turn on the floor, but not tip."""

    sides: _Sides
    is_fragile: bool


class _LoadingProblem(NamedTuple):
    """What one file holds."""

    routing: RoutingProblem
    vehicle_count: int
    hold: _Sides
    pieces_by_customer: dict[int, list[_Piece]]


def read_gendreau(path: Path) -> dict[str, Scenario]:
    """The file's problem under the file's name, with the fleet that it states."""
    problem = _read_problem(path)
    return {path.stem: _scenario(problem, problem.routing, problem.vehicle_count, _GENDREAU_SUPPORT)}


def read_chi_and_he(path: Path, solomon: RoutingProblem) -> dict[str, Scenario]:
    """The file's pieces and hold, with the places, weights, time windows and capacity of one of Solomon's problems.

    This is how Chi and He describe their cases. The fleet is unlimited.
    """
    problem = _read_problem(path)
    node_count = len(problem.routing.nodes)
    if node_count > len(solomon.nodes):
        raise refusal(path, f"it has {node_count - 1} customers, and Solomon's file only {len(solomon.nodes) - 1}")
    routing = solomon._replace(nodes=solomon.nodes[:node_count])
    return {path.stem: _scenario(problem, routing, None, _CHI_AND_HE_SUPPORT)}


def _scenario(problem: _LoadingProblem, routing: RoutingProblem, vehicle_count: int | None, support: float) -> Scenario:
    truck = VehicleType(
        id="Truck",
        count=vehicle_count,
        length_mm=problem.hold.length_mm,
        width_mm=problem.hold.width_mm,
        height_mm=problem.hold.height_mm,
        max_g=round(_GRAMS_PER_KG * _KG_PER_STEP * routing.capacity),
        trips_per_vehicle=1,
    )
    cargo = []
    for customer, pieces in problem.pieces_by_customer.items():
        total_kg = round(_KG_PER_STEP * routing.nodes[customer].demand)
        cargo += _cargo_of(customer, pieces, total_kg)
    return routing_scenario(routing.nodes, cargo, truck, truck_loading="3d", truck_support=support)


def _cargo_of(customer: int, pieces: Sequence[_Piece], total_kg: int) -> list[Cargo]:
    """A cargo line for each piece.

    The pieces share the customer's weight evenly. Their own weights in the file are rounded, and can add up to more
    than a truck that is exactly full may carry.
    """
    cargo = []
    for position, piece in enumerate(pieces):
        share_kg = (total_kg + position) // len(pieces)  # the last pieces take the odd kilograms
        line = Cargo(
            id=f"{customer}-{position + 1}",
            shipper=place_name(customer),
            destination=DESTINATION,
            length_mm=piece.sides.length_mm,
            width_mm=piece.sides.width_mm,
            height_mm=piece.sides.height_mm,
            weight_g=_GRAMS_PER_KG * share_kg,
            fragile=piece.is_fragile,
            palletize=False,
            pickup=True,
        )
        cargo.append(line)
    return cargo


def _read_problem(path: Path) -> _LoadingProblem:
    lines = LineReader(path)
    customer_count = _stated_number(lines, "Number_of_Customers")
    type_count = _stated_number(lines, "Number_of_ItemTypes")
    vehicle_count = _stated_number(lines, "Number_of_Vehicles")
    time_windows = lines.skip_to("TimeWindows")
    if time_windows.flag(1, "TimeWindows"):
        raise time_windows.refusal("the problems of Gendreau et al. have no time windows; this is from another set")

    capacity = _stated_number(lines, "Mass_Capacity")
    hold = _Sides(
        length_mm=_MM_PER_STEP * _stated_number(lines, "CargoSpace_Length"),
        width_mm=_MM_PER_STEP * _stated_number(lines, "CargoSpace_Width"),
        height_mm=_MM_PER_STEP * _stated_number(lines, "CargoSpace_Height"),
    )

    nodes = [_node(line) for line in _table(lines, "CUSTOMERS", 1 + customer_count)]
    item_types = {line.words[0]: _piece(line) for line in _table(lines, "ITEMS", type_count)}
    pieces_by_customer = {}
    for customer, line in enumerate(_table(lines, "DEMANDS", customer_count), start=1):
        if line.whole_number(0, "the customer's number") != customer:
            raise line.refusal(f"customer {customer} should come here", 0)
        pieces_by_customer[customer] = _demanded_pieces(line, item_types)
    lines.expect_end()
    return _LoadingProblem(RoutingProblem(nodes, capacity), vehicle_count, hold, pieces_by_customer)


def _stated_number(lines: LineReader, name: str) -> int:
    return lines.skip_to(name).whole_number(1, name)


def _table(lines: LineReader, title: str, row_count: int) -> list[Line]:
    """The rows under a title and its line of headings."""
    lines.skip_to(title)
    lines.take(f"the headings of {title}")
    return [lines.take(f"the end of {title}") for _ in range(row_count)]


def _node(line: Line) -> Node:
    return Node(
        x=line.number(1, "x"),
        y=line.number(2, "y"),
        demand=line.number(_DEMANDED_MASS_POSITION, "DemandedMass"),
    )


def _piece(line: Line) -> _Piece:
    sides = _Sides(
        length_mm=_MM_PER_STEP * line.whole_number(1, "Length"),
        width_mm=_MM_PER_STEP * line.whole_number(2, "Width"),
        height_mm=_MM_PER_STEP * line.whole_number(3, "Height"),
    )
    return _Piece(sides, line.flag(_FRAGILITY_POSITION, "Fragility"))


def _demanded_pieces(line: Line, item_types: dict[str, _Piece]) -> list[_Piece]:
    """After the customer's number, the line holds pairs of an item type and its quantity."""
    pieces = []
    for position in range(1, len(line.words), 2):
        name = line.words[position]
        if name not in item_types:
            raise line.refusal(f"{name} is not among the ITEMS", position)
        pieces += [item_types[name]] * line.whole_number(position + 1, "the quantity")
    return pieces
