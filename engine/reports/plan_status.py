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
    """All that is wrong with a plan. Each method returns the warnings for one kind of paper."""

    violations: Sequence[Violation]
    stale: Collection[Stage]
    faulty_cells: int = 0  # in the tables

    def of(self, stages: Collection[Stage], subjects: Collection[str]) -> list[str]:
        """The warnings about these subjects in these stages, each once."""
        messages = [
            violation.message
            for violation in self.violations
            if violation.stage in stages and violation.subject in subjects
        ]
        return self._input_warnings(stages) + list(dict.fromkeys(messages))

    def of_stage(self, stage: Stage) -> list[str]:
        warnings = self._input_warnings([stage])
        for violation in self.violations:
            if violation.stage == stage:
                warnings.append(f"{violation.subject}: {violation.message}")
        return warnings

    def of_container(self, container: Container, departure: str = "") -> list[str]:
        subjects = {container.id, container.container_type, *container.pieces(), *container.pallets()}
        about_load = self.of([Stage.LOAD], subjects)
        about_booking = self.of([Stage.DEPART], {container.id, departure})
        return list(dict.fromkeys(about_load + about_booking))

    def of_pallet(self, container: Container, members: Collection[int]) -> list[str]:
        """`members` are the positions of its boxes in the container's load."""
        boxes = [container.load[index] for index in members]
        subjects = {box.cargo for box in boxes} | {box.pallet for box in boxes}
        warnings = self._input_warnings([Stage.LOAD])
        for violation in self.violations:
            names_its_boxes = violation.subject == container.id and not set(violation.boxes).isdisjoint(members)
            if violation.stage == Stage.LOAD and (violation.subject in subjects or names_its_boxes):
                warnings.append(violation.message)
        return warnings

    def of_trip(self, trip: Trip) -> list[str]:
        return self.of([Stage.COLLECT, Stage.DISPATCH], {trip.id, trip.vehicle_type, *trip.pieces()})

    def _input_warnings(self, stages: Collection[Stage]) -> list[str]:
        warnings = []
        if any(stage in self.stale for stage in stages):
            warnings.append(tr("Out of date: the input has changed since this was planned"))
        if self.faulty_cells:
            warnings.append(tr("The tables have {}", wording.count(self.faulty_cells, "problem")))
        return warnings


def status_of(scenario: Scenario, plan: Plan) -> PlanStatus:
    """Checks the plan. One from a folder of tables has no fingerprints, so only the rules tell whether it holds."""
    with_fingerprint = {report.stage for report in plan.reports if report.fingerprint}
    stale = with_fingerprint.intersection(stale_stages(scenario, plan))
    return PlanStatus(check(scenario, plan), stale)
