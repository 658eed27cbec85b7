"""Compiles the kernels, or loads them from the cache."""

import subprocess
import sys
import threading
from collections import Counter
from functools import cache
from pathlib import Path

from engine.compiling import cache_folder, is_compiled, mark_compiled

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
    import random

    import numpy as np

    from engine.collect.annealer import Annealer
    from engine.collect.loads import Loads
    from engine.collect.network import Route, is_possible, make_network
    from engine.collect.visits import Visit
    from engine.control import RunControl
    from engine.dispatch.jobs import make_yard
    from engine.dispatch.kernels.listing import list_schedule
    from engine.model.scenario import Cargo, Scenario, Shipper, VehicleType
    from engine.packing.in_order import OrderPacker
    from engine.packing.order import in_loading_order
    from engine.packing.packer import NO_CONFLICTS, Packer
    from engine.packing.problem import Hold, Item
    from engine.packing.sequence import SequencePacker
    from engine.packing.styles import FROM_ALL_CORNERS
    from engine.packing.tree import TreeLoader

    packing = Packer(Hold(2, 2, 2, support=0), [Item(((1, 1, 1),), quantity=2)]).search(FROM_ALL_CORNERS, 1)
    in_loading_order(packing.placements, np.zeros(2))
    TreeLoader(Hold(2, 2, 2), [Item(((1, 1, 1),))]).greedy()
    OrderPacker(Hold(2, 2, 2), [Item(((1, 1, 1),))], NO_CONFLICTS, in_layers=True).placed([0])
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
    if is_compiled():
        return None
    quiet = subprocess.DEVNULL  # if it fails, load_kernels compiles again and raises where the error can be shown
    command = [sys.executable, "-c", f"import {__name__}; {__name__}.load_kernels()"]
    return subprocess.Popen(command, cwd=Path(__file__).parent.parent, stdin=quiet, stdout=quiet, stderr=quiet)
