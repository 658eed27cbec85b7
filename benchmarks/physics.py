"""Shakes planned containers in a rigid-body engine, and counts what moves or falls, with and without the securing."""

import argparse
import math
from pathlib import Path
from typing import NamedTuple

import mujoco
import numpy as np
from msgspec.structs import replace

import resources
from benchmarks.rigid_bodies import GRAVITY, model_of
from engine import InputError, optimise, read_scenario
from engine.model.loads.handling import ACCELERATIONS, handling
from engine.model.loads.units import placed_units
from engine.model.plan import Container
from engine.model.scenario import Scenario
from engine.rules.loads.handling import unit_name

_SETTLING_S = 0.1
_RISING_S = 0.3  # in which the acceleration builds up
_HELD_S = 1.2  # long enough for a free unit to slide most of a metre, or to tip

_MOVED_M = 0.16  # 15 cm, and a centimetre for the give of the engine's contacts
_FALLEN_M = 0.1  # a unit has fallen if its centre drops so far, or if it leans by the next
_FALLEN_DEGREES = 20
_PLANNING_WORK = 3.0  # counted, so that the same containers are shaken each time


class Outcome(NamedTuple):
    """What the four shocks did to a load. Units are given by their positions among the load's units."""

    moved: set[int]  # those that fell are among them
    fallen: set[int]


def shaken(scenario: Scenario, container: Container) -> Outcome:
    """Applies the journey's accelerations forwards, backwards and to each side, each to the load as it was stowed."""
    model = model_of(scenario, container)
    unit_count = len(placed_units(scenario, container.load))
    along, across = handling(scenario.settings).accelerations
    outcome = Outcome(set(), set())
    for shock in ((along, 0.0), (-along, 0.0), (0.0, across), (0.0, -across)):
        moved, fallen = _after_shock(model, unit_count, shock)
        outcome.moved.update(moved)
        outcome.fallen.update(fallen)
    return outcome


def _after_shock(model: mujoco.MjModel, unit_count: int, shock: tuple[float, float]) -> Outcome:
    """The container stands still and gravity leans, which is the same to the load."""
    units = slice(1, unit_count + 1)  # the world is the first body
    state = mujoco.MjData(model)
    mujoco.mj_kinematics(model, state)
    stowed = state.xpos[units].copy()
    has_moved = np.zeros(unit_count, dtype=bool)
    has_fallen = np.zeros(unit_count, dtype=bool)
    for time_s in np.arange(0, _SETTLING_S + _RISING_S + _HELD_S, model.opt.timestep):
        strength = min(max((time_s - _SETTLING_S) / _RISING_S, 0), 1)
        model.opt.gravity[:] = GRAVITY * np.array((strength * shock[0], strength * shock[1], -1))
        mujoco.mj_step(model, state)
        shift_x, shift_y, shift_z = (state.xpos[units] - stowed).T
        uprightness = state.xmat[units, -1]  # the cosine of the lean
        has_moved |= np.hypot(shift_x, shift_y) > _MOVED_M
        has_fallen |= (shift_z < -_FALLEN_M) | (uprightness < math.cos(math.radians(_FALLEN_DEGREES)))
    if any(warning.number for warning in state.warning):
        raise RuntimeError("MuJoCo lost its footing or ran out of memory, so its result would mean nothing")
    return Outcome(set(np.flatnonzero(has_moved | has_fallen).tolist()), set(np.flatnonzero(has_fallen).tolist()))


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.physics", description=__doc__)
    example = resources.FOLDER / "examples" / "lifelike-day"
    parser.add_argument("scenario", type=Path, nargs="?", default=example, help="tables, a workbook or a project")
    journeys = [journey for journey in ACCELERATIONS if journey != "none"]
    parser.add_argument("--journey", choices=journeys, default="rail", help="in place of the scenario's")
    parser.add_argument("--only", default="", metavar="TEXT", help="the containers whose ids hold this")
    return parser.parse_args()


def _print_row(name: str, counts: np.ndarray, remark: str = "") -> None:
    print(f"{name:10}" + "".join(f"{count:>14}" for count in counts) + f"  {remark}".rstrip(), flush=True)


def main() -> None:
    options = _parse_arguments()
    try:
        scenario = read_scenario(options.scenario)
    except InputError as error:
        raise SystemExit(str(error)) from None
    scenario = replace(scenario, settings=replace(scenario.settings, journey=options.journey))
    plan = optimise(scenario, work=_PLANNING_WORK)

    headings = np.array(("units", "items", "bare: move", "fall", "secured: move", "fall"))
    _print_row("container", headings)
    totals = np.zeros(len(headings), dtype=int)
    for container in plan.containers:
        if options.only not in container.id:
            continue
        units = placed_units(scenario, container.load)
        bare = shaken(scenario, replace(container, securing=()))
        held = shaken(scenario, container)
        listed = (units, container.securing, bare.moved, bare.fallen, held.moved, held.fallen)
        counts = np.array([len(things) for things in listed])
        totals += counts
        still_moving = [unit_name(container.load, units[position]) for position in sorted(held.moved)]
        _print_row(container.id, counts, ", ".join(still_moving))
    _print_row("all", totals)


if __name__ == "__main__":
    main()
