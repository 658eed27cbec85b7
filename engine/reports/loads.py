"""Tables of what is on the pallets, in the containers and in the trucks."""

from collections import Counter
from collections.abc import Sequence

from engine.model.figures import cargo_mm3, fill, has_estimates
from engine.model.flow import journeys
from engine.model.plan import Box, Container, Plan, envelope
from engine.model.scenario import Scenario
from engine.model.weights import gross_g, load_g
from engine.reports.steps import Step, care_of
from engine.reports.tables import Kind, Row, Table
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_of

_TEXT, _COUNT = Kind.TEXT, Kind.COUNT
_CUBIC_MM, _TONNE_G = 1e9, 1e6


def line_title(scenario: Scenario, name: str) -> str:
    line = scenario.cargo.get(name)
    return f"{name}{' ≈' * line.estimated}  {line.description}".strip() if line else name


def shippers_of(scenario: Scenario, boxes: Sequence[Box]) -> str:
    names = sorted({scenario.cargo[box.cargo].shipper for box in boxes if box.cargo in scenario.cargo})
    return ", ".join(names) if len(names) <= 2 else wording.count(len(names), "shipper")


def size_of(scenario: Scenario, boxes: Sequence[Box]) -> str:
    whole = envelope(boxes)
    return wording.size(whole.length, whole.width, whole.height, is_estimate=has_estimates(scenario, boxes))


def step_table(scenario: Scenario, load: Sequence[Box], steps: Sequence[Step]) -> Table:
    """Positions are of the corner nearest the front wall, the left wall as seen from the door, and the floor."""
    columns = {
        tr("Step"): _COUNT,
        tr("What"): _TEXT,
        tr("Shipper"): _TEXT,
        tr("Along × across × up"): _TEXT,
        tr("Weight"): Kind.WEIGHT,
    }
    rows = []
    for number, members in steps:
        boxes = [load[index] for index in members]
        first, whole = boxes[0], envelope(boxes)
        what, size = line_title(scenario, first.cargo), size_of(scenario, boxes[:1])
        if first.pallet:
            what, size = tr("Pallet {}", first.pallet), size_of(scenario, boxes)
        elif len(boxes) > 1:
            counts = whole.length // first.length, whole.width // first.width, whole.height // first.height
            what, size = f"{len(boxes):,} × {what}", tr("{} pieces of {}", " × ".join(map(str, counts)), size)
        what += f" ({', '.join(care)})" if (care := care_of(scenario, boxes)) else ""
        rows.append(
            (number, what, shippers_of(scenario, boxes), size, load_g(scenario, boxes), whole.x, whole.y, whole.z)
        )
    return Table(
        tr("Steps"), columns | dict.fromkeys((tr("From front"), tr("From left"), tr("From floor")), Kind.LENGTH), rows
    )


def manifest_table(scenario: Scenario, container: Container) -> Table:
    """A shipper's consignment is charged by the greater of its cubic metres and its tonnes, without the pallets."""
    columns = dict.fromkeys(
        (tr("Shipper"), tr("Cargo"), tr("Description"), tr("Size of a piece"), tr("Pallets"), tr("Care")), _TEXT
    )
    columns |= {
        tr("Pieces"): _COUNT,
        tr("Volume"): Kind.VOLUME,
        tr("Weight"): Kind.WEIGHT,
        tr("Chargeable (W/M)"): Kind.NUMBER,
    }
    by_shipper: dict[str, dict[str, list[Box]]] = {}
    for box in (box for box in container.load if box.cargo):
        line = scenario.cargo.get(box.cargo)
        by_shipper.setdefault(line.shipper if line else tr("Not known"), {}).setdefault(box.cargo, []).append(box)
    rows, totals = list[Row](), list[int]()
    for shipper, lines in sorted(by_shipper.items()):
        own = [_manifest_line(scenario, shipper, lines[name]) for name in sorted(lines)]
        pieces, volume, grams = (sum(row[at] for row in own) for at in (-4, -3, -2))
        by_volume, by_weight = volume / _CUBIC_MM, grams / _TONNE_G
        basis = tr("Charged by weight, in tonnes") if by_weight > by_volume else tr("Charged by volume, in m³")
        rows += [*own, (shipper, tr("Total"), basis, "", "", "", pieces, volume, grams, max(by_volume, by_weight))]
        totals.append(len(rows) - 1)
    sums = [sum(rows[row][at] for row in totals) for at in range(-4, 0)]
    return Table(tr("Manifest"), columns, [*rows, (tr("All shippers"), *[""] * 5, *sums)], {*totals, len(rows)})


def _manifest_line(scenario: Scenario, shipper: str, boxes: Sequence[Box]) -> Row:
    name, line = boxes[0].cargo, scenario.cargo.get(boxes[0].cargo)
    size = wording.size(line.length_mm, line.width_mm, line.height_mm, is_estimate=line.estimated) if line else ""
    pallets = ", ".join(Counter(box.pallet or tr("loose") for box in boxes))
    texts = shipper, name, line.description if line else "", size, pallets, ", ".join(care_of(scenario, boxes))
    return *texts, len(boxes), cargo_mm3(boxes), load_g(scenario, boxes), None


def pallet_table(scenario: Scenario, container: Container) -> Table:
    columns = dict.fromkeys((tr("Pallet"), tr("Type"), tr("Shipper"), tr("Size"), tr("Care")), _TEXT)
    rows = []
    for name, members in container.pallets().items():
        boxes = [container.load[index] for index in members]
        texts = (
            name,
            boxes[0].pallet_type,
            shippers_of(scenario, boxes),
            size_of(scenario, boxes),
            ", ".join(care_of(scenario, boxes)),
        )
        rows.append((*texts, sum(not box.is_deck for box in boxes), cargo_mm3(boxes), load_g(scenario, boxes)))
    return Table(
        tr("Pallets"),
        columns | {tr("Pieces"): _COUNT, tr("Volume"): Kind.VOLUME, tr("Estimated gross"): Kind.WEIGHT},
        rows,
    )


def container_table(scenario: Scenario, plan: Plan) -> Table:
    columns = dict.fromkeys((tr("Container"), tr("Type"), tr("Destination")), _TEXT) | dict.fromkeys(
        (tr("Pallets"), tr("Pieces")), _COUNT
    )
    columns |= {
        tr("Volume"): Kind.VOLUME,
        tr("Fill"): Kind.SHARE,
        tr("Estimated gross"): Kind.WEIGHT,
        tr("Departure"): _TEXT,
    }
    booked, rides, rows = {each.unit: each.departure for each in plan.bookings}, journeys(scenario, plan), []
    for each in plan.containers:
        figures = (
            len(each.pallets()),
            each.pieces().total(),
            cargo_mm3(each.load),
            fill(scenario, [each]),
            gross_g(scenario, each),
        )
        days = (rides[each.id].leaves_day, rides[each.id].arrives_day) if each.id in rides else (None, None)
        remark = tr("Some sizes are estimates (≈)") * has_estimates(scenario, each.load)
        rows.append(
            (
                each.id,
                each.container_type,
                each.destination,
                *figures,
                booked.get(each.id),
                *(None if day is None else day_of(scenario, day) for day in days),
                remark,
            )
        )
    return Table(
        tr("Containers"), columns | {tr("Leaves"): Kind.DAY, tr("Arrives"): Kind.DAY, tr("Remark"): _TEXT}, rows
    )
