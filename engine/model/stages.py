"""Which of the five stages a scenario gives work to."""

from engine.model.flow import outward_yard
from engine.model.plan import Stage
from engine.model.scenario import Scenario


def has_work(scenario: Scenario, stage: Stage) -> bool:
    """Whether the scenario holds anything for this stage to plan."""
    match stage:
        case Stage.COLLECT:
            return any(line.pickup for line in scenario.cargo.values())
        case Stage.DISPATCH:
            has_trips_to_dock = bool(scenario.docks) and has_work(scenario, Stage.COLLECT)
            return has_trips_to_dock or bool(scenario.booked_trips)
        case Stage.LOAD:
            return bool(scenario.cargo)
        case Stage.DEPART:
            return bool(scenario.departures) and bool(scenario.cargo or outward_yard(scenario))
        case Stage.STACK:
            has_cargo_to_send = bool(scenario.departures and scenario.cargo)
            return has_cargo_to_send or bool(scenario.yard or scenario.wagonloads)


def stages_with_work(scenario: Scenario) -> list[Stage]:
    """The stages that have anything to plan, in the order in which they run."""
    return [stage for stage in Stage if has_work(scenario, stage)]
