"""Results and pins in a few words."""

from collections import Counter
from collections.abc import Sequence

from engine import wording
from engine.model.figures import Figures
from engine.model.plan import Box, Car, Pin, PinKind, Stage, StageReport
from engine.model.scenario import Scenario
from engine.reports.tables import Kind, day_of

_PHRASES = {
    "trips": lambda value: wording.count(round(value), "trip"),
    "km": lambda value: f"{wording.number(value, 1)} km",
    "road_cost": lambda value: f"road cost {wording.number(value)}",
    "vehicles": lambda value: wording.count(round(value), "vehicle"),
    "waiting_min": lambda value: f"{value:,.0f} min of waiting",
    "containers": lambda value: wording.count(round(value), "container"),
    "container_cost": lambda value: f"cost {wording.number(value)}",
    "pallets": lambda value: wording.count(round(value), "pallet"),
    "fill_percent": lambda value: f"{value:.1f}% full",
    "booked": lambda value: f"{value:,.0f} booked",
    "longest_days": lambda value: f"longest transport {wording.count(round(value), 'day')}",
    "rail_cost": lambda value: f"rail cost {wording.number(value)}",
    "trains": lambda value: wording.count(round(value), "train"),
    "cars": lambda value: wording.count(round(value), "car"),
    "benefit": lambda value: f"benefit {value:,.0f}",
    "left_behind": lambda value: f"{value:,.0f} left behind" if value else "",
}


def describe(figures: Figures) -> str:
    return ", ".join(text for name, phrase in _PHRASES.items() if name in figures and (text := phrase(figures[name])))


def headline(figures: Figures) -> str:
    """Of several stages, in a line short enough for a bar."""
    few = ("trips", "km", "vehicles", "containers", "container_cost", "fill_percent", "longest_days", "cars")
    return describe({name: value for name, value in figures.items() if name in few})


def pin_name(pin: Pin) -> str:
    return {
        PinKind.TYPE: f"the type of container {pin.id}",
        PinKind.STOPS: f"the first {wording.count(pin.count, 'stop').removeprefix('1 ')} of trip {pin.id}",
        PinKind.SLOT: f"the dock slot of trip {pin.id}",
        PinKind.DAYS: f"a longest transport time of {wording.count(pin.count, 'day')}",
    }.get(pin.kind, f"{pin.kind} {pin.id}")


def boxes_name(boxes: Sequence[Box]) -> str:
    pallets = [box.pallet for box in boxes if box.is_deck]
    pieces = Counter(box.cargo for box in boxes if box.cargo and box.pallet not in pallets)
    whole = f"pallet {pallets[0]}" if len(pallets) == 1 else wording.count(len(pallets), "pallet")
    return wording.listing([whole] * bool(pallets) + [pieces_name(pieces)] * bool(pieces))


def pieces_name(pieces: Counter[str]) -> str:
    lines = wording.listing(sorted(pieces)) if len(pieces) <= 3 else wording.count(len(pieces), "cargo line")
    return f"{wording.count(pieces.total(), 'piece')} of {lines}"


def car_name(car: Car) -> str:
    return f"the {car.kind} car with {wording.listing(car.units)}" if car.units else f"an empty {car.kind} car"


def verdict(report: StageReport) -> str:
    """'Best possible' only with a proof; otherwise what no plan can beat."""
    if report.proven:
        return "best possible" + {
            Stage.DISPATCH: " for these trips",
            Stage.DEPART: " for these containers",
            Stage.STACK: " for these bookings",
        }.get(report.stage, "")
    if "benefit" in report.bounds:
        return f"no make-up of these trains has a benefit above {report.bounds['benefit']:,.0f}"
    if "loaded_m3" in report.bounds:
        return f"no plan loads more than {wording.volume(1e9 * report.bounds['loaded_m3'])}"
    return f"lower bounds: {describe(report.bounds)}" if report.bounds else ""


def day_text(scenario: Scenario, day: int) -> str:
    return Kind.DAY.text(day_of(scenario, day))
