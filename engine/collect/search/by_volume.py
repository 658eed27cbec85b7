"""Improves routes by weight and volume alone, with PyVRP."""

import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.IteratedLocalSearch import IteratedLocalSearchCallbacks

from engine.collect.kernels.records import NO_ROAD, Network
from engine.collect.problem.network import Route
from engine.runtime.control import RunControl
from engine.runtime.threads import TurnReleased

_RATE_STEPS = 100  # PyVRP's costs are whole numbers, so the dearest metre costs this many
_ITERATION_S = 5e-4  # as counted work
_PATIENCE = 40  # iterations without a gain, for each pair of visits

warnings.filterwarnings("ignore", category=PenaltyBoundWarning)  # the search starts from a feasible plan, and keeps one


def can_improve(net: Network) -> bool:
    """PyVRP has no rule that keeps visits apart."""
    return not net.conflicts.any() and int(net.distances.max()) < NO_ROAD


def improve(
    net: Network, start: Sequence[Route], seed: int, control: RunControl, offer: Callable[[list[Route]], None]
) -> None:
    """`start` visits everyone. Each better plan is offered."""
    data, trucks = _problem(net)
    routes = [pyvrp.Route(data, [node - 1 for node in route.stops], trucks.index(route.truck)) for route in start]
    fruitless, patience = 0, _PATIENCE * len(net.visits) ** 2

    class Watcher(IteratedLocalSearchCallbacks):
        def on_best(self, best: pyvrp.Solution) -> None:
            nonlocal fruitless
            fruitless = 0
            if best.is_feasible():
                offer(
                    [
                        Route(trucks[r.vehicle_type()], tuple(a.idx + 1 for a in r if a.is_client()))
                        for r in best.routes()
                    ]
                )

    def should_stop(best_cost: int) -> bool:
        nonlocal fruitless
        fruitless += 1
        control.spend(_ITERATION_S)
        return control.expired or fruitless > patience

    search = pyvrp.IteratedLocalSearchParams(
        history_length=_history(len(net.visits), control.seconds_left), callbacks=Watcher()
    )
    parameters = pyvrp.SolveParams(
        ils=search, penalty=_Penalties(solutions_between_updates=50, min_penalty=1e-6, max_penalty=1e9)
    )
    with TurnReleased():
        pyvrp.solve(
            data,
            should_stop,
            seed % 2**32,
            collect_stats=False,
            params=parameters,
            initial_solution=pyvrp.Solution(data, routes),
        )


def _history(visits: int, seconds: float) -> int:
    """Late acceptance must cool down within the time."""
    return int(min(max(3000 * min(seconds, 1e4) / visits, 20), 500))


class _Penalties(pyvrp.PenaltyParams):
    def midpoint_penalties(self, data: pyvrp.ProblemData) -> tuple[list[float], float, float]:
        """Starts at the worth of a typical leg for a typical visit, as the units here are far from PyVRP's usual."""
        rate = max(kind.unit_distance_cost for kind in data.vehicle_types())
        leg = rate * float(data.distance_matrix(0).mean())
        demands = np.array([client.pickup for client in data.clients()]).mean(axis=0)
        return (
            [leg / max(demand, 1) for demand in demands],
            5 * leg / max(float(data.duration_matrix(0).mean()), 1),
            1.0,
        )


def _problem(net: Network) -> tuple[pyvrp.ProblemData, list[int]]:
    trucks = np.flatnonzero(net.trucks["limit"] > 0).tolist()
    rates = net.trucks["rate"][trucks]
    money = (_RATE_STEPS if len(set(rates.tolist())) > 1 else 1) / max(rates.max(), 1e-7 * net.trucks["fixed"].max())
    # A load that no truck can exceed is left out, and the others are counted in their largest common unit.
    measures = [
        (net.visits[load] // unit, np.minimum(net.trucks[limit], net.visits[load].sum()) // unit)
        for load, limit in (("weight", "max_weight"), ("volume", "volume"))
        if net.visits[load].sum() > net.trucks[limit][trucks].min() and (unit := math.gcd(*net.visits[load].tolist()))
    ]
    timed = bool((net.visits["closes"] < 1 << 39).any() or (net.trucks["last_back"] < 1 << 39).any())

    def window(opens: int, closes: int) -> dict[str, Any]:
        return {"tw_early": int(opens), "tw_late": int(max(opens, closes))} if timed else {}

    clients = [
        pyvrp.Client(
            node,
            pickup=[int(loads[node]) for loads, _ in measures],
            service_duration=int(visit["service"]) * timed,
            **window(visit["opens"], visit["closes"]),
        )
        for node, visit in enumerate(net.visits)
        if node
    ]
    fleet = [
        pyvrp.VehicleType(
            num_available=int(min(truck["limit"], len(clients))),
            capacity=[int(limits[index]) for _, limits in measures],
            fixed_cost=round(money * truck["fixed"]),
            unit_distance_cost=max(1, round(money * truck["rate"])),
            profile=profile,
            **window(truck["earliest"], truck["last_back"]),
        )
        for profile, (index, truck) in enumerate(zip(trucks, net.trucks[trucks], strict=True))
    ]
    places = [pyvrp.Location(0, 0) for _ in net.visits]
    durations = [net.durations[index] * timed for index in trucks]
    return pyvrp.ProblemData(places, clients, [pyvrp.Depot(0)], fleet, [net.distances] * len(trucks), durations), trucks
