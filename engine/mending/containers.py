"""Mends an earlier plan's containers, and finds room in them for the cargo that they lack."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from engine.load.containers.top_up import TopUpPacker
from engine.load.problem.units import Pool, pallet_unit, pieces_of
from engine.mending.released_pins import Release, boxes_released, pins_released, strays_released
from engine.mending.trimming import trimmed
from engine.model.figures import fill
from engine.model.flow import cargo_to_load
from engine.model.ids import fresh_pallet_ids
from engine.model.pins import held_bookings, held_boxes, is_anchored, unpinned
from engine.model.plan import Container, PinKind, Plan, envelope, shifted
from engine.model.scenario import ContainerType, Scenario
from engine.rules import Judge
from engine.rules.containers import container_faults
from engine.rules.violation import Rule
from engine.text.language import tr

_OWN_PINS = (PinKind.CONTAINER, PinKind.TYPE)
_MOST_REPACKED, _REPACKING_TRIES = 3, 6


def mend_containers(scenario: Scenario, plan: Plan, judge: Judge) -> tuple[Plan, list[Release]]:
    if not (plan.containers or plan.pins):
        return replace(plan, tray=()), []
    mender = _Mender(scenario, plan, judge)
    pinned = plan.pinned(PinKind.CONTAINER) | held_bookings(plan)
    for container in sorted(
        plan.containers, key=lambda c: (c.id not in pinned, not is_anchored(plan, c), -len(c.load))
    ):
        mender.take_over(container)
    for destination in sorted({container.destination for container in mender.kept.values()}):
        mender.top_up(destination)
    for container in [each for each in mender.kept.values() if not each.load]:
        mender.give_a_load(container)
    names = dict.fromkeys(container.id for container in plan.containers)
    gone = names.keys() - mender.kept.keys()  # their ids may be given out again, and must bring no booking along
    mender.releases += strays_released(plan, _OWN_PINS, set(names))
    mended = replace(
        plan,
        containers=tuple(mender.kept[name] for name in names if name in mender.kept),
        bookings=tuple(booking for booking in plan.bookings if booking.unit not in gone),
        tray=(),
    )
    return mended, mender.releases


class _Mender:
    def __init__(self, scenario: Scenario, plan: Plan, judge: Judge) -> None:
        self._scenario, self._plan, self._judge = scenario, plan, judge
        self._due = cargo_to_load(scenario, plan)  # and not in a kept container
        self._topper = TopUpPacker(scenario, fresh_pallet_ids(plan), lambda _, new: not judge.faults(scenario, new))
        tray = Container("", "", "", unpinned(plan.tray))
        self._pallets = [tuple(tray.load[index] for index in members) for members in tray.pallets().values()]
        self._closed: set[str] = set()  # they take nothing more
        self.kept: dict[str, Container] = {}
        self.releases: list[Release] = []

    def take_over(self, container: Container) -> None:
        if why := self._why_unavailable(container):
            self._give_up(container, why)
            return
        faults, surplus = self._judge.faults(self._scenario, container), container.pieces() - self._due
        if faults or surplus:
            why = faults[0].message if faults else tr("It holds more of {} than there is", min(surplus))
            self.releases += pins_released(self._plan, container.id, [PinKind.CONTAINER], why)
            container, pallets, releases = trimmed(self._scenario, container, self._due, self._judge)
            self._pallets += pallets
            self.releases += releases
            container = self._in_balance(container)
        elif container.id in self._plan.pinned(PinKind.CONTAINER):
            self._closed.add(container.id)
        self._keep(container)

    def top_up(self, destination: str) -> None:
        """Onto the shippers' own pallets, else around the present loads, else by packing one container again."""
        homes = [each for each in self.kept.values() if each.destination == destination and each.id not in self._closed]
        names = [each.id for each in sorted(homes, key=lambda each: fill(self._scenario, [each]))]
        if not names or not self._waiting(destination):
            return
        design = self._kind(self.kept[names[0]])
        built = self._whole_pallets(destination, design)
        for name in names:
            pieces = self._waiting(destination) - pieces_of(built)
            timely = Counter({line: count for line, count in pieces.items() if self._is_in_time(name, [line])})
            self._keep(self._topper.onto_own_pallets(self.kept[name], timely))
        pool = built + self._topper.units(self._waiting(destination) - pieces_of(built), design)
        for name in names:
            if offered := Counter({u: count for u, count in pool.items() if self._is_in_time(name, list(u.pieces))}):
                container, over = self._topper.topped_up(self.kept[name], offered)
                self._keep(container)
                pool = pool - offered + over
        for name in [name for name in names if self._is_in_time(name, list(pieces_of(pool)))][:_MOST_REPACKED]:
            container = self.kept[name]
            found = (
                self._topper.refilled(container, held_boxes(container.load), pool, _REPACKING_TRIES) if pool else None
            )
            if found and not found[1]:
                self._keep(found[0])
                return

    def give_a_load(self, empty: Container) -> None:
        """One that the planner added takes over from the emptiest other one."""
        others = (
            each
            for each in self.kept.values()
            if each.destination == empty.destination and each.load and not is_anchored(self._plan, each)
        )
        donors = [each for each in others if each.id not in self._closed | held_bookings(self._plan)]
        if donors and empty.id in self._plan.pinned(PinKind.TYPE):
            donor = min(donors, key=lambda each: fill(self._scenario, [each]))
            if found := self._topper.refilled(replace(empty, load=donor.load), (), Counter(), _REPACKING_TRIES):
                self._due += self.kept.pop(donor.id).pieces()
                self._keep(found[0])
                return
        self._give_up(self.kept.pop(empty.id), tr("There is nothing to load in it"))

    def _keep(self, container: Container) -> None:
        before = self.kept.get(container.id)
        if container is not before:
            self._due = self._due + (before.pieces() if before else Counter()) - container.pieces()
            self.kept[container.id] = container

    def _give_up(self, container: Container, why: str) -> None:
        kinds = (*_OWN_PINS, PinKind.BOOKING) if container.id not in self._scenario.yard else _OWN_PINS
        self.releases += pins_released(self._plan, container.id, kinds, why)
        self.releases += boxes_released(container.id, container.load, why)

    def _why_unavailable(self, container: Container) -> str:
        scenario, kind = self._scenario, self._scenario.container_types.get(container.container_type)
        if kind is None:
            return tr("There is no container type '{}'", container.container_type)
        if kind.count is not None and sum(each.container_type == kind.id for each in self.kept.values()) >= kind.count:
            return tr("Only {} of type {} are available", kind.count, kind.id)
        if container.id in scenario.yard or container.id in scenario.wagonloads or container.id in self.kept:
            return tr("A yard unit, a wagonload or another container has its id")
        return ""

    def _in_balance(self, container: Container) -> Container:
        """Empty, if there is no other way."""
        if not container.load or not (faults := self._judge.faults(self._scenario, container)):
            return container
        held = held_boxes(container.load)
        if moved := self._topper.rebalanced(container, held):
            return moved
        if found := self._topper.refilled(container, held, Counter(), _REPACKING_TRIES):
            return found[0]
        self.releases += boxes_released(container.id, container.load, faults[0].message)
        return self._in_balance(replace(container, load=unpinned(container.load) if held else ()))

    def _waiting(self, destination: str) -> Counter[str]:
        return Counter({n: c for n, c in self._due.items() if self._scenario.cargo[n].destination == destination})

    def _whole_pallets(self, destination: str, design: ContainerType) -> Pool:
        """Those from the tray or from mended containers that can go in as they are."""
        waiting, pool = self._waiting(destination), Pool()
        for boxes in self._pallets:
            outline = envelope(boxes)
            alone = Container(
                "", design.id, destination, tuple(shifted(b, -outline.x, -outline.y, -outline.z) for b in boxes)
            )
            faults = (fault for fault in container_faults(self._scenario, alone) if fault.rule != Rule.BALANCE)
            if alone.pieces() <= waiting and not any(faults):
                pool[pallet_unit(self._scenario, boxes, design)] = 1
                waiting -= alone.pieces()
        return pool

    def _is_in_time(self, name: str, lines: Sequence[str]) -> bool:
        """Whether these lines would not make the container miss its train."""
        scenario, container = self._scenario, self.kept[name]
        booked = next((booking.departure for booking in self._plan.bookings if booking.unit == name), "")
        service = scenario.service(booked, container.destination)
        ready = max((scenario.cargo[line].ready_day for line in container.pieces()), default=None)
        if not scenario.departures or (ready is None and service is None):
            return True
        return all(scenario.cargo[line].ready_day <= (service.day if service else max(ready or 0, 0)) for line in lines)

    def _kind(self, container: Container) -> ContainerType:
        return self._scenario.container_types[container.container_type]
