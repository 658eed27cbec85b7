"""What is said about a container, a pallet or a piece: pairs of a name and a value."""

from collections.abc import Sequence

from engine.model.figures import cargo_mm3, fill, has_estimates
from engine.model.plan import Box, Container, envelope
from engine.model.scenario import Scenario
from engine.model.weights import allowed_offsets, centre_of_gravity, gross_g, load_g
from engine.reports.loads import line_title, shippers_of
from engine.text import wording
from engine.text.language import tr

Facts = list[tuple[str, str]]


def _rough_weight(grams: int) -> str:
    return wording.weight(grams, is_rough=True)


def weight_against(grams: int, most_g: int | None) -> str:
    return (
        _rough_weight(grams)
        if most_g is None
        else tr("{} of {}", wording.bare_weight(grams, is_rough=True), _rough_weight(most_g))
    )


def as_text(heading: str, facts: Facts) -> str:
    return "\n".join([heading, *(f"{name}: {value}" for name, value in facts)])


def container_facts(scenario: Scenario, container: Container) -> Facts:
    kind, pallets = scenario.container_types.get(container.container_type), len(container.pallets())
    facts = [
        (tr("Load"), f"{wording.count(len(container.load) - pallets, 'piece')}, {wording.count(pallets, 'pallet')}")
    ]
    if kind is None:
        return facts
    facts += [
        (
            tr("Fill") + tr(" (≈ sizes)") * has_estimates(scenario, container.load),
            f"{wording.percent(fill(scenario, [container]))}, {wording.volume(cargo_mm3(container.load))}",
        ),
        (tr("Weight"), weight_against(load_g(scenario, container.load), kind.max_g)),
        (tr("Estimated gross"), _rough_weight(gross_g(scenario, container))),
    ]
    if centre := centre_of_gravity(scenario, container.load, kind):
        middles = (kind.length_mm / 2, kind.width_mm / 2)
        for name, at, middle, allowed in zip(
            (tr("along"), tr("across")), centre, middles, allowed_offsets(scenario, kind), strict=False
        ):
            offset = abs(at - middle)
            text = (
                wording.length(offset)
                if allowed == float("inf")
                else tr("{} of {}", wording.bare_length(offset), wording.length(allowed))
            )
            facts.append((tr("Off centre, {}", name), text))
    return facts


def pallet_facts(scenario: Scenario, boxes: Sequence[Box]) -> Facts:
    outline, pieces = envelope(boxes), [box for box in boxes if box.cargo]
    above_deck = outline.volume_mm3 - sum(box.volume_mm3 for box in boxes if box.is_deck)
    kind = scenario.pallet_types.get(boxes[0].pallet_type)
    return [
        (tr("Shipper"), shippers_of(scenario, pieces)),
        (tr("Load"), tr("{} on {}", wording.count(len(pieces), "piece"), boxes[0].pallet_type)),
        (
            tr("Size"),
            wording.size(outline.length, outline.width, outline.height, is_estimate=has_estimates(scenario, boxes)),
        ),
        (tr("Fill"), f"{wording.percent(cargo_mm3(pieces) / max(1, above_deck))}, {wording.volume(cargo_mm3(pieces))}"),
        (tr("Weight"), weight_against(load_g(scenario, pieces), kind.max_g if kind else None)),
        (tr("Estimated gross"), _rough_weight(load_g(scenario, boxes))),
    ]


def position_text(box: Box) -> str:
    return f"x {wording.bare_length(box.x)}  y {wording.bare_length(box.y)}  z {wording.length(box.z)}"


def cargo_totals(scenario: Scenario) -> str:
    lines = scenario.cargo.values()
    volume, grams = (sum(line.quantity * getattr(line, each) for line in lines) for each in ("volume_mm3", "weight_g"))
    pieces, estimates = sum(line.quantity for line in lines), sum(line.estimated for line in lines)
    parts = wording.count(pieces, "piece"), wording.volume(volume), wording.weight(grams)
    return "  ·  ".join(
        (*parts, *[tr("sizes of {} are estimates (≈)", wording.count(estimates, "line"))] * bool(estimates))
    ) * bool(lines)


def piece_facts(scenario: Scenario, box: Box) -> Facts:
    is_estimate = has_estimates(scenario, [box])
    facts = [
        (
            tr("Estimated") if is_estimate else tr("As placed"),
            wording.size(box.length, box.width, box.height, is_estimate=is_estimate),
        ),
        (tr("Position"), position_text(box)),
    ]
    if line := scenario.cargo.get(box.cargo):
        top = "" if line.max_top_g is None or not line.stackable else tr("bears {}", wording.weight(line.max_top_g))
        care = (tr("fragile") * line.fragile, tr("nothing on top") * (not line.stackable), top, line.group)
        facts = [
            (tr("Shipper"), line.shipper),
            (tr("Weight"), wording.weight(line.weight_g)),
            *facts,
            (tr("Care"), ", ".join(filter(None, care))),
        ]
    return [(name, value) for name, value in (*facts, (tr("Pallet"), box.pallet)) if value]


def describe_boxes(scenario: Scenario, load: Sequence[Box], chosen: Sequence[int]) -> tuple[str, Facts]:
    """A heading and facts for one piece, one pallet or any other choice of boxes."""
    boxes = [load[index] for index in chosen]
    if boxes[0].is_deck and all(box.pallet == boxes[0].pallet for box in boxes):
        return tr("Pallet {}", boxes[0].pallet), pallet_facts(
            scenario, [box for box in load if box.pallet == boxes[0].pallet]
        )
    if len(boxes) == 1:
        return tr("{} (step {})", line_title(scenario, boxes[0].cargo), chosen[0] + 1), piece_facts(scenario, boxes[0])
    lines = {box.cargo for box in boxes if box.cargo}
    heading = line_title(scenario, min(lines)) if len(lines) == 1 else wording.count(len(lines), "cargo line")
    totals = [
        (tr("Pieces"), f"{sum(not box.is_deck for box in boxes):,}"),
        (tr("Volume"), wording.volume(cargo_mm3(boxes))),
        (tr("Weight"), _rough_weight(load_g(scenario, boxes))),
    ]
    return heading, [(tr("Shipper"), shippers_of(scenario, boxes)), *totals]
