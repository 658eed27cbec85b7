"""A stage's result in a sentence."""

from engine import wording
from engine.model.figures import Figures
from engine.model.plan import Stage, StageReport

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
        return f"no plan loads more than {wording.number(report.bounds['loaded_m3'], 1)} m³"
    return f"lower bounds: {describe(report.bounds)}" if report.bounds else ""
