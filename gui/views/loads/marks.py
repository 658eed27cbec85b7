"""What is drawn over a load: highlights, letters, pins, the names of the ends and the centre of gravity."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.model.plan import Box, Securing, SecuringKind
from engine.text.language import tr
from gui import theme
from gui.views.badges import DARK_INK, WHITE, draw_badge, draw_centre_mark, draw_hazard_mark, draw_pin, square_around
from gui.views.colouring import SECURING_COLOURS
from gui.views.loads.camera import Camera
from gui.views.loads.cuboids import HIGH, LOW, Z, around, cuboids_of, hit_distances
from gui.views.loads.scene import Scene, Shell
from gui.views.loads.solids import Solids

# The outlines that a surface draws around some boxes, and their widths in pixels.
HOVER = "hover"
SELECTION = "selection"
FAULTS = "faults"
HIGHLIGHT_WIDTHS = {HOVER: 2.5, SELECTION: 3, FAULTS: 2}

_MAX_PINS = 12  # more would hide the load
_HAZARD_TRIES = 8  # dangerous goods are few, and their mark matters more than a letter
_WAYS_ASIDE = ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1))  # right and down, in badges
_HIDING_KINDS = (SecuringKind.AIRBAG, SecuringKind.FILLER)  # cargo shows through a frame or a net
_NO_BOX = -1
_NEARNESS_WEIGHT = 0.3  # against height, in guessing which boxes are in sight
_JUST_INSIDE = 0.98  # of the way from a box's centre to a face, so that a ray to there hits this box
_ZONE_FILL = QColor(255, 255, 255, 150)  # lets the load show through

# In pixels.
_BADGE_SIZE = 18
_BADGE_PITCH = 21
_PIN_SIZE = 18
_PIN_RISE = 16  # from the top of the boxes to the top of their pin
_CENTRE_CLEARANCE = 24
_END_NAME_PADDING = 4
_ZONE_OUTLINE = 1.2

PaintMarks = Callable[[QPainter], None]


class Label(NamedTuple):
    """A letter, a number or a class of dangerous goods, to be written on one of some boxes."""

    key: str
    boxes: np.ndarray  # positions in the load
    is_hazard: bool = False


def draw_pins(
    painter: QPainter, camera: Camera, scene: Scene, cuboids: np.ndarray, visible: np.ndarray
) -> list[QRectF]:
    """Marks the pinned pallets and pieces, or some of many, even behind others. Returns the spots of the pins."""
    groups = _pinned_groups(scene.boxes, visible)
    stride = 1 + len(groups) // _MAX_PINS
    taken: list[QRectF] = []
    for members in groups[::stride]:
        bounds = around(cuboids[members])
        middle_of_top = bounds.mean(axis=0)
        middle_of_top[Z] = bounds[HIGH, Z]
        x, y = camera.on_screen(middle_of_top)
        spot = QRectF(x - _PIN_SIZE / 2, y - _PIN_RISE, _PIN_SIZE, _PIN_SIZE)
        if not any(map(spot.intersects, taken)):
            taken.append(spot)
            draw_pin(painter, spot)
    return taken


def _pinned_groups(boxes: Sequence[Box], visible: np.ndarray) -> list[list[int]]:
    """Returns the positions that share a pin: each pinned pallet's together, and each other pinned piece alone."""
    pinned_pallets = {box.pallet for box in boxes if box.pinned and box.is_deck}
    groups: defaultdict[str | int, list[int]] = defaultdict(list)
    for index in visible.tolist():
        box = boxes[index]
        if box.pinned:
            group = box.pallet if box.pallet in pinned_pallets else index
            groups[group].append(index)
    return list(groups.values())


def draw_labels(
    painter: QPainter,
    camera: Camera,
    solids: Solids,
    visible: np.ndarray,
    fitted: Sequence[Securing],
    labels: Iterable[Label],
    taken: Sequence[QRectF] = (),
    tries: int = 1,
) -> None:
    """Draws each label on a face that is in sight, if one of the likeliest `tries` of its boxes has such a face."""
    eye = camera.eye()
    pads = cuboids_of([item for item in fitted if item.kind in _HIDING_KINDS])
    in_the_way = np.concatenate([solids.cuboids[visible], pads])
    is_drum = np.concatenate([solids.is_drum[visible], np.zeros(len(pads), bool)])
    owners = np.concatenate([visible, np.full(len(pads), _NO_BOX)])
    taken = list(taken)
    for label in labels:
        label_tries = max(tries, _HAZARD_TRIES) if label.is_hazard else tries
        for point in _likely_points(solids.cuboids[label.boxes], eye, label_tries):
            spot = _free_spot(_pixel_of(camera, point), taken, may_give_way=label.is_hazard)
            if spot is None:
                continue
            distances = hit_distances(in_the_way, eye, point - eye, is_drum)
            if owners[distances.argmin()] not in label.boxes:
                continue
            taken.append(spot)
            if label.is_hazard:
                draw_hazard_mark(painter, spot, label.key)
            else:
                draw_badge(painter, spot, label.key, WHITE)
            break


def hazard_labels(scene: Scene, visible: np.ndarray) -> list[Label]:
    """Returns a class mark for each pallet and each loose line of dangerous goods."""
    groups: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for index in visible.tolist():
        box = scene.boxes[index]
        if box.cargo in scene.hazards:
            groups[scene.hazards[box.cargo], box.pallet if box.pallet else box.cargo].append(index)
    return [Label(hazard_class, np.array(boxes), is_hazard=True) for (hazard_class, _), boxes in groups.items()]


def draw_item_numbers(
    painter: QPainter, camera: Camera, scene: Scene, solids: Solids, numbers: Mapping[int, int]
) -> list[QRectF]:
    """Writes the step of some items of securing on discs at their tops, even behind cargo. Returns the spots taken."""
    taken: list[QRectF] = []
    for item, number in numbers.items():
        parts = solids.items[item].cuboids
        tops = parts.mean(axis=1)
        tops[:, Z] = parts[:, HIGH, Z]
        for top in tops[np.argsort(-tops[:, Z], kind="stable")]:
            spot = _free_spot(_pixel_of(camera, top), taken, may_give_way=len(parts) == 1)
            if spot:
                taken.append(spot)
                draw_badge(painter, spot, str(number), SECURING_COLOURS[scene.securing[item].kind], is_round=True)
                break
    return taken


def _free_spot(centre: QPointF, taken: Sequence[QRectF], may_give_way: bool) -> QRectF | None:
    """Returns the square for a badge at a pixel, or beside it if it may give way. None if those are taken."""
    spot = square_around(centre, _BADGE_SIZE)
    for right, down in _WAYS_ASIDE if may_give_way else _WAYS_ASIDE[:1]:
        moved = spot.translated(right * _BADGE_PITCH, down * _BADGE_PITCH)
        if not any(map(moved.intersects, taken)):
            return moved
    return None


def _likely_points(cuboids: np.ndarray, eye: np.ndarray, tries: int) -> Iterator[np.ndarray]:
    """Yields points on the cuboids that are likeliest to be in sight: those that are high and near."""
    centres = cuboids.mean(axis=1)
    distances = np.linalg.norm(centres - eye, axis=1)
    likeliest_first = np.argsort(_NEARNESS_WEIGHT * distances - centres[:, Z])
    for number in likeliest_first[:tries]:
        yield from _facing_points(cuboids[number], eye)


def _facing_points(cuboid: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """Returns points just inside the middles of the faces that the eye sees, the most squarely seen first."""
    centre = cuboid.mean(axis=0)
    half_size = (cuboid[HIGH] - cuboid[LOW]) / 2
    to_eye = eye - centre
    squarest_first = np.argsort(-abs(to_eye))
    seen_axes = [axis for axis in squarest_first if abs(to_eye[axis]) > half_size[axis]]
    to_faces = np.diag(_JUST_INSIDE * half_size * np.sign(to_eye))
    return centre + to_faces[seen_axes]


def draw_ends(painter: QPainter, camera: Camera, shell: Shell) -> None:
    """Writes the names of the door and of the front wall above them."""
    picture = QRectF(0, 0, *camera.size)
    painter.setPen(QColor(theme.colours().muted))
    taken = QRectF()
    for name, end_x in ((tr("Door"), shell.length), (tr("Front wall"), 0)):
        upper_corners = np.array([(end_x, 0, shell.height), (end_x, shell.width, shell.height)])
        xs, ys = camera.on_screen(upper_corners).T
        spot = QRectF(painter.fontMetrics().boundingRect(name)).adjusted(-_END_NAME_PADDING, 0, _END_NAME_PADDING, 0)
        spot.moveCenter(QPointF(xs.mean(), ys.min() - spot.height()))
        if 0 <= spot.center().x() <= picture.width() and not spot.intersects(taken):
            spot.moveLeft(min(max(spot.left(), 0), picture.width() - spot.width()))
            spot.moveTop(max(spot.top(), 0))
            painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, name)
            taken = QRectF(spot.left(), 0, spot.width(), picture.height())  # seen end on, one name is enough


def centre_spots(camera: Camera, scene: Scene) -> list[QRectF]:
    """Returns the spot of the centre of gravity, if there is one, for other marks to keep clear of."""
    if scene.centre is None:
        return []
    return [square_around(_pixel_of(camera, np.array(scene.centre)), _CENTRE_CLEARANCE)]


def draw_balance(painter: QPainter, camera: Camera, scene: Scene) -> None:
    """Draws the centre of gravity and, at its height, the zone in which it must lie. Both show through the load."""
    if scene.centre is None:
        return
    if scene.zone and scene.shell:
        corners = _zone_corners(scene.shell, scene.zone, height=scene.centre[Z])
        painter.setBrush(_ZONE_FILL)
        painter.setPen(QPen(QColor(DARK_INK), _ZONE_OUTLINE, Qt.PenStyle.DashLine))
        painter.drawPolygon([QPointF(x, y) for x, y in camera.on_screen(corners)])
    draw_centre_mark(painter, _pixel_of(camera, np.array(scene.centre)))


def _zone_corners(shell: Shell, zone: tuple[float, float], height: float) -> np.ndarray:
    middle = np.array([shell.length / 2, shell.width / 2])
    reach = np.minimum(zone, middle)  # no further than the walls
    front, left = middle - reach
    rear, right = middle + reach
    return np.array([(front, left, height), (rear, left, height), (rear, right, height), (front, right, height)])


def _pixel_of(camera: Camera, point: np.ndarray) -> QPointF:
    x, y = camera.on_screen(point)
    return QPointF(x, y)
