"""A load as the steps and layers in which a crew builds it."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.plan import Box, envelope
from engine.model.scenario import Scenario
from engine.rules.loads.geometry import shared_floor_mm2
from engine.text.language import tr


class Step(NamedTuple):
    """A whole pallet, or like loose pieces that stand alike in one block."""

    number: int
    boxes: list[int]  # positions in the load


def loading_steps(load: Sequence[Box], order: Sequence[int]) -> list[Step]:
    """Groups the boxes into steps. `order` has their positions in the load, in the order of loading."""
    groups: list[list[int]] = []
    for run in _runs(load, order):
        if load[run[0]].pallet:
            groups.append(run)
        else:
            groups += _blocks(load, run)
    return [Step(number, boxes) for number, boxes in enumerate(groups, 1)]


def _runs(load: Sequence[Box], order: Sequence[int]) -> list[list[int]]:
    """Each run is the boxes of one pallet, or loose pieces that follow each other and stand alike."""
    runs: list[list[int]] = []
    run_of_pallet: dict[str, list[int]] = {}
    for index in order:
        box = load[index]
        if box.pallet in run_of_pallet:
            run_of_pallet[box.pallet].append(index)
        elif not box.pallet and runs and _stand_alike(load[runs[-1][0]], box):
            runs[-1].append(index)
        else:
            runs.append([index])
            if box.pallet:
                run_of_pallet[box.pallet] = runs[-1]
    return runs


def _stand_alike(a: Box, b: Box) -> bool:
    are_alike = a.cargo == b.cargo and a.pallet == b.pallet
    return are_alike and (a.length, a.width, a.height) == (b.length, b.width, b.height)


def _blocks(load: Sequence[Box], run: list[int]) -> list[list[int]]:
    """Cuts a run into the longest stretches that each fill a cuboid, so that a corner and counts describe them."""
    pieces = [load[index] for index in run]
    blocks = []
    start = 0
    while start < len(run):
        end = _end_of_block(pieces, start)
        blocks.append(run[start:end])
        start = end
    return blocks


def _end_of_block(pieces: list[Box], start: int) -> int:
    """The last `end` for which `pieces[start:end]` fill a cuboid."""
    outline = pieces[start]
    piece_mm3 = outline.volume_mm3
    available_mm3 = (len(pieces) - start) * piece_mm3
    best_end = start + 1
    for end in range(start + 2, len(pieces) + 1):
        outline = envelope([outline, pieces[end - 1]])
        if outline.volume_mm3 == (end - start) * piece_mm3:
            best_end = end
        elif outline.volume_mm3 > available_mm3:
            break
    return best_end


def layers(load: Sequence[Box], members: Sequence[int]) -> list[list[int]]:
    """A pallet's pieces from the bottom up. Seen from above, none in a layer hides another."""
    pieces = [index for index in members if load[index].cargo]
    found: list[list[int]] = []
    for index in sorted(pieces, key=lambda index: load[index].z):
        if not found or any(shared_floor_mm2(load[index], load[other]) for other in found[-1]):
            found.append([])
        found[-1].append(index)
    return found


def care_of(scenario: Scenario, boxes: Sequence[Box]) -> list[str]:
    """The handling marks of these boxes, and then their segregation groups."""
    names = {box.cargo for box in boxes}
    lines = [scenario.cargo[name] for name in names if name in scenario.cargo]
    marks = []
    if any(line.fragile for line in lines):
        marks.append(tr("fragile"))
    if any(not line.stackable for line in lines):
        marks.append(tr("nothing on top"))
    groups = {line.group for line in lines if line.group}
    return marks + sorted(groups)
