"""Runs CP-SAT under a run control."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ortools.sat.python import cp_model

from engine.runtime.control import RunControl
from engine.runtime.counted_work import IS_SET
from engine.runtime.threads import TurnReleased

_DETERMINISTIC_S = 2.0  # about what the solver's own unit of work takes
_WATCH_INTERVAL_S = 0.05  # short enough that Stop feels immediate
_SEED_LIMIT = 2**31  # the solver's seed is a signed 32-bit number
_LEAST_WORKERS = 2  # a single worker would try only one of the solver's strategies


class Outcome(NamedTuple):
    """What the solver has found out about a model."""

    solver: cp_model.CpSolver | None  # with its best solution, if it found one
    is_impossible: bool


def solved(model: cp_model.CpModel, control: RunControl, by_relaxation: bool = False) -> Outcome:
    """Solves the model until the control expires.

    `by_relaxation` suits a model whose relaxation is nearly exact once the variables of its strategy are fixed.
    """
    solver = _make_solver(control, by_relaxation)
    with _stopped_on_expiry(solver, control), TurnReleased():
        status = solver.solve(model)
    control.spend(_DETERMINISTIC_S * solver.deterministic_time)
    has_solution = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return Outcome(solver if has_solution else None, is_impossible=status == cp_model.INFEASIBLE)


def _make_solver(control: RunControl, by_relaxation: bool) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.random_seed = control.seed % _SEED_LIMIT
    parameters.catch_sigint_signal = False  # Ctrl+C reaches it through the control
    if control.meter:
        parameters.num_workers = 1
        parameters.max_deterministic_time = control.seconds_left / _DETERMINISTIC_S
    else:
        parameters.num_workers = max(control.threads, _LEAST_WORKERS)
        parameters.max_time_in_seconds = control.seconds_left
    if by_relaxation:
        parameters.num_workers = 1
        parameters.linearization_level = 2  # every constraint goes into the relaxation
        parameters.add_lp_constraints_lazily = False
        parameters.cp_model_presolve = False
        parameters.cp_model_probing_level = 0
        parameters.search_branching = cp_model.PARTIAL_FIXED_SEARCH
    else:
        parameters.linearization_level = 1  # only the linear ones do
    return solver


@contextmanager
def _stopped_on_expiry(solver: cp_model.CpSolver, control: RunControl) -> Iterator[None]:
    """Within the block, a thread stops the solver once the control has expired."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_WATCH_INTERVAL_S):
            if control.halt[IS_SET]:
                solver.stop_search()  # again and again, as a request sent before the solver starts is lost

    watcher = threading.Thread(target=watch, name="stowline-watcher")
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
