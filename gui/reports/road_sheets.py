"""A driver's sheet, and the dock schedule."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from engine.model.plan import Stage, Trip
from engine.model.roads import has_estimated_legs
from engine.model.scenario import Scenario
from engine.places.layout import lay_out
from engine.reports.papers import Subject
from engine.reports.tables import Kind
from engine.reports.transport import dock_table, stop_table
from engine.text import wording
from engine.text.language import tr
from gui.reports.grid import Grid
from gui.reports.loading_sheets import plan_date
from gui.reports.page_layout import Paper, font, write, write_facts
from gui.reports.pictures import widget_picture
from gui.theme import LIGHT
from gui.views.gantt.bar_shapes import paint_bar
from gui.views.gantt.chart import Gantt
from gui.views.gantt.lanes import Activity, Lane
from gui.views.gantt.time_grid import LANE_HEIGHT
from gui.views.gantt.trip_lanes import trip_lanes
from gui.views.maps.route_map import Line, RouteMap
from gui.views.texts.trips import trip_facts

_SIGNATURE = tr("Signed\u00a0by\u00a0shipper")  # unbroken, so that its column is wide enough to sign in


def driver_sheet(subject: Subject, trip: Trip) -> Paper:
    scenario, vehicle = subject.scenario, trip.slot.vehicle if trip.slot else trip.vehicle_type
    places = [scenario.hub.id, *(stop.shipper for stop in trip.stops), scenario.hub.id]
    note = tr("The map shows straight lines, not roads.") + tr(
        " Distances and times are estimates."
    ) * has_estimated_legs(scenario, places)
    note += tr(" ≈ marks cargo of estimated size.") * any(
        scenario.cargo[name].estimated for name in trip.pieces() if name in scenario.cargo
    )
    paper = Paper(
        tr("Driver's sheet: trip {}", trip.id), f"{vehicle}{plan_date(scenario)}", subject.status.of_trip(trip), note
    )
    facts = [(tr("Driver"), ""), *(fact for fact in trip_facts(scenario, trip) if fact[0] != tr("Cost"))]
    paper.add(250, (0.34, partial(write_facts, facts=facts)), (0.66, widget_picture(partial(_map, scenario, places))))
    stops = stop_table(scenario, trip).without_blank_columns().without(tr("Volume"))
    to_sign = stops._replace(columns={**stops.columns, _SIGNATURE: Kind.TEXT}, rows=[(*row, "") for row in stops.rows])
    Grid(to_sign, least_height=36).flow_onto(paper)
    return paper


def _map(scenario: Scenario, places: list[str]) -> RouteMap:
    view, known = RouteMap(""), [name for name in places if name in scenario.shippers or name == scenario.hub.id]
    view.show_lines(lay_out(scenario, known[:-1]), scenario.hub.id, [Line("trip", LIGHT.accent, known)])
    return view


def dock_schedule(subject: Subject) -> Paper:
    _, scenario, plan, status = subject
    table = dock_table(scenario, plan)
    subtitle = f"{scenario.hub.id}{plan_date(scenario)}, {wording.count(len(table.rows), 'trip')}"
    unserved = sorted(plan.left(Stage.DISPATCH))
    paper = Paper(
        tr("Dock schedule"),
        subtitle,
        status.of_stage(Stage.DISPATCH),
        tr("Without a slot: {}", wording.listing(unserved)) * bool(unserved),
    )
    Grid(table.without_blank_columns()).flow_onto(paper)
    lanes, most = (
        [lane for lane in trip_lanes(scenario, plan) if lane.bars or lane.is_heading],
        int(paper.full_height // LANE_HEIGHT) - 2,
    )
    for start in range(0, len(lanes), most):
        part = lanes[start : start + most]
        if paper.room < LANE_HEIGHT * (len(part) + 2):
            paper.turn_page()
        paper.add(LANE_HEIGHT * (len(part) + 1) - 4, (1, widget_picture(partial(_chart, part))))
        paper.add(20, (1, _paint_key))
    return paper


def _chart(lanes: Sequence[Lane]) -> Gantt:
    view = Gantt("", names_width=170)
    view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.show_lanes(lanes)
    return view


def _paint_key(painter: QPainter, spot: QRectF) -> None:
    for number, activity in enumerate(list(Activity)[: list(Activity).index(Activity.LEAVES)]):
        sample = QRectF(spot.left() + 120 * number, spot.top(), 26, spot.height())
        paint_bar(painter, sample, activity, QColor("#5b8fc7"))
        write(painter, sample.adjusted(32, 0, 90, 0), activity.value, font(11))
