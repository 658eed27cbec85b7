"""Links to places in the window, and the place of each thing in a plan."""

from typing import NamedTuple

from engine.model.plan import LeftBehind, Plan, Stage
from engine.model.scenario import Scenario
from engine.text.language import tr

STAGE_PAGES = {
    Stage.COLLECT: tr("Routes"),
    Stage.DISPATCH: tr("Schedule"),
    Stage.LOAD: tr("Loads"),
    Stage.DEPART: tr("Departures"),
    Stage.STACK: tr("Trains"),
}
CARGO_STAGES = (Stage.COLLECT, Stage.LOAD)  # what these leave behind is pieces of cargo lines


class Link(NamedTuple):
    """A place in the window: a page by its title, or a table by its name."""

    page: str
    subject: str = ""  # the id to select there
    cargo: str = ""  # within a container
    boxes: tuple[int, ...] = ()  # positions in its load, or among its cars


def link_to_left_behind(scenario: Scenario, entry: LeftBehind) -> Link:
    """The place of the cargo line, trip or rail unit that is left behind."""
    if entry.stage in CARGO_STAGES:
        return Link("cargo", entry.id)
    if entry.stage == Stage.DISPATCH:
        return link_to_trip(scenario, entry.id)
    return link_to_rail_unit(scenario, entry.id)


def link_to_subject(scenario: Scenario, plan: Plan, stage: Stage, subject: str, boxes: tuple[int, ...] = ()) -> Link:
    """The place of the subject of a violation, a change or a pin."""
    carrier = plan.container(subject) if stage == Stage.LOAD else plan.trip(subject)
    if stage in CARGO_STAGES and not carrier and subject in scenario.cargo:
        return Link("cargo", subject)
    return Link(STAGE_PAGES[stage], subject, boxes=boxes)


def link_to_trip(scenario: Scenario, name: str) -> Link:
    """Where a trip comes from: a table, or the planned routes."""
    if name in scenario.booked_trips:
        return Link("booked_trips", name)
    return Link(tr("Routes"), name)


def link_to_rail_unit(scenario: Scenario, name: str) -> Link:
    """Where a rail unit comes from: a table, or the planned loads."""
    if name in scenario.yard:
        return Link("yard", name)
    if name in scenario.wagonloads:
        return Link("wagonloads", name)
    return Link(tr("Loads"), name)
