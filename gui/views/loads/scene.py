"""A load as something to draw, on the screen or on paper."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor

from engine.model.plan import Box, Container, Trip
from engine.model.scenario import Scenario
from engine.model.weights import allowed_offsets, centre_of_gravity
from gui.views.colouring import Swatch, swatches
from gui.views.loads import meshes

_WOOD = "#C9A875"


class Shell(NamedTuple):
    """The inside of a container or truck, in millimetres."""

    size: tuple[int, int, int]
    door: tuple[int, int]  # width and height

    def cuboid(self) -> np.ndarray:
        return np.array([(0, 0, 0), self.size], float)

    def with_doors(self) -> np.ndarray:
        length, width, height = self.size
        return np.array([(0, -0.12 * width, 0), (length + 0.4 * width, 1.12 * width, height)], float)

    def lines(self) -> np.ndarray:
        """For its edges, the door's opening, and the door's two leaves swung out."""
        (length, width, _), (wide, high) = self.size, self.door
        hinges = ((width - wide) / 2, (width + wide) / 2)
        lines: list[tuple] = [(length, hinges[0], high), (length, hinges[1], high)]
        for hinge, outwards in zip(hinges, (-1, 1), strict=True):
            edge = (length + 0.47 * wide, hinge + outwards * 0.16 * wide)
            corners = [(length, hinge, 0), (*edge, 0), (*edge, high), (length, hinge, high)]
            lines += [point for side in zip(corners, corners[1:] + corners[:1], strict=True) for point in side]
        return np.concatenate([meshes.edges(self.cuboid()[None]), np.array(lines, np.float32)])


class Scene(NamedTuple):
    boxes: Sequence[Box] = ()  # the whole load, in loading order
    shown: Sequence[int] = ()  # positions in it
    swatches: Sequence[Swatch] = ()
    shell: Shell | None = None
    centre: tuple[float, float, float] | None = None  # of gravity
    zone: tuple[float, float] | None = None  # how far that may lie from the middle, along and across
    faulty: Collection[int] = ()  # the boxes that break a rule


def container_scene(scenario: Scenario, container: Container, colour_by: str, pallet: str = "") -> Scene:
    """With a `pallet`, of that alone."""
    load, kind = container.load, scenario.container_types.get(container.container_type)
    scene = Scene(load, range(len(load)), swatches(scenario, load, colour_by))
    if pallet:
        members = container.pallets()[pallet]
        return scene._replace(shown=members, centre=centre_of_gravity(scenario, [load[index] for index in members]))
    if kind is None:
        return scene
    zone = allowed_offsets(scenario, kind)
    return scene._replace(
        shell=Shell((kind.length_mm, kind.width_mm, kind.height_mm), (kind.clear_width_mm, kind.clear_height_mm)),
        centre=centre_of_gravity(scenario, load, kind),
        zone=zone if min(zone) < math.inf else None,
    )


def truck_scene(scenario: Scenario, trip: Trip, colour_by: str) -> Scene:
    load, kind = trip.load, scenario.vehicle_types.get(trip.vehicle_type)
    return Scene(
        load,
        trip.loading_order(),
        swatches(scenario, load, colour_by, [stop.shipper for stop in trip.stops]),
        Shell((kind.length_mm, kind.width_mm, kind.height_mm), (kind.width_mm, kind.height_mm)) if kind else None,
        centre_of_gravity(scenario, load),
    )


class Solids:
    """A scene's boxes as arrays."""

    def __init__(self, scene: Scene) -> None:
        self.cuboids = meshes.cuboids_of(scene.boxes)
        self._is_deck = np.array([box.is_deck for box in scene.boxes], bool)
        self._colours = np.tile(rgb(_WOOD), (len(scene.boxes), 1))
        for swatch in scene.swatches:
            self._colours[list(swatch.boxes)] = rgb(swatch.colour)

    def around(self, boxes: Sequence[int]) -> np.ndarray:
        chosen = self.cuboids[list(boxes)]
        return np.array([chosen[:, 0].min(axis=0), chosen[:, 1].max(axis=0)])

    def drawn(
        self, visible: np.ndarray, is_faded: np.ndarray, ground: str, fading: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """Cuboids and their colours, with each deck as its boards."""
        colours, is_deck = self._colours[visible], self._is_deck[visible]
        colours[is_faded] += fading * (rgb(ground) - colours[is_faded])
        boards = [meshes.deck_boards(deck) for deck in self.cuboids[visible[is_deck]]]
        return (
            np.concatenate([self.cuboids[visible[~is_deck]], *boards]),
            np.concatenate([colours[~is_deck], np.repeat(colours[is_deck], [len(each) for each in boards], axis=0)]),
        )


def rgb(colour: str) -> np.ndarray:
    return np.array(QColor(colour).getRgbF(), np.float32)[:3]
