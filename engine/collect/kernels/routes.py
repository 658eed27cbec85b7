"""Times, measures, reverses and copies routes."""

from engine.collect.kernels.records import HUB, NO_ROAD, Network, RouteRecord, Solution
from engine.dispatch.kernels.records import JobRecord
from engine.model.road import trip_clock
from engine.model.road.trip_clock import NEVER
from engine.runtime.jit import Array, inlined, inner, kernel
from engine.runtime.records import Table

leaving_at = inlined(trip_clock.leaving_at)
advance = inlined(trip_clock.advance)


@kernel
def is_in_time(net: Network, truck: int, stops: Array, count: int) -> bool:
    """Whether the truck reaches the first `count` stops and then the hub in time, if it leaves as early as it may."""
    clock = leaving_at(net.trucks[truck].first_leave_s)
    here = HUB
    for position in range(count):
        there = stops[position]
        clock = advance(clock, net.durations[truck, here, there], net.hours[there])
        if clock.late_s > 0:
            return False
        here = there
    clock = advance(clock, net.durations[truck, here, HUB], net.hours[HUB])
    return clock.late_s == 0


@inner
def write_job(net: Network, truck: int, stops: Array, count: int, job: JobRecord) -> None:
    """Fills in the dispatch job of a route: the times within which it can be driven."""
    first_leave_s = net.trucks[truck].first_leave_s
    clock = leaving_at(first_leave_s)
    here = HUB
    for position in range(count + 1):
        there = stops[position] if position < count else HUB
        clock = advance(clock, net.durations[truck, here, there], net.hours[there])
        here = there
    job.vehicle_type = truck
    job.duration_s = clock.duration_s
    job.first_leave_s = first_leave_s
    job.last_leave_s = clock.last_leave_s
    job.first_back_s = clock.arrives_s
    job.last_start_s = NEVER


@inlined
def is_drivable(net: Network, solution: Solution, number: int) -> bool:
    """Whether the route has a road for each leg, and is in time."""
    route = solution.routes[number]
    return route.distance < NO_ROAD and is_in_time(net, route.truck, solution.stops[number], route.count)


@inner
def measure(net: Network, solution: Solution, number: int) -> None:
    """Brings a route's sums up to date, after a change to its stops or its truck."""
    route = solution.routes[number]
    route.changed = True
    route.proven = False
    route.weight = 0
    route.volume = 0
    route.bulk = 0.0
    route.distance = 0
    here = HUB
    for position in range(route.count):
        there = solution.stops[number, position]
        visit = net.visits[there]
        route.weight += visit.weight
        route.volume += visit.volume
        route.bulk += visit.bulk
        route.distance += net.distances[here, there]
        solution.route_of[there] = number
        here = there
    route.distance += net.distances[here, HUB]
    truck = net.trucks[route.truck]
    route.cost = truck.fixed_cost + truck.cost_per_m * route.distance if route.count else 0.0


@inner
def reverse(net: Network, solution: Solution, number: int) -> None:
    stops = solution.stops[number]
    count = solution.routes[number].count
    for position in range(count // 2):
        opposite = count - 1 - position
        stops[position], stops[opposite] = stops[opposite], stops[position]
    measure(net, solution, number)


@inner
def copy_solution(source: Solution, target: Solution, changes: Table[RouteRecord], everything: bool) -> None:
    """Copies the routes that are marked as changed in `changes`, or all of them. The copied ones lose their mark."""
    for number in range(max(source.totals.routes, target.totals.routes)):
        if everything or changes[number].changed:
            source.routes[number].changed = False
            target.routes[number] = source.routes[number]
            for position in range(source.routes[number].count):
                target.stops[number, position] = source.stops[number, position]
    for node in range(len(source.route_of)):
        target.route_of[node] = source.route_of[node]
    for truck in range(len(source.trips_used)):
        target.trips_used[truck] = source.trips_used[truck]
    target.totals.routes = source.totals.routes
    target.totals.absent = source.totals.absent
    target.totals.cost = source.totals.cost
