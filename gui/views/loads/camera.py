"""Where a load is seen from, and where each of its points falls in the picture."""

import math

import numpy as np

from engine.text.language import tr

# Elevation and azimuth. The door is at the high end of x.
PRESETS = {"3D": (26, -56), tr("Top"): (90, -90), tr("Side"): (0, -90), tr("Door"): (0, 0)}
_PERSPECTIVE, _NEARLY_FLAT, _FLAT = 28, 4, 0.02  # fields of view, in degrees


class Camera:
    def __init__(self, is_flat: bool) -> None:
        """A flat one has no perspective from any side."""
        self._is_flat = is_flat
        self.size = np.array([1.0, 1.0])  # of the picture, in pixels
        self.subject = np.array([[0.0, 0, 0], [1, 1, 1]])
        self.centre, self.distance = np.zeros(3), 1.0
        self.look_from("3D")

    def look_from(self, preset: str) -> None:
        self._elevation, self._azimuth = map(float, PRESETS[preset])
        view = _FLAT if self._is_flat else _PERSPECTIVE if preset == "3D" else _NEARLY_FLAT
        self._spread = math.tan(math.radians(view / 2))
        self.turn(0, 0)

    def turn(self, around: float, up: float) -> None:
        self._azimuth, self._elevation = self._azimuth + around, min(max(self._elevation + up, -90), 90)
        azimuth, elevation = math.radians(self._azimuth), math.radians(self._elevation)
        right = np.array([-math.sin(azimuth), math.cos(azimuth), 0])
        towards = np.array([right[1] * math.cos(elevation), -right[0] * math.cos(elevation), math.sin(elevation)])
        self.axes = np.array([right, np.cross(towards, right), towards]).round(12)  # right, up and towards the eye

    def fit(self, share: float = 0.9) -> None:
        """So that the subject takes this share of the picture."""
        self.centre = self.subject.mean(axis=0)
        corners = np.stack(np.meshgrid(*self.subject.T), axis=-1).reshape(-1, 3)
        across, up, towards = ((corners - self.centre) @ self.axes.T).T
        widest = np.maximum(abs(across), abs(up) * self.size[0] / self.size[1])
        self.distance = float((widest / (share * self._spread) + towards).max())

    def pan(self, right: float, down: float) -> None:
        self.centre = self.centre + (down * self.axes[1] - right * self.axes[0]) * self.distance / self._focus()

    def zoom(self, factor: float) -> None:
        whole = self._diagonal() / self._spread
        self.distance = min(max(self.distance * factor, 0.02 * whole), 5 * whole)

    def eye(self) -> np.ndarray:
        return self.centre + self.distance * self.axes[2]

    def on_screen(self, points: np.ndarray) -> np.ndarray:
        """In the picture's pixels; far outside it for points behind the camera."""
        seen = (points - self.eye()) @ self.axes.T
        return self.size / 2 + seen[..., :2] * (1, -1) * self._focus() / np.maximum(-seen[..., 2:], 1e-6)

    def ray(self, x: float, y: float) -> tuple[np.ndarray, np.ndarray]:
        """Its origin and direction."""
        return self.eye(), np.array([x - self.size[0] / 2, self.size[1] / 2 - y, -self._focus()]) @ self.axes

    def view_matrix(self) -> np.ndarray:
        return np.block([[self.axes, -self.axes @ self.eye()[:, None]], [np.zeros(3), 1]])

    def frustum(self) -> tuple[float, float, float, float, float, float]:
        """With the clipping planes close around the subject, so that the depth buffer tells outlines from faces."""
        reach = 2 * self._diagonal()
        near = max(0.02 * self.distance, self.distance - reach)
        right, top = self.size / 2 * near / self._focus()
        return -right, right, -top, top, near, self.distance + reach

    def _focus(self) -> float:
        """The eye's distance from the picture, in its pixels."""
        return float(self.size[0]) / 2 / self._spread

    def _diagonal(self) -> float:
        return float(np.linalg.norm(self.subject[1] - self.subject[0]))
