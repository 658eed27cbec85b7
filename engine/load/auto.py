"""The load stage's default method, and the frame in which every load method runs."""

import math
from collections import Counter
from collections.abc import Callable, Iterable

from msgspec.structs import replace

from engine.load.containers.conversion import as_containers, as_loaded
from engine.load.containers.loaded_container import spare_containers, total_cost
from engine.load.problem.bounds import most_volume
from engine.load.problem.equipment import available_containers
from engine.load.problem.reasons import why_loose, why_no_container_takes, why_no_room
from engine.load.problem.units import Pool, loose_unit, pieces_of
from engine.load.search.best_drafts import BestDrafts
from engine.load.search.drafts import Draft
from engine.load.search.local_search import search
from engine.model.figures import Figures
from engine.model.flow import cargo_to_load
from engine.model.pins import chosen_days
from engine.model.plan import Container, LeftBehind, Plan, Stage, StageReport, TradeOff
from engine.model.scenario import Cargo, Scenario, by_contents
from engine.runtime.control import Progress, RunControl

LoadMethod = Callable[[BestDrafts, RunControl], None]  # it offers at least one draft

_MM3_PER_M3 = 1e9
_TOLERANCE = 1e-9  # for the rounding of floats


def plan_loads(scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    return plan_with(search, "auto", scenario, earlier, control)


def plan_with(method: LoadMethod, name: str, scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """Runs a method, and makes a plan of its best draft.

    The method starts from the containers of `earlier`. The caller has seen to it that they keep the rules.
    """
    due = cargo_to_load(scenario, earlier)
    lines = []
    misfits = []
    for line in sorted((scenario.cargo[line_id] for line_id in due), key=by_contents):
        if reason := why_no_container_takes(scenario, line):
            misfits.append(LeftBehind(Stage.LOAD, line.id, due[line.id], reason))
        else:
            lines.append(line)
    if not lines:
        return replace(earlier, containers=()).with_result(StageReport(Stage.LOAD, name, proven=True), misfits)

    most_economical = available_containers(scenario)[0]
    loose = {line.id: loose_unit(scenario, line, most_economical) for line in lines}
    pieces = Pool({unit: due[line_id] for line_id, unit in loose.items()})
    kept = [as_loaded(scenario, container, earlier, loose, most_economical) for container in earlier.containers]
    misfit_pieces = due.total() - pieces.total()

    def report_progress(draft: Draft) -> None:
        control.report(Progress(Stage.LOAD, _figures(draft, misfit_pieces)))

    best_drafts = BestDrafts(scenario, pieces, kept, chosen_days(earlier), report_progress)
    method(best_drafts, control)

    best = best_drafts.least_changed(best_drafts.best())
    containers = as_containers(scenario, best.containers, earlier)
    report = StageReport(
        Stage.LOAD,
        name,
        bounds=_bounds(best_drafts),
        proven=_is_proven(best_drafts, best),
        notes=(*best_drafts.notes, *_notes_on_loose_cargo(scenario, lines, best)),
        trade_offs=_trade_offs(best_drafts, containers, earlier, control),
    )
    return replace(earlier, containers=containers).with_result(report, misfits + _without_room(scenario, best))


def _figures(draft: Draft, misfit_pieces: int) -> Figures:
    containers = draft.containers
    room = sum(container.container_type.volume_mm3 for container in containers)
    cargo = sum(container.cargo_mm3 for container in containers)
    figures = {
        "containers": len(containers),
        "container_cost": total_cost(containers),
        "pallets": sum(container.pallets for container in containers),
        "fill_percent": 100 * cargo / room if room else 0.0,
        "left_behind": misfit_pieces + pieces_of(draft.waiting).total(),
    }
    if draft.days:
        figures["longest_days"] = draft.days
    return figures


def _bounds(best_drafts: BestDrafts) -> Figures:
    """The bounds on cost and time hold for plans that leave nothing, so they are given only beside such a plan."""
    best = best_drafts.best()
    bounds = best_drafts.bounds
    if best.waiting or math.isinf(bounds.cost):
        return {"loaded_m3": most_volume(best_drafts.scenario, best_drafts.context.pieces) / _MM3_PER_M3}

    if best_drafts.is_solved:
        drafts = best_drafts.front.drafts
        bounds = bounds._replace(cost=min(draft.cost for draft in drafts), days=min(draft.days for draft in drafts))
    figures = {"containers": math.ceil(bounds.containers - _TOLERANCE), "container_cost": bounds.cost}
    if bounds.days and best.is_complete:
        figures["longest_days"] = bounds.days
    return figures


def _is_proven(best_drafts: BestDrafts, draft: Draft) -> bool:
    """Tells whether no plan is better, even one that ignores the pins."""
    if best_drafts.is_solved:
        return True
    bounds = best_drafts.bounds
    return draft.is_complete and draft.cost <= bounds.cost and draft.days <= bounds.days


def _trade_offs(
    best_drafts: BestDrafts, best_containers: tuple[Container, ...], earlier: Plan, control: RunControl
) -> tuple[TradeOff, ...]:
    """Returns the planner's choices between cost and time, if there are several. A stopped run makes no more."""
    drafts = best_drafts.trade_offs()
    if len(drafts) == 1:
        return ()
    trade_offs = []
    for draft in drafts:
        if control.cancelled:
            break
        if draft is best_drafts.best():
            containers = best_containers
        else:
            containers = as_containers(best_drafts.scenario, best_drafts.least_changed(draft).containers, earlier)
        trade_offs.append(TradeOff(draft.cost, draft.days, containers))
    return tuple(trade_offs)


def _notes_on_loose_cargo(scenario: Scenario, lines: Iterable[Cargo], draft: Draft) -> list[str]:
    """Returns a note for each line that is marked for pallets, but is loaded loose."""
    loaded_loose = set[Cargo]()
    for container in draft.containers:
        loaded_loose.update(unit.lines[0] for unit in container.contents if not unit.boxes)
    return [why_loose(scenario, line) for line in lines if line.palletize and line in loaded_loose]


def _without_room(scenario: Scenario, draft: Draft) -> list[LeftBehind]:
    """Lists the pieces that wait, by cargo line and reason."""
    spare = spare_containers(scenario, draft.containers)
    counts = Counter[tuple[str, str]]()
    for unit, count in draft.waiting.items():
        reason = why_no_room(scenario, unit, spare)
        for line_id, pieces in unit.pieces.items():
            counts[line_id, reason] += count * pieces
    return [LeftBehind(Stage.LOAD, line_id, count, reason) for (line_id, reason), count in sorted(counts.items())]
