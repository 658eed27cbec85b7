"""What is said about a rail car."""

from collections.abc import Mapping

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.scenario import Scenario
from engine.model.tariff import RailLoad, fare
from engine.model.well_cars import loading_mode, measures
from gui.views.load_texts import Facts


def _tonnes(grams: float) -> str:
    return f"{grams / 1e6:,.1f} t"


def unit_text(load: RailLoad) -> str:
    if not isinstance(load, RailUnit):
        return f"{load.kind} load"
    return f"{load.size_ft} ft{' high cube' * (load.outer_height_mm > 2591)}, {load.state}, {_tonnes(load.gross_g)}"


def car_facts(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> Facts:
    held, limits = [loads[name] for name in car.units if name in loads], scenario.settings
    units = [load for load in held if isinstance(load, RailUnit)]
    if not held:
        return []
    journey = [
        ("Journey", f"{held[0].origin or scenario.hub.id} to {held[0].destination}"),
        ("Earns", f"{sum(fare(scenario, load) for load in held):,.0f}"),
    ]
    if car.kind != "well":
        return journey + [("Load", _tonnes(sum(unit.gross_g for unit in units)))] * bool(units)
    lower, upper = ([unit for unit in units if unit.id in names] for names in (car.lower, car.upper))
    load_g, centre, clearance = measures(limits, lower, upper)
    return [
        *journey,
        ("Loading mode", str(loading_mode(lower, upper) or "not a standard one")),
        ("Load", f"{_tonnes(load_g)}, {_tonnes(limits.well_car_max_g - load_g)} spare"),
        ("Centre of gravity", f"{centre:,.0f} mm, {limits.max_centre_mm - centre:,.0f} spare"),
        ("Wire clearance", f"{clearance:,} mm, {clearance - limits.wire_clearance_mm:,} spare"),
    ]
