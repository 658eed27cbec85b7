"""Runs CP-SAT under a run control."""

import threading
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.runtime.control import RunControl
from engine.runtime.counted_work import IS_SET
from engine.runtime.threads import TurnReleased

_DETERMINISTIC_S = 2.0  # about what the solver's own unit of work takes


class Outcome(NamedTuple):
    solver: cp_model.CpSolver | None  # with its best solution, if it found one
    is_impossible: bool


def solved(model: cp_model.CpModel, control: RunControl, by_relaxation: bool = False) -> Outcome:
    """`by_relaxation` suits a model whose relaxation is nearly exact once the variables of its strategy are fixed."""
    solver, done = cp_model.CpSolver(), threading.Event()
    solver.parameters.num_workers = 1 if by_relaxation or control.meter else max(control.threads, 2)
    solver.parameters.linearization_level = 2 if by_relaxation else 1
    if by_relaxation:
        solver.parameters.cp_model_presolve, solver.parameters.search_branching = False, cp_model.PARTIAL_FIXED_SEARCH
        solver.parameters.cp_model_probing_level, solver.parameters.add_lp_constraints_lazily = 0, False
    solver.parameters.random_seed, solver.parameters.catch_sigint_signal = control.seed % 2**31, False
    if control.meter:
        solver.parameters.max_deterministic_time = control.seconds_left / _DETERMINISTIC_S
    else:
        solver.parameters.max_time_in_seconds = control.seconds_left

    def watch() -> None:
        while not done.wait(0.05):  # again and again, as a request sent before the solver starts is lost
            if control.halt[IS_SET]:
                solver.stop_search()

    watcher = threading.Thread(target=watch, name="stowline-watcher")
    watcher.start()
    try:
        with TurnReleased():
            status = solver.solve(model)
    finally:
        done.set()
        watcher.join()
    control.spend(_DETERMINISTIC_S * solver.deterministic_time)
    return Outcome(solver if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None, status == cp_model.INFEASIBLE)
