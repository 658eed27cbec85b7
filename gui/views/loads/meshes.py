"""Turns coloured shapes into the triangles and lines that OpenGL draws."""

from typing import NamedTuple

import numpy as np

from gui.views.loads.cuboids import FACE_COUNT, faces
from gui.views.loads.forms import Form, Shapes, facets_of, lines_of, placed

# The brightness of each face, in the order of their numbers. Fixed shades are faster than lamps.
FACE_SHADES = np.array([0.74, 0.74, 0.87, 0.87, 0.6, 1.0], np.float32)
OUTLINE_SHADE = 0.42

# A face's four corners, taken as two triangles and as four lines.
_TRIANGLE_CORNERS = [0, 1, 2, 0, 2, 3]
_LINE_CORNERS = [0, 1, 1, 2, 2, 3, 3, 0]
_LINES_PER_FACE = 4
_BOUNDS_AS_BYTES = "V24"  # two points of three float32 as one value, which numpy sorts much faster than rows


class Mesh(NamedTuple):
    """The corners of triangles or the ends of lines, each with its red, green, blue and opacity."""

    points: np.ndarray
    colours: np.ndarray


class Skin(NamedTuple):
    """What can be seen of some shapes."""

    triangles: Mesh
    outlines: Mesh


def triangles_of(face_corners: np.ndarray, face_colours: np.ndarray) -> Mesh:
    """Cuts each face into two triangles."""
    points = face_corners[:, _TRIANGLE_CORNERS].reshape(-1, 3, 3)
    colours = _opaque(face_colours).astype(np.float32).repeat(len(_TRIANGLE_CORNERS), axis=0)
    return Mesh(points, colours.reshape(-1, 3, 4))


def skin(shapes: Shapes) -> Skin:
    """Returns shaded triangles and the lines on them."""
    plain = shapes.only(shapes.forms == Form.CUBOID)
    skins = [_skin_of_cuboids(plain.cuboids, plain.colours)]
    for form in Form:
        is_of_form = shapes.forms == form
        if form != Form.CUBOID and is_of_form.any():
            skins.append(_skin_of_form(form, shapes.only(is_of_form)))
    return Skin(_joined([part.triangles for part in skins]), _joined([part.outlines for part in skins]))


def _joined(parts: list[Mesh]) -> Mesh:
    points = np.concatenate([part.points for part in parts], dtype=np.float32)
    return Mesh(points, np.concatenate([part.colours for part in parts], dtype=np.float32))


def _skin_of_form(form: Form, shapes: Shapes) -> Skin:
    """Cuts each facet into a fan of triangles, and places those in every one of the shapes."""
    corners = []
    shades = []
    for facet in facets_of(form):
        for last in range(2, len(facet.corners)):
            corners += [facet.corners[0], facet.corners[last - 1], facet.corners[last]]
            shades += [facet.shade] * 3
    points = placed(np.array(corners), shapes.cuboids)
    fills = (shapes.colours[:, None] * np.array(shades)[:, None]).reshape(-1, 3)
    ends = lines_of(form)
    line_colours = _opaque(OUTLINE_SHADE * shapes.colours).repeat(len(ends), axis=0)
    return Skin(
        triangles=Mesh(points.reshape(-1, 3, 3), _opaque(fills).reshape(-1, 3, 4)),
        outlines=Mesh(placed(ends, shapes.cuboids), line_colours),
    )


def _skin_of_cuboids(cuboids: np.ndarray, colours: np.ndarray) -> Skin:
    """Faces that two cuboids share are left out."""
    all_faces = faces(cuboids).reshape(-1, 4, 3)
    exposed = np.flatnonzero(~_is_shared(all_faces))
    cuboid_numbers, face_numbers = np.divmod(exposed, FACE_COUNT)
    face_corners = all_faces[exposed]
    face_colours = colours[cuboid_numbers]
    return Skin(
        triangles=triangles_of(face_corners, face_colours * FACE_SHADES[face_numbers, None]),
        outlines=_outlines_of(face_corners, OUTLINE_SHADE * face_colours),
    )


def _is_shared(all_faces: np.ndarray) -> np.ndarray:
    """Tells for each face whether it lies back to back with another of the same size."""
    _, place_of_face, faces_in_place = np.unique(_places(all_faces), return_inverse=True, return_counts=True)
    is_high_face = np.arange(len(all_faces)) % 2
    high_faces_in_place = np.bincount(place_of_face, is_high_face)
    is_pair = (faces_in_place == 2) & (high_faces_in_place == 1)
    return is_pair[place_of_face]


def _outlines_of(face_corners: np.ndarray, face_colours: np.ndarray) -> Mesh:
    """Returns the lines around the faces. A line that several share comes once."""
    lines = face_corners[:, _LINE_CORNERS].reshape(-1, 2, 3)
    _, distinct = np.unique(_places(lines), return_index=True)
    line_colours = _opaque(face_colours)[distinct // _LINES_PER_FACE]
    return Mesh(lines[distinct].reshape(-1, 3), line_colours.repeat(2, axis=0))


def _places(shapes: np.ndarray) -> np.ndarray:
    """Returns a value for each face or line that is the same for those that lie in the same place."""
    bounds = np.hstack([shapes.min(axis=1), shapes.max(axis=1)])
    return bounds.view(_BOUNDS_AS_BYTES).ravel()


def _opaque(colours: np.ndarray) -> np.ndarray:
    return np.hstack([colours, np.ones((len(colours), 1))])
