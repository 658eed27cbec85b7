"""Tables of what is on the pallets, in the containers and in the trucks."""

from collections.abc import Sequence

from engine.model.figures import cargo_mm3, fill, has_estimates
from engine.model.flow import journeys
from engine.model.loads.weights import gross_g, load_g
from engine.model.plan import Box, Container, Plan, envelope
from engine.model.scenario import Scenario
from engine.reports.securing import Hold, Whereabouts, item_name, item_size, standing
from engine.reports.steps import Step, care_of
from engine.reports.tables import Kind, Row, Table
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_of

_MOST_SHIPPERS_NAMED = 2  # more would not fit a cell, and are only counted


def line_title(scenario: Scenario, name: str) -> str:
    """A cargo line's id and description, with a mark if its sizes are estimates."""
    line = scenario.cargo.get(name)
    if line is None:
        return name
    mark = " ≈" if line.estimated else ""
    return f"{name}{mark}  {line.description}".strip()


def shippers_of(scenario: Scenario, boxes: Sequence[Box]) -> str:
    names = {scenario.cargo[box.cargo].shipper for box in boxes if box.cargo in scenario.cargo}
    if len(names) > _MOST_SHIPPERS_NAMED:
        return wording.count(len(names), "shipper")
    return ", ".join(sorted(names))


def size_of(scenario: Scenario, boxes: Sequence[Box]) -> str:
    """The size of the smallest cuboid around the boxes."""
    outline = envelope(boxes)
    return wording.size(outline.length, outline.width, outline.height, is_estimate=has_estimates(scenario, boxes))


def step_table(scenario: Scenario, load: Sequence[Box], steps: Sequence[Step], hold: Hold | None) -> Table:
    """A row for each step, placed by its corner nearest the front wall, the floor and the left wall.

    Left is as seen from the door.
    """
    columns = {
        tr("Step"): Kind.COUNT,
        tr("What"): Kind.TEXT,
        tr("Shipper"): Kind.TEXT,
        tr("Along × across × up"): Kind.TEXT,
        tr("Weight"): Kind.WEIGHT,
        tr("From front"): Kind.LENGTH,
        tr("From left"): Kind.LENGTH,
        tr("From floor"): Kind.LENGTH,
    }
    securing = [step.item for step in steps if step.item]
    whereabouts = Whereabouts(scenario, load, securing, hold)
    as_standing = standing(scenario, load, securing)
    rows: list[Row] = []
    for step in steps:
        item = step.item
        if item:
            title = f"{item_name(item)} {whereabouts.of(item)}".strip()
            rows.append((step.number, title, "", item_size(item), None, item.x, item.y, item.z))
            continue
        boxes = [as_standing[index] for index in step.boxes]
        outline = envelope(boxes)
        row = (
            step.number,
            _step_title(scenario, boxes),
            shippers_of(scenario, boxes),
            _step_size(scenario, boxes, outline),
            load_g(scenario, boxes),
            outline.x,
            outline.y,
            outline.z,
        )
        rows.append(row)
    return Table(tr("Steps"), columns, rows)


def _step_title(scenario: Scenario, boxes: Sequence[Box]) -> str:
    first = boxes[0]
    if first.pallet:
        title = tr("Pallet {}", first.pallet)
    elif len(boxes) > 1:
        title = f"{len(boxes):,} × {line_title(scenario, first.cargo)}"
    else:
        title = line_title(scenario, first.cargo)
    if care := care_of(scenario, boxes):
        title += f" ({', '.join(care)})"
    return title


def _step_size(scenario: Scenario, boxes: Sequence[Box], outline: Box) -> str:
    """The size of a pallet or a single piece. For a block: its pieces along each axis, and the size of one."""
    first = boxes[0]
    if first.pallet or len(boxes) == 1:
        return size_of(scenario, boxes)
    along = outline.length // first.length
    across = outline.width // first.width
    up = outline.height // first.height
    return tr("{} pieces of {}", f"{along} × {across} × {up}", size_of(scenario, [first]))


def pallet_table(scenario: Scenario, container: Container) -> Table:
    columns = {
        tr("Pallet"): Kind.TEXT,
        tr("Type"): Kind.TEXT,
        tr("Shipper"): Kind.TEXT,
        tr("Size"): Kind.TEXT,
        tr("Care"): Kind.TEXT,
        tr("Pieces"): Kind.COUNT,
        tr("Volume"): Kind.VOLUME,
        tr("Estimated gross"): Kind.WEIGHT,
    }
    rows = []
    for name, members in container.pallets().items():
        boxes = [container.load[index] for index in members]
        pieces = [box for box in boxes if box.cargo]
        row = (
            name,
            boxes[0].pallet_type,
            shippers_of(scenario, boxes),
            size_of(scenario, boxes),
            ", ".join(care_of(scenario, boxes)),
            len(pieces),
            cargo_mm3(boxes),
            load_g(scenario, boxes),
        )
        rows.append(row)
    return Table(tr("Pallets"), columns, rows)


def container_table(scenario: Scenario, plan: Plan) -> Table:
    columns = {
        tr("Container"): Kind.TEXT,
        tr("Type"): Kind.TEXT,
        tr("Destination"): Kind.TEXT,
        tr("Pallets"): Kind.COUNT,
        tr("Pieces"): Kind.COUNT,
        tr("Volume"): Kind.VOLUME,
        tr("Fill"): Kind.SHARE,
        tr("Estimated gross"): Kind.WEIGHT,
        tr("Departure"): Kind.TEXT,
        tr("Leaves"): Kind.DAY,
        tr("Arrives"): Kind.DAY,
        tr("Remark"): Kind.TEXT,
    }
    departure_of = {booking.unit: booking.departure for booking in plan.bookings}
    journey_of = journeys(scenario, plan)
    rows = []
    for container in plan.containers:
        journey = journey_of.get(container.id)
        row = (
            container.id,
            container.container_type,
            container.destination,
            len(container.pallets()),
            container.pieces().total(),
            cargo_mm3(container.load),
            fill(scenario, [container]),
            gross_g(scenario, container),
            departure_of.get(container.id),
            day_of(scenario, journey.leaves_day) if journey else None,
            day_of(scenario, journey.arrives_day) if journey else None,
            tr("Some sizes are estimates (≈)") if has_estimates(scenario, container.load) else "",
        )
        rows.append(row)
    return Table(tr("Containers"), columns, rows)
