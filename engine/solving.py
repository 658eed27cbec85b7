"""Runs CP-SAT under a run control."""

import threading

from ortools.sat.python import cp_model

from engine.control import RunControl


def solved(model: cp_model.CpModel, control: RunControl, by_relaxation: bool = False) -> cp_model.CpSolver | None:
    """The solver with its best solution, or None if it found none in time.

    `by_relaxation` suits a model whose linear relaxation is nearly exact.
    """
    solver, done = cp_model.CpSolver(), threading.Event()
    solver.parameters.num_workers = 1 if by_relaxation else max(control.threads, 2)
    solver.parameters.linearization_level = 2 if by_relaxation else 1
    solver.parameters.random_seed, solver.parameters.catch_sigint_signal = control.seed % 2**31, False
    solver.parameters.max_time_in_seconds = control.seconds_left

    def watch() -> None:
        while not done.wait(0.05):  # again and again, as a request sent before the solver starts is lost
            if control.expired:
                solver.stop_search()

    watcher = threading.Thread(target=watch, name="stowline-watcher")
    watcher.start()
    try:
        status = solver.solve(model)
    finally:
        done.set()
        watcher.join()
    return solver if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
