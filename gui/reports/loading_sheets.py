"""The loading sheet of a container or a truck, and a container's manifest."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.model.figures import has_estimates
from engine.model.plan import Box, Container, Trip
from engine.model.scenario import Scenario
from engine.reports.loads import step_table
from engine.reports.manifests import manifest_table
from engine.reports.papers import Subject
from engine.reports.steps import loading_steps
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.reports.grid import Grid
from gui.reports.page_layout import GAP, WIDTH, Paper, facts_height, write_facts
from gui.reports.pictures import add_key, load_picture
from gui.views.colouring import BY_SHIPPER
from gui.views.loads.marks import Label
from gui.views.loads.scene import Scene, container_scene, truck_scene
from gui.views.texts.loads import container_facts
from gui.views.texts.trips import trip_facts

_POSITIONS = tr(
    "Positions are of the corner nearest the front wall, the floor and the left wall as seen from the door."
)
_NO_VGM = tr("An estimated gross is a sum of stated weights, not a VGM.")
_MOST_STEPS, _MOST_NUMBERED, _PICTURE_SHARE = 7, 60, 0.36


def estimates_note(scenario: Scenario, boxes: Sequence[Box]) -> str:
    return tr(" ≈ marks an estimated size.") * has_estimates(scenario, boxes)


def plan_date(scenario: Scenario) -> str:
    """To follow a subtitle."""
    return ", " + day.strftime(tr("%a %d %b %Y")) if (day := scenario.settings.plan_date) else ""


def departure_of(subject: Subject, container: Container) -> tuple[str, str]:
    """Its name, and its name with its day."""
    name = next((each.departure for each in subject.plan.bookings if each.unit == container.id), "")
    service = subject.scenario.service(name, container.destination)
    return name, f"{name}, {day_text(subject.scenario, service.day)}" if service else name


def _container_paper(subject: Subject, container: Container, title: str, note: str) -> Paper:
    departure, with_day = departure_of(subject, container)
    train = tr(", on {}", with_day) if departure else tr(", not booked") * bool(subject.scenario.departures)
    return Paper(
        f"{title}: {container.id}",
        tr("{} to {}{}", container.container_type, container.destination, train),
        subject.status.of_container(container, departure),
        note + estimates_note(subject.scenario, container.load),
    )


def container_sheet(subject: Subject, container: Container) -> Paper:
    paper = _container_paper(subject, container, tr("Loading sheet"), _POSITIONS)
    scene = container_scene(subject.scenario, container, BY_SHIPPER)
    _add_load(paper, subject.scenario, scene, container_facts(subject.scenario, container), ())
    return paper


def truck_sheet(subject: Subject, trip: Trip) -> Paper:
    scenario, vehicle = subject.scenario, trip.slot.vehicle if trip.slot else trip.vehicle_type
    subtitle = f"{vehicle}, {wording.count(len(trip.stops), 'stop')}{plan_date(scenario)}"
    paper = Paper(
        tr("Loading sheet: trip {}", trip.id),
        subtitle,
        subject.status.of_trip(trip),
        _POSITIONS + estimates_note(scenario, trip.load),
    )
    facts = [fact for fact in trip_facts(scenario, trip) if fact[0] != tr("Cost")]
    _add_load(paper, scenario, truck_scene(scenario, trip, BY_SHIPPER), facts, trip.stops_of_boxes())
    return paper


def _add_load(
    paper: Paper, scenario: Scenario, scene: Scene, facts: Sequence[tuple[str, str]], stops: Sequence[int]
) -> None:
    """The whole load first, then a picture for every few steps."""
    steps = loading_steps(scene.boxes, scene.shown)
    labels = [Label(str(step.number), np.array(step.boxes)) for step in steps]
    overview = labels * (len(labels) <= _MOST_NUMBERED)
    if scene.centre:
        places = (tr("Centre of gravity, from {}", side) for side in (tr("front"), tr("left"), tr("floor")))
        facts = [*facts, *zip(places, map(wording.length, scene.centre), strict=True)]
    names = {(tr("Stop {}: ", each.key) * bool(stops) + each.name): ("", each.colour) for each in scene.swatches}
    add_key(paper, names)
    views = [
        load_picture(scene, preset, overview, caption)
        for preset, caption in ((tr("Top"), tr("From above")), (tr("Side"), tr("From the left side")))
    ]
    is_long = scene.shell and scene.shell.length > 3 * scene.shell.width
    height = max(facts_height(facts), paper.room - (400 if is_long else 260))
    paper.add(height, (0.34, partial(write_facts, facts=facts)), (0.66, load_picture(scene, "3D", overview)))
    for side_by_side in ([view] for view in views) if is_long else [views]:
        paper.add(188 if is_long else 248, *((1 / len(side_by_side), view) for view in side_by_side))
    grid, start = Grid(step_table(scenario, scene.boxes, steps), (1 - _PICTURE_SHARE) * (WIDTH + 2 * GAP) - 2 * GAP), 0
    while start < len(steps):
        rows = grid.rows_within(start, paper.full_height / 2 - GAP)[:_MOST_STEPS]
        before = [index for step in steps[:start] for index in step.boxes]
        so_far = scene._replace(shown=before + [index for at in rows for index in steps[at].boxes], centre=None)
        caption = tr("Steps {} to {}", rows.start + 1, rows.stop) if len(rows) > 1 else tr("Step {}", rows.stop)
        if stops:
            numbers = sorted({stops[steps[at].boxes[0]] + 1 for at in rows})
            caption += tr(", at stop{} {}", "s" * (len(numbers) > 1), wording.listing(map(str, numbers)))
        picture = load_picture(so_far, "3D", labels[rows.start : rows.stop], caption, faded=len(before))
        paper.add(
            max(grid.height(rows), paper.full_height / 3 - GAP),
            (_PICTURE_SHARE, picture),
            (1 - _PICTURE_SHARE, partial(grid.paint, rows=rows)),
        )
        start = rows.stop


def manifest(subject: Subject, container: Container) -> Paper:
    paper = _container_paper(
        subject, container, tr("Manifest"), tr("W/M is the greater of m³ and tonnes, without pallets. {}", _NO_VGM)
    )
    facts = container_facts(subject.scenario, container)[:4]
    blanks = [(tr("Container number"), ""), (tr("Seal"), "")]
    paper.add(
        facts_height(blanks) + GAP,
        *((1 / 3, partial(write_facts, facts=each)) for each in (facts[:2], facts[2:], blanks)),
    )
    Grid(manifest_table(subject.scenario, container).without_blank_columns()).flow_onto(paper)
    return paper
