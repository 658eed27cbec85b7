"""The loading sheet of a container or a truck, and a container's manifest."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.model.plan import Container, Trip
from engine.model.scenario import Scenario
from engine.reports.loads import step_table
from engine.reports.manifests import manifest_table
from engine.reports.papers import Subject
from engine.reports.steps import Step, loading_steps
from engine.text import wording
from engine.text.language import tr
from gui.reports.grid import Grid
from gui.reports.lettering import facts_height, write_facts
from gui.reports.page_layout import GAP, Paper, width_of_share
from gui.reports.phrases import departure_of, departure_with_day, estimates_note, vehicle_of, with_plan_date
from gui.reports.pictures import add_key, load_picture
from gui.views.colouring import BY_SHIPPER, Mark
from gui.views.loads.camera import OBLIQUE
from gui.views.loads.marks import Label
from gui.views.loads.scene import Scene, container_scene, truck_scene
from gui.views.texts.facts import Fact
from gui.views.texts.loads import container_facts
from gui.views.texts.trips import trip_facts

_POSITIONS = tr(
    "Positions are of the corner nearest the front wall, the floor and the left wall as seen from the door."
)
_NO_VGM = tr("An estimated gross is a sum of stated weights, not a VGM.")

_MAX_NUMBERED_STEPS = 60  # more numbers would hide the whole load
_FACTS_AND_PICTURE_SHARES = (0.34, 0.66)
_LONG_HOLD = 3  # times its width; the views from above and from the side then take a row each

# In the paper's pixels: the height of those two views, and the room that is kept for them on the first page.
_STACKED_VIEW_HEIGHT = 188
_STACKED_VIEWS_ROOM = 400
_PAIRED_VIEW_HEIGHT = 248
_PAIRED_VIEWS_ROOM = 260

_MAX_STEPS_PER_PICTURE = 7  # a crew loses track of more
_STEP_PICTURE_SHARE = 0.36
_MIN_PICTURES_PER_PAGE = 2
_MAX_PICTURES_PER_PAGE = 3


def container_sheet(subject: Subject, container: Container) -> Paper:
    scenario = subject.scenario
    paper = _container_paper(subject, container, tr("Loading sheet"), _POSITIONS)
    scene = container_scene(scenario, container, BY_SHIPPER)
    _add_load(paper, scenario, scene, container_facts(scenario, container), stops=())
    return paper


def truck_sheet(subject: Subject, trip: Trip) -> Paper:
    scenario = subject.scenario
    paper = Paper(
        title=tr("Loading sheet: trip {}", trip.id),
        subtitle=with_plan_date(f"{vehicle_of(trip)}, {wording.count(len(trip.stops), 'stop')}", scenario),
        warnings=subject.status.of_trip(trip),
        note=_POSITIONS + estimates_note(scenario, trip.load),
    )
    scene = truck_scene(scenario, trip, BY_SHIPPER)
    _add_load(paper, scenario, scene, trip_facts(scenario, trip, with_cost=False), trip.stops_of_boxes())
    return paper


def manifest(subject: Subject, container: Container) -> Paper:
    note = tr("W/M is the greater of m³ and tonnes, without pallets. {}", _NO_VGM)
    paper = _container_paper(subject, container, tr("Manifest"), note)
    facts = container_facts(subject.scenario, container)
    load_and_fill = facts[:2]
    weights = facts[2:4]  # the balance, which follows, is no matter for a manifest
    to_fill_in = [Fact(tr("Container number"), ""), Fact(tr("Seal"), "")]
    columns = [partial(write_facts, facts=column) for column in (load_and_fill, weights, to_fill_in)]
    paper.add_row(facts_height(to_fill_in) + GAP, columns, shares=[1 / len(columns)] * len(columns))
    Grid(manifest_table(subject.scenario, container).without_blank_columns()).flow_onto(paper)
    return paper


def _container_paper(subject: Subject, container: Container, title: str, note: str) -> Paper:
    departure = departure_of(subject, container)
    if departure:
        booking = tr(", on {}", departure_with_day(subject, container))
    elif subject.scenario.departures:
        booking = tr(", not booked")
    else:
        booking = ""
    return Paper(
        title=f"{title}: {container.id}",
        subtitle=tr("{} to {}{}", container.container_type, container.destination, booking),
        warnings=subject.status.of_container(container, departure),
        note=note + estimates_note(subject.scenario, container.load),
    )


def _add_load(paper: Paper, scenario: Scenario, scene: Scene, facts: Sequence[Fact], stops: Sequence[int]) -> None:
    """Adds the whole load, and then its steps. For a truck, `stops` has the stop at which each box is loaded."""
    steps = loading_steps(scene.boxes, scene.shown)
    marks = {}
    for swatch in scene.swatches:
        name = tr("Stop {}: ", swatch.key) + swatch.name if stops else swatch.name
        marks[name] = Mark(letter="", colour=swatch.colour)  # the boxes carry the numbers of their steps
    add_key(paper, marks)
    labels = _labels_of(steps) if len(steps) <= _MAX_NUMBERED_STEPS else []
    _add_overview(paper, scene, [*facts, *_centre_facts(scene)], labels)
    _add_steps(paper, scenario, scene, steps, stops)


def _labels_of(steps: Sequence[Step]) -> list[Label]:
    return [Label(str(step.number), np.array(step.boxes)) for step in steps]


def _centre_facts(scene: Scene) -> list[Fact]:
    if scene.centre is None:
        return []
    facts = []
    for side, distance in zip((tr("front"), tr("left"), tr("floor")), scene.centre, strict=True):
        facts.append(Fact(tr("Centre of gravity, from {}", side), wording.length(distance)))
    return facts


def _add_overview(paper: Paper, scene: Scene, facts: Sequence[Fact], labels: Sequence[Label]) -> None:
    """Fills the first page with the facts and three views of the whole load."""
    is_long = scene.shell is not None and scene.shell.length > _LONG_HOLD * scene.shell.width
    views_room = _STACKED_VIEWS_ROOM if is_long else _PAIRED_VIEWS_ROOM
    height = max(facts_height(facts), paper.room - views_room)
    oblique = load_picture(scene, OBLIQUE, labels)
    paper.add_row(height, [partial(write_facts, facts=facts), oblique], _FACTS_AND_PICTURE_SHARES)

    from_above = load_picture(scene, tr("Top"), labels, tr("From above"))
    from_the_side = load_picture(scene, tr("Side"), labels, tr("From the left side"))
    if is_long:
        paper.add(_STACKED_VIEW_HEIGHT, from_above)
        paper.add(_STACKED_VIEW_HEIGHT, from_the_side)
    else:
        paper.add_row(_PAIRED_VIEW_HEIGHT, [from_above, from_the_side], shares=[0.5, 0.5])


def _add_steps(paper: Paper, scenario: Scenario, scene: Scene, steps: Sequence[Step], stops: Sequence[int]) -> None:
    """Adds the table of the steps, with a picture of the load so far beside every few rows."""
    shares = (_STEP_PICTURE_SHARE, 1 - _STEP_PICTURE_SHARE)
    grid = Grid(step_table(scenario, scene.boxes, steps), width_of_share(1 - _STEP_PICTURE_SHARE))
    max_height = paper.full_height / _MIN_PICTURES_PER_PAGE - GAP
    min_height = paper.full_height / _MAX_PICTURES_PER_PAGE - GAP
    in_place: list[int] = []
    start = 0
    while start < len(steps):
        rows = grid.rows_within(start, max_height)[:_MAX_STEPS_PER_PICTURE]
        new_steps = [steps[row] for row in rows]
        shown = list(in_place)
        for step in new_steps:
            shown += step.boxes
        so_far = scene._replace(shown=shown, centre=None)
        caption = _steps_caption(new_steps, stops)
        picture = load_picture(so_far, OBLIQUE, _labels_of(new_steps), caption, faded=len(in_place))
        paper.add_row(max(grid.height(rows), min_height), [picture, partial(grid.paint, rows=rows)], shares)
        in_place = shown
        start = rows.stop


def _steps_caption(steps: Sequence[Step], stops: Sequence[int]) -> str:
    first = steps[0].number
    last = steps[-1].number
    caption = tr("Steps {} to {}", first, last) if len(steps) > 1 else tr("Step {}", first)
    if not stops:
        return caption
    stop_numbers = sorted({stops[step.boxes[0]] + 1 for step in steps})
    plural = "s" if len(stop_numbers) > 1 else ""
    return caption + tr(", at stop{} {}", plural, wording.listing(map(str, stop_numbers)))
