"""Editing the containers and their loads."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF

from engine.edits import boxes
from engine.edits.boxes import Carrier
from engine.edits.consistency import Edit
from engine.edits.tray import Lot
from engine.model.figures import fill
from engine.model.plan import Container, Pin, PinKind
from engine.reports.loads import line_title, shippers_of
from engine.text.language import tr
from engine.text.summary import boxes_name
from gui.document import Selection
from gui.editing.boxes import BoxEditor
from gui.editing.commands import SEPARATOR, Command, only_if, option, submenu
from gui.editing.dragging import NOWHERE, Aimer, Target
from gui.editing.editor import row_at
from gui.packer_edits import containers
from gui.widgets.forms import ask_form, choice_field

if TYPE_CHECKING:
    from gui.pages.loads.page import LoadsPage


class LoadsEditor(BoxEditor):
    page: "LoadsPage"

    def __init__(self, page: "LoadsPage") -> None:
        super().__init__(page, page.document, page.viewer, page.tray)
        self.watch(page.contents, self._grab_row)
        self.watch(page.containers, lambda at: None)

    def carrier(self) -> Container | None:
        return self.page.container()

    def follow(self, edit: Edit) -> None:
        if edit.subject:
            self.document.select(Selection(edit.subject, edit.boxes))

    def find_place(self, carrier: Carrier, lots: Sequence[Lot]) -> Edit:
        assert isinstance(carrier, Container)
        return containers.find_place(self.scenario, self.plan, carrier, lots, self.page.pallet_shown)

    def commands(self) -> list[Command]:
        add = Command(
            tr("Add a container…"),
            only_if(self.scenario.destinations and self.scenario.container_types, self._add),
            "plus",
            "Ins",
        )
        if (container := self.carrier()) is None:
            return [add]
        names = self.page.chosen_containers()
        several = container.id if len(names) < 2 else tr("{} containers", len(names))
        types = (
            option(
                name,
                name == container.container_type,
                self.doing(lambda *a: containers.change_type(*a), container, name),
            )
            for name in self.scenario.container_types
        )
        return [
            *super().commands(),
            *self._moves(container),
            SEPARATOR,
            self.pin_command(
                tr("{} with the whole load", several), [Pin(PinKind.CONTAINER, name) for name in names], "Shift+P"
            ),
            self.pin_command(tr("the type of {}", several), [Pin(PinKind.TYPE, name) for name in names]),
            submenu(tr("Change the type of {}", container.id), types),
            add,
            Command(tr("Remove {}", several), self.doing(lambda *a: containers.remove(*a), names), "delete-outline"),
        ]

    def _moves(self, container: Container) -> list[Command]:
        chosen, load = self.chosen, container.load
        picked = [load[index] for index in chosen]
        are_single = bool(picked) and not any(box.is_deck for box in picked)

        def move(target: Container, pallet: str = "") -> Edit:
            return containers.move_to(self.scenario, self.plan, container, chosen, target, pallet)

        others = (each for each in self.plan.containers if each is not container and chosen)
        targets = (
            Command(
                tr("{}  {}, {:.0%} full", each.id, each.destination, fill(self.scenario, [each])),
                partial(self.do, partial(move, each)),
            )
            for each in sorted(others, key=lambda each: each.destination != container.destination)
        )
        pallets = (
            Command(
                f"{name}  {shippers_of(self.scenario, [load[i] for i in members])}",
                partial(self.do, partial(move, container, name)),
            )
            for name, members in container.pallets().items()
            if are_single and name != picked[0].pallet
        )
        kind = boxes.pallet_for(self.scenario, picked) if are_single else None
        fresh = Command(
            tr("A new pallet, where it stands"),
            partial(self.rearrange, boxes.on_new_pallet(self.plan, picked, kind), tr("Build")) if kind else None,
        )
        return [
            submenu(tr("Move to container"), targets),
            submenu(tr("Move onto pallet"), [*pallets, fresh]),
            Command(tr("Swap with…"), only_if(chosen, lambda: self._swap(container, chosen)), "swap-horizontal"),
        ]

    def _add(self) -> None:
        shown = self.carrier()
        kind = choice_field({name: name for name in self.scenario.container_types}, shown and shown.container_type)
        place = choice_field({name: name for name in self.scenario.destinations}, shown and shown.destination)
        if ask_form(self.page, tr("Add a container"), {tr("Type"): kind, tr("Destination"): place}):
            self.do(lambda: containers.add(self.scenario, self.plan, kind.currentData(), place.currentData()))

    def _swap(self, container: Container, chosen: list[int]) -> None:
        is_pallet, options = container.load[chosen[0]].is_deck, dict[str, tuple[Container, list[int]]]()
        for each in sorted(
            self.plan.containers, key=lambda c: (c is not container, c.destination != container.destination)
        ):
            for name, members in each.pallets().items() if is_pallet else ():
                options[
                    tr("{}: pallet {}, {}", each.id, name, shippers_of(self.scenario, [each.load[i] for i in members]))
                ] = (
                    each,
                    members,
                )
            for step, box in enumerate(each.load, 1):
                if box.cargo and not (is_pallet and box.pallet) and each.destination == container.destination:
                    options[
                        tr("{}: step {}, {} {}", each.id, step, line_title(self.scenario, box.cargo), box.pallet)
                    ] = (
                        each,
                        [step - 1],
                    )
        usable = [
            text
            for text, (each, members) in options.items()
            if each is not container or set(chosen).isdisjoint(members)
        ]
        other = choice_field({text: text for text in usable})
        title = tr("Swap {}", boxes_name([container.load[index] for index in chosen]))
        if not usable:
            self.document.told.emit(tr("There is nothing to swap it with."))
        elif ask_form(self.page, title, {tr("With"): other}):
            self.do(lambda: containers.swap(self.scenario, self.plan, container, chosen, *options[other.currentData()]))

    def _grab_row(self, at: QPointF) -> Aimer | None:
        chosen = self.chosen
        return (
            (lambda pointer: self.aim_outside(pointer, chosen))
            if chosen and self.page.contents.itemAt(at.toPoint())
            else None
        )

    def _place_at(self, at: QPointF) -> tuple[Container | None, str, list]:
        """The container in the list under the pointer, or the pallet."""
        name, shapes = row_at(self.page.containers, at)
        if isinstance(name, str):
            return self.plan.container(name), "", shapes
        (number, shapes), shown = row_at(self.page.contents, at), self.carrier()
        pallet = shown.load[self.page.contents.boxes_of(number)[0]].pallet if shown and isinstance(number, int) else ""
        return shown if pallet else None, pallet, shapes

    def aim_at_lists(self, at: QPointF, chosen: list[int]) -> Target:
        (target, pallet, shapes), source = self._place_at(at), self.carrier()
        if not (source and target) or (target is source and pallet in ("", source.load[chosen[0]].pallet)):
            return NOWHERE
        key = source.id, target.id, pallet, *chosen
        if pallet and source.load[chosen[0]].is_deck:
            return self.judged(
                key,
                lambda: containers.swap(self.scenario, self.plan, source, chosen, source, source.pallets()[pallet]),
                shapes,
            )
        return self.judged(
            key, lambda: containers.move_to(self.scenario, self.plan, source, chosen, target, pallet), shapes
        )

    def aim_lot_at_lists(self, at: QPointF, lot: Lot) -> Target:
        target, pallet, shapes = self._place_at(at)
        if target is None:
            return super().aim_lot_at_lists(at, lot)
        onto = "" if lot.boxes else pallet
        return self.judged(
            (lot, target.id, onto), lambda: containers.find_place(self.scenario, self.plan, target, [lot], onto), shapes
        )
