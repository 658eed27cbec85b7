"""Pins that cannot hold."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.model.plan import Box, Pin, PinKind, Plan
from engine.text.language import tr, translatable
from engine.text.summary import boxes_name, pin_name

NOT_IN_PLAN = translatable("It is not in the plan")


class Release(NamedTuple):
    what: str
    why: str
    pin: Pin | None = None  # none for a box or a car

    def __str__(self) -> str:
        return tr("The pin on {} cannot hold, and is released. {}", self.what, tr(self.why))


def pins_released(plan: Plan, name: str, kinds: Iterable[PinKind], why: str) -> list[Release]:
    wanted = {(kind, name) for kind in kinds}
    return [Release(pin_name(pin), why, pin) for pin in plan.pins if (pin.kind, pin.id) in wanted]


def boxes_released(carrier: str, boxes: Iterable[Box], why: str) -> list[Release]:
    pinned = [box for box in boxes if box.pinned]
    return [Release(tr("{} in {}", boxes_name(pinned), carrier), why)] if pinned else []


def strays_released(plan: Plan, kinds: Iterable[PinKind], names: set[str]) -> Iterator[Release]:
    for pin in plan.pins:
        if pin.kind in kinds and pin.id not in names:
            yield Release(pin_name(pin), NOT_IN_PLAN, pin)
