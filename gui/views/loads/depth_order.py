"""The painter's algorithm for cuboids that are seen without perspective."""

import numpy as np

from gui.views.loads.cuboids import HIGH, LOW, Z, faces_seen_from
from gui.views.loads.forms import Form

_TOLERANCE_MM = 1e-3  # so that cuboids that only touch do not count as overlapping


def back_to_front(cuboids: np.ndarray, forms: np.ndarray, towards_eye: np.ndarray) -> np.ndarray:
    """Returns an order in which each cuboid comes before those that hide part of it.

    Some that are wholly hidden are left out.
    """
    is_cuboid = forms == Form.CUBOID
    is_hidden = np.zeros(len(cuboids), bool)
    is_hidden[is_cuboid] = _is_covered(cuboids[is_cuboid], towards_eye)
    exposed = np.flatnonzero(~is_hidden)
    return exposed[_drawing_order(cuboids[exposed], forms[exposed] == Form.DRUM, towards_eye)]


def _drawing_order(cuboids: np.ndarray, is_drum: np.ndarray, towards_eye: np.ndarray) -> np.ndarray:
    """Takes the cuboids in rounds. Each round has those that hide none that is still to be drawn."""
    hides = _who_hides_whom(cuboids, towards_eye)
    ones, others = np.nonzero(hides & hides.T)  # their cuboids cut into each other
    are_drums = is_drum[ones] & is_drum[others]
    hides[ones, others] = _parting_directions(cuboids[ones], cuboids[others], are_drums) @ towards_eye > 0
    undrawn_behind = hides.sum(axis=1)
    nearness = cuboids.mean(axis=1) @ towards_eye
    is_waiting = np.ones(len(cuboids), bool)
    order: list[int] = []
    while is_waiting.any():
        waiting = np.flatnonzero(is_waiting)
        ready = waiting[undrawn_behind[waiting] == 0]
        if len(ready) == 0:  # three can hide each other in a ring; then the farthest goes first
            ready = waiting[[nearness[waiting].argmin()]]
        order += ready.tolist()
        is_waiting[ready] = False
        undrawn_behind -= hides[:, ready].sum(axis=1)
    return np.array(order, int)


def _parting_directions(ones: np.ndarray, others: np.ndarray, are_drums: np.ndarray) -> np.ndarray:
    """Returns for each pair the direction from the other to the one, across the plane that best parts them.

    Nested drums part between their axes. Anything else, such as a strap and its neighbour, where it cuts in least.
    """
    apart = ones.mean(axis=1) - others.mean(axis=1)
    depths = np.minimum(ones[:, HIGH] - others[:, LOW], others[:, HIGH] - ones[:, LOW])
    counted_axes = np.eye(3)[depths.argmin(axis=1)]
    counted_axes[are_drums] = np.arange(3) != Z
    return apart * counted_axes


def _who_hides_whom(cuboids: np.ndarray, towards_eye: np.ndarray) -> np.ndarray:
    """Returns a matrix that tells whether the cuboid of a row hides part of the cuboid of a column."""
    hides = np.ones((len(cuboids), len(cuboids)), bool)
    for axis in np.eye(3):
        # The one in front must reach nearer to the eye along each axis.
        nearer = axis * np.sign(towards_eye)
        if nearer.any():
            hides &= _reaches_past(cuboids, nearer)
        # In the picture, their outlines must overlap across each axis.
        across = np.cross(towards_eye, axis)
        if across.any():
            reaches = _reaches_past(cuboids, across)
            hides &= reaches & reaches.T
    np.fill_diagonal(hides, False)
    return hides


def _reaches_past(cuboids: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """Returns a matrix that tells whether, in a direction, a row's cuboid ends beyond the start of a column's."""
    weighted = cuboids * direction
    starts = weighted.min(axis=1).sum(axis=1)
    ends = weighted.max(axis=1).sum(axis=1)
    return ends[:, None] > starts + _TOLERANCE_MM


def _is_covered(cuboids: np.ndarray, towards_eye: np.ndarray) -> np.ndarray:
    """Tells for each cuboid whether all its faces in sight lie against equal ones, as inside a block of cartons."""
    is_covered = np.ones(len(cuboids), bool)
    for face in faces_seen_from(towards_eye):
        axis, near_end = divmod(int(face), 2)
        far_faces = set(_face_keys(cuboids, axis, 1 - near_end))
        near_faces = _face_keys(cuboids, axis, near_end)
        is_covered &= np.array([key in far_faces for key in near_faces], bool)
    return is_covered


def _face_keys(cuboids: np.ndarray, axis: int, end: int) -> list[bytes]:
    """Returns a key for each cuboid's face at one end of an axis. Faces in the same place have the same key."""
    flattened = cuboids.copy()
    flattened[:, 1 - end, axis] = flattened[:, end, axis]
    return [face.tobytes() for face in flattened]
