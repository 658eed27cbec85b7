"""Pins that cannot hold, and the notes that say so."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from engine.model.plan import Box, Pin, PinKind, Plan
from engine.text.language import tr, translatable
from engine.text.summary import boxes_name, pin_name

NOT_IN_PLAN = translatable("It is not in the plan")


class Release(NamedTuple):
    """A pin that cannot hold. As a text, it is the note that tells the planner."""

    what: str
    why: str
    pin: Pin | None = None  # none for a box or a car

    def __str__(self) -> str:
        return tr("The pin on {} cannot hold, and is released. {}", self.what, tr(self.why))


def pins_released(plan: Plan, name: str, kinds: Collection[PinKind], why: str) -> list[Release]:
    """Releases the plan's pins of these kinds on one trip, container or rail unit."""
    return [Release(pin_name(pin), why, pin) for pin in plan.pins if pin.id == name and pin.kind in kinds]


def boxes_released(carrier_id: str, boxes: Iterable[Box], why: str) -> list[Release]:
    """One release for all the pinned boxes among these; none if there are none."""
    pinned = [box for box in boxes if box.pinned]
    if not pinned:
        return []
    return [Release(tr("{} in {}", boxes_name(pinned), carrier_id), why)]


def strays_released(plan: Plan, kinds: Collection[PinKind], known_ids: Collection[str]) -> list[Release]:
    """Releases the plan's pins of these kinds that name nothing known."""
    strays = [pin for pin in plan.pins if pin.kind in kinds and pin.id not in known_ids]
    return [Release(pin_name(pin), NOT_IN_PLAN, pin) for pin in strays]
