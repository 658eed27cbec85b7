"""The array code behind the pictures of loads, against slow and obvious twins."""

import random
from itertools import product

import numpy as np
import pytest

from gui.views.loads.camera import PRESETS, Camera
from gui.views.loads.cuboids import around, edges, hit_distances
from gui.views.loads.depth_order import back_to_front
from gui.views.loads.forms import Form, Shapes, facets_of
from gui.views.loads.meshes import skin

CELL = 100


def random_cells(seed):
    """About half the cells of a small grid."""
    chance = random.Random(seed)
    return [cell for cell in product(range(4), range(3), range(3)) if chance.random() < 0.55]


def cubes_in(cells):
    return np.array([(cell, np.add(cell, 1)) for cell in cells], float) * CELL


def first_hit(cuboids, origin, direction, is_drum=None):
    distances = hit_distances(cuboids, origin, direction, is_drum)
    return int(distances.argmin()) if distances.min() < np.inf else None


def nested_drums():
    """Two tiers of three rows, each row in the hollows of the one before."""
    cuboids = []
    for tier, row, place in product(range(2), range(3), range(3)):
        corner = np.array([87 * row, CELL * place + 50 * (row % 2), 150 * tier])
        cuboids.append((corner, np.add(corner, (CELL, CELL, 150))))
    return np.array(cuboids, float)


def camera_on(cuboids, is_flat, seed):
    camera = Camera(is_flat)
    camera.size = np.array([400.0, 300.0])
    camera.subject = around(cuboids)
    camera.turn(around=73 * seed, up=0)
    camera.fit()
    return camera


def random_rays(camera, seed):
    chance = random.Random(seed)
    return [camera.ray(chance.uniform(0, 400), chance.uniform(0, 300)) for _ in range(100)]


def slow_distance(cuboid, ray):
    """Tries the plane of each face in turn, and gives the distance to the nearest face that the ray passes through."""
    distances = []
    for corner, axis in product(cuboid, range(3)):
        distance = (corner[axis] - ray.origin[axis]) / ray.direction[axis]
        point = ray.origin + distance * ray.direction
        if all(cuboid[0] - 1e-6 <= point) and all(point <= cuboid[1] + 1e-6):
            distances.append(distance)
    return min(distances, default=np.inf)


@pytest.mark.parametrize("seed", range(3))
def test_a_ray_hits_the_nearest_cuboid(seed):
    cubes = cubes_in(random_cells(seed))
    hits = 0
    for ray in random_rays(camera_on(cubes, False, seed), seed):
        distances = [slow_distance(cube, ray) for cube in cubes]
        nearest = None if min(distances) == np.inf else distances.index(min(distances))
        assert first_hit(cubes, *ray) == nearest
        if nearest is not None:
            hits += 1
            assert hit_distances(cubes, *ray).min() == pytest.approx(min(distances))
    assert 10 < hits < 100


@pytest.mark.parametrize("seed", range(5))
def test_the_cuboid_drawn_last_at_a_pixel_is_the_one_seen_there(seed):
    cubes = cubes_in(random_cells(seed))
    camera = camera_on(cubes, True, seed)
    order = back_to_front(cubes, np.full(len(cubes), Form.CUBOID), camera.towards_eye)
    overlaps = 0
    for ray in random_rays(camera, seed):
        drawn_there = [number for number in order if first_hit(cubes[[number]], *ray) is not None]
        assert (drawn_there[-1] if drawn_there else None) == first_hit(cubes, *ray)
        overlaps += len(drawn_there) > 1
    assert overlaps > 5


@pytest.mark.parametrize("seed", range(3))
def test_the_skin_has_the_faces_without_a_neighbour_and_each_line_once(seed):
    cells = random_cells(seed)
    exposed = 0
    for cell, step in product(cells, [*np.eye(3, dtype=int), *-np.eye(3, dtype=int)]):
        exposed += tuple(cell + step) not in cells
    triangles, outlines = skin(Shapes(cubes_in(cells), np.ones((len(cells), 3)), np.full(len(cells), Form.CUBOID)))
    assert len(triangles.points) == len(triangles.colours) == 2 * exposed
    lines = [frozenset(map(tuple, ends)) for ends in outlines.points.reshape(-1, 2, 3)]
    assert len(set(lines)) == len(lines) > exposed


def test_a_cuboid_has_twelve_different_edges_along_its_axes():
    ends = edges(np.array([[(0, 0, 0), (3, 2, 1)]], float)).reshape(-1, 2, 3)
    assert len(np.unique(ends, axis=0)) == 12
    assert sorted(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)) == [1] * 4 + [2] * 4 + [3] * 4


@pytest.mark.parametrize("preset", PRESETS)
def test_the_line_of_sight_through_a_pixel_falls_on_that_pixel(preset):
    camera = camera_on(cubes_in(random_cells(0)), False, 0)
    camera.look_from(preset)
    ray = camera.ray(123, 45)
    assert camera.on_screen(ray.origin + 2 * ray.direction) == pytest.approx([123, 45])


@pytest.mark.parametrize("seed", range(3))
def test_a_ray_hits_a_drum_where_it_first_comes_within_its_radius(seed):
    drums = nested_drums()
    camera = camera_on(drums, False, seed)
    hits = 0
    for ray in random_rays(camera, seed):
        step_mm = 0.2
        length = np.linalg.norm(ray.direction)
        along = np.arange(camera.distance - 400, camera.distance + 500, step_mm) / length
        points = ray.origin + along[:, None] * ray.direction
        is_inside = np.zeros(len(points), bool)
        for low, high in drums:
            is_near_axis = np.linalg.norm(points[:, :2] - (low + high)[:2] / 2, axis=1) <= CELL / 2
            is_inside |= is_near_axis & (low[2] <= points[:, 2]) & (points[:, 2] <= high[2])
        expected = along[is_inside].min(initial=np.inf)
        found = hit_distances(drums, *ray, np.ones(len(drums), bool)).min()
        assert found * length == pytest.approx(expected * length, abs=2 * step_mm)
        hits += is_inside.any()
    assert 10 < hits < 100


@pytest.mark.parametrize("seed", range(5))
def test_the_nested_drum_drawn_last_at_a_pixel_is_the_one_seen_there(seed):
    drums = nested_drums()
    camera = camera_on(drums, True, seed)
    order = back_to_front(drums, np.full(len(drums), Form.DRUM), camera.towards_eye)
    overlaps = 0
    for ray in random_rays(camera, seed):
        distances = hit_distances(drums, *ray, np.ones(len(drums), bool))
        drawn_there = [number for number in order if distances[number] < np.inf]
        assert drawn_there[-1:] == sorted(drawn_there, key=distances.__getitem__)[:1]
        overlaps += len(drawn_there) > 1
    assert overlaps > 5


@pytest.mark.parametrize("form", [form for form in Form if form != Form.CUBOID])
def test_a_form_fills_its_cuboid_and_faces_outwards(form):
    corners = np.concatenate([facet.corners for facet in facets_of(form)])
    assert [*corners.min(axis=0), *corners.max(axis=0)] == pytest.approx([0, 0, 0, 1, 1, 1])
    triangles, _ = skin(Shapes(cubes_in([(0, 0, 0)]), np.ones((1, 3)), np.array([form])))
    first, second, third = triangles.points.transpose(1, 0, 2)
    assert ((np.cross(second - first, third - first) * (first - CELL / 2)).sum(axis=1) > 0).all()
