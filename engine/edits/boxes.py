"""Edits of the boxes within one truck or container."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import TypeVar

from msgspec.structs import replace

from engine.edits.consistency import Edit, Refusal, settled
from engine.edits.loading_order import loading_order
from engine.model.ids import fresh_pallet_ids
from engine.model.plan import Box, Container, Plan, Stage, Trip, envelope, shifted
from engine.model.scenario import PalletType, Scenario, Size
from engine.text.language import tr, translatable
from engine.text.summary import boxes_name

Carrier = Container | Trip
AnyCarrier = TypeVar("AnyCarrier", bound=Carrier)


def stage_of(carrier: Carrier) -> Stage:
    return Stage.LOAD if isinstance(carrier, Container) else Stage.COLLECT


def room_in(scenario: Scenario, carrier: Carrier) -> Size:
    name = carrier.container_type if isinstance(carrier, Container) else carrier.vehicle_type
    kind = (scenario.container_types if isinstance(carrier, Container) else scenario.vehicle_types).get(name)
    if kind is None:
        raise Refusal(tr("{} is of the type '{}', which no longer exists. Mend the plan first", carrier.id, name))
    return kind.length_mm, kind.width_mm, kind.height_mm


def replaced(plan: Plan, *carriers: Carrier) -> Plan:
    """Each in place of the one with its id."""
    trips, containers = ({each.id: each for each in carriers if isinstance(each, kind)} for kind in (Trip, Container))
    return replace(
        plan,
        trips=tuple(trips.get(trip.id, trip) for trip in plan.trips),
        containers=tuple(containers.get(container.id, container) for container in plan.containers),
    )


def whole_units(load: Sequence[Box], chosen: Collection[int]) -> list[int]:
    """A deck brings its cargo along."""
    pallets = {load[index].pallet for index in chosen if load[index].is_deck}
    return sorted({*chosen, *(index for index, box in enumerate(load) if box.pallet in pallets)})


def taken_out(carrier: AnyCarrier, chosen: Collection[int]) -> tuple[AnyCarrier, list[Box]]:
    """Pieces that leave their pallet are loose, and a deck that is left bare goes too."""
    gone = set(whole_units(carrier.load, chosen))
    boxes, rest = (
        [carrier.load[index] for index in sorted(gone)],
        [b for i, b in enumerate(carrier.load) if i not in gone],
    )
    pallets = {box.pallet for box in boxes if box.is_deck}
    loose = [box if box.pallet in pallets else replace(box, pallet="", pallet_type="") for box in boxes]
    return replace(carrier, load=tuple(_without_bare_decks(rest))), loose


def _without_bare_decks(boxes: Sequence[Box]) -> list[Box]:
    laden = {box.pallet for box in boxes if box.cargo}
    return [box for box in boxes if box.cargo or box.pallet in laden]


def put(
    scenario: Scenario, carrier: AnyCarrier, taken: Collection[int], boxes: Sequence[Box]
) -> tuple[AnyCarrier, tuple[int, ...]]:
    """With these boxes, pinned, in place of the `taken` ones. Also returns their positions in the new load."""
    gone = set(taken)
    others = [box for index, box in enumerate(carrier.load) if index not in gone]
    new = [replace(box, pinned=True) for box in _on_pallets(scenario, boxes, others)]
    load = _without_bare_decks([*others, *new])
    moved = range(len(load) - len(new), len(load))
    draft = replace(carrier, load=tuple(load))
    in_sequence = isinstance(draft, Trip) and scenario.settings.truck_sequence
    order = loading_order(load, moved, draft.stops_of_boxes() if in_sequence and isinstance(draft, Trip) else ())
    chosen = tuple(step for step, index in enumerate(order) if index in moved)
    return replace(carrier, load=tuple(load[index] for index in order)), chosen


def tried(scenario: Scenario, carrier: AnyCarrier, chosen: Sequence[int], boxes: Sequence[Box]) -> AnyCarrier:
    """As `put`, but quicker, and each box keeps its step. So the loading order may be wrong."""
    gone = set(chosen)
    moved = _on_pallets(scenario, boxes, [box for index, box in enumerate(carrier.load) if index not in gone])
    new = dict(zip(chosen, moved, strict=True))
    return replace(carrier, load=tuple(new.get(index, box) for index, box in enumerate(carrier.load)))


def _on_pallets(scenario: Scenario, boxes: Sequence[Box], others: Sequence[Box]) -> list[Box]:
    """A piece for pallets belongs to the pallet that most of it rests on."""
    whole, placed = {box.pallet for box in boxes if box.is_deck}, dict[int, Box]()
    if all(box.pallet in whole for box in boxes) or not any(box.pallet for box in (*others, *boxes)):
        return list(boxes)
    for number, box in sorted(enumerate(boxes), key=lambda each: each[1].z):
        line = scenario.cargo.get(box.cargo)
        if box.pallet not in whole and (box.pallet or (line and line.palletize)):
            areas = Counter[tuple[str, str]]()
            for lower in (each for each in (*others, *placed.values()) if each.z + each.height == box.z):
                along = min(box.x + box.length, lower.x + lower.length) - max(box.x, lower.x)
                across = min(box.y + box.width, lower.y + lower.width) - max(box.y, lower.y)
                if along > 0 and across > 0:
                    areas[lower.pallet, lower.pallet_type] += along * across
            pallet, kind = areas.most_common(1)[0][0] if areas else ("", "")
            box = replace(box, pallet=pallet, pallet_type=kind)
        placed[number] = box
    return [placed[number] for number in range(len(boxes))]


def move(
    scenario: Scenario,
    plan: Plan,
    carrier: Carrier,
    chosen: Collection[int],
    boxes: Sequence[Box],
    verb: str = translatable("Move"),
) -> Edit:
    """`boxes` are the chosen ones as they now stand."""
    changed, positions = put(scenario, carrier, chosen, boxes)
    edit = Edit(f"{tr(verb)} {boxes_name(boxes)}", replaced(plan, changed), stage_of(carrier), carrier.id, positions)
    return settled(scenario, plan, edit)


def unload(scenario: Scenario, plan: Plan, carrier: Carrier, chosen: Collection[int]) -> Edit:
    """To the tray, where a pallet stays as it is built. A truck's pieces still belong to their stops."""
    changed, boxes = taken_out(carrier, chosen)
    pallets = tuple(replace(box, pinned=False) for box in boxes if box.pallet)
    after = replace(replaced(plan, changed), tray=plan.tray + pallets)
    return settled(scenario, plan, Edit(tr("Unload {}", boxes_name(boxes)), after, stage_of(carrier), carrier.id))


def on_new_pallet(plan: Plan, pieces: Sequence[Box], kind: PalletType) -> list[Box]:
    """A deck slid under the pieces, which keep their arrangement."""
    name, whole = next(fresh_pallet_ids(plan)), envelope(pieces)
    length, width = sorted((kind.length_mm, kind.width_mm), reverse=whole.length >= whole.width)
    x, y = whole.x + (whole.length - length) // 2, whole.y + (whole.width - width) // 2
    lifted = (replace(shifted(box, z=kind.deck_mm), pallet=name, pallet_type=kind.id) for box in pieces)
    return [Box(x, y, whole.z, length, width, kind.deck_mm, "", name, kind.id), *lifted]


def pallet_for(scenario: Scenario, pieces: Sequence[Box]) -> PalletType | None:
    """The smallest deck that they stand on without overhang."""
    whole = envelope(pieces)
    short, long = sorted((whole.length, whole.width))
    kinds = (
        k
        for k in scenario.pallet_types.values()
        if short <= min(k.length_mm, k.width_mm) and long <= max(k.length_mm, k.width_mm)
    )
    return min(kinds, key=lambda kind: (kind.length_mm * kind.width_mm, kind.id), default=None)
