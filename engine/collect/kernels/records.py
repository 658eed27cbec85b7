"""The records that the route search works on. Node 0 is the hub, and the others are visits."""

from typing import NamedTuple

from engine.runtime.jit import Array, Record, record_type

NO_ROAD = 1 << 30  # as a distance
UNKNOWN, FITS, FAILS = 0, 1, 2  # verdicts on a route's load

# `bulk` is the room that a visit is expected to take up, and `penalty` the price of leaving it.
VISIT = record_type(long="weight volume opens closes service", real="bulk penalty")
# `rate` is the cost of a metre, and `limit` the number of trips that the type can drive.
TRUCK = record_type(long="max_weight volume earliest last_back limit", real="rate fixed")

ROUTE = record_type(whole="count truck", long="weight volume distance", real="bulk cost", flags="changed proven")
TOTALS = record_type(long="routes absent", real="cost")

# An untried route is proposed if its bulk is within a share of the truck that lies between `safe` and `hopeful`.
# Only `strict` searches ask for verdicts. `scheduled` ones pay for the trips that vehicles and docks cannot serve.
SEARCH = record_type(
    long="seed iterations removed retries fixed_jobs improvements",
    real="temperature threshold safe hopeful limit longest",
    flags="strict scheduled pending in_sequence has_conflicts",
)


class Network(NamedTuple):
    visits: Array
    trucks: Array
    distances: Array  # [from, to]
    durations: Array  # [truck, from, to]
    neighbours: Array  # [visit]: the visits, nearest first
    conflicts: Array  # [visit, visit]
    verdict_keys: Array  # a table that forgets: a new key takes the place of an old one
    verdicts: Array


class Solution(NamedTuple):
    totals: Record
    routes: Array
    stops: Array  # [route, position]
    route_of: Array  # [visit]; -1 if it is absent
    used: Array  # [truck]


class Scratch(NamedTuple):
    removed: Array
    ranks: Array
    sequence: Array
