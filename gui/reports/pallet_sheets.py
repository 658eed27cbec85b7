"""A pallet's build sheet, and its label."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import groupby

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.model.plan import Box, Container, envelope
from engine.model.weights import load_g
from engine.reports.loads import line_title, shippers_of, size_of
from engine.reports.papers import Subject
from engine.reports.steps import care_of, layers, loading_steps
from engine.reports.tables import Kind, Table
from engine.text import wording
from engine.text.language import tr
from gui.reports.grid import Grid
from gui.reports.loading_sheets import departure_of, estimates_note
from gui.reports.page_layout import (
    CENTRE,
    GAP,
    RIGHT,
    SIZE,
    WIDTH,
    Page,
    Paper,
    font,
    paint_blocks,
    rule,
    write,
    write_facts,
    write_warning,
)
from gui.reports.pictures import load_picture
from gui.theme import LIGHT
from gui.views.badges import ink_on
from gui.views.colouring import BY_LINE, Swatch, lettered_lines
from gui.views.loads.marks import Label
from gui.views.loads.scene import container_scene
from gui.views.texts.loads import pallet_facts

_MOST_ACROSS, _LAYERS_HEIGHT, _TOP_HEIGHT = 4, 760, 200


def build_sheet(subject: Subject, container: Container, pallet: str) -> Paper:
    scenario, load = subject.scenario, container.load
    scene = container_scene(scenario, container, BY_LINE, pallet)
    scene = scene._replace(swatches=lettered_lines(load, scene.shown), centre=None)
    boxes = [load[index] for index in scene.shown]
    note = tr("Each layer is seen from above, with the pallet turned the same way. Dashes show the pallet's edge.")
    paper = Paper(
        tr("Build sheet: pallet {}", pallet),
        tr("For {} to {}", container.id, container.destination),
        subject.status.of_pallet(container, scene.shown),
        note + estimates_note(scenario, boxes),
    )
    picture = load_picture(scene, "3D", [Label(swatch.key, np.array(swatch.boxes)) for swatch in scene.swatches])
    facts, lines = partial(write_facts, facts=pallet_facts(scenario, boxes)), _line_table(subject, load, scene.swatches)
    if (beside := Grid(lines, 0.5 * WIDTH - GAP)).height() <= _TOP_HEIGHT:
        paper.add(_TOP_HEIGHT, (0.22, picture), (0.28, facts), (0.5, beside.paint))
    else:
        paper.add(_TOP_HEIGHT, (0.22, picture), (0.28, facts))
        Grid(lines).flow_onto(paper)
    swatch_of = {index: swatch for swatch in scene.swatches for index in swatch.boxes}
    numbered, parts = list(enumerate(layers(load, scene.shown), 1)), []
    for _, alike in groupby(numbered, key=lambda each: sorted(_footprint(load[index]) for index in each[1])):
        (first, members), *others = alike
        name = tr("Layers {} to {}, each", first, others[-1][0]) if others else tr("Layer {}:", first)
        counts = Counter(swatch_of[index].key for index in members)
        caption = f"{name} {', '.join(f'{count} × {key}' for key, count in sorted(counts.items()))}"
        pieces = [(load[index], swatch_of[index]) for index in members]
        parts.append(partial(_paint_layer, caption=caption, pieces=pieces, deck=boxes[0], whole=envelope(boxes)))
    across = min(max(3, len(parts)), _MOST_ACROSS)
    for start in range(0, len(parts), across):
        paper.add(_LAYERS_HEIGHT / across, *((1 / across, part) for part in parts[start : start + across]))
    return paper


def _footprint(box: Box) -> tuple:
    return box.cargo, box.x, box.y, box.length, box.width, box.height


def _line_table(subject: Subject, load: Sequence[Box], swatches: Sequence[Swatch]) -> Table:
    scenario, rows = subject.scenario, []
    for swatch in swatches:
        piece, line = [load[swatch.boxes[0]]], scenario.cargo.get(swatch.name)
        size = wording.size(line.length_mm, line.width_mm, line.height_mm, is_estimate=line.estimated) if line else ""
        rows.append(
            (
                swatch.key,
                line_title(scenario, swatch.name),
                len(swatch.boxes),
                size,
                load_g(scenario, piece),
                ", ".join(care_of(scenario, piece)),
            )
        )
    columns = {
        tr("Key"): Kind.TEXT,
        tr("Cargo"): Kind.TEXT,
        tr("Pieces"): Kind.COUNT,
        tr("Size"): Kind.TEXT,
        tr("Each"): Kind.WEIGHT,
        tr("Care"): Kind.TEXT,
    }
    return Table("", columns, rows).without_blank_columns()


def _paint_layer(
    painter: QPainter, spot: QRectF, caption: str, pieces: Sequence[tuple[Box, Swatch]], deck: Box, whole: Box
) -> None:
    write(painter, QRectF(spot.left(), spot.top(), spot.width(), 16), caption, font(12, True))
    is_turned = whole.width > whole.length  # the long side lies across the page
    scale = min(spot.width() / max(whole.length, whole.width), (spot.height() - 22) / min(whole.length, whole.width))

    def place(box: Box) -> QRectF:
        x, y, from_far_side = box.x - whole.x, box.y - whole.y, whole.y + whole.width - box.y - box.width
        left, top, *size = (y, x, box.width, box.length) if is_turned else (x, from_far_side, box.length, box.width)
        return QRectF(spot.left() + scale * left, spot.top() + 22 + scale * top, scale * size[0], scale * size[1])

    painter.setPen(QPen(QColor(LIGHT.muted), 1, Qt.PenStyle.DashLine))
    painter.setBrush(QColor(LIGHT.window))
    painter.drawRect(place(deck))
    for box, swatch in pieces:
        own, fill = place(box), QColor(swatch.colour)
        painter.setPen(QPen(QColor(LIGHT.text), 0.8))
        painter.setBrush(fill)
        painter.drawRect(own)
        ink, has_room = ink_on(fill).name(), own.height() > 30 and own.width() > 44
        if min(own.width(), own.height()) >= 9:
            write(
                painter,
                own.translated(0, -6 * has_room),
                swatch.key,
                font(min(13, int(own.height())), True),
                CENTRE,
                ink,
            )
        if has_room:
            write(painter, own.translated(0, 7), tr("{} high", wording.bare_length(box.height)), font(9), CENTRE, ink)


def label_pages(subject: Subject, pallets: Sequence[tuple[Container, str]]) -> list[Page]:
    """Four to a page, each of size A6."""
    width, height, pages = SIZE.width() / 2, SIZE.height() / 2, []
    steps = {
        container.load[step.boxes[0]].pallet: step.number
        for container in {container.id: container for container, _ in pallets}.values()
        for step in loading_steps(container.load, range(len(container.load)))
    }
    for start in range(0, len(pallets), 4):
        blocks = [
            (
                QRectF(at % 2 * width, at // 2 * height, width, height),
                partial(_paint_label, subject, container, name, steps[name]),
            )
            for at, (container, name) in enumerate(pallets[start : start + 4])
        ]
        pages.append(Page(tr("Labels from {}", pallets[start][1]), partial(paint_blocks, blocks=blocks)))
    return pages


def _paint_label(
    subject: Subject, container: Container, pallet: str, step: int, painter: QPainter, spot: QRectF
) -> None:
    scenario, pallets = subject.scenario, container.pallets()
    boxes, inner = [container.load[index] for index in pallets[pallet]], spot.adjusted(34, 26, -34, -26)
    painter.setPen(QPen(QColor(LIGHT.control), 0.5, Qt.PenStyle.DashLine))
    painter.drawRect(spot)

    def line(top: float, height: float) -> QRectF:
        return QRectF(inner.left(), inner.top() + top, inner.width(), height)

    write(painter, line(0, 72).adjusted(0, 0, -0.42 * inner.width(), 0), pallet, font(64, True))
    write(painter, line(6, 36).adjusted(0.6 * inner.width(), 0, 0, 0), container.id, font(30, True), RIGHT)
    write(
        painter,
        line(42, 24),
        tr("Step {}  ·  pallet {} of {}", step, list(pallets).index(pallet) + 1, len(pallets)),
        font(14),
        RIGHT,
    )
    rule(painter, inner.left(), inner.right(), inner.top() + 78, LIGHT.text, 2)
    write(painter, line(84, 56), container.destination, font(44, True))
    write(painter, line(140, 32), shippers_of(scenario, boxes), font(22))
    lines = Counter(box.cargo for box in boxes if box.cargo)
    listed = ", ".join(f"{count} × {name}" for name, count in lines.items())
    facts = [
        (
            wording.count(lines.total(), "piece"),
            listed if len(listed) <= 70 else wording.count(len(lines), "cargo line"),
        ),
        (tr("Size"), size_of(scenario, boxes)),
        (tr("Estimated gross"), wording.weight(load_g(scenario, boxes), is_rough=True)),
        (tr("Departure"), departure_of(subject, container)[1]),
    ]
    write_facts(painter, line(178, 76), facts)
    write(painter, line(262, 38), "  ·  ".join(care_of(scenario, boxes)).upper(), font(26, True))
    if warnings := subject.status.of_pallet(container, pallets[pallet]):
        write_warning(painter, line(inner.height() - 40, 40), warnings)
