"""The labels that go on pallets: four to a page, each of size A6."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.model.loads.weights import load_g
from engine.model.plan import Box, Container
from engine.reports.loads import shippers_of, size_of
from engine.reports.papers import Subject
from engine.reports.steps import care_of, container_steps
from engine.text import wording
from engine.text.language import tr
from gui.reports.lettering import RIGHT, bold, draw_rule, font, write, write_facts, write_warning
from gui.reports.page_layout import SIZE, Block, Page, paint_blocks
from gui.reports.phrases import departure_with_day
from gui.theme import LIGHT
from gui.views.texts.facts import Fact, rough_weight

_ACROSS = 2
_DOWN = 2
_MAX_CONTENTS_LENGTH = 70  # characters; a longer list of cargo lines is only counted

# In the paper's pixels.
_LABEL_WIDTH = SIZE.width() / _ACROSS
_LABEL_HEIGHT = SIZE.height() / _DOWN
_MARGIN_X = 34
_MARGIN_Y = 26
_WIDTH = _LABEL_WIDTH - 2 * _MARGIN_X
_HEIGHT = _LABEL_HEIGHT - 2 * _MARGIN_Y
_CUT_LINE_WIDTH = 0.5
_RULE_Y = 78
_RULE_WIDTH = 2

# Where each part stands within the margins: left, top, width and height.
_PALLET_SPOT = QRectF(0, 0, 0.58 * _WIDTH, 72)
_CONTAINER_SPOT = QRectF(0.6 * _WIDTH, 6, 0.4 * _WIDTH, 36)
_STEP_SPOT = QRectF(0, 42, _WIDTH, 24)
_DESTINATION_SPOT = QRectF(0, 84, _WIDTH, 56)
_SHIPPER_SPOT = QRectF(0, 140, _WIDTH, 32)
_FACTS_SPOT = QRectF(0, 178, _WIDTH, 76)
_CARE_SPOT = QRectF(0, 262, _WIDTH, 38)
_WARNING_SPOT = QRectF(0, _HEIGHT - 40, _WIDTH, 40)

# The sizes of letters. What a forklift's driver looks for is largest.
_PALLET_SIZE = 64
_DESTINATION_SIZE = 44
_CONTAINER_SIZE = 30
_CARE_SIZE = 26
_SHIPPER_SIZE = 22
_STEP_SIZE = 14


def label_pages(subject: Subject, pallets: Sequence[tuple[Container, str]]) -> list[Page]:
    """Lays out the labels of some pallets, each given as its container and its id."""
    steps = _loading_step_numbers(pallets)
    per_page = _ACROSS * _DOWN
    pages = []
    for start in range(0, len(pallets), per_page):
        blocks = []
        for number, (container, pallet) in enumerate(pallets[start : start + per_page]):
            row, column = divmod(number, _ACROSS)
            spot = QRectF(column * _LABEL_WIDTH, row * _LABEL_HEIGHT, _LABEL_WIDTH, _LABEL_HEIGHT)
            blocks.append(Block(spot, partial(_paint_label, subject, container, pallet, steps[pallet])))
        _, first_pallet = pallets[start]
        pages.append(Page(tr("Labels from {}", first_pallet), partial(paint_blocks, blocks=blocks)))
    return pages


def _loading_step_numbers(pallets: Sequence[tuple[Container, str]]) -> dict[str, int]:
    """Returns for each pallet the number of its step on its container's loading sheet."""
    containers = {container.id: container for container, _ in pallets}
    numbers = {}
    for container in containers.values():
        for step in container_steps(container):
            if step.boxes:
                first_box = container.load[step.boxes[0]]
                numbers[first_box.pallet] = step.number
    return numbers


def _paint_label(
    subject: Subject, container: Container, pallet: str, step: int, painter: QPainter, spot: QRectF
) -> None:
    scenario = subject.scenario
    pallets = container.pallets()
    boxes = [container.load[index] for index in pallets[pallet]]
    step_text = tr("Step {}  ·  pallet {} of {}", step, list(pallets).index(pallet) + 1, len(pallets))
    care = "  ·  ".join(care_of(scenario, boxes)).upper()

    painter.setPen(QPen(QColor(LIGHT.control), _CUT_LINE_WIDTH, Qt.PenStyle.DashLine))
    painter.drawRect(spot)
    painter.translate(spot.left() + _MARGIN_X, spot.top() + _MARGIN_Y)
    write(painter, _PALLET_SPOT, pallet, bold(_PALLET_SIZE))
    write(painter, _CONTAINER_SPOT, container.id, bold(_CONTAINER_SIZE), RIGHT)
    write(painter, _STEP_SPOT, step_text, font(_STEP_SIZE), RIGHT)
    draw_rule(painter, 0, _WIDTH, _RULE_Y, LIGHT.text, _RULE_WIDTH)
    write(painter, _DESTINATION_SPOT, container.destination, bold(_DESTINATION_SIZE))
    write(painter, _SHIPPER_SPOT, shippers_of(scenario, boxes), font(_SHIPPER_SIZE))
    write_facts(painter, _FACTS_SPOT, _label_facts(subject, container, boxes))
    write(painter, _CARE_SPOT, care, bold(_CARE_SIZE))
    warnings = subject.status.of_pallet(container, pallets[pallet])
    if warnings:
        write_warning(painter, _WARNING_SPOT, warnings)


def _label_facts(subject: Subject, container: Container, boxes: Sequence[Box]) -> list[Fact]:
    pieces_by_line = Counter(box.cargo for box in boxes if box.cargo)
    contents = ", ".join(f"{count} × {line_id}" for line_id, count in pieces_by_line.items())
    if len(contents) > _MAX_CONTENTS_LENGTH:
        contents = wording.count(len(pieces_by_line), "cargo line")
    return [
        Fact(wording.count(pieces_by_line.total(), "piece"), contents),
        Fact(tr("Size"), size_of(subject.scenario, boxes)),
        Fact(tr("Estimated gross"), rough_weight(load_g(subject.scenario, boxes))),
        Fact(tr("Departure"), departure_with_day(subject, container)),
    ]
