"""Why a load rides on no train, in a planner's words."""

from engine.model.flow import RailUnit
from engine.model.plan import Train
from engine.model.rail.tariff import RailLoad
from engine.model.scenario import Scenario
from engine.stack.pairing import BASE_FT, PAIRED_FT, carries, rides_flat
from engine.text import wording
from engine.text.language import tr


def why_left(scenario: Scenario, load: RailLoad, last_train: Train | None) -> str:
    """`last_train` is the last on which the load could have ridden."""
    settings = scenario.settings
    if last_train is None:
        return tr("No coming departure goes to {}", load.destination)
    if isinstance(load, RailUnit) and settings.flat_cars and not rides_flat(settings, load):
        size = tr("{} and {} high", wording.weight(load.gross_g), wording.length(load.outer_height_mm))
        return tr("At {}, it passes the limits of a flat car, and no well car takes it", size)
    if settings.max_cars is not None and len(last_train.cars) >= settings.max_cars:
        full = tr("{} is full at {}", last_train.departure or tr("The train"), wording.count(settings.max_cars, "car"))
        return tr("{}, and no later departure has room", full) if scenario.departures else full
    if isinstance(load, RailUnit) and not settings.flat_cars:
        if load.size_ft == BASE_FT and not carries(settings, [load], None):
            return tr("It is too heavy or too high for a well car, and flat cars are switched off")
        needs = tr("a like 20 ft unit beside it") if load.size_ft == PAIRED_FT else tr("a base that carries it")
        return tr("A well car needs {}; none is left for {}, and flat cars are switched off", needs, load.destination)
    return tr("{} has no free slot for it, and no later departure has room", last_train.departure)
