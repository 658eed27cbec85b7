"""Tells which results no longer answer the scenario."""

import hashlib
from collections.abc import Mapping

import msgspec

from engine.model.flow import cargo_to_load
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario


def fingerprint(scenario: Scenario, plan: Plan, stage: Stage) -> str:
    """Of all that the stage's result depends on. The order of rows and the descriptions are not part of it."""
    settings = scenario.settings
    lines = [msgspec.structs.replace(line, description="", pickup=False) for line in _in_order(scenario.cargo)]
    transit = sorted((place.id, place.transit_days) for place in scenario.destinations.values() if place.transit_days)
    timetable = (
        [sorted(map(msgspec.json.encode, services)) for services in _in_order(scenario.departures)],
        transit,
        _in_order(scenario.yard),
        settings.depart_by,
        settings.free_days,
        settings.demurrage_per_day,
    )
    if stage == Stage.LOAD:
        stowage = settings.support, settings.offset_length, settings.offset_width_mm, settings.container_weight
        apart = sorted(sorted((pair.group_a, pair.group_b)) for pair in scenario.segregation)
        equipment = _in_order(scenario.pallet_types), _in_order(scenario.container_types)
        # The timetable is left out: it sways which containers are best, but a change in it spoils none of them.
        inputs: object = lines, sorted(cargo_to_load(scenario, plan).items()), equipment, apart, stowage
    else:
        dates = [(line.id, line.ready_day, line.due_day, line.detention_per_day) for line in lines]
        inputs = dates, timetable, [(each.id, each.destination, sorted(each.pieces())) for each in plan.containers]
    return hashlib.sha256(msgspec.json.encode(inputs)).hexdigest()[:16]


def stale_stages(scenario: Scenario, plan: Plan) -> list[Stage]:
    return [report.stage for report in plan.reports if report.fingerprint != fingerprint(scenario, plan, report.stage)]


def _in_order(records: Mapping) -> list:
    return [records[key] for key in sorted(records)]
