"""Turns a hold and its items into the records that every placer's kernels read."""

import math
from collections.abc import Sequence

import numpy as np

from engine.packing.kernels.records import NO_LIMIT, HoldRecord, Kind, Link, SupportCounts, Supports, Surface
from engine.packing.problem import Hold, Item
from engine.runtime.records import Table

_NO_PAYLOAD_LIMIT = 1 << 62
_TOKENS = np.random.default_rng(0).integers(1 << 44, size=4096)  # small enough for their sums not to overflow


def hold_record(hold: Hold, **from_items: object) -> HoldRecord:
    """`from_items` are the fields that follow from the items, as far as the placer reads them."""
    return HoldRecord.one(
        length=hold.length,
        width=hold.width,
        height=hold.height,
        margin=hold.margin,
        support=hold.support,
        max_weight=_NO_PAYLOAD_LIMIT if hold.max_g is None else hold.max_g,
        tare=hold.tare_g,
        offset_along=hold.offset_along,
        offset_across=hold.offset_across,
        lift_clearance=hold.lift_clearance,
        reach=NO_LIMIT if hold.reach is None else hold.reach,
        floor_per_metre=math.inf if hold.floor_g_per_m is None else hold.floor_g_per_m,
        heaviest_on_top=hold.heaviest_on_top,
        **from_items,
    )


def kind_table(items: Sequence[Item]) -> Table[Kind]:
    rows = []
    for item in items:
        handling = (item.max_top_g, item.fragile, item.stackable, item.is_lifted)
        rows.append((item.quantity, item.group, item.stop, item.weight_g, item.value, *handling))
    kinds = Kind.from_rows("count group stop weight value max_top fragile stackable is_lifted", rows)
    kinds["token"] = np.resize(_TOKENS, len(kinds))
    return kinds


def has_further_rules(hold: Hold, items: Sequence[Item]) -> bool:
    """Whether any rule of resting is in force beyond support and the marks for fragile and non-stackable.

    Only then do the placers take the time to ask `may_stand_at` and `may_rest_on`, and to pass weights down.
    """
    if hold.reach is not None or hold.heaviest_on_top < math.inf:
        return True
    return any(item.max_top_g < math.inf or item.profile or (item.is_lifted and hold.lift_clearance) for item in items)


def empty_supports(surfaces: int, links: int) -> Supports:
    return Supports(SupportCounts.zeros(1)[0], Surface.empty(surfaces), Link.empty(links))
