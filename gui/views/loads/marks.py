"""What is drawn over a load: letters, pins, the names of the ends and the centre of gravity."""

from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from engine.text.language import tr
from gui import theme
from gui.views.badges import draw_badge, draw_centre_mark, draw_pin
from gui.views.loads import meshes
from gui.views.loads.camera import Camera
from gui.views.loads.scene import Scene, Shell

Labelled = tuple[str, np.ndarray]  # a letter or number, and the boxes that might carry it
_MOST_PINS = 12


def draw_pins(
    painter: QPainter, camera: Camera, scene: Scene, cuboids: np.ndarray, visible: np.ndarray
) -> list[QRectF]:
    """Over the pinned pallets and pieces, or some of many, even behind others. Returns the spots that they take."""
    boxes, groups, taken = scene.boxes, dict[str | int, list[int]](), list[QRectF]()
    whole = {box.pallet for box in boxes if box.pinned and box.is_deck}
    for index in (index for index in visible.tolist() if boxes[index].pinned):
        groups.setdefault(boxes[index].pallet if boxes[index].pallet in whole else index, []).append(index)
    for members in list(groups.values())[:: 1 + len(groups) // _MOST_PINS]:
        corners = cuboids[members].reshape(-1, 3)
        low, high = corners.min(axis=0), corners.max(axis=0)
        x, y = camera.on_screen(np.array((*(low + high)[:2] / 2, high[2])))
        if not any(map((spot := QRectF(x - 9, y - 16, 18, 18)).intersects, taken)):
            taken.append(spot)
            draw_pin(painter, spot)
    return taken


def draw_labels(
    painter: QPainter,
    camera: Camera,
    cuboids: np.ndarray,
    visible: np.ndarray,
    labels: Iterable[Labelled],
    taken: Sequence[QRectF] = (),
    tries: int = 1,
) -> None:
    """Each on a face that is in sight, if one of the likeliest `tries` of its boxes has such a face."""
    eye, in_the_way, spots = camera.eye(), cuboids[visible], list(taken)
    for key, members in labels:
        centres = cuboids[members].mean(axis=1)
        # Those that are high and near are the likeliest.
        best = np.argsort(0.3 * np.linalg.norm(centres - eye, axis=1) - centres[:, 2])[:tries]
        for point in (point for index in members[best] for point in _facing_points(cuboids[index], eye)):
            x, y = camera.on_screen(point)
            spot = QRectF(x - 9, y - 9, 18, 18)
            if any(map(spot.intersects, spots)):
                continue
            hit = meshes.first_hit(in_the_way, eye, point - eye)
            if hit is not None and visible[hit] in members:
                spots.append(spot)
                draw_badge(painter, spot, key, "#ffffff")
                break


def draw_ends(painter: QPainter, camera: Camera, shell: Shell) -> None:
    (length, width, height), room = shell.size, QRectF(0, 0, *camera.size)
    painter.setPen(QColor(theme.colours().muted))
    taken = QRectF()
    for name, end in ((tr("Door"), length), (tr("Front wall"), 0)):
        corners = camera.on_screen(np.array([(end, 0, height), (end, width, height)]))
        spot = QRectF(painter.fontMetrics().boundingRect(name)).adjusted(-4, 0, 4, 0)
        spot.moveCenter(QPointF(corners[:, 0].mean(), corners[:, 1].min() - spot.height()))
        if 0 <= spot.center().x() <= room.width() and not spot.intersects(taken):
            spot.moveLeft(min(max(spot.left(), 0), room.width() - spot.width()))
            spot.moveTop(max(spot.top(), 0))
            painter.drawText(spot, Qt.AlignmentFlag.AlignCenter, name)
            taken = QRectF(spot.left(), 0, spot.width(), room.height())  # seen end on, one name is enough


def centre_spots(camera: Camera, scene: Scene) -> list[QRectF]:
    """What other marks must keep clear of."""
    points = camera.on_screen(np.array([scene.centre])) if scene.centre else ()
    return [QRectF(x - 12, y - 12, 24, 24) for x, y in points]


def draw_balance(painter: QPainter, camera: Camera, scene: Scene) -> None:
    """Through the load, at the height of the centre of gravity."""
    if scene.centre is None:
        return
    if scene.zone and scene.shell:
        middle, reach = np.divide(scene.shell.size[:2], 2), np.array(scene.zone)
        corners: np.ndarray = middle + np.minimum(reach, middle) * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        outline = [QPointF(*at) for at in camera.on_screen(np.column_stack([corners, np.full(4, scene.centre[2])]))]
        painter.setBrush(QColor(255, 255, 255, 150))
        painter.setPen(QPen(QColor("#12202f"), 1.2, Qt.PenStyle.DashLine))
        painter.drawPolygon(outline)
    draw_centre_mark(painter, QPointF(*camera.on_screen(np.array(scene.centre))))


def _facing_points(cuboid: np.ndarray, eye: np.ndarray) -> np.ndarray:
    """Just inside the middles of the faces that the eye sees, the most squarely seen first."""
    centre, half = cuboid.mean(axis=0), (cuboid[1] - cuboid[0]) / 2
    towards = eye - centre
    axes = [axis for axis in np.argsort(-abs(towards)) if abs(towards[axis]) > half[axis]]
    return centre + np.diag(0.98 * half * np.sign(towards))[axes]
