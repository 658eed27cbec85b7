"""Pallets two high. A pallet takes a spot of floor whatever its height, so layers of other cargo go beneath it."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from msgspec.structs import replace

from engine.load.pallets.building import PalletSpec, on_deck
from engine.load.problem.equipment import Deck, decks_for
from engine.load.problem.filling import Filled, take
from engine.load.problem.units import Pool, Unit, floor_taken, pallet_unit
from engine.model.plan import Box, envelope, shifted
from engine.model.scenario import ContainerType, Scenario
from engine.model.weights import centre_of_gravity
from engine.packing.blocks.placer import Packer
from engine.packing.problem import Item, Shaping
from engine.packing.styles import FROM_ALL_CORNERS, FROM_THE_FRONT

_WIDTH, _MOST_IN_A_LAYER = 6, 400
Rider = tuple[Unit, list[Box]]  # a pallet, and its boxes in their places


class Layer(NamedTuple):
    """Like pieces side by side on a deck, with a top that can carry another pallet."""

    piece: Unit
    deck: Deck
    boxes: tuple[Box, ...]  # the deck first

    @property
    def pieces(self) -> int:
        return len(self.boxes) - 1

    @property
    def height(self) -> int:
        return self.boxes[1].height

    def most(self, on_each_g: float = 0) -> int:
        """In one pallet, with this weight on each column."""
        item, hold = self.piece.item, self.deck.hold
        spare, grams = item.max_top_g - on_each_g, max(item.weight_g, 1e-9)
        by_payload = math.inf if hold.max_g is None else hold.max_g / (grams * self.pieces)
        return int(min(hold.height // self.height, by_payload, 1 + spare / grams)) if spare >= 0 else 0


def carrying_layer(scenario: Scenario, piece: Unit, container: ContainerType) -> Layer | None:
    """The one that covers most of a deck."""
    item, best, most = piece.item, None, max(scenario.settings.support, 0.5)
    for deck in decks_for(scenario, container, overhanging=False) if item.stackable and not item.fragile else ():
        for height in sorted({up for _, _, up in item.stances if up <= deck.hold.height}):
            flat = Item(tuple(each for each in item.stances if each[2] == height), _MOST_IN_A_LAYER, 1, item.weight_g)
            packer = Packer(deck.hold._replace(height=height), [flat])
            placements = max((packer.search(s, _WIDTH).placements for s in (FROM_ALL_CORNERS, FROM_THE_FRONT)), key=len)
            share = len(placements) * item.volume_mm3 / height / (deck.hold.length * deck.hold.width)
            if share >= most:
                best, most = (
                    Layer(piece, deck, tuple(on_deck(deck, Filled((piece,), placements, Pool(), 0)))),
                    share + 1e-9,
                )
    return best


def stacked(scenario: Scenario, spec: PalletSpec, pallets: Pool, layers: Counter[Layer]) -> Pool:
    """All of one destination. The lowest pallets choose first; layers that are left become pallets themselves."""
    units, layers, waiting = Pool(), +layers, sorted(pallets.elements(), key=lambda unit: -unit.item.stances[0][2])
    while waiting or layers:
        if not waiting:
            layer = min(layers, key=lambda each: layers[each] * each.height)
            count = min(layers[layer], layer.most())
            if layers[layer] > count:  # half of the room, so that the other half is its own base
                count = min(count, max(1, (spec.container.height_mm // 2 - layer.boxes[0].height) // layer.height))
            waiting.append(pallet_unit(scenario, _piled(layer, count), spec.container))
            layers -= Counter({layer: count})
        rider = waiting.pop()
        options = [
            (layer, min(left, _layers_under(scenario, spec.container, layer, rider))) for layer, left in layers.items()
        ]
        options.sort(key=lambda each: _merit(each[0], each[1], layers[each[0]], rider), reverse=True)
        base = next((each for each in options if each[1] and spec.compatibility.allows(each[0].piece, rider)), None)
        if base:
            rider = _on_layers(scenario, base[0], base[1], rider, spec.container)
            layers -= Counter(dict([base]))
        units[rider] += 1
    return units


def _merit(layer: Layer, count: int, left: int, rider: Unit) -> float:
    """The height that it takes in. Using a line up, or keeping a consignment together, is worth a little too."""
    return count * layer.height * (1 + 0.15 * (count == left) + 0.1 * (layer.piece.consignment == rider.consignment))


def _piled(layer: Layer, count: int) -> list[Box]:
    return [layer.boxes[0], *(shifted(box, z=n * layer.height) for n in range(count) for box in layer.boxes[1:])]


def _layers_under(scenario: Scenario, container: ContainerType, layer: Layer, rider: Unit) -> int:
    deck, (length, width, height) = layer.boxes[0], rider.item.stances[0]
    by_height = (container.height_mm - height - deck.height) // layer.height
    if by_height < 1 or not _is_flush(rider):
        return 0
    if length > deck.length or width > deck.width:
        return 0
    area, largest = _contact(layer.boxes, length, width)
    if not area or area < scenario.settings.support * length * width:
        return 0
    count = min(by_height, layer.most(rider.item.weight_g * largest / area))
    grams = rider.item.weight_g + layer.deck.pallet_type.tare_g + count * layer.pieces * layer.piece.item.weight_g
    return count * (container.max_g is None or grams <= container.max_g)


@lru_cache(maxsize=4096)
def _contact(layer: tuple[Box, ...], length: int, width: int) -> tuple[int, int]:
    """With a deck of this size on its middle: in all, and of the piece that carries most."""
    x, y = (layer[0].length - length) // 2, (layer[0].width - width) // 2
    areas = [
        max(0, min(box.x + box.length, x + length) - max(box.x, x))
        * max(0, min(box.y + box.width, y + width) - max(box.y, y))
        for box in layer[1:]
    ]
    return sum(areas), max(areas)


def on_crates(scenario: Scenario, spec: PalletSpec, crates: Pool, pallets: Pool) -> Pool:
    """Each loose piece that can takes the highest pallets that fit on it. Those used leave the two pools."""
    towers, riders = Pool(), sorted(filter(_is_flush, pallets.elements()), key=lambda unit: -unit.item.stances[0][2])
    sturdy = (crate for crate in crates.elements() if crate.item.stackable and not crate.item.fragile)
    for crate in sorted(sturdy, key=lambda crate: -min(up for _, _, up in crate.item.stances)):
        if found := _riders_for(scenario, spec, crate, riders):
            box, chosen = found
            towers[_tower(scenario, crate, [box], chosen, spec.container)] += 1
            take(crates, Counter([crate]))
            for rider, _ in chosen:
                riders.remove(rider)
                take(pallets, Counter([rider]))
    return towers


def _riders_for(
    scenario: Scenario, spec: PalletSpec, crate: Unit, riders: list[Unit]
) -> tuple[Box, list[Rider]] | None:
    """Two side by side, or else one on its middle."""
    container, support = spec.container, max(scenario.settings.support, 0.5)
    length, width, height = min(crate.item.stances, key=lambda stance: (stance[2], -stance[0]))
    if not riders or length * width < support * riders[-1].boxes[0].length * riders[-1].boxes[0].width:
        return None
    payload = math.inf if container.max_g is None else container.max_g - crate.item.weight_g
    for count, is_turned in product((2, 1), (False, True)):
        chosen: list[Rider] = []
        for rider in (each for each in riders if each.item.stances[0][2] + height <= container.height_mm):
            along, across, _ = rider.item.stances[is_turned]
            x, y = (length - along) // 2 if count == 1 else length // 2 - along * (not chosen), (width - across) // 2
            if (
                (min(x + along, length) - max(x, 0)) * min(across, width) >= support * along * across
                and max(across, width) <= container.clear_width_mm
                and max(count * along, length) <= container.length_mm
                and rider.item.weight_g * count <= min(crate.item.max_top_g, payload)
                and all(spec.compatibility.allows(rider, other) for other in (crate, *(each for each, _ in chosen)))
            ):
                chosen.append(
                    (rider, [shifted(_turned(box) if is_turned else box, x, y, height) for box in rider.boxes])
                )
                if len(chosen) == count:
                    return Box(0, 0, 0, length, width, height, crate.lines[0].id), chosen
    return None


def _is_flush(unit: Unit) -> bool:
    """A pallet with nothing overhanging."""
    return bool(unit.boxes) and unit.item.stances[0][:2] == (unit.boxes[0].length, unit.boxes[0].width)


def _turned(box: Box) -> Box:
    return replace(box, x=box.y, y=box.x, length=box.width, width=box.length)


def _on_layers(scenario: Scenario, layer: Layer, count: int, rider: Unit, container: ContainerType) -> Unit:
    base = pallet_unit(scenario, _piled(layer, count), container)
    (length, width, height), (along, across, _) = base.item.stances[0], rider.item.stances[0]
    boxes = [shifted(box, (length - along) // 2, (width - across) // 2, height) for box in rider.boxes]
    return _tower(scenario, base, base.boxes, [(rider, boxes)], container)


def _tower(scenario: Scenario, base: Unit, below: Sequence[Box], riders: list[Rider], container: ContainerType) -> Unit:
    """Its parts pass the door one by one, and nothing goes on top."""
    parts, boxes = [*(rider for rider, _ in riders), base], [*below, *(box for _, own in riders for box in own)]
    whole = envelope(boxes)
    foot, *_ = boxes = [shifted(box, -whole.x, -whole.y) for box in boxes]
    centre = centre_of_gravity(scenario, boxes) or (whole.length / 2, whole.width / 2, 0)
    item = Item(
        ((whole.length, whole.width, whole.height), (whole.width, whole.length, whole.height)),
        weight_g=sum(part.item.weight_g for part in parts),
        shaping=Shaping((foot.x, foot.y, foot.x + foot.length, foot.y + foot.width), (), centre[:2]),
        part_height=max(envelope(own).height for own in (below, *(own for _, own in riders))),
    )
    bulk = max(
        min(floor_taken(whole.length, whole.width, container), 1.05 * whole.length * whole.width) * container.height_mm,
        *(part.bulk for part in parts),
    )
    pieces, volumes = (
        sum((Counter(getattr(part, name)) for part in parts), Counter[Any]()) for name in ("pieces", "volumes")
    )
    return Unit(
        item, tuple(dict.fromkeys(line for part in parts for line in part.lines)), pieces, volumes, bulk, tuple(boxes)
    )
