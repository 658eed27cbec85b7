"""The figures by which a plan is judged, always worked out from the plan itself."""

from collections.abc import Sequence

from engine.model.flow import journeys
from engine.model.plan import Box, Container, Plan, Stage
from engine.model.scenario import Scenario

Figures = dict[str, float]


def cargo_mm3(boxes: Sequence[Box]) -> int:
    return sum(box.volume_mm3 for box in boxes if box.cargo)


def fill(scenario: Scenario, containers: Sequence[Container]) -> float:
    """Cargo as a share of the inside volume; decks do not count."""
    kinds = (scenario.container_types.get(container.container_type) for container in containers)
    room = sum(kind.volume_mm3 for kind in kinds if kind)
    return sum(cargo_mm3(container.load) for container in containers) / room if room else 0.0


def stage_figures(scenario: Scenario, plan: Plan, stage: Stage) -> Figures:
    figures = {Stage.LOAD: _load_figures, Stage.DEPART: _depart_figures}.get(stage)
    return (figures(scenario, plan) if figures else {}) | {"left_behind": plan.left(stage).total()}


def _load_figures(scenario: Scenario, plan: Plan) -> Figures:
    kinds = (scenario.container_types.get(container.container_type) for container in plan.containers)
    decks = sum(box.is_deck for container in plan.containers for box in container.load)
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
    }
