"""Results and pins in a few words."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from engine.model.figures import Figures
from engine.model.plan import Box, Car, Pin, PinKind, Stage, StageReport
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr

_PHRASES = {
    "trips": lambda value: wording.count(round(value), "trip"),
    "km": lambda value: f"{wording.number(value, 1)} km",
    "road_cost": lambda value: tr("road cost {}", wording.number(value)),
    "vehicles": lambda value: wording.count(round(value), "vehicle"),
    "waiting_min": lambda value: tr("{:,.0f} min of waiting", value),
    "containers": lambda value: wording.count(round(value), "container"),
    "container_cost": lambda value: tr("cost {}", wording.number(value)),
    "pallets": lambda value: wording.count(round(value), "pallet"),
    "fill_percent": lambda value: tr("{:.1f}% full", value),
    "booked": lambda value: tr("{:,.0f} booked", value),
    "longest_days": lambda value: tr("longest transport {}", wording.count(round(value), "day")),
    "rail_cost": lambda value: tr("rail cost {}", wording.number(value)),
    "trains": lambda value: wording.count(round(value), "train"),
    "cars": lambda value: wording.count(round(value), "car"),
    "benefit": lambda value: tr("benefit {:,.0f}", value),
    "left_behind": lambda value: tr("{:,.0f} left behind", value) if value else "",
}


def describe(figures: Figures) -> str:
    return ", ".join(text for name, phrase in _PHRASES.items() if name in figures and (text := phrase(figures[name])))


def headline(figures: Figures) -> str:
    """Of several stages, in a line short enough for a bar."""
    few = ("trips", "km", "vehicles", "containers", "container_cost", "fill_percent", "longest_days", "cars")
    return describe({name: value for name, value in figures.items() if name in few})


def pin_name(pin: Pin) -> str:
    return {
        PinKind.TYPE: tr("the type of container {}", pin.id),
        PinKind.STOPS: tr("the first {} of trip {}", wording.count(pin.count, "stop"), pin.id)
        if pin.count > 1
        else tr("the first stop of trip {}", pin.id),
        PinKind.SLOT: tr("the dock slot of trip {}", pin.id),
        PinKind.DAYS: tr("a longest transport time of {}", wording.count(pin.count, "day")),
    }.get(pin.kind, f"{tr(pin.kind)} {pin.id}")


def boxes_name(boxes: Sequence[Box]) -> str:
    pallets = [box.pallet for box in boxes if box.is_deck]
    pieces = Counter(box.cargo for box in boxes if box.cargo and box.pallet not in pallets)
    whole = tr("pallet {}", pallets[0]) if len(pallets) == 1 else wording.count(len(pallets), "pallet")
    return wording.listing([whole] * bool(pallets) + [pieces_name(pieces)] * bool(pieces))


def pieces_name(pieces: Counter[str]) -> str:
    lines = wording.listing(sorted(pieces)) if len(pieces) <= 3 else wording.count(len(pieces), "cargo line")
    return tr("{} of {}", wording.count(pieces.total(), "piece"), lines, sense="kind")


def car_name(car: Car) -> str:
    return (
        tr("the {} car with {}", tr(car.kind), wording.listing(car.units))
        if car.units
        else tr("an empty {} car", tr(car.kind))
    )


def verdict(report: StageReport) -> str:
    """'Best possible' only with a proof; otherwise what no plan can beat."""
    if report.proven:
        return tr("best possible") + {
            Stage.DISPATCH: tr(" for these trips"),
            Stage.DEPART: tr(" for these containers"),
            Stage.STACK: tr(" for these bookings"),
        }.get(report.stage, "")
    if "benefit" in report.bounds:
        return tr("no make-up of these trains has a benefit above {:,.0f}", report.bounds["benefit"])
    if "loaded_m3" in report.bounds:
        return tr("no plan loads more than {}", wording.volume(1000000000.0 * report.bounds["loaded_m3"]))
    return tr("lower bounds: {}", describe(report.bounds)) if report.bounds else ""


def day_of(scenario: Scenario, day: int) -> date | str:
    """The date of a day of the plan, or a text such as 'day 3' if the plan has no date."""
    start = scenario.settings.plan_date
    if start is None:
        return tr("day {}", day)
    try:
        return start + timedelta(day)
    except OverflowError:
        return tr("day {}", day)


def day_text(scenario: Scenario, day: int) -> str:
    when = day_of(scenario, day)
    return wording.calendar_day(when) if isinstance(when, date) else when
