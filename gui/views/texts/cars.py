"""What is said about a rail car."""

from collections.abc import Mapping, Sequence

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad, fare
from engine.model.rail.well_cars import loading_mode, measures
from engine.model.scenario import Scenario
from engine.model.settings import Settings
from engine.reports.transport import form_of
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import WEIGHT
from gui.views.texts.facts import Fact, rough_weight

_GRAMS_PER_TONNE = 1e6


def unit_text(load: RailLoad) -> str:
    """Says what rides on a car, with its gross weight if it is a container."""
    if isinstance(load, RailUnit):
        return f"{form_of(load)}, {_rail_weight(load.gross_g)}"
    return form_of(load)


def car_facts(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> list[Fact]:
    aboard = [loads[name] for name in car.units if name in loads]
    if not aboard:
        return []
    origin = aboard[0].origin or scenario.hub.id
    earnings = sum(fare(scenario, load) for load in aboard)
    facts = [
        Fact(tr("Journey"), tr("{} to {}", origin, aboard[0].destination)),
        Fact(tr("Earns"), f"{earnings:,.0f}"),
    ]
    units = [load for load in aboard if isinstance(load, RailUnit)]
    if car.kind == "well":
        facts += _well_car_facts(scenario.settings, car, units)
    elif units:
        gross_g = sum(unit.gross_g for unit in units)
        facts.append(Fact(tr("Load"), _rail_weight(gross_g)))
    return facts


def _well_car_facts(settings: Settings, car: Car, units: Sequence[RailUnit]) -> list[Fact]:
    """Says how a well car is stacked, and how near it comes to each limit."""
    lower = [unit for unit in units if unit.id in car.lower]
    upper = [unit for unit in units if unit.id in car.upper]
    mode = loading_mode(lower, upper)
    load_g, centre_mm, clearance_mm = measures(settings, lower, upper)
    spare_g = settings.well_car_max_g - load_g
    return [
        Fact(tr("Loading mode"), str(mode) if mode else tr("not a standard one")),
        Fact(tr("Load"), tr("{}, {} spare", _rail_weight(load_g), _rail_weight(spare_g))),
        Fact(tr("Centre of gravity"), _with_margin(centre_mm, settings.max_centre_mm - centre_mm)),
        Fact(tr("Wire clearance"), _with_margin(clearance_mm, clearance_mm - settings.wire_clearance_mm)),
    ]


def _rail_weight(grams: float) -> str:
    """Words a weight in tonnes, unless the planner works in pounds."""
    if wording.shown_unit(WEIGHT) == "lb":
        return rough_weight(grams)
    return f"{grams / _GRAMS_PER_TONNE:,.1f} t"


def _with_margin(height_mm: float, margin_mm: float) -> str:
    return tr("{}, {} spare", wording.length(height_mm), wording.bare_length(margin_mm))
