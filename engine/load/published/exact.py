"""Zhou et al.'s model with its departure cycles, solved for each step of the trade between cost and time."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from ortools.sat.python import cp_model

from engine.depart.timetable import yard_request
from engine.load.auto import plan_with
from engine.load.containers.container_selection import spare_containers
from engine.load.containers.conversion import as_loaded
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.published.exact_model import DestinationModel
from engine.load.search.best_drafts import BestDrafts
from engine.load.search.drafts import Draft
from engine.load.search.local_search import search
from engine.model.flow import outward_yard
from engine.model.ids import fresh_container_ids, fresh_pallet_ids
from engine.model.plan import Box, Container, Plan
from engine.model.scenario import Cargo, Scenario
from engine.packing.exact import Variable
from engine.packing.kernels.records import PLACEMENT
from engine.packing.loading_order import in_loading_order
from engine.rules.containers import container_faults
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved
from engine.runtime.jit import as_table
from engine.text.language import tr

_CENTS, _MOST_DAYS, _FOR_THE_START, _LONGEST_START_S = 1000, 20_000, 0.1, 2.0


def plan(scenario: Scenario, earlier: Plan, control: RunControl, start: str) -> Plan:
    return plan_with(partial(_solve, earlier, start == "heuristic"), "exact", scenario, earlier, control)


class _Model:
    def __init__(self, best_drafts: BestDrafts) -> None:
        scenario, self.model, self._best_drafts = best_drafts.scenario, cp_model.CpModel(), best_drafts
        model, by_destination = self.model, dict[str, list[Cargo]]()
        for unit in best_drafts.context.unloaded(best_drafts.held).elements():
            by_destination.setdefault(unit.destination, []).append(unit.lines[0])
        # The oldest first, so that a container's first piece has waited longest.
        self.loadings = [
            DestinationModel(model, scenario, sorted(lines, key=lambda line: line.ready_day))
            for lines in by_destination.values()
        ]
        chosen = [
            (kind, each)
            for loading in self.loadings
            for own in loading.types
            for kind, each in zip(loading.kinds, own, strict=True)
        ]
        for kind, spare in spare_containers(scenario, best_drafts.held).items():
            if math.isfinite(spare):
                model.add(sum(each for own, each in chosen if own is kind) <= int(spare))
        self.cost, self.days = model.new_int_var(0, 1 << 40, ""), model.new_int_var(0, _MOST_DAYS, "")
        model.add(
            self.cost
            == sum(
                round(_CENTS * kind.cost) * each
                for kind, each in [*chosen, *((each.kind, 1) for each in best_drafts.held)]
            )
        )
        model.add(self.days >= best_drafts.bounds.days)
        if scenario.departures:
            self._add_cycles()

    def _add_cycles(self) -> None:
        best_drafts, model, timetable = self._best_drafts, self.model, self._best_drafts.context.timetable
        riders: list[list[Variable]] = [[] for _ in timetable.names]

        def ride(lines: tuple, is_used: Variable) -> dict[int, Variable]:
            taken = {}
            for departure, days, _ in timetable.rides(lines).astype(int).tolist():
                taken[departure] = model.new_bool_var("")
                riders[departure].append(taken[departure])
                model.add(self.days >= days).only_enforce_if(taken[departure])
            model.add(sum(taken.values()) == is_used)
            return taken

        others = [yard_request(best_drafts.scenario, unit) for unit in outward_yard(best_drafts.scenario)]
        for other in (*others, *(each.slot_request for each in best_drafts.held)):
            ride(other.lines, 1)
        for loading in self.loadings:
            for container, first in enumerate(loading.pieces):
                taken = ride((first,), loading.inside[container][container])
                for piece in range(container + 1, len(loading.pieces)):
                    for departure in taken.keys() - set(timetable.rides((loading.pieces[piece],))[:, 0].tolist()):
                        model.add_implication(taken[departure], ~loading.inside[piece][container])
        for own, slots in zip(riders, timetable.slots.tolist(), strict=True):
            model.add(sum(own) <= slots)

    def beyond(self, known: Sequence[Draft]) -> cp_model.CpModel:
        """Asks for the cheapest plan that is cheaper or faster than each known one."""
        model = self.model.clone()
        for draft in known:
            is_cheaper = model.new_bool_var("")
            model.add(self.cost < round(_CENTS * draft.cost)).only_enforce_if(is_cheaper)
            model.add(self.days < draft.days).only_enforce_if(~is_cheaper)
        if math.isfinite(self._best_drafts.bounds.cost):
            model.add(self.cost >= math.floor(_CENTS * self._best_drafts.bounds.cost - 1e-3))
        model.minimize(self.cost * _MOST_DAYS + self.days)
        return model


def _solve(earlier: Plan, starts_from_heuristic: bool, best_drafts: BestDrafts, control: RunControl) -> None:
    scenario = best_drafts.scenario
    if starts_from_heuristic:
        with control.limited(min(_FOR_THE_START * control.seconds_left, _LONGEST_START_S)) as part:
            search(best_drafts, part)
    best_drafts.offer_the_earlier()
    model, seen = _Model(best_drafts), set[tuple[float, int]]()
    taken = {*scenario.yard, *scenario.wagonloads, *(each.id for each in earlier.containers)}
    taken |= {name for train in earlier.trains for car in train.cars for name in car.units}
    while not control.expired:
        solver, is_impossible = solved(
            model.beyond([each for each in best_drafts.front.drafts if each.is_complete]), control
        )
        if solver is None:
            is_complete = bool(best_drafts.front.drafts) and best_drafts.best().is_complete
            best_drafts.is_solved = (
                is_impossible and is_complete and not best_drafts.held and best_drafts.most_days is None
            )
            best_drafts.notes += [tr("No plan loads and ships everything, so the exact model has no answer.")] * (
                is_impossible and not is_complete
            )
            break
        stowed = list(
            _stowed(best_drafts, model, solver, fresh_container_ids(earlier, taken), fresh_pallet_ids(earlier))
        )
        draft = best_drafts.evaluator.draft(
            [*best_drafts.held, *stowed], best_drafts.context.unloaded([*best_drafts.held, *stowed])
        )
        if draft.waiting or (draft.cost, draft.days) in seen:
            best_drafts.notes.append(
                tr("The exact model's best load breaks a limit on top load, so nothing is proven.")
            )
            break
        seen.add((draft.cost, draft.days))
        best_drafts.offer(draft)
    if not best_drafts.front.drafts:
        search(best_drafts, control)


def _stowed(
    best_drafts: BestDrafts, model: _Model, solver: cp_model.CpSolver, ids: Iterator[str], pallet_ids: Iterator[str]
) -> Iterator[LoadedContainer]:
    """Those that keep every rule."""
    scenario, loose = best_drafts.scenario, {unit.lines[0].id: unit for unit in best_drafts.context.pieces}
    for loading in model.loadings:
        for kind, boxes in loading.containers(solver, pallet_ids):
            container = Container(next(ids), kind.id, loading.pieces[0].destination, _in_order(boxes))
            if not any(container_faults(scenario, container)):
                yield as_loaded(scenario, container, Plan(), loose, kind)


def _in_order(boxes: list[Box]) -> tuple[Box, ...]:
    rows = [(n, box.x, box.y, box.z, box.length, box.width, box.height) for n, box in enumerate(boxes)]
    labels = np.unique([box.pallet for box in boxes], return_inverse=True)[1]
    ordered = in_loading_order(as_table(PLACEMENT, "item x y z length width height", rows), labels)
    return tuple(boxes[number] for number in ordered["item"].tolist())
