"""What securing is made of: the limits of each kind, and the quantities to order."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from engine.model.loads.handling import METRE_MM
from engine.model.plan import Securing, SecuringKind
from engine.model.scenario import Scenario

THICKEST_AIRBAG_MM = 500  # a bag blown up further is round, and touches too little
LONGEST_LASHING_MM = 2500  # of the region that one strap or net holds, along the container
LASHING_HOLDS_G = 2_000_000  # a strap between two lashing points of 1,000 daN

_TIMBER_SPACING_MM = 800  # the most between two members of a frame, or two beams, so that each pallet meets two


class Material(NamedTuple):
    """All the securing of one kind."""

    kind: SecuringKind
    items: int
    metres: float | None  # of timber or beam; None for what is bought by the piece
    price: float  # for one piece or one metre; 0 where none is entered

    @property
    def cost(self) -> float:
        return self.price * (self.items if self.metres is None else self.metres)


def materials(scenario: Scenario, items: Iterable[Securing]) -> list[Material]:
    """Quantities and prices of the kinds among these items."""
    settings = scenario.settings
    prices = {
        SecuringKind.AIRBAG: settings.airbag_price,
        SecuringKind.FILLER: settings.filler_price,
        SecuringKind.TIMBER: settings.timber_price_per_m,
        SecuringKind.LASHING: settings.lashing_price,
        SecuringKind.BEDDING: settings.bedding_price_per_m,
    }
    items_by_kind = defaultdict(list)
    for item in items:
        items_by_kind[item.kind].append(item)

    listed = []
    for kind, price in prices.items():
        if kind not in items_by_kind:
            continue
        metres = None
        if kind in (SecuringKind.TIMBER, SecuringKind.BEDDING):
            metres = sum(timber_mm(item) for item in items_by_kind[kind]) / METRE_MM
        listed.append(Material(kind, len(items_by_kind[kind]), metres, price))
    return listed


def members_across(span_mm: int) -> int:
    """How many beams, struts or uprights stand side by side in this span, with one at each edge."""
    return 1 + max(1, math.ceil(span_mm / _TIMBER_SPACING_MM))


def timber_mm(item: Securing) -> int:
    """The running length of wood in a bedding's beams, or in the frame of a brace or bulkhead."""
    if item.kind == SecuringKind.BEDDING:
        return members_across(item.width) * item.length
    _thickness, short_side, long_side = sorted((item.length, item.width, item.height))
    return 2 * long_side + members_across(long_side) * short_side
