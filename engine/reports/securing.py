"""Securing in a loader's words, and the lists of its materials."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.model.loads.handling import BEAM_HEIGHT_MM
from engine.model.loads.materials import materials, members_across
from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.plan import Box, Securing, SecuringKind, shifted
from engine.model.scenario import ContainerType, Scenario, VehicleType
from engine.reports.tables import Kind, Row, Table
from engine.rules.loads.geometry import shared_floor_mm2
from engine.text import wording
from engine.text.language import tr

_ALONG, _ACROSS, _UP = range(3)
_MOST_UNITS_NAMED = 3  # more would not fit a cell, and are only counted
_THICKNESS_WEIGHT = 0.1  # where an item is about as tight both ways, it closes the gap in which it is thinner

Hold = ContainerType | VehicleType


class _Span(NamedTuple):
    """Where something starts and ends along one axis."""

    start: int
    end: int


class _Neighbour(NamedTuple):
    """What an item faces on one side."""

    distance_mm: int
    name: str  # blank for a wall or the door


def kind_name(kind: SecuringKind) -> str:
    names = {
        SecuringKind.AIRBAG: tr("Airbag"),
        SecuringKind.FILLER: tr("Filler"),
        SecuringKind.TIMBER: tr("Timber"),
        SecuringKind.LASHING: tr("Lashing"),
        SecuringKind.BEDDING: tr("Bedding"),
    }
    return names[kind]


def item_name(item: Securing) -> str:
    """Such as 'Airbag', 'Timber bulkhead' or '3 bedding beams'."""
    if item.kind == SecuringKind.BEDDING:
        return wording.count(members_across(item.width), "bedding beam")
    if item.kind == SecuringKind.TIMBER:
        lies_flat = item.height <= min(item.length, item.width)
        return tr("Timber brace") if lies_flat else tr("Timber bulkhead")
    return kind_name(item.kind)


def item_size(item: Securing) -> str:
    return wording.size(item.length, item.width, item.height)


def standing(scenario: Scenario, load: Sequence[Box], securing: Sequence[Securing]) -> Sequence[Box]:
    """The load as it really stands: units on bedding, and all that is stacked on them, are raised by the beams."""
    beddings = [item for item in securing if item.kind == SecuringKind.BEDDING]
    if not beddings:
        return load
    boxes = list(load)
    raised: list[Box] = []
    for unit in sorted(placed_units(scenario, load), key=lambda unit: unit.outline.z):
        outline = unit.outline
        is_bedded = outline.z == 0 and any(_has_centre_in(outline, bedding) for bedding in beddings)
        if is_bedded or any(_rests_on(outline, below) for below in raised):
            raised.append(outline)
            for index in unit.members:
                boxes[index] = shifted(load[index], z=BEAM_HEIGHT_MM)
    return boxes


def _rests_on(upper: Box, lower: Box) -> bool:
    return upper.z == lower.z + lower.height and shared_floor_mm2(upper, lower) > 0


class Whereabouts:
    """Says where each item of a load's securing goes, by the cargo and the walls around it."""

    def __init__(
        self, scenario: Scenario, load: Sequence[Box], securing: Sequence[Securing], hold: Hold | None
    ) -> None:
        self._load = load
        self._units = placed_units(scenario, load) if securing else []
        self._solids = [item for item in securing if item.kind.is_solid]
        self._hold = hold

    def of(self, item: Securing) -> str:
        """Such as 'between P-003 and the left wall'. It is blank if the item has nothing to do with any cargo."""
        if item.kind.is_solid:
            return self._between(item)
        held = [unit for unit in self._units if _has_centre_in(unit.outline, item)]
        if item.kind == SecuringKind.BEDDING:
            held = [unit for unit in held if unit.outline.z == 0]
        else:
            held = [unit for unit in held if 0 <= unit.outline.z + unit.outline.height / 2 - item.z <= item.height]
        if not held:
            return ""
        names = self._names_of(held)
        return tr("under {}", names) if item.kind == SecuringKind.BEDDING else tr("over {}", names)

    def _name_of(self, unit: PlacedUnit) -> str:
        return unit.pallet if unit.pallet else self._load[unit.members[0]].cargo

    def _names_of(self, units: Iterable[PlacedUnit]) -> str:
        names = list(dict.fromkeys(self._name_of(unit) for unit in units))
        if len(names) > _MOST_UNITS_NAMED:
            named = names[: _MOST_UNITS_NAMED - 1]
            names = [*named, tr("{} more", len(names) - len(named))]
        return wording.listing(names)

    def _between(self, item: Securing) -> str:
        """Names the two sides of the gap that the item closes, which is the one that it fills more tightly."""
        if self._hold is None:
            return ""
        cargo = [(unit.outline, self._name_of(unit)) for unit in self._units]
        other_items = [(solid, "") for solid in self._solids if solid is not item]
        walls = {_ALONG: (tr("the front wall"), tr("the door")), _ACROSS: (tr("the left wall"), tr("the right wall"))}
        phrases_by_slack = {}
        for axis, room_mm in ((_ALONG, self._hold.length_mm), (_ACROSS, self._hold.width_mm)):
            before, behind = _neighbours(item, axis, room_mm, cargo)
            if not before.name and not behind.name:
                continue
            touched = _neighbours(item, axis, room_mm, [*cargo, *other_items])
            span = _span(item, axis)
            slack_mm = sum(side.distance_mm for side in touched) + _THICKNESS_WEIGHT * (span.end - span.start)
            phrases_by_slack[slack_mm] = _between_phrase(before.name, behind.name, *walls[axis])
        return phrases_by_slack[min(phrases_by_slack)] if phrases_by_slack else ""


def _between_phrase(before: str, behind: str, first_wall: str, last_wall: str) -> str:
    if before == behind:
        return tr("between the pieces of {}", before)
    if not before:
        return tr("between {} and {}", behind, first_wall)
    return tr("between {} and {}", before, behind if behind else last_wall)


def _neighbours(
    item: Securing, axis: int, room_mm: int, things: Iterable[tuple[Box | Securing, str]]
) -> tuple[_Neighbour, _Neighbour]:
    """The nearest of these named things, or else the wall, before and behind the item along an axis."""
    span = _span(item, axis)
    sideways = _ACROSS if axis == _ALONG else _ALONG
    before = _Neighbour(span.start, "")
    behind = _Neighbour(room_mm - span.end, "")
    for thing, name in things:
        if not (_overlap(item, thing, sideways) and _overlap(item, thing, _UP)):
            continue
        other = _span(thing, axis)
        if other.end <= span.start:
            before = min(before, _Neighbour(span.start - other.end, name))
        elif other.start >= span.end:
            behind = min(behind, _Neighbour(other.start - span.end, name))
    return before, behind


def _span(thing: Box | Securing, axis: int) -> _Span:
    if axis == _ALONG:
        return _Span(thing.x, thing.x + thing.length)
    if axis == _ACROSS:
        return _Span(thing.y, thing.y + thing.width)
    return _Span(thing.z, thing.z + thing.height)


def _overlap(one: Box | Securing, other: Box | Securing, axis: int) -> bool:
    first = _span(one, axis)
    second = _span(other, axis)
    return first.start < second.end and second.start < first.end


def _has_centre_in(box: Box, item: Securing) -> bool:
    """As seen from above."""
    is_along = item.x <= box.x + box.length / 2 <= item.x + item.length
    is_across = item.y <= box.y + box.width / 2 <= item.y + item.width
    return is_along and is_across


def material_table(scenario: Scenario, items: Iterable[Securing]) -> Table:
    """A row for each kind among these items, and their total cost if any has a price."""
    columns = {
        tr("Material"): Kind.TEXT,
        tr("Quantity"): Kind.COUNT,
        tr("Wood (m)"): Kind.NUMBER,
        tr("Price"): Kind.NUMBER,
        tr("Priced by"): Kind.TEXT,
        tr("Cost"): Kind.NUMBER,
    }
    listed = materials(scenario, items)
    rows: list[Row] = []
    for material in listed:
        price_cells: Row = (None, None, None)
        if material.price:
            basis = tr("the piece") if material.metres is None else tr("the metre")
            price_cells = (material.price, basis, material.cost)
        rows.append((_order_name(material.kind), material.items, material.metres, *price_cells))
    cost = sum(material.cost for material in listed)
    if not cost:
        return Table(tr("Materials"), columns, rows)
    rows.append((tr("Total"), None, None, None, None, cost))
    return Table(tr("Materials"), columns, rows, totals=[len(rows) - 1])


def _order_name(kind: SecuringKind) -> str:
    """What to fetch from the store."""
    names = {
        SecuringKind.AIRBAG: tr("Airbags"),
        SecuringKind.FILLER: tr("Fillers: empty pallets, honeycomb or foam"),
        SecuringKind.TIMBER: tr("Timber braces and bulkheads"),
        SecuringKind.LASHING: tr("Lashings: straps or nets"),
        SecuringKind.BEDDING: tr("Sets of bedding beams"),
    }
    return names[kind]


def materials_by_load(scenario: Scenario, securing_by_load: Mapping[str, Sequence[Securing]]) -> Table:
    """A row for each container or truck that has securing, with its items of each kind."""
    columns = {tr("For"): Kind.TEXT}
    columns |= {kind_name(kind): Kind.COUNT for kind in SecuringKind}
    columns |= {tr("Wood (m)"): Kind.NUMBER, tr("Cost"): Kind.NUMBER}
    rows = []
    for name, items in securing_by_load.items():
        if not items:
            continue
        counts = Counter(item.kind for item in items)
        listed = materials(scenario, items)
        metres = sum(material.metres for material in listed if material.metres)
        cost = sum(material.cost for material in listed)
        count_cells = [counts.get(kind) for kind in SecuringKind]
        rows.append((name, *count_cells, metres if metres else None, cost if cost else None))
    return Table(tr("Materials by load"), columns, rows).without_blank_columns()


def all_items(securing_by_load: Mapping[str, Sequence[Securing]]) -> list[Securing]:
    items: list[Securing] = []
    for securing in securing_by_load.values():
        items += securing
    return items
