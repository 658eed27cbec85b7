"""What is said about a container, a pallet or a piece: pairs of a name and a value."""

from collections.abc import Sequence

from engine import wording
from engine.model.figures import cargo_mm3, fill
from engine.model.plan import Box, Container, envelope
from engine.model.scenario import Scenario
from engine.model.weights import allowed_offsets, centre_of_gravity, gross_g, load_g

Facts = list[tuple[str, str]]


def _whole_kg(grams: int) -> str:
    return wording.kg(round(grams, -3) if grams >= 100_000 else grams)


def weight_against(grams: int, most_g: int | None) -> str:
    return _whole_kg(grams) if most_g is None else f"{_whole_kg(grams).removesuffix(' kg')} of {_whole_kg(most_g)}"


def as_text(heading: str, facts: Facts) -> str:
    return "\n".join([heading, *(f"{name}: {value}" for name, value in facts)])


def container_facts(scenario: Scenario, container: Container) -> Facts:
    kind, pallets = scenario.container_types.get(container.container_type), len(container.pallets())
    facts = [("Load", f"{wording.count(len(container.load) - pallets, 'piece')}, {wording.count(pallets, 'pallet')}")]
    if kind is None:
        return facts
    facts += [
        ("Fill", f"{wording.percent(fill(scenario, [container]))}, {wording.m3(cargo_mm3(container.load))}"),
        ("Weight", weight_against(load_g(scenario, container.load), kind.max_g)),
        ("Estimated gross", _whole_kg(gross_g(scenario, container))),
    ]
    if centre := centre_of_gravity(scenario, container.load, kind):
        middles = (kind.length_mm / 2, kind.width_mm / 2)
        for name, at, middle, allowed in zip(
            ("along", "across"), centre, middles, allowed_offsets(scenario, kind), strict=False
        ):
            limit = "" if allowed == float("inf") else f" of {allowed:,.0f}"
            facts.append((f"Off centre, {name}", f"{abs(at - middle):,.0f}{limit} mm"))
    return facts


def pallet_facts(scenario: Scenario, boxes: Sequence[Box]) -> Facts:
    outline, pieces = envelope(boxes), [box for box in boxes if box.cargo]
    above_deck = outline.volume_mm3 - sum(box.volume_mm3 for box in boxes if box.is_deck)
    kind = scenario.pallet_types.get(boxes[0].pallet_type)
    return [
        ("Shipper", shippers_of(scenario, pieces)),
        ("Load", f"{wording.count(len(pieces), 'piece')} on {boxes[0].pallet_type}"),
        ("Size", wording.size(outline.length, outline.width, outline.height)),
        ("Fill", f"{wording.percent(cargo_mm3(pieces) / max(1, above_deck))}, {wording.m3(cargo_mm3(pieces))}"),
        ("Weight", weight_against(load_g(scenario, pieces), kind.max_g if kind else None)),
        ("Estimated gross", _whole_kg(load_g(scenario, boxes))),
    ]


def piece_facts(scenario: Scenario, box: Box) -> Facts:
    facts = [
        ("As placed", wording.size(box.length, box.width, box.height)),
        ("Position", f"x {box.x:,}  y {box.y:,}  z {box.z:,} mm"),
    ]
    if line := scenario.cargo.get(box.cargo):
        top = "" if line.max_top_g is None or not line.stackable else f"bears {wording.kg(line.max_top_g)}"
        care = ("fragile" * line.fragile, "nothing on top" * (not line.stackable), top, line.group)
        facts = [
            ("Shipper", line.shipper),
            ("Weight", wording.kg(line.weight_g)),
            *facts,
            ("Care", ", ".join(filter(None, care))),
        ]
    return [(name, value) for name, value in (*facts, ("Pallet", box.pallet)) if value]


def describe_boxes(scenario: Scenario, load: Sequence[Box], chosen: Sequence[int]) -> tuple[str, Facts]:
    """A heading and facts for one piece, one pallet or any other choice of boxes."""
    boxes = [load[index] for index in chosen]
    if boxes[0].is_deck and all(box.pallet == boxes[0].pallet for box in boxes):
        return f"Pallet {boxes[0].pallet}", pallet_facts(
            scenario, [box for box in load if box.pallet == boxes[0].pallet]
        )
    if len(boxes) == 1:
        return f"{line_name(scenario, boxes[0].cargo)} (step {chosen[0] + 1})", piece_facts(scenario, boxes[0])
    lines = {box.cargo for box in boxes if box.cargo}
    heading = line_name(scenario, min(lines)) if len(lines) == 1 else wording.count(len(lines), "cargo line")
    totals = [
        ("Pieces", f"{sum(not box.is_deck for box in boxes):,}"),
        ("Volume", wording.m3(cargo_mm3(boxes))),
        ("Weight", _whole_kg(load_g(scenario, boxes))),
    ]
    return heading, [("Shipper", shippers_of(scenario, boxes)), *totals]


def line_name(scenario: Scenario, name: str) -> str:
    line = scenario.cargo.get(name)
    return f"{name}  {line.description}".strip() if line else name


def shippers_of(scenario: Scenario, boxes: Sequence[Box]) -> str:
    names = sorted({scenario.cargo[box.cargo].shipper for box in boxes if box.cargo in scenario.cargo})
    return ", ".join(names) if len(names) <= 2 else wording.count(len(names), "shipper")
