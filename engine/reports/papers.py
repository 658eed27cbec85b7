"""The kinds of paper, and what each can be made for."""

from collections.abc import Collection
from enum import StrEnum
from typing import NamedTuple

from engine.model.plan import Container, Plan, Train, Trip
from engine.model.scenario import Scenario
from engine.reports.plan_status import PlanStatus


class PaperKind(StrEnum):
    DRIVERS = "driver-sheets"
    TRUCKS = "truck-loading"
    DOCKS = "dock-schedule"
    PALLETS = "pallet-sheets"
    LABELS = "pallet-labels"
    CONTAINERS = "container-loading"
    MANIFESTS = "manifests"
    TRAINS = "train-lists"


class Subject(NamedTuple):
    """The plan that papers are made of."""

    title: str
    scenario: Scenario
    plan: Plan
    status: PlanStatus


class Selection(NamedTuple):
    trips: list[Trip]
    containers: list[Container]
    pallets: list[tuple[Container, str]]
    trains: list[Train]


def select(plan: Plan, names: Collection[str]) -> Selection:
    """Everything, if there are no names. A departure stands for its train and the containers booked on it."""

    def is_named(*own: str) -> bool:
        return not names or any(name in names for name in own)

    booked = {booking.unit: booking.departure for booking in plan.bookings}
    owners = {each.id: (each.id, booked.get(each.id, each.id)) for each in plan.containers}
    return Selection(
        [trip for trip in plan.trips if trip.stops and is_named(trip.id)],
        [each for each in plan.containers if is_named(*owners[each.id])],
        [(each, name) for each in plan.containers for name in each.pallets() if is_named(name, *owners[each.id])],
        [train for train in plan.trains if is_named(train.departure)],
    )
