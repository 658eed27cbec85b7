"""Compiles the kernels, or loads them from the cache, by calling each on a tiny problem."""

import subprocess
import threading
from collections import Counter
from functools import cache

from engine.runtime import child_process
from engine.runtime.control import RunControl, usable_cores
from engine.runtime.kernel_cache import discard_all_kernels, discard_damaged_kernels, is_compiled, mark_compiled

_LOCK = threading.Lock()


def load_kernels() -> None:
    """Makes every kernel ready in this process. It takes a moment if `is_compiled()`, and else about a minute."""
    with _LOCK:
        _load_once()


def start_compiling() -> subprocess.Popen[bytes] | None:
    """Fills the cache from another process, and returns that process; None if the cache is whole already.

    Compiling in a thread would make a window stutter, and could not be interrupted.
    """
    if is_compiled():
        return None
    return child_process.start(load_kernels)


@cache
def _load_once() -> None:
    if not is_compiled():
        discard_damaged_kernels()
        _compile()
        return
    try:
        _use_block_kernels()
        use_route_kernels()
    except Exception:  # damage that came after the check can raise nearly anything
        discard_all_kernels()
        _compile()


def _compile() -> None:
    try:
        _use_every_kernel()
    except Exception:  # a compile that was cut short leaves files that have no checksums yet
        discard_all_kernels()
        _use_every_kernel()
    mark_compiled()


def _use_every_kernel() -> None:
    """Where there is a second core, another process compiles the routes' kernels meanwhile."""
    if usable_cores() < 2:
        _use_block_kernels()
    else:
        with child_process.running(use_route_kernels) as process:
            _use_block_kernels()
            process.wait()
    use_route_kernels()


def _use_block_kernels() -> None:
    from engine.collect.published.tree_loader import TreeLoader
    from engine.load.published.bottom_left import OrderPacker
    from engine.packing import NO_CONFLICTS
    from engine.packing.warm_up import TINY_HOLD, TINY_ITEMS, warm_up_block_placer

    warm_up_block_placer()
    TreeLoader(TINY_HOLD, TINY_ITEMS).greedy()
    OrderPacker(TINY_HOLD, TINY_ITEMS, NO_CONFLICTS, in_layers=True).placed([0])


def use_route_kernels() -> None:
    import random

    from engine.collect.loading.load_cache import Loads
    from engine.collect.problem.network import Route, is_possible
    from engine.collect.problem.network_building import make_network
    from engine.collect.problem.visits import Visit
    from engine.collect.search.annealer import Annealer, Cooling
    from engine.dispatch.kernels.list_scheduling import list_schedule
    from engine.dispatch.list_scheduling import dispatch_tables
    from engine.model.scenario import Cargo, Scenario, Shipper, VehicleType
    from engine.packing.warm_up import warm_up_corner_placer

    warm_up_corner_placer()

    line = Cargo(id="", shipper="S", destination="", length_mm=1, width_mm=1, height_mm=1)
    scenario = Scenario(shippers={"S": Shipper(id="S")})
    trucks = [VehicleType(id="", length_mm=1, width_mm=1, height_mm=1)]
    visits = [Visit("S", Counter([line]), trucks[0])]
    dispatch = dispatch_tables([], trucks, [1], [], 0)
    list_schedule(dispatch, 0)
    net = make_network(scenario, visits, trucks, Counter(), for_docks=False)
    is_possible(net, Route(0, (1,)))
    annealer = Annealer(net, Loads(scenario, net, visits, trucks), dispatch, False, random.Random())
    annealer.start_from([])
    annealer.run_on_trust(1, Cooling(1, 1), 1, RunControl())
