"""A train's list, with its diagram."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from engine.model.flow import RailUnit
from engine.model.plan import Car, Stage, Train
from engine.model.rail.tariff import aboard, rail_loads
from engine.reports.papers import Subject
from engine.reports.transport import train_table
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.reports.grid import Grid
from gui.reports.page_layout import CENTRE, WIDTH, Paper, font, rule, write
from gui.reports.pictures import add_key
from gui.views.colouring import destination_marks
from gui.views.trains.rolling_stock import LOCOMOTIVE_LENGTH_M, TrainContents, paint_vehicle, vehicle_length_m

_IN_A_ROW, _CAPTION = 7, 16
_SCALE = WIDTH / (_IN_A_ROW * LOCOMOTIVE_LENGTH_M)
_NOTE = tr("Solid is loaded, hollow empty, striped folded; a chequered top is a high cube. A gross is not a VGM.")


def train_list(subject: Subject, train: Train) -> Paper:
    _, scenario, plan, status = subject
    paints = TrainContents(rail_loads(scenario, plan), destination_marks(scenario), scenario.settings)
    loads, calls = aboard(train, paints.loads), scenario.departures.get(train.departure)
    grams = sum(load.gross_g for load in loads if isinstance(load, RailUnit))
    facts = [day_text(scenario, calls[0].day)] if calls else []
    facts += [
        wording.count(len(train.cars), "car"),
        wording.count(len(loads), "load"),
        tr("{} in containers", wording.weight(grams, is_rough=True)),
    ]
    warnings = status.of([Stage.DEPART, Stage.STACK], {train.departure or "train", *(load.id for load in loads)})
    paper = Paper(tr("Train list: {}", train.departure or tr("outward")), ", ".join(facts), warnings, _NOTE)
    served = {load.destination for load in loads}
    add_key(paper, {name: mark for name, mark in paints.marks.items() if name in served})
    vehicles = list(enumerate((None, *train.cars)))
    for start in range(0, len(vehicles), _IN_A_ROW):
        row = partial(_paint_row, vehicles[start : start + _IN_A_ROW], paints)
        paper.add(_SCALE * scenario.settings.wire_height_mm / 1000 + _CAPTION, (1, row))
    Grid(train_table(scenario, train, paints.loads).without_blank_columns()).flow_onto(paper)
    return paper


def _paint_row(
    vehicles: Sequence[tuple[int, Car | None]], paints: TrainContents, painter: QPainter, spot: QRectF
) -> None:
    left = spot.left()
    for position, car in vehicles:
        own = QRectF(left, spot.top(), _SCALE * vehicle_length_m(car), spot.height() - _CAPTION)
        rule(painter, own.left(), own.right(), own.bottom(), width=1.5)
        paint_vehicle(painter, own, _SCALE, car, paints)
        write(
            painter,
            QRectF(left, own.bottom(), own.width(), _CAPTION),
            f"{position}  {tr(car.kind)}" if car else tr("Locomotive"),
            font(11),
            CENTRE,
        )
        left = own.right()
