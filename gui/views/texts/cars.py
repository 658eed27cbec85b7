"""What is said about a rail car."""

from collections.abc import Mapping

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad, fare
from engine.model.rail.well_cars import loading_mode, measures
from engine.model.scenario import Scenario
from engine.reports.transport import form_of
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import WEIGHT
from gui.views.texts.loads import Facts


def _tonnes(grams: float) -> str:
    return wording.weight(grams, is_rough=True) if wording.shown_unit(WEIGHT) == "lb" else f"{grams / 1e6:,.1f} t"


def _with_margin(height: float, margin: float) -> str:
    return tr("{}, {} spare", wording.length(height), wording.bare_length(margin))


def unit_text(load: RailLoad) -> str:
    return form_of(load) + (f", {_tonnes(load.gross_g)}" if isinstance(load, RailUnit) else "")


def car_facts(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> Facts:
    held, limits = [loads[name] for name in car.units if name in loads], scenario.settings
    units = [load for load in held if isinstance(load, RailUnit)]
    if not held:
        return []
    journey = [
        (tr("Journey"), tr("{} to {}", held[0].origin or scenario.hub.id, held[0].destination)),
        (tr("Earns"), f"{sum(fare(scenario, load) for load in held):,.0f}"),
    ]
    if car.kind != "well":
        return journey + [(tr("Load"), _tonnes(sum(unit.gross_g for unit in units)))] * bool(units)
    lower, upper = ([unit for unit in units if unit.id in names] for names in (car.lower, car.upper))
    load_g, centre, clearance = measures(limits, lower, upper)
    return [
        *journey,
        (tr("Loading mode"), str(loading_mode(lower, upper) or tr("not a standard one"))),
        (tr("Load"), tr("{}, {} spare", _tonnes(load_g), _tonnes(limits.well_car_max_g - load_g))),
        (tr("Centre of gravity"), _with_margin(centre, limits.max_centre_mm - centre)),
        (tr("Wire clearance"), _with_margin(clearance, clearance - limits.wire_clearance_mm)),
    ]
