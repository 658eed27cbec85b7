"""A load as the steps and layers in which a crew builds it."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.plan import Box, envelope
from engine.model.scenario import Scenario
from engine.text.language import tr


class Step(NamedTuple):
    """A whole pallet, or like loose pieces that stand alike in one block."""

    number: int
    boxes: list[int]  # positions in the load


def loading_steps(load: Sequence[Box], order: Sequence[int]) -> list[Step]:
    runs: list[list[int]] = []
    pallets: dict[str, list[int]] = {}
    for index in order:
        box = load[index]
        if box.pallet in pallets:
            pallets[box.pallet].append(index)
        elif box.pallet:
            runs.append(pallets.setdefault(box.pallet, [index]))
        elif runs and _stance(load[runs[-1][0]]) == _stance(box):
            runs[-1].append(index)
        else:
            runs.append([index])
    blocks = (block for run in runs for block in ([run] if load[run[0]].pallet else _blocks(load, run)))
    return [Step(number, boxes) for number, boxes in enumerate(blocks, 1)]


def _stance(box: Box) -> tuple:
    return box.cargo, box.pallet, box.length, box.width, box.height


def _blocks(load: Sequence[Box], run: list[int]) -> list[list[int]]:
    """Cuts a run into the longest stretches that each fill a cuboid, so that a corner and counts describe them."""
    blocks, start = [], 0
    while start < len(run):
        whole, end = load[run[start]], start + 1
        for at in range(start + 1, len(run)):
            whole = envelope([whole, load[run[at]]])
            if whole.volume_mm3 == (at + 1 - start) * load[run[at]].volume_mm3:
                end = at + 1
            elif whole.volume_mm3 > (len(run) - start) * load[run[at]].volume_mm3:
                break
        blocks.append(run[start:end])
        start = end
    return blocks


def layers(load: Sequence[Box], members: Sequence[int]) -> list[list[int]]:
    """A pallet's pieces from the bottom up. Seen from above, none in a layer hides another."""
    found: list[list[int]] = []
    for index in sorted((index for index in members if load[index].cargo), key=lambda index: load[index].z):
        if not found or any(_share_floor(load[index], load[other]) for other in found[-1]):
            found.append([])
        found[-1].append(index)
    return found


def _share_floor(a: Box, b: Box) -> bool:
    return a.x < b.x + b.length and b.x < a.x + a.length and a.y < b.y + b.width and b.y < a.y + a.width


def care_of(scenario: Scenario, boxes: Sequence[Box]) -> list[str]:
    lines = [scenario.cargo[name] for name in sorted({box.cargo for box in boxes}) if name in scenario.cargo]
    marks = [tr("fragile")] * any(line.fragile for line in lines) + [tr("nothing on top")] * any(
        not line.stackable for line in lines
    )
    return marks + sorted({line.group for line in lines} - {""})
