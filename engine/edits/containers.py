"""Edits of the containers, and moves of cargo between them, for which the packer finds the place."""

from collections import Counter
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from engine.edits.boxes import put, replaced, room_in, taken_out
from engine.edits.consistency import Edit, Refusal, settled, with_pins, without_pins
from engine.edits.snapping import landed, turned
from engine.edits.tray import Lot, without_pallets
from engine.load.containers.top_up import TopUpPacker
from engine.load.problem.units import pallet_unit
from engine.model.ids import fresh_container_ids, fresh_pallet_ids
from engine.model.pins import held_boxes, held_containers, is_anchored, unpinned
from engine.model.plan import Box, Container, Pin, PinKind, Plan, Stage, TradeOff, envelope
from engine.model.scenario import Scenario
from engine.rules.boxes import unknown_boxes
from engine.rules.containers import container_faults
from engine.rules.violation import Rule
from engine.text.language import tr
from engine.text.summary import boxes_name, pieces_name

_TRIES = 6
_OF_THE_WHOLE = (Rule.BALANCE, Rule.PAYLOAD, Rule.SEGREGATION, Rule.DESTINATION, Rule.PALLET_SHIPPER)


def add(scenario: Scenario, plan: Plan, kind: str, destination: str) -> Edit:
    name = next(
        fresh_container_ids(plan, {*scenario.yard, *scenario.wagonloads, *(each.id for each in plan.containers)})
    )
    after = replace(plan, containers=(*plan.containers, Container(name, kind, destination, ())))
    return settled(
        scenario, plan, Edit(tr("Add {}", name), with_pins(after, Pin(PinKind.TYPE, name)), Stage.LOAD, name)
    )


def remove(scenario: Scenario, plan: Plan, names: Collection[str]) -> Edit:
    """Their cargo goes to the tray."""
    pallets = unpinned([box for each in plan.containers if each.id in names for box in each.load if box.pallet])
    after = replace(
        plan, containers=tuple(each for each in plan.containers if each.id not in names), tray=plan.tray + pallets
    )
    return settled(scenario, plan, Edit(tr("Remove {}", ", ".join(names)), after, Stage.LOAD))


def change_type(scenario: Scenario, plan: Plan, container: Container, kind: str) -> Edit:
    """The load stays as it is if it can. Else it is packed again, and what does not fit goes to the tray."""
    changed, remark = replace(container, container_type=kind), ""
    _refuse_strangers(scenario, changed)
    if container.load and any(container_faults(scenario, changed)):
        topper = TopUpPacker(scenario, fresh_pallet_ids(plan), lambda _, new: not _broken(scenario, new))
        changed = _packed_again(topper, changed)
        if over := container.pieces() - changed.pieces():
            remark = tr("{} has no place for {}; see the tray.", container.id, pieces_name(over))
        elif any(box.pinned for box in container.load) and not any(box.pinned for box in changed.load):
            remark = tr("Its pinned cargo had to move, and is no longer pinned.")
    pallets = unpinned([box for box in container.load if box.pallet and box.pallet not in changed.pallets()])
    after = with_pins(replace(replaced(plan, changed), tray=plan.tray + pallets), Pin(PinKind.TYPE, container.id))
    return settled(
        scenario, plan, Edit(tr("Make {} a {}", container.id, kind), after, Stage.LOAD, container.id, remark=remark)
    )


def find_place(scenario: Scenario, plan: Plan, container: Container, lots: Sequence[Lot], pallet: str = "") -> Edit:
    """For cargo from the tray, on one pallet or anywhere. Nothing that is in the container moves."""
    return _placed(scenario, plan, plan, container, lots, pallet, tr("Load {}"))


def move_to(
    scenario: Scenario, plan: Plan, source: Container, chosen: Collection[int], target: Container, pallet: str = ""
) -> Edit:
    emptier, boxes = taken_out(source, chosen)
    after = replace(replaced(plan, emptier), tray=plan.tray + unpinned([box for box in boxes if box.pallet]))
    target = emptier if target.id == source.id else target
    if pallet and (pallet not in target.pallets() or any(box.pallet for box in boxes)):
        raise Refusal(tr("Only single pieces can move onto another pallet"))
    return _placed(scenario, plan, after, target, _lots(boxes), pallet, tr("Move {{}} to {}", pallet or target.id))


def swap(
    scenario: Scenario, plan: Plan, first: Container, ours: Collection[int], second: Container, theirs: Collection[int]
) -> Edit:
    """Each takes the other's place, turned if that suits it better."""
    a, b = [first.load[index] for index in ours], [second.load[index] for index in theirs]
    if first.id == second.id:
        if set(ours) & set(theirs):
            raise Refusal(tr("Choose two different things to swap"))
        taken = {*ours, *theirs}
        rest = [box for index, box in enumerate(first.load) if index not in taken]
        lower, upper = sorted(((a, b), (b, a)), key=lambda pair: envelope(pair[1]).z)
        boxes = _in_place_of(scenario, first, *lower, rest)
        changed, positions = put(scenario, first, taken, boxes + _in_place_of(scenario, first, *upper, rest + boxes))
        after = replaced(plan, changed)
    else:
        rests = [
            [box for i, box in enumerate(each.load) if i not in gone]
            for each, gone in ((first, ours), (second, theirs))
        ]
        changed, positions = put(scenario, first, ours, _in_place_of(scenario, first, b, a, rests[0]))
        after = replaced(
            plan, changed, put(scenario, second, theirs, _in_place_of(scenario, second, a, b, rests[1]))[0]
        )
    return settled(
        scenario,
        plan,
        Edit(tr("Swap {} with {}", boxes_name(a), boxes_name(b)), after, Stage.LOAD, first.id, positions),
    )


def choose_trade_off(scenario: Scenario, plan: Plan, choice: TradeOff) -> Plan:
    """Its time is pinned, so that the optimiser does not choose otherwise. Departures and trains must follow."""
    days, report = Pin(PinKind.DAYS, "", choice.days), plan.report(Stage.LOAD)
    assert report
    for container in plan.containers:
        if (
            container.id in held_containers(plan) or is_anchored(plan, container)
        ) and container not in choice.containers:
            raise Refusal(tr("That plan would not keep the pins on {}. Optimise again, or unpin it", container.id))
    after = with_pins(without_pins(replace(plan, containers=choice.containers), days), days)
    left = [
        each
        for each in settled(scenario, plan, Edit("", after, Stage.LOAD)).plan.left_behind
        if each.stage == Stage.LOAD
    ]
    return after.with_result(replace(report, proven=False, released=()), left)


def _packed_again(topper: TopUpPacker, container: Container) -> Container:
    """Around its pinned cargo, if all of it then fits."""
    held = held_boxes(container.load)
    if moved := topper.rebalanced(container, held):
        return moved
    found = topper.refilled(container, held, Counter(), _TRIES)
    if held and (not found or found[1]):
        found = topper.refilled(replace(container, load=unpinned(container.load)), (), Counter(), _TRIES)
    return found[0] if found else replace(container, load=())


def _in_place_of(
    scenario: Scenario, container: Container, boxes: list[Box], gone: list[Box], rest: list[Box]
) -> list[Box]:
    place, pallets = envelope(gone), {box.pallet for box in boxes if box.is_deck}
    boxes = [box if box.pallet in pallets else replace(box, pallet="", pallet_type="") for box in boxes]

    def excess(option: list[Box]) -> int:
        outline = envelope(option)
        return max(0, outline.length - place.length) + max(0, outline.width - place.width)

    boxes = min(boxes, turned(boxes), key=excess)
    own = envelope(boxes)
    level = [replace(box, z=box.z - own.z + place.z) for box in boxes]
    return landed(level, rest, room_in(scenario, container), place.x - own.x, place.y - own.y)


def _lots(boxes: Sequence[Box]) -> list[Lot]:
    pallets = Container("", "", "", tuple(boxes)).pallets().values()
    loose = Counter(box.cargo for box in boxes if not box.pallet)
    return [
        *(Lot(boxes=tuple(boxes[index] for index in members)) for members in pallets),
        *map(Lot._make, ((*each, ()) for each in loose.items())),
    ]


def _placed(
    scenario: Scenario, before: Plan, plan: Plan, container: Container, lots: Sequence[Lot], pallet: str, text: str
) -> Edit:
    _refuse_strangers(
        scenario, replace(container, load=container.load + tuple(box for lot in lots for box in lot.boxes))
    )
    wanted, kind = (
        sum((lot.pieces() for lot in lots), Counter[str]()),
        scenario.container_types[container.container_type],
    )
    if strangers := wanted.keys() - scenario.cargo.keys():
        raise Refusal(tr("There is no cargo line '{}'. Mend the plan first", min(strangers)))
    single, best = sum((lot.pieces() for lot in lots if not lot.boxes), Counter[str]()), container
    for topper in _toppers(scenario, plan):
        if pallet:
            fuller = topper.onto_pallet(container, pallet, single)
        else:
            fuller = topper.onto_own_pallets(container, single)
            units = topper.units(single - (fuller.pieces() - container.pieces()), kind)
            units.update(pallet_unit(scenario, lot.boxes, kind) for lot in lots if lot.boxes)
            fuller = topper.topped_up(fuller, units)[0] if units else fuller
        best = max(best, fuller, key=lambda each: each.pieces().total())
        if best.pieces() - container.pieces() == wanted:
            break
    if best is container:
        raise Refusal(
            tr(
                "There is no room for {} {}",
                pieces_name(wanted),
                tr("on {}", pallet) if pallet else tr("in {}", container.id),
            )
        )
    old = set(container.load)
    positions = tuple(index for index, box in enumerate(best.load) if box not in old)
    best = replace(best, load=tuple(box if box in old else replace(box, pinned=True) for box in best.load))
    boxes, over = [best.load[index] for index in positions], wanted - (best.pieces() - container.pieces())
    remark = tr("There was no room for {}; see the tray.", pieces_name(over)) if over else ""
    edit = Edit(
        text.replace("{}", boxes_name(boxes), 1),
        without_pallets(replaced(plan, best), boxes),
        Stage.LOAD,
        container.id,
        positions,
        remark,
    )
    return settled(scenario, before, edit)


def _toppers(scenario: Scenario, plan: Plan) -> list[TopUpPacker]:
    """One that keeps the balance and the payload, then one that does not. Any cargo may be mixed."""

    def adds_no_fault(old: Container, new: Container) -> bool:
        broken = _broken(scenario, new)
        return not broken or broken <= _broken(scenario, old)

    mixing = replace(scenario, segregation=(), departures={})
    lenient = replace(
        mixing,
        settings=replace(scenario.settings, offset_length=None, offset_width_mm=None),
        container_types={name: replace(kind, max_g=None) for name, kind in scenario.container_types.items()},
    )
    return [TopUpPacker(each, fresh_pallet_ids(plan), adds_no_fault) for each in (mixing, lenient)]


def _broken(scenario: Scenario, container: Container) -> Counter[Rule]:
    """The rules on where boxes stand."""
    return Counter(fault.rule for fault in container_faults(scenario, container) if fault.rule not in _OF_THE_WHOLE)


def _refuse_strangers(scenario: Scenario, container: Container) -> None:
    room_in(scenario, container)
    if strangers := unknown_boxes(scenario, container.load):
        raise Refusal(tr("{}. Mend the plan first", strangers[0].message))
