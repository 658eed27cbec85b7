"""Rules for one pallet."""

from collections.abc import Iterator, Sequence

from engine.model.plan import Box, envelope
from engine.model.scenario import Cargo, ContainerType, PalletType, Scenario
from engine.model.weights import load_g
from engine.rules.boxes import box_name
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr


def pallet_faults(scenario: Scenario, load: Sequence[Box], name: str, members: list[int]) -> Iterator[Fault]:
    def fault(rule: Rule, text: str) -> Fault:
        return Fault(rule, tr("Pallet {} {}", name, text), tuple(members))

    decks, pieces = [load[i] for i in members if load[i].is_deck], [load[i] for i in members if load[i].cargo]
    if len(decks) != 1 or not pieces:
        yield fault(Rule.PALLET_DECK, tr("needs exactly one deck and some cargo"))
        return
    deck = decks[0]
    kind = scenario.pallet_types[deck.pallet_type]
    if sorted((deck.length, deck.width)) != sorted((kind.length_mm, kind.width_mm)) or deck.height != kind.deck_mm:
        size = wording.size(kind.length_mm, kind.width_mm, kind.deck_mm)
        yield fault(Rule.PALLET_DECK, tr("does not have the deck of its type {}, {}", kind.id, size))
    if len(shippers := {scenario.cargo[piece.cargo].shipper for piece in pieces}) > 1:
        yield fault(Rule.PALLET_SHIPPER, tr("mixes the cargo of {}", wording.listing(sorted(shippers))))
    height, grams = envelope([deck, *pieces]).height, load_g(scenario, pieces)
    if kind.max_height_mm is not None and height > kind.max_height_mm:
        yield fault(
            Rule.PALLET_HEIGHT,
            tr("is {} high; the limit is {}", wording.length(height), wording.length(kind.max_height_mm)),
        )
    if kind.max_g is not None and grams > kind.max_g:
        yield fault(
            Rule.PALLET_WEIGHT, tr("carries {}; the limit is {}", wording.weight(grams), wording.weight(kind.max_g))
        )
    for index in members:
        if load[index].cargo and (cause := _off_the_deck(load[index], deck, kind)):
            yield Fault(Rule.PALLET_OVERHANG, f"{box_name(load, index)} {cause}", (index,))


def _off_the_deck(piece: Box, deck: Box, kind: PalletType) -> str:
    if piece.z < deck.z + deck.height:
        return tr("lies below the deck of pallet {}", deck.pallet)
    beyond = max(
        deck.x - piece.x,
        deck.y - piece.y,
        piece.x + piece.length - deck.x - deck.length,
        piece.y + piece.width - deck.y - deck.width,
    )
    if beyond > kind.overhang_mm:
        return tr(
            "overhangs pallet {} by {}; {} is allowed",
            deck.pallet,
            wording.length(beyond),
            wording.length(kind.overhang_mm),
        )
    return ""


def could_be_palletized(scenario: Scenario, line: Cargo, container: ContainerType) -> bool:
    """Whether one piece, within the edges of some deck, would get into this container."""
    for kind in scenario.pallet_types.values():
        sides = (kind.length_mm, kind.width_mm)
        if not any(a <= container.length_mm and b <= container.clear_width_mm for a, b in (sides, sides[::-1])):
            continue
        if kind.max_g is not None and line.weight_g > kind.max_g:
            continue
        if container.max_g is not None and line.weight_g + kind.tare_g > container.max_g:
            continue
        headroom = min(container.clear_height_mm, kind.max_height_mm or container.clear_height_mm) - kind.deck_mm
        if any(a <= kind.length_mm and b <= kind.width_mm and up <= headroom for a, b, up in line.stances()):
            return True
    return False
