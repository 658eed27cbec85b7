"""Colours for boxes. Each colour also has a letter, so that nothing is told by colour alone."""

import zlib
from collections.abc import Sequence
from itertools import cycle
from string import ascii_uppercase
from typing import NamedTuple

from engine.model.plan import Box, Plan
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr

BY_SHIPPER, BY_LINE, BY_WEIGHT = MODES = (tr("Shipper"), tr("Cargo line"), tr("Weight"))

# From the palettes of Okabe and Ito and of Paul Tol, made for colour-blind readers.
_DISTINCT = (
    "#56B4E9",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#F0E442",
    "#0072B2",
    "#D55E00",
    "#BBCC33",
    "#882255",
    "#99DDFF",
    "#FFAABB",
    "#BBBBBB",
)
_FOR_LINES = (
    "#2f86c9",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#D55E00",
    "#7f6bd1",
    "#999933",
    "#44AA99",
    "#CC6677",
    "#AA4499",
)
_LIGHT_TO_HEAVY = ("#FDE725", "#5EC962", "#21918C", "#3B528B", "#5C2A78")  # after viridis: ever darker


class Swatch(NamedTuple):
    key: str
    colour: str
    name: str
    boxes: tuple[int, ...]  # positions in the load


def trip_colours(plan: Plan) -> dict[str, str]:
    """Colours that show as thin lines, on light and on dark."""
    return dict(zip((trip.id for trip in plan.trips), cycle(_FOR_LINES), strict=False))


def destination_marks(scenario: Scenario) -> dict[str, tuple[str, str]]:
    """A letter and a colour for each, in the order of the line."""
    places = sorted(scenario.destinations.values(), key=lambda place: (place.stop is None, place.stop, place.id))
    return {place.id: (_letters(n), _DISTINCT[n % len(_DISTINCT)]) for n, place in enumerate(places)}


def swatches(scenario: Scenario, boxes: Sequence[Box], mode: str, stops: Sequence[str] = ()) -> list[Swatch]:
    """Shippers that are among `stops` go by their stop's number."""
    members: dict[str, list[int]] = {}
    for index, box in enumerate(boxes):
        if box.cargo:
            members.setdefault(box.cargo, []).append(index)
    if mode == BY_WEIGHT:
        return _by_weight(scenario, members)
    groups: dict[str, list[int]] = {}
    for name, indexes in members.items():
        line = scenario.cargo.get(name)
        title = (
            tr("{} (removed)", name)
            if line is None
            else line.shipper
            if mode == BY_SHIPPER
            else f"{name}  {line.description}".strip()
        )
        groups.setdefault(title, []).extend(indexes)
    if groups.keys() <= set(stops):
        slots = {title: number for number, title in enumerate(stops) if title in groups}
        keys = {title: str(number + 1) for title, number in slots.items()}
    else:
        slots = _slots(sorted(groups))
        keys = {title: _letters(number) for title, number in slots.items()}
    return [
        Swatch(keys[title], _DISTINCT[slots[title] % len(_DISTINCT)], title, tuple(sorted(groups[title])))
        for title in sorted(slots, key=slots.__getitem__)
    ]


def lettered_lines(boxes: Sequence[Box], chosen: Sequence[int]) -> list[Swatch]:
    """The cargo lines among some boxes, from A on. Each is named by its id."""
    members: dict[str, list[int]] = {}
    for index in (index for index in chosen if boxes[index].cargo):
        members.setdefault(boxes[index].cargo, []).append(index)
    return [
        Swatch(_letters(n), _DISTINCT[n % len(_DISTINCT)], name, tuple(members[name])) for n, name in enumerate(members)
    ]


def _slots(titles: Sequence[str]) -> dict[str, int]:
    """Each name has a favourite, so that it mostly keeps its colour and letter as the load around it changes."""
    slots, room = dict[str, int](), max(len(titles), 8)
    for title in titles:
        favourite, taken = zlib.crc32(title.encode()), set(slots.values())
        slots[title] = next(slot for step in range(room) if (slot := (favourite + step) % room) not in taken)
    return slots


def _by_weight(scenario: Scenario, members: dict[str, list[int]]) -> list[Swatch]:
    """Up to five classes, each with a like share of the different weights."""
    grams = {name: scenario.cargo[name].weight_g if name in scenario.cargo else 0 for name in members}
    weights, found = sorted(set(grams.values())), []
    classes = min(len(weights), len(_LIGHT_TO_HEAVY))
    for number in range(classes):
        least, *_, most = 2 * weights[number * len(weights) // classes : (number + 1) * len(weights) // classes]
        name = wording.weight(most) if least == most else f"{wording.bare_weight(least)} – {wording.weight(most)}"
        boxes = sorted(index for line, indexes in members.items() if least <= grams[line] <= most for index in indexes)
        shade = _LIGHT_TO_HEAVY[number * (len(_LIGHT_TO_HEAVY) - 1) // max(1, classes - 1)]
        found.append(Swatch(str(number + 1), shade, name, tuple(boxes)))
    return found


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + ascii_uppercase[number % 26]
