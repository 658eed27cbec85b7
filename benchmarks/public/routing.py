"""What the routing benchmarks share: a depot and its customers become the hub and its shippers.

A step of distance is taken for a kilometre and a step of time for a minute. At the default 60 km/h, driving then takes
as many steps of time as of distance, which is what the benchmarks assume.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from engine.model.scenario import Cargo, Destination, Hub, Scenario, Shipper, VehicleType
from engine.model.settings import Settings

DESTINATION = "D"
METRES_PER_STEP = 1000
_SECONDS_PER_STEP = 60


class Node(NamedTuple):
    """The depot or a customer, in the file's own units of measure."""

    x: float
    y: float
    demand: float
    opens: float = 0
    closes: float | None = None
    service: float = 0


def place_name(node_number: int) -> str:
    """The id of the hub, which is node 0, or of a shipper."""
    return f"S{node_number}"


def routing_scenario(
    nodes: Sequence[Node], cargo: Iterable[Cargo], truck: VehicleType, *, truck_loading: str, truck_support: float = 1
) -> Scenario:
    """A day on which each customer is called at once, and roads are straight lines. The first node is the depot."""
    shippers = [_shipper(number, nodes[number]) for number in range(1, len(nodes))]
    depot = _shipper(0, nodes[0])
    return Scenario(
        cargo={line.id: line for line in cargo},
        shippers={shipper.id: shipper for shipper in shippers},
        destinations={DESTINATION: Destination(id=DESTINATION)},
        hub=Hub(id=depot.id, x_m=depot.x_m, y_m=depot.y_m, opens_s=depot.opens_s, closes_s=depot.closes_s),
        vehicle_types={truck.id: truck},
        settings=Settings(
            truck_loading=truck_loading, truck_support=truck_support, split_pickups="no", detour_factor=1
        ),
    )


def _shipper(number: int, node: Node) -> Shipper:
    return Shipper(
        id=place_name(number),
        x_m=round(METRES_PER_STEP * node.x),
        y_m=round(METRES_PER_STEP * node.y),
        opens_s=round(_SECONDS_PER_STEP * node.opens),
        closes_s=None if node.closes is None else round(_SECONDS_PER_STEP * node.closes),
        service_s=round(_SECONDS_PER_STEP * node.service),
    )
