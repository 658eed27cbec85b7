"""The schedule as a CP-SAT model: least left behind, then fewest vehicles, then least waiting."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.dispatch.jobs import ANY_TYPE, Job, Problem, Schedule, Slot, fleet_sizes
from engine.runtime.control import RunControl
from engine.runtime.cp_sat import solved

_TIME_SHARES = (0.4, 0.6, 1.0)  # of what is left, for each aim


class Solved(NamedTuple):
    schedule: Schedule
    bounds: list[int]  # for each aim, given the best found for those before it


def solve(problem: Problem, start: Schedule, control: RunControl, aims: int = 3) -> Solved:
    best, bounds, model = start, [], None
    for aim, share in enumerate(_TIME_SHARES[-aims:]):
        score = problem.score(best)
        bound = int(aim == 1 and any(best))
        if score[aim] > bound and not control.expired:
            model = model or _Model(problem, start)
            for earlier in range(aim):
                model.model.add(model.aims[earlier] * model.scales[earlier] <= score[earlier])
            with control.limited(share * control.seconds_left) as part:
                found, proven = model.minimise(aim, best, part)
            best, bound = min(best, found, key=problem.score), max(bound, proven)
        bounds.append(bound)
    return Solved(best, bounds)


def nearest(problem: Problem, best: Schedule, wishes: Schedule, aims: int, control: RunControl) -> Schedule:
    """As good as `best` in the first aims, with as many of the wished docks and starts as can be."""
    model, score = _Model(problem, best, wishes), problem.score(best)
    for aim in range(aims):
        model.model.add(model.aims[aim] * model.scales[aim] <= score[aim])
    return model.minimise(len(score), best, control)[0]


class _Pool(NamedTuple):
    """Vehicles that are interchangeable, so that only the number away at once matters."""

    kind: int
    size: cp_model.IntVar
    vehicle: tuple[int, int] | None = None  # the one that it is, if some jobs are bound to it


class _Model:
    def __init__(self, problem: Problem, start: Schedule, wishes: Sequence[Slot | None] = ()) -> None:
        self._problem, self.model = problem, cp_model.CpModel()
        jobs, docks, kinds = problem.jobs, problem.docks, problem.kinds
        self._closings = [problem.horizon if dock.closes_s is None else dock.closes_s for dock in docks]
        self._end = max(self._closings)
        times = (
            [min(time, self._end) for job in jobs for time in job[1:]]
            + self._closings
            + [kind.earliest_s for kind in kinds]
            + [slot.start for slot in wishes if slot and slot.start > 0]
        )
        self._unit = math.gcd(*times, *(time for dock in docks for time in (dock.opens_s, dock.unload_s))) or 1
        self._pools = self._make_pools(start)
        self._starts: list[cp_model.IntVar] = []
        self._at_dock: list[list[cp_model.IntVar]] = []
        self._in_pool: list[dict[int, cp_model.IntVar]] = []
        self._away: list[list[cp_model.IntervalVar]] = [[] for _ in self._pools]
        self._unloading: list[list[cp_model.IntervalVar]] = [[] for _ in docks]
        served, waits = zip(*map(self._add_job, jobs), strict=True)
        for intervals in self._unloading:
            self.model.add_no_overlap(intervals)
        for number, pool in enumerate(self._pools):
            self.model.add_cumulative(self._away[number], [1] * len(self._away[number]), pool.size)
            if most := kinds[pool.kind].trips_per_vehicle:
                self.model.add(sum(pools[number] for pools in self._in_pool if number in pools) <= most * pool.size)
        left = sum(weight * (1 - each) for weight, each in zip(problem.weights, served, strict=True))
        for number, vehicle in problem.bound.items():
            own = self._in_pool[number][[pool.vehicle for pool in self._pools].index(vehicle)]
            self.model.add(own == served[number])
        for number, slot in problem.pinned.items():
            self.model.add(self._is_at(number, slot) == 1)
        moved = sum(1 - self._is_at(number, slot) for number, slot in enumerate(wishes) if slot)
        self.aims = left, sum(pool.size for pool in self._pools), sum(waits), moved
        self.scales = 1, 1, self._unit, 1

    def _is_at(self, number: int, slot: Slot) -> cp_model.IntVar:
        there = self.model.new_bool_var("")
        self.model.add(self._starts[number] * self._unit == slot.start).only_enforce_if(there)
        self.model.add_implication(there, self._at_dock[number][slot.dock])
        return there

    def _make_pools(self, start: Schedule) -> list[_Pool]:
        """Under a limit on its trips each vehicle is a pool of its own, unless the limit is one."""
        problem, pools = self._problem, list[_Pool]()
        for number, kind in enumerate(problem.kinds):
            trips = sum(job.vehicle_type in (number, ANY_TYPE) for job in problem.jobs)
            most = min(fleet_sizes([kind], trips)[0], problem.score(start)[1] if all(start) else trips)
            bound = sorted({vehicle for vehicle in problem.bound.values() if vehicle[0] == number})
            most = max(0, most - len(bound))
            if not self._is_single(number):
                pools.append(_Pool(number, self.model.new_int_var(0, most, "")))
            for count in range(most * self._is_single(number)):
                pools.append(_Pool(number, self.model.new_int_var(0, 1, "")))
                if count:
                    self.model.add(pools[-1].size <= pools[-2].size)
            pools += (_Pool(number, self.model.new_int_var(0, 1, ""), vehicle) for vehicle in bound)
            if bound and kind.count is not None:
                self.model.add(sum(pool.size for pool in pools if pool.kind == number) <= kind.count)
        return pools

    def _is_single(self, kind: int) -> bool:
        return 1 < (self._problem.kinds[kind].trips_per_vehicle or 0) < len(self._problem.jobs)

    def _add_job(self, job: Job) -> tuple[cp_model.IntVar, cp_model.IntVar]:
        model, problem, unit, end_of_all = self.model, self._problem, self._unit, self._end // self._unit
        duration, first_leave, last_leave, first_back, last_start = (min(time, self._end) // unit for time in job[1:])
        first = max(first_leave + duration, first_back)
        start = model.new_int_var(first, max(first, last_start), "")
        leaves = model.new_int_var(min(first_leave, last_leave), last_leave, "")
        end = model.new_int_var(first, first + 2 * end_of_all, "")
        busy, wait = model.new_int_var(duration, first + 3 * end_of_all, ""), model.new_int_var(0, 2 * end_of_all, "")
        served = model.new_bool_var("")
        model.add_min_equality(leaves, [last_leave, start - duration])
        model.add_max_equality(wait, [0, start - max(last_leave + duration, first_back)])
        model.add(start <= last_start).only_enforce_if(served)
        model.add(busy == end - leaves)

        at_dock = [model.new_bool_var("") for _ in problem.docks]
        model.add(sum(at_dock) == served)
        model.add(
            end
            == start + sum(dock.unload_s // unit * there for dock, there in zip(problem.docks, at_dock, strict=True))
        )
        model.add(busy >= duration + min(dock.unload_s for dock in problem.docks) // unit).only_enforce_if(served)
        for dock, closes, there, intervals in zip(problem.docks, self._closings, at_dock, self._unloading, strict=True):
            model.add(start >= dock.opens_s // unit).only_enforce_if(there)
            model.add(start <= (closes - dock.unload_s) // unit).only_enforce_if(there)
            intervals.append(model.new_optional_fixed_size_interval_var(start, dock.unload_s // unit, there, ""))

        in_pool = {
            n: model.new_bool_var("") for n, pool in enumerate(self._pools) if job.vehicle_type in (pool.kind, ANY_TYPE)
        }
        model.add(sum(in_pool.values()) == served)
        for number, member in in_pool.items():
            earliest = max(job.first_leave, problem.kinds[self._pools[number].kind].earliest_s)
            model.add(leaves * unit >= earliest).only_enforce_if(member)
            model.add(self._pools[number].size >= 1).only_enforce_if(member)
            self._away[number].append(model.new_optional_interval_var(leaves, busy, end, member, ""))
        self._starts.append(start)
        self._at_dock.append(at_dock)
        self._in_pool.append(in_pool)
        return served, wait

    def minimise(self, aim: int, best: Schedule, control: RunControl) -> tuple[Schedule, int]:
        """A schedule, and a bound on the aim."""
        self._hint(best)
        self.model.minimize(self.aims[aim])
        solver = solved(self.model, control).solver
        if solver is None:
            return best, 0
        return self._schedule(solver), math.ceil(solver.best_objective_bound - 1e-6) * self.scales[aim]

    def _hint(self, schedule: Schedule) -> None:
        self.model.clear_hints()
        owners = [pool.vehicle for pool in self._pools]
        bound = {slot[:2]: owners.index(own) for n, own in self._problem.bound.items() if (slot := schedule[n])}
        vehicles = sorted({slot[:2] for slot in schedule if slot} - bound.keys())
        for slot, start, at_dock, in_pool in zip(schedule, self._starts, self._at_dock, self._in_pool, strict=True):
            pool = -1
            if slot:
                self.model.add_hint(start, slot.start // self._unit)
                rank = sum(each[0] == slot.vehicle_type and each < slot[:2] for each in vehicles)
                first = [each.kind for each in self._pools].index(slot.vehicle_type)
                pool = bound.get(slot[:2], first + rank * self._is_single(slot.vehicle_type))
            for number, there in enumerate(at_dock):
                self.model.add_hint(there, bool(slot and slot.dock == number))
            for number, member in in_pool.items():
                self.model.add_hint(member, number == pool)

    def _schedule(self, solver: cp_model.CpSolver) -> Schedule:
        """In the order of leaving, each trip takes a vehicle of its pool that is back."""
        problem, starts = self._problem, [solver.value(start) * self._unit for start in self._starts]
        schedule: Schedule = [None] * len(starts)
        vehicles: list[tuple[int, float]] = []  # each one's pool, and when it is free
        for number in sorted(range(len(starts)), key=lambda n: (problem.jobs[n].leaves(starts[n]), starts[n])):
            pool = next((n for n, member in self._in_pool[number].items() if solver.value(member)), None)
            if pool is None:
                continue
            kind, dock = self._pools[pool].kind, [solver.value(there) for there in self._at_dock[number]].index(1)
            leaves = problem.jobs[number].leaves(starts[number])
            vehicle = next(
                (n for n, (own, free) in enumerate(vehicles) if own == pool and free <= leaves), len(vehicles)
            )
            free = (
                math.inf
                if problem.kinds[kind].trips_per_vehicle == 1
                else starts[number] + problem.docks[dock].unload_s
            )
            vehicles[vehicle : vehicle + 1] = [(pool, free)]
            schedule[number] = Slot(kind, vehicle, dock, starts[number])
        return schedule
