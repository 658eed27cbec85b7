"""Editing the boxes in the 3D view of a truck or a container."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPolygonF
from PySide6.QtWidgets import QWidget

from engine.edits import boxes, pins, snapping, tray
from engine.edits.boxes import Carrier
from engine.edits.consistency import Edit, Refusal
from engine.edits.tray import Lot
from engine.model.plan import Box, envelope, shifted
from engine.rules.violation import Rule
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import boxes_name, pieces_name
from gui.document import Document
from gui.editing.commands import ARROW_KEYS, SEPARATOR, Command, only_if, submenu
from gui.editing.dragging import NOWHERE, Aimer, Target, area_on, line_on, within
from gui.editing.editor import Editor, pinning, reasons
from gui.views.loads.cuboids import cuboids_of, faces_towards
from gui.views.loads.load_viewer import LoadViewer
from gui.views.loads.tray import Tray
from gui.views.texts.loads import position_text
from gui.widgets.forms import LengthField, ask_form

_SNAP_PIXELS = 12
_DIRECTIONS = {"Left": tr("Left"), "Right": tr("Right"), "Up": tr("Up"), "Down": tr("Down")}
_NUDGES = {"Ctrl": 10, "Ctrl+Shift": 100}  # mm
_MOST_GHOSTS = 12
_TURNING_ROOM = 400  # mm by which what is turned may shift, so as not to climb onto a neighbour


class BoxEditor(Editor):
    def __init__(self, page: QWidget, document: Document, viewer: LoadViewer, holding: Tray) -> None:
        super().__init__(page, document)
        self.viewer, self.tray = viewer, holding
        self.watch(viewer.view, self._grab, self._point_at)
        self.watch(holding.lots, self._grab_from_tray)
        holding.place_wanted.connect(partial(self.key_pressed.emit, "F"))
        viewer.key_pressed.connect(self.key_pressed)

    def carrier(self) -> Carrier | None:
        raise NotImplementedError

    def find_place(self, carrier: Carrier, lots: Sequence[Lot]) -> Edit:
        raise NotImplementedError

    def aim_at_lists(self, at: QPointF, chosen: list[int]) -> Target:
        """For boxes that are dragged out of the view."""
        raise NotImplementedError

    @property
    def chosen(self) -> list[int]:
        carrier = self.carrier()
        return boxes.whole_units(carrier.load, self.viewer.view.selected) if carrier else []

    def commands(self) -> list[Command]:
        carrier, chosen, lots = self.carrier(), self.chosen, self.tray.chosen()
        if carrier is None:
            return []
        picked = [carrier.load[index] for index in chosen]
        line = self.scenario.cargo.get(picked[0].cargo) if len(picked) == 1 else None
        is_pinned = bool(picked) and all(box.pinned for box in picked)
        nudges = (
            Command(
                tr("{} by {}", _DIRECTIONS[arrow], wording.length(by)),
                only_if(chosen, partial(self._nudge, way, by)),
                key=f"{held}+{arrow}",
            )
            for held, by in _NUDGES.items()
            for arrow, way in ARROW_KEYS.items()
        )
        what = boxes_name(picked) if picked else tr("the selected cargo")
        return [
            pinning(
                what,
                is_pinned,
                only_if(chosen, lambda: self.do(lambda: pins.set_boxes(self.plan, carrier, chosen, not is_pinned))),
                "P",
            ),
            Command(
                tr("Turn"),
                only_if(chosen, lambda: self.rearrange(snapping.turned(picked), tr("Turn"), reach=_TURNING_ROOM)),
                "rotate-right",
                "R",
            ),
            Command(
                tr("Tip over"),
                partial(self.rearrange, [snapping.tipped(picked[0], line)], tr("Tip over")) if line else None,
                key="T",
            ),
            submenu(tr("Nudge"), nudges, "arrow-all"),
            Command(tr("Type the position…"), only_if(chosen, self._type_position), key="F2"),
            Command(tr("Select all"), self.viewer.choose_all, key="Ctrl+A"),
            SEPARATOR,
            Command(
                tr("Unload to the tray"),
                only_if(chosen, self.doing(boxes.unload, carrier, chosen)),
                "tray-arrow-down",
                "Del",
            ),
            Command(
                tr("Find a place for the tray's cargo"),
                only_if(lots, lambda: self.do(lambda: self.find_place(carrier, lots))),
                "tray-arrow-up",
                "F",
            ),
        ]

    def rearrange(
        self, moving: Sequence[Box], verb: str, x: float = 0, y: float = 0, reach: float = 0, settles: bool = True
    ) -> None:
        """Puts these in place of the chosen boxes."""
        carrier, chosen = self.carrier(), self.chosen
        assert carrier

        def make() -> Edit | None:
            room = boxes.room_in(self.scenario, carrier)
            placed = snapping.landed(moving, _others(carrier, chosen), room, x, y, reach) if settles else moving
            is_same = placed == [carrier.load[index] for index in chosen]
            return None if is_same else boxes.move(self.scenario, self.plan, carrier, chosen, placed, verb)

        self.do(make)

    def _picked(self) -> list[Box]:
        carrier = self.carrier()
        return [carrier.load[index] for index in self.chosen] if carrier else []

    def _nudge(self, way: tuple[int, int], by: int) -> None:
        """Along the axis that runs most nearly that way on the screen."""
        whole = envelope(self._picked())
        start = np.array([whole.x, whole.y, whole.z], float)
        steps = self.viewer.view.on_screen(start + 100 * np.eye(3)[:2]) - self.viewer.view.on_screen(start[None])
        sideways = int(abs(steps[:, 0]).argmax())
        axis = sideways if way[0] else 1 - sideways
        step = by * (1 if steps[axis] @ way >= 0 else -1) * np.eye(2)[axis]
        carrier = self.carrier()
        assert carrier
        free = snapping.clear_way(self._picked(), _others(carrier, self.chosen), axis, int(step[axis]))
        before = self.plan
        self.rearrange(self._picked(), tr("Nudge"), *(free * np.eye(2)[axis]))
        if self.plan is before:
            self.hinted.emit(tr("A wall or other cargo is in the way. Drag it to lift it over."))

    def _type_position(self) -> None:
        picked = self._picked()
        whole = envelope(picked)
        names = (tr("From the front wall (x)"), tr("From the side (y)"), tr("Above the floor (z)"))
        fields = {name: LengthField(at) for name, at in zip(names, (whole.x, whole.y, whole.z), strict=True)}
        note = tr("Of its lowest corner. If you leave the height as it is, it settles on what is below.")
        if ask_form(self.page, tr("Position of {}", boxes_name(picked)), fields, note):
            x, y, z = (field.millimetres() for field in fields.values())
            self.rearrange(
                [shifted(box, x - whole.x, y - whole.y, z - whole.z) for box in picked],
                tr("Move"),
                settles=z == whole.z,
            )

    def _point_at(self, at: QPointF) -> None:
        index = self.viewer.view.box_at(at)
        if index is not None and index not in self.viewer.view.selected:
            self.viewer.boxes_chosen.emit(self.viewer.unit_of(index))

    def _grab(self, at: QPointF) -> Aimer | None:
        view, carrier = self.viewer.view, self.carrier()
        if carrier is None or view.box_at(at) is None:
            return None
        self._point_at(at)
        chosen, picked, held = self.chosen, self._picked(), view.point_at(at)
        others, direction = _others(carrier, chosen), view.ray(at)[1]
        # It slides level, unless the view is so flat that only an upright plane can be pointed into.
        normal = 2 if abs(direction[2]) > 0.15 * np.linalg.norm(direction) else int(abs(direction[:2]).argmax())
        reach = self._snapping(held)

        def aim(pointer: QPointF) -> Target:
            if (own := within(view, pointer)) is None:
                return self.aim_outside(pointer, chosen)
            origin, towards = view.ray(own)
            if (distance := (held[normal] - origin[normal]) / (towards[normal] or 1e-9)) <= 0:
                return NOWHERE
            x, y, _ = origin + distance * towards - held
            placed = snapping.landed(picked, others, boxes.room_in(self.scenario, carrier), x, y, reach)
            if placed == picked:
                return Target(None, tr("Where it stands"), None, self._ghost(placed))
            return self._verdict(
                carrier,
                (boxes.tried(self.scenario, carrier, chosen, placed), tuple(chosen)),
                placed,
                self.doing(boxes.move, carrier, chosen, placed),
            )

        return _refusing(aim)

    def aim_outside(self, pointer: QPointF, chosen: list[int]) -> Target:
        carrier = self.carrier()
        if carrier and within(self.tray, pointer) is not None:
            shapes = [area_on(self.tray, self.tray.rect())]
            return self.judged(
                ("tray", carrier.id, *chosen), lambda: boxes.unload(self.scenario, self.plan, carrier, chosen), shapes
            )
        return self.aim_at_lists(pointer, chosen)

    def _grab_from_tray(self, at: QPointF) -> Aimer | None:
        view, carrier, lot = self.viewer.view, self.carrier(), self.tray.lot_at(at)
        if carrier is None or lot is None:
            return None
        in_hand = tray.in_hand(self.scenario, lot)
        on_floor = tray.for_the_floor(self.scenario, self.plan, carrier, in_hand)

        def aim(pointer: QPointF) -> Target:
            if (own := within(view, pointer)) is None:
                return self.aim_lot_at_lists(pointer, lot)
            point, index = view.point_at(own), view.box_at(own)
            moving = in_hand if index is not None and carrier.load[index].pallet else on_floor
            whole = envelope(moving)
            level = [shifted(box, z=round(point[2]) - whole.z) for box in moving]
            x, y = point[0] - whole.x - whole.length / 2, point[1] - whole.y - whole.width / 2
            placed = snapping.landed(
                level, carrier.load, boxes.room_in(self.scenario, carrier), x, y, 2 * self._snapping(point)
            )
            return self._verdict(
                carrier, tray.with_cargo(self.scenario, carrier, placed), placed, self.doing(tray.load, carrier, placed)
            )

        return _refusing(aim)

    def aim_lot_at_lists(self, at: QPointF, lot: Lot) -> Target:
        return Target(None, tr("Drop {} into the load", pieces_name(lot.pieces())))

    def _snapping(self, point: np.ndarray) -> float:
        """The reach, in millimetres at that point."""
        view = self.viewer.view
        pixels = np.linalg.norm(view.on_screen(point + 100 * np.eye(3)) - view.on_screen(point[None]), axis=1).max()
        return min(100 * _SNAP_PIXELS / max(pixels, 1e-6), 400)

    def _verdict(
        self, carrier: Carrier, after: tuple[Carrier, tuple[int, ...]], placed: list[Box], drop: Callable[[], None]
    ) -> Target:
        """Only this truck or container is checked, which keeps up with the mouse."""
        judge, (changed, positions) = self.document.judge, after
        before = Counter(fault.rule for fault in judge.faults(self.scenario, carrier))
        # The drop puts the load in order, and takes away a deck that is left bare.
        faults = [
            f for f in judge.faults(self.scenario, changed) if f.rule not in (Rule.LOADING_ORDER, Rule.PALLET_DECK)
        ]
        moved = set(positions)
        grown = Counter(fault.rule for fault in faults) - before
        own = [fault for fault in faults if moved.intersection(fault.boxes)]
        messages = [f.message for f in (*own, *(f for f in faults if f.rule in grown and f not in own))]
        whole = envelope(placed)
        text = reasons(messages) or tr("Fits at {}", position_text(whole))
        return Target(drop, text, not messages, self._ghost(placed))

    def _ghost(self, placed: Sequence[Box]) -> list[QPolygonF]:
        """The faces in sight, and the base."""
        view, outlines = self.viewer.view, snapping.outlines(placed)
        cuboids = cuboids_of(outlines if len(outlines) <= _MOST_GHOSTS else [envelope(placed)])
        faces = (view.on_screen(face) for cuboid in cuboids for face in faces_towards(cuboid, view.camera.eye()))
        return [line_on(view, (QPointF(*corner) for corner in face), is_closed=True) for face in faces]


def _others(carrier: Carrier, chosen: Sequence[int]) -> list[Box]:
    gone = set(chosen)
    return [box for index, box in enumerate(carrier.load) if index not in gone]


def _refusing(aim: Aimer) -> Aimer:
    def guarded(pointer: QPointF) -> Target:
        try:
            return aim(pointer)
        except Refusal as refusal:
            return Target(None, str(refusal), False)

    return guarded
