"""The kinds of public benchmark: how each is read, and what it measures."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from benchmarks.public.gendreau import read_chi_and_he, read_gendreau
from benchmarks.public.thpack import read_thpack
from benchmarks.public.vrplib_files import read_vrp
from engine.model.plan import Stage
from engine.model.scenario import Scenario

_BR_MM_PER_STEP = 10  # those files are in centimetres
_IVANCIC_MM_PER_STEP = 100  # those have no unit of measure, and sides as short as 2


class Objective(NamedTuple):
    """The figure that a benchmark compares, and the stage that makes it."""

    stage: Stage
    figure: str  # a key of `stage_figures`
    wording: str
    is_knapsack: bool = False  # more is better, and cargo may stay behind

    def gap_percent(self, value: float, reference: float) -> float:
        """How much worse than the reference the value is. A negative gap is better."""
        shortfall = reference - value if self.is_knapsack else value - reference
        return 100 * shortfall / reference


class Kind(NamedTuple):
    """A set of public problems, under the rules that it is planned with."""

    description: str
    read: Callable[..., dict[str, Scenario]]  # from a file to its cases, by name
    objective: Objective
    seconds: float  # for each case, as in docs/figures.md
    needs_solomon: bool = False  # `read` takes one of Solomon's problems too


_FILL = Objective(Stage.LOAD, "fill_percent", "{:.2f}% full", is_knapsack=True)
_CONTAINERS = Objective(Stage.LOAD, "containers", "{:.0f} containers")
_LENGTH = Objective(Stage.COLLECT, "km", "{:,.2f} km")

KINDS = {
    "br": Kind(
        "one container with full support (Bischoff and Ratcliff; Davies and Bischoff)",
        partial(read_thpack, mm_per_step=_BR_MM_PER_STEP, containers=1, support=1),
        _FILL,
        seconds=5,
    ),
    "br-free": Kind(
        "the same without support",
        partial(read_thpack, mm_per_step=_BR_MM_PER_STEP, containers=1, support=0),
        _FILL,
        seconds=5,
    ),
    "ivancic": Kind(
        "fewest containers with full support (Ivancic, Mathur and Mohanty)",
        partial(read_thpack, mm_per_step=_IVANCIC_MM_PER_STEP, containers=None, support=1),
        _CONTAINERS,
        seconds=2,
    ),
    "vrp": Kind("routes without geometry (Solomon; Uchoa et al.)", read_vrp, _LENGTH, seconds=10),
    "gendreau": Kind("routes with 3D loads (Gendreau et al.)", read_gendreau, _LENGTH, seconds=30),
    "chi": Kind(
        "the same with full support and Solomon's time windows (Chi and He)",
        read_chi_and_he,
        _LENGTH,
        seconds=30,
        needs_solomon=True,
    ),
}
