"""What a paper must say about the state of the plan that it shows."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine.model.plan import Container, Plan, Stage, Trip
from engine.model.scenario import Scenario
from engine.model.staleness import stale_stages
from engine.rules import check
from engine.rules.violation import Violation
from engine.text import wording
from engine.text.language import tr


class PlanStatus(NamedTuple):
    violations: Sequence[Violation]
    stale: Collection[Stage]
    faulty_cells: int = 0  # in the tables

    def doubts(self, stages: Collection[Stage]) -> list[str]:
        stale = [tr("Out of date: the input has changed since this was planned")] * any(s in self.stale for s in stages)
        return stale + [tr("The tables have {}", wording.count(self.faulty_cells, "problem"))] * bool(self.faulty_cells)

    def of_stage(self, stage: Stage) -> list[str]:
        return self.doubts([stage]) + [f"{v.subject}: {v.message}" for v in self.violations if v.stage == stage]

    def of(self, stages: Collection[Stage], subjects: Collection[str]) -> list[str]:
        found = (each.message for each in self.violations if each.stage in stages and each.subject in subjects)
        return self.doubts(stages) + list(dict.fromkeys(found))

    def of_container(self, container: Container, departure: str = "") -> list[str]:
        own = self.of([Stage.LOAD], {container.id, container.container_type, *container.pieces(), *container.pallets()})
        return list(dict.fromkeys(own + self.of([Stage.DEPART], {container.id, departure})))

    def of_pallet(self, container: Container, members: Collection[int]) -> list[str]:
        names = {name for index in members for name in (container.load[index].cargo, container.load[index].pallet)}
        return self.doubts([Stage.LOAD]) + [
            each.message
            for each in self.violations
            if each.stage == Stage.LOAD
            and (each.subject in names or (each.subject == container.id and not set(each.boxes).isdisjoint(members)))
        ]

    def of_trip(self, trip: Trip) -> list[str]:
        return self.of([Stage.COLLECT, Stage.DISPATCH], {trip.id, trip.vehicle_type, *trip.pieces()})


def status_of(scenario: Scenario, plan: Plan) -> PlanStatus:
    """A plan from a folder of tables has no fingerprints; its rules tell whether it still holds."""
    stamped = {report.stage for report in plan.reports if report.fingerprint}
    return PlanStatus(check(scenario, plan), stamped.intersection(stale_stages(scenario, plan)))
