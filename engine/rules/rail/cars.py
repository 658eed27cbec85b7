"""Rules for one rail car, after Zhao et al. The train puts 'Car' and its number before each message."""

from collections.abc import Iterator, Mapping

from engine.model.flow import RailUnit
from engine.model.plan import Car
from engine.model.rail.tariff import RailLoad, journey_of
from engine.model.rail.well_cars import measures
from engine.model.scenario import Scenario, Wagonload
from engine.model.settings import Settings
from engine.rules.violation import Fault, Rule
from engine.text import wording
from engine.text.language import tr

# The sizes in feet that each level of a well car takes.
_TWO_TWENTIES = [20, 20]
_LOWER_SIZES = ([40], _TWO_TWENTIES)
_UPPER_SIZES: tuple[list[int], ...] = ([], [40], [48])

_ROUNDING_MM = 1e-6  # a centre of gravity is not exact in floating point


def car_faults(scenario: Scenario, car: Car, loads: Mapping[str, RailLoad]) -> Iterator[Fault]:
    """Applies every rule for one car."""
    if not car.units:
        yield Fault(Rule.EMPTY, tr("is empty"))
        return
    held = [loads[name] for name in car.units]
    units = [load for load in held if isinstance(load, RailUnit)]
    if len(units) < len(held) or car.kind in ("shed", "tank"):
        yield from _wagon_faults(car, held)
        return

    if len({journey_of(scenario, unit) for unit in units}) > 1:
        yield Fault(Rule.CAR_JOURNEY, tr("holds units with different journeys"))
    lower = units[: len(car.lower)]
    upper = units[len(car.lower) :]
    if car.kind == "flat":
        yield from _flat_car_faults(scenario.settings, lower, upper)
    else:
        yield from _well_car_faults(scenario.settings, lower, upper)


def _wagon_faults(car: Car, held: list[RailLoad]) -> Iterator[Fault]:
    """A wagonload rides alone in a car of its kind, and a shed or tank car takes nothing else."""
    first = held[0]
    if not (len(held) == 1 and isinstance(first, Wagonload) and first.kind == car.kind):
        yield Fault(Rule.LOADING_MODE, tr("is a {} car, and cannot take {}", tr(car.kind), wording.listing(car.units)))


def _flat_car_faults(limits: Settings, lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    if not limits.flat_cars:
        yield Fault(Rule.LOADING_MODE, tr("is a flat car, and those are switched off"))
        return
    if upper or not (len(lower) == 1 or _sizes_ft(lower) == _TWO_TWENTIES):
        yield Fault(Rule.LOADING_MODE, tr("is a flat car: it takes one unit, or two of 20 ft, on one level"))
        return
    grams = _gross_g(lower)
    if grams > limits.flat_car_max_g:
        message = tr("carries {}; the limit is {}", wording.weight(grams), wording.weight(limits.flat_car_max_g))
        yield Fault(Rule.CAR_WEIGHT, message)
    roof_mm = limits.flat_car_floor_mm + max(unit.outer_height_mm for unit in lower)
    yield from _wire_faults(limits, limits.wire_height_mm - limits.wire_sag_mm - roof_mm)


def _well_car_faults(limits: Settings, lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    if _sizes_ft(lower) not in _LOWER_SIZES or _sizes_ft(upper) not in _UPPER_SIZES:
        forms = tr("one 40 ft or two 20 ft below, and one 40 or 48 ft above")
        yield Fault(Rule.LOADING_MODE, tr("is a well car: it takes {}, not {}", forms, _levels_text(lower, upper)))
        return
    yield from _loading_mode_faults(lower, upper)

    measured = measures(limits, lower, upper)
    pair_difference_g = abs(lower[0].gross_g - lower[-1].gross_g)
    yield from _too_heavy(tr("has two 20 ft units that differ by"), pair_difference_g, limits.pair_difference_g)
    yield from _too_heavy(tr("has an upper unit of"), _gross_g(upper), _gross_g(lower))
    yield from _too_heavy(tr("carries"), measured.load_g, limits.well_car_max_g)
    yield from _centre_faults(limits, measured.centre_mm)
    yield from _wire_faults(limits, measured.clearance_mm)


def _loading_mode_faults(lower: list[RailUnit], upper: list[RailUnit]) -> Iterator[Fault]:
    """Two units below are alike, and the base is strong enough for the unit above."""
    if len({(unit.outer_height_mm, unit.state) for unit in lower}) > 1:
        yield Fault(Rule.LOADING_MODE, tr("has two 20 ft units of different height or state"))
    base_state = lower[0].state
    for top in upper:
        is_empty_forty = top.size_ft == 40 and top.state == "empty"
        are_both_folded = base_state == "folded" and top.state == "folded"
        if not (base_state == "loaded" or is_empty_forty or are_both_folded):
            message = tr("has {} ({}, {} ft) on a base that is {}", top.id, tr(top.state), top.size_ft, tr(base_state))
            yield Fault(Rule.LOADING_MODE, message)


def _too_heavy(what: str, grams: int, limit_g: int) -> Iterator[Fault]:
    if grams > limit_g:
        yield Fault(Rule.CAR_WEIGHT, tr("{} {}; the limit is {}", what, wording.weight(grams), wording.weight(limit_g)))


def _centre_faults(limits: Settings, centre_mm: float) -> Iterator[Fault]:
    if centre_mm > limits.max_centre_mm + _ROUNDING_MM:
        highest = wording.bare_length(limits.max_centre_mm)
        message = tr("has its centre of gravity at {}; the limit is {}", wording.length(centre_mm), highest)
        yield Fault(Rule.CAR_CENTRE, message)


def _wire_faults(limits: Settings, clearance_mm: int) -> Iterator[Fault]:
    if clearance_mm < limits.wire_clearance_mm:
        least = wording.bare_length(limits.wire_clearance_mm)
        yield Fault(Rule.WIRE_CLEARANCE, tr("clears the wire by {}; {} is needed", wording.length(clearance_mm), least))


def _sizes_ft(units: list[RailUnit]) -> list[int]:
    return [unit.size_ft for unit in units]


def _gross_g(units: list[RailUnit]) -> int:
    return sum(unit.gross_g for unit in units)


def _levels_text(lower: list[RailUnit], upper: list[RailUnit]) -> str:
    """What a car holds, as in 'B (40 ft) on A (20 ft)'."""

    def named(units: list[RailUnit]) -> str:
        return wording.listing(tr("{} ({} ft)", unit.id, unit.size_ft) for unit in units)

    if upper:
        return tr("{} on {}", named(upper), named(lower) if lower else tr("nothing"))
    if len(lower) == 1:
        return tr("just {}", named(lower))
    return named(lower)
