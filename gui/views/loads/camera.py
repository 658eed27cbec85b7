"""Where a load is seen from, and where each of its points falls in the picture."""

import math
from typing import NamedTuple

import numpy as np

from engine.text.language import tr
from gui.views.loads.cuboids import HIGH, LOW


class Viewpoint(NamedTuple):
    """The direction of the eye from the load, in degrees."""

    elevation: float  # above the floor
    azimuth: float  # anticlockwise from the door, which is at the high end of x


class Ray(NamedTuple):
    """A line of sight."""

    origin: np.ndarray
    direction: np.ndarray


OBLIQUE = "3D"
PRESETS = {
    OBLIQUE: Viewpoint(elevation=26, azimuth=-56),
    tr("Top"): Viewpoint(elevation=90, azimuth=-90),
    tr("Side"): Viewpoint(elevation=0, azimuth=-90),
    tr("Door"): Viewpoint(elevation=0, azimuth=0),
}

# Fields of view, in degrees. The narrower one is, the less perspective it has.
_PERSPECTIVE = 28
_NEARLY_FLAT = 4
_FLAT = 0.02

_STRAIGHT_DOWN = 90  # degrees of elevation
_AXIS_DECIMALS = 12  # rounding makes a view along an axis exact, so that faces seen edge on are not drawn
_FITTED_SHARE = 0.9

# The limits of zooming, as multiples of the distance from which the subject's diagonal takes half the picture.
_NEAREST = 0.02
_FARTHEST = 5

_MIN_DEPTH = 1e-6  # points behind the eye count as this far in front of it
_NEAR_PLANE_SHARE = 0.02  # of the eye's distance, at least
_CLIPPING_REACH = 2  # diagonals before and behind the centre, which leaves room for panning


class Camera:
    """An eye that circles a point of the load. OpenGL and the plain polygons both draw through it."""

    def __init__(self, is_flat: bool) -> None:
        """A flat camera has no perspective from any side."""
        self._is_flat = is_flat
        self.size = np.array([1.0, 1.0])  # the picture's width and height, in pixels
        self.subject = np.array([[0.0, 0, 0], [1, 1, 1]])  # the cuboid that `fit` brings into sight
        self.centre = np.zeros(3)  # the point that is looked at
        self.distance = 1.0  # from that to the eye
        self.look_from(OBLIQUE)

    def look_from(self, preset: str) -> None:
        if self._is_flat:
            field_of_view = _FLAT
        elif preset == OBLIQUE:
            field_of_view = _PERSPECTIVE
        else:
            field_of_view = _NEARLY_FLAT
        self._spread = math.tan(math.radians(field_of_view / 2))  # half the width in sight, at a distance of 1
        self._move_to(PRESETS[preset])

    def turn(self, around: float, up: float) -> None:
        """Moves the eye around the centre by some degrees."""
        elevation = min(max(self._viewpoint.elevation + up, -_STRAIGHT_DOWN), _STRAIGHT_DOWN)
        self._move_to(Viewpoint(elevation, self._viewpoint.azimuth + around))

    def fit(self, share: float = _FITTED_SHARE) -> None:
        """Centres the subject, and moves the eye until it takes this share of the picture."""
        self.centre = self.subject.mean(axis=0)
        corners = np.stack(np.meshgrid(*self.subject.T), axis=-1).reshape(-1, 3)
        across, up, towards_eye = ((corners - self.centre) @ self._axes.T).T
        width, height = self.size
        half_width_needed = np.maximum(abs(across), abs(up) * width / height)
        distance_needed = half_width_needed / (share * self._spread) + towards_eye
        self.distance = float(distance_needed.max())

    def pan(self, right: float, down: float) -> None:
        """Moves the load in the picture by some pixels."""
        shift = down * self._up - right * self._right
        self.centre = self.centre + shift * self.distance / self._focal_length()

    def zoom(self, factor: float) -> None:
        """Multiplies the eye's distance, so that a factor below 1 enlarges the load."""
        reference = self._diagonal() / self._spread
        self.distance = min(max(self.distance * factor, _NEAREST * reference), _FARTHEST * reference)

    def eye(self) -> np.ndarray:
        return self.centre + self.distance * self.towards_eye

    def on_screen(self, points: np.ndarray) -> np.ndarray:
        """Returns the pixels of some points. Those behind the camera fall far outside the picture."""
        from_eye = (points - self.eye()) @ self._axes.T
        right_and_down = from_eye[..., :2] * (1, -1)
        depth = np.maximum(-from_eye[..., 2:], _MIN_DEPTH)
        return self.size / 2 + right_and_down * self._focal_length() / depth

    def ray(self, x: float, y: float) -> Ray:
        """Returns the line of sight through a pixel."""
        width, height = self.size
        from_eye = np.array([x - width / 2, height / 2 - y, -self._focal_length()])
        return Ray(self.eye(), from_eye @ self._axes)

    def view_matrix(self) -> np.ndarray:
        """Returns OpenGL's 4 × 4 matrix from the load's coordinates to the eye's."""
        translation = -self._axes @ self.eye()[:, None]
        return np.block([[self._axes, translation], [np.zeros(3), 1]])

    def frustum(self) -> tuple[float, float, float, float, float, float]:
        """Returns OpenGL's left, right, bottom, top, near and far.

        The clipping planes lie close around the subject, so that the depth buffer tells outlines from faces.
        """
        reach = _CLIPPING_REACH * self._diagonal()
        near = max(_NEAR_PLANE_SHARE * self.distance, self.distance - reach)
        far = self.distance + reach
        right, top = self.size / 2 * near / self._focal_length()
        return -right, right, -top, top, near, far

    def _move_to(self, viewpoint: Viewpoint) -> None:
        self._viewpoint = viewpoint
        azimuth = math.radians(viewpoint.azimuth)
        elevation = math.radians(viewpoint.elevation)
        level = math.cos(elevation)
        right = np.array([-math.sin(azimuth), math.cos(azimuth), 0])
        towards_eye = np.array([math.cos(azimuth) * level, math.sin(azimuth) * level, math.sin(elevation)])
        up = np.cross(towards_eye, right)
        self._axes = np.array([right, up, towards_eye]).round(_AXIS_DECIMALS)
        self._right, self._up, self.towards_eye = self._axes

    def _focal_length(self) -> float:
        """Returns the eye's distance from the picture, in its pixels."""
        width, _ = self.size
        return float(width) / 2 / self._spread

    def _diagonal(self) -> float:
        return float(np.linalg.norm(self.subject[HIGH] - self.subject[LOW]))
