"""Compiles the kernels, or loads them from the cache."""

import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Callable
from functools import cache
from pathlib import Path

from engine.runtime.control import RunControl, usable_cores
from engine.runtime.kernel_cache import cache_folder, is_compiled, mark_compiled

_LOCK = threading.Lock()


def load_kernels() -> None:
    with _LOCK:
        _load_once()


@cache
def _load_once() -> None:
    try:
        _use_every_kernel()
    except Exception:  # a cut-off cache file can raise nearly anything
        for file in cache_folder().rglob("*.nb[ci]"):
            file.unlink(missing_ok=True)
        _use_every_kernel()
    mark_compiled()


def _use_every_kernel() -> None:
    """Where they must be compiled and there is a second core, another process does half of it."""
    helper = None if is_compiled() or usable_cores() < 2 else _in_a_process(use_route_kernels)
    try:
        _use_block_kernels()
    finally:
        if helper:
            helper.wait()
    use_route_kernels()


def _use_block_kernels() -> None:
    import numpy as np

    from engine.collect.published.tree_loader import TreeLoader
    from engine.load.published.bottom_left import OrderPacker
    from engine.packing.blocks.placer import NO_CONFLICTS, Packer
    from engine.packing.loading_order import in_loading_order
    from engine.packing.problem import Hold, Item
    from engine.packing.styles import FROM_ALL_CORNERS

    hold, items = Hold(2, 2, 2), [Item(((1, 1, 1),), quantity=2)]
    in_loading_order(Packer(hold._replace(support=0), items).search(FROM_ALL_CORNERS, 1).placements, np.zeros(2))
    TreeLoader(hold, items).greedy()
    OrderPacker(hold, items, NO_CONFLICTS, in_layers=True).placed([0])


def use_route_kernels() -> None:
    import random

    from engine.collect.loading.load_cache import Loads
    from engine.collect.problem.network import Route, is_possible, make_network
    from engine.collect.problem.visits import Visit
    from engine.collect.search.annealer import Annealer
    from engine.dispatch.jobs import make_yard
    from engine.dispatch.kernels.list_scheduling import list_schedule
    from engine.model.scenario import Cargo, Scenario, Shipper, VehicleType
    from engine.packing.corners.placer import SequencePacker
    from engine.packing.problem import Hold, Item

    SequencePacker([[Item(((1, 1, 1),))]], in_sequence=True).fit(Hold(2, 2, 2), [0], 1, random.Random())

    line = Cargo(id="", shipper="S", destination="", length_mm=1, width_mm=1, height_mm=1)
    scenario, trucks = (
        Scenario(shippers={"S": Shipper(id="S")}),
        [VehicleType(id="", length_mm=1, width_mm=1, height_mm=1)],
    )
    visits, yard = [Visit("S", Counter([line]), trucks[0])], make_yard([], trucks, [1], [], 0)
    list_schedule(yard, 0)
    net = make_network(scenario, visits, trucks, Counter(), for_docks=False)
    is_possible(net, Route(0, (1,)))
    annealer = Annealer(net, Loads(scenario, net, visits, trucks), yard, False, random.Random())
    annealer.start_from([])
    annealer.run_on_trust(1, (1, 1), 1, RunControl())


def start_compiling() -> subprocess.Popen[bytes] | None:
    """In a process of its own, since compiling in a thread would make a window stutter. None if it is done already."""
    return None if is_compiled() else _in_a_process(load_kernels)


def _in_a_process(function: Callable[[], None]) -> subprocess.Popen[bytes]:
    quiet = subprocess.DEVNULL  # if it fails, load_kernels compiles again and raises where the error can be shown
    command = [sys.executable, "-c", f"import {__name__}; {__name__}.{function.__name__}()"]
    return subprocess.Popen(command, cwd=Path(__file__).parents[2], stdin=quiet, stdout=quiet, stderr=quiet)
