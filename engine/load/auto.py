"""The load stage's default method."""

import math
from collections import Counter
from collections.abc import Callable

from msgspec.structs import replace

from engine.load.containers.container_selection import spare_containers
from engine.load.containers.conversion import as_containers, as_loaded
from engine.load.problem.bounds import most_volume
from engine.load.problem.equipment import available_containers
from engine.load.problem.reasons import fits_no_container, found_no_room, goes_loose
from engine.load.problem.units import Pool, loose_unit, pieces_of
from engine.load.search.best_drafts import BestDrafts
from engine.load.search.drafts import Draft
from engine.load.search.local_search import search
from engine.model.figures import Figures
from engine.model.flow import cargo_to_load
from engine.model.pins import chosen_days
from engine.model.plan import LeftBehind, Plan, Stage, StageReport, TradeOff
from engine.model.scenario import Scenario, by_contents
from engine.runtime.control import Progress, RunControl


def plan_loads(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(search, "auto", scenario, earlier, control)


def plan_with(
    method: Callable[[BestDrafts, RunControl], None], name: str, scenario: Scenario, earlier: Plan, control: RunControl
) -> Plan:
    """`earlier` holds only containers that keep the rules; the search starts from them."""
    due = cargo_to_load(scenario, earlier)
    lines = sorted((scenario.cargo[name] for name in due), key=by_contents)
    misfits = {line.id: reason for line in lines if (reason := fits_no_container(scenario, line))}
    left = [LeftBehind(Stage.LOAD, line, due[line], reason) for line, reason in misfits.items()]
    if len(misfits) == len(lines):
        return replace(earlier, containers=()).with_result(StageReport(Stage.LOAD, name, proven=True), left)

    design = available_containers(scenario)[0]
    loose = {line.id: loose_unit(scenario, line, design) for line in lines if line.id not in misfits}
    pieces: Pool = Counter({unit: due[name] for name, unit in loose.items()})
    kept = [as_loaded(scenario, container, earlier, loose, design) for container in earlier.containers]
    unloadable = sum(due[name] for name in misfits)
    best_drafts = BestDrafts(
        scenario,
        pieces,
        kept,
        chosen_days(earlier),
        lambda draft: control.report(Progress(Stage.LOAD, _figures(draft, unloadable))),
    )
    method(best_drafts, control)

    best = best_drafts.least_changed(best_drafts.best())
    containers, bounds = as_containers(scenario, best.containers, earlier), best_drafts.bounds
    trade_offs = tuple(
        TradeOff(
            each.cost,
            each.days,
            containers
            if each is best_drafts.best()
            else as_containers(scenario, best_drafts.least_changed(each).containers, earlier),
        )
        for each in best_drafts.trade_offs()
        if len(best_drafts.trade_offs()) > 1 and not control.cancelled
    )
    loaded_loose = {unit.lines[0] for container in best.containers for unit in container.contents if not unit.boxes}
    notes = tuple(goes_loose(scenario, line) for line in lines if line.palletize and line in loaded_loose)
    report = StageReport(
        Stage.LOAD,
        name,
        bounds=_bounds(scenario, best_drafts, pieces),
        proven=best_drafts.is_solved or (best.is_complete and best.cost <= bounds.cost and best.days <= bounds.days),
        notes=(*best_drafts.notes, *notes),
        trade_offs=trade_offs,
    )
    plan = replace(earlier, containers=containers)
    return plan.with_result(report, left + _without_room(scenario, best))


def _figures(draft: Draft, unloadable: int) -> Figures:
    room = sum(container.kind.volume_mm3 for container in draft.containers)
    return {
        "containers": len(draft.containers),
        "container_cost": sum(container.kind.cost for container in draft.containers),
        "pallets": sum(container.pallets for container in draft.containers),
        "fill_percent": 100 * sum(container.slot_request.volume_mm3 for container in draft.containers) / (room or 1),
        "left_behind": unloadable + pieces_of(draft.waiting).total(),
    } | ({"longest_days": draft.days} if draft.days else {})


def _bounds(scenario: Scenario, best_drafts: BestDrafts, pieces: Pool) -> Figures:
    """The bounds on cost and time are for plans that leave nothing, so they stand only beside such a plan."""
    best, bounds = best_drafts.best(), best_drafts.bounds
    if best.waiting or math.isinf(bounds.cost):
        return {"loaded_m3": most_volume(scenario, pieces) / 1e9}
    if best_drafts.is_solved:
        bounds = bounds._replace(
            cost=min(each.cost for each in best_drafts.front.drafts),
            days=min(each.days for each in best_drafts.front.drafts),
        )
    figures = {"containers": math.ceil(bounds.containers - 1e-9), "container_cost": bounds.cost}
    return figures | ({"longest_days": bounds.days} if bounds.days and best.is_complete else {})


def _without_room(scenario: Scenario, draft: Draft) -> list[LeftBehind]:
    spare, counts = spare_containers(scenario, draft.containers), Counter[tuple[str, str]]()
    for unit, count in draft.waiting.items():
        reason = found_no_room(scenario, unit, spare)
        counts.update({(name, reason): count * pieces for name, pieces in unit.pieces.items()})
    return [LeftBehind(Stage.LOAD, name, count, reason) for (name, reason), count in sorted(counts.items())]
