"""The one judge of plans. It shares no code with the search, so a fault in one is caught by the other."""

from collections.abc import Callable, Iterable
from functools import partial

from msgspec.structs import replace

from engine.model.plan import Container, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.rules.containers import container_faults, load_violations
from engine.rules.departures import depart_violations
from engine.rules.docks import dispatch_violations
from engine.rules.trains import stack_violations
from engine.rules.trips import collect_violations, stowage_faults, trip_faults
from engine.rules.violation import Fault, Findings, Violation


def check(scenario: Scenario, plan: Plan) -> list[Violation]:
    """Every rule that the plan breaks, in the stages that it holds."""
    return Judge().check(scenario, plan)


class Judge:
    """Remembers its last verdicts on each truck and container, so that only what has changed is checked again."""

    def __init__(self) -> None:
        self._verdicts: dict[tuple[str, str], list[tuple[tuple, list[Fault]]]] = {}

    def check(self, scenario: Scenario, plan: Plan, stages: Iterable[Stage] | None = None) -> list[Violation]:
        faults = partial(self.faults, scenario)
        judges: dict[Stage, Callable[[Scenario, Plan], Findings]] = {
            Stage.COLLECT: partial(collect_violations, faults=faults),
            Stage.DISPATCH: dispatch_violations,
            Stage.LOAD: partial(load_violations, faults=faults),
            Stage.DEPART: depart_violations,
            Stage.STACK: stack_violations,
        }
        return [
            Violation(stage, subject, fault.rule, fault.message, fault.boxes)
            for stage in (filter(plan.report, Stage) if stages is None else stages)
            for subject, fault in judges[stage](scenario, plan)
        ]

    def faults(self, scenario: Scenario, carrier: Container | Trip) -> list[Fault]:
        if isinstance(carrier, Container):
            return self._verdict("container", scenario, carrier, container_faults)
        untimed = replace(carrier, leaves_s=0, slot=None)  # so that a new schedule has no load checked again
        stowage = partial(self._verdict, "stowage", scenario, untimed, stowage_faults)
        return self._verdict("trip", scenario, carrier, partial(trip_faults, stowage=stowage))

    def _verdict(
        self, topic: str, scenario: Scenario, carrier: Container | Trip, judge: Callable[..., Iterable[Fault]]
    ) -> list[Fault]:
        grounds, known = _grounds(scenario, carrier), self._verdicts.setdefault((topic, carrier.id), [])
        verdict = next((verdict for verdict in known if verdict[0] == grounds), None)
        verdict = verdict or (grounds, list(judge(scenario, carrier)))
        # Two are kept, as a drag compares one trial after another with the same original.
        known[:] = [verdict, *(other for other in known if other is not verdict)][:2]
        return verdict[1]


def _grounds(scenario: Scenario, carrier: Container | Trip) -> tuple:
    """All that the verdict on it depends on."""
    lines = [scenario.cargo.get(name) for name in {*carrier.pieces(), *(box.cargo for box in carrier.load)}]
    common = carrier, lines, scenario.settings, scenario.segregation, scenario.pallet_types
    if isinstance(carrier, Container):
        return *common, scenario.container_types.get(carrier.container_type)
    roads = scenario.hub, scenario.shippers, scenario.distances, scenario.booked_trips
    return *common, scenario.vehicle_types.get(carrier.vehicle_type), roads
