"""A loaded container as a MuJoCo model, in metres, kilograms and newtons. docs/figures.md gives the reasons."""

import math
from collections.abc import Sequence
from itertools import product
from xml.etree.ElementTree import Element, SubElement, tostring

import mujoco
import numpy as np

from engine.model.loads.units import PlacedUnit, placed_units
from engine.model.loads.weights import centre_of_gravity
from engine.model.plan import Box, Container, Securing, SecuringKind
from engine.model.scenario import ContainerType, Scenario

GRAVITY = 9.81
_TIME_STEP_S = 0.004
_CONTACT_TIME_S = 2.5 * _TIME_STEP_S  # about the hardest contact that such steps allow
_WALL_EASE_M = 0.003  # each wall stands so much further out, since an exact fit would jam in the engine and seem held

# The CTU Code's static friction, less a quarter: on the move, vibration keeps cargo from sticking.
_WOOD_FRICTION = 0.75 * 0.45
_CARDBOARD_FRICTION = 0.75 * 0.5
_LIGHTEST_KG = 1  # for a piece without a weight

_FILLER_KG_PER_M3 = 180  # as of empty pallets
_FIXED_ITEM_KG = 20  # an airbag or a frame
_HELD_IN_PLACE_N = {SecuringKind.AIRBAG: 500, SecuringKind.TIMBER: 4000}  # by its cord and pressure; by a few nails

# A strap has two legs, each to a lashing point of 1,000 daN. The model has four lines of half that.
_LINE_HOLDS_N = 5000
_LINE_TENSION_N = 1500  # from the ratchet
_LINE_STRETCH = 0.035  # of polyester, at what it holds
_FULL_TENSION_KG = 500  # lighter cargo would not bear a strap's full tension, and gets less in proportion
_POINTS_BEYOND_M = 0.6  # the lashing points lie so far beyond a lashing's ends, where the container is that long


def model_of(scenario: Scenario, container: Container) -> mujoco.MjModel:
    """The bodies after the world's are the load's units, in their order, and then the solid items."""
    container_type = scenario.container_types[container.container_type]
    root = Element("mujoco")
    _add(root, "option", timestep=_TIME_STEP_S, cone="elliptic", impratio=5, jacobian="sparse", iterations=30)
    _add(root, "size", memory="1G")
    _add(_add(root, "default"), "geom", solref=(_CONTACT_TIME_S, 1), friction=_WOOD_FRICTION)
    world = _add(root, "worldbody")
    _add_walls(world, container_type)

    units = placed_units(scenario, container.load)
    for number, unit in enumerate(units):
        _add_unit(world, scenario, container.load, unit, number)
    for number, item in enumerate(container.securing):
        if item.kind.is_solid:
            _add_solid(world, item)
        elif item.kind == SecuringKind.LASHING:
            _add_lashing(root, world, item, number, units, container_type)
    return mujoco.MjModel.from_xml_string(tostring(root, encoding="unicode"))


def _add(parent: Element, tag: str, **attributes: object) -> Element:
    """Adds an element. An attribute may be a text, a number or several numbers."""
    texts = {name: " ".join(map(str, np.atleast_1d(np.array(value)))) for name, value in attributes.items()}
    return SubElement(parent, tag, texts)


def _half_size(placed: Box | Securing) -> np.ndarray:
    return np.array((placed.length, placed.width, placed.height)) / 2000


def _centre(placed: Box | Securing) -> np.ndarray:
    return np.array((placed.x, placed.y, placed.z)) / 1000 + _half_size(placed)


def _kg(unit: PlacedUnit) -> float:
    return max(unit.weight_g / 1000, _LIGHTEST_KG)


def _add_walls(world: Element, container_type: ContainerType) -> None:
    """Floor, roof, walls and door are rigid planes that face inwards. Their friction overrides the cargo's."""
    far_corner = np.array((container_type.length_mm, container_type.width_mm, container_type.height_mm)) / 1000
    ease = np.array((_WALL_EASE_M, _WALL_EASE_M, 0))
    for inwards in np.eye(3):
        _add(world, "geom", type="plane", size=(0, 0, 1), zaxis=inwards, priority=1, pos=-ease)
        _add(world, "geom", type="plane", size=(0, 0, 1), zaxis=-inwards, priority=1, pos=far_corner + ease)


def _add_unit(world: Element, scenario: Scenario, load: Sequence[Box], unit: PlacedUnit, number: int) -> None:
    """A wrapped pallet or a loose piece, free to move and turn."""
    centre = _centre(unit.outline)
    half = _half_size(unit.outline)
    body = _add(world, "body", pos=centre)
    _add(body, "freejoint")
    _add(body, "site", name=f"top of {number}", pos=(0, 0, half[2]))

    gravity_centre_mm = centre_of_gravity(scenario, [load[index] for index in unit.members])
    offset = np.zeros(3) if gravity_centre_mm is None else np.array(gravity_centre_mm) / 1000 - centre
    inertia = _kg(unit) * (np.sum(half**2) - half**2) / 3  # of a solid box
    _add(body, "inertial", pos=offset, mass=_kg(unit), diaginertia=inertia)

    if not unit.pallet and scenario.cargo[unit.outline.cargo].is_drum:
        _add(body, "geom", type="cylinder", size=(half[0], half[2]))
    else:
        _add(body, "geom", type="box", size=half, friction=_WOOD_FRICTION if unit.is_lifted else _CARDBOARD_FRICTION)


def _add_solid(world: Element, item: Securing) -> None:
    """A filler stands loose. An airbag or a frame keeps its height and stays upright, but can be pushed along."""
    body = _add(world, "body", pos=_centre(item))
    if item.kind == SecuringKind.FILLER:
        _add(body, "freejoint")
        _add(body, "geom", type="box", size=_half_size(item), density=_FILLER_KG_PER_M3)
        return
    for axis in ((1, 0, 0), (0, 1, 0)):
        _add(body, "joint", type="slide", axis=axis, frictionloss=_HELD_IN_PLACE_N[item.kind], solimpfriction=0.999)
    _add(body, "geom", type="box", size=_half_size(item), mass=_FIXED_ITEM_KG)


def _add_lashing(
    root: Element, world: Element, item: Securing, number: int, units: Sequence[PlacedUnit], space: ContainerType
) -> None:
    """Ties the top of each unit in the region to four points on the floor. They share the strength by weight."""
    inside = []
    for position, unit in enumerate(units):
        if (np.abs(_centre(unit.outline) - _centre(item)) <= _half_size(item) + 1e-9).all():
            inside.append(position)
    shared_by_kg = max(sum(_kg(units[position]) for position in inside), _FULL_TENSION_KG)

    front_m = max(item.x / 1000 - _POINTS_BEYOND_M, 0)
    rear_m = min((item.x + item.length) / 1000 + _POINTS_BEYOND_M, space.length_mm / 1000)
    tendons = _add(root, "tendon")
    actuators = _add(root, "actuator")
    for corner, point in enumerate(product((front_m, rear_m), (0, space.width_mm / 1000), (0,))):
        point_name = f"point {corner} of {number}"
        _add(world, "site", name=point_name, pos=point)
        for position in inside:
            name = f"{point_name} to {position}"
            line = _add(tendons, "spatial", name=name)
            _add(line, "site", site=point_name)
            _add(line, "site", site=f"top of {position}")
            outline = units[position].outline
            length_m = math.dist(point, _centre(outline) + _half_size(outline) * (0, 0, 1))
            _add_pull(actuators, name, length_m, _kg(units[position]) / shared_by_kg)


def _add_pull(actuators: Element, line: str, length_m: float, share: float) -> None:
    """The line pulls like a spring, never pushes, and gives way at its share of the strap's strength."""
    most_n = share * _LINE_HOLDS_N
    stiffness = most_n / (_LINE_STRETCH * length_m)
    at_no_length_n = stiffness * length_m - share * _LINE_TENSION_N
    force = (at_no_length_n, -stiffness, 0)  # a constant, and factors of the length and the speed; below zero pulls
    _add(actuators, "general", tendon=line, biastype="affine", biasprm=force, forcerange=(-most_n, 0))
