"""The headline figures of the load stage, each beside its bound."""

from engine import wording
from engine.model.figures import Figures, stage_figures
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from gui.widgets.notices import Tiles, against_bound

CHANGING = {
    "Container cost": (Stage.LOAD, "container_cost"),
    "Containers": (Stage.LOAD, "containers"),
    "Pallets": (Stage.LOAD, "pallets"),
    "Fill": (Stage.LOAD, "fill_percent"),
    "Longest transport time": (Stage.DEPART, "longest_days"),
    "Left behind": (Stage.LOAD, "left_behind"),
}


class LoadFigures(Tiles):
    def __init__(self) -> None:
        super().__init__("Container cost", "Containers", "Pallets", "Fill", "Longest transport time", "Left behind")

    def show_plan(self, scenario: Scenario, plan: Plan, bounds: Figures) -> None:
        figures = stage_figures(scenario, plan, Stage.LOAD)
        for title, name in (("Container cost", "container_cost"), ("Containers", "containers")):
            self[title].show_figure(wording.number(figures[name]), *against_bound(bounds.get(name), figures[name]))
        loose = sum(not box.pallet for container in plan.containers for box in container.load)
        self["Pallets"].show_figure(
            f"{figures['pallets']:,}", f"and {wording.count(loose, 'loose piece')}" if loose else ""
        )
        most = f" of at most {wording.volume(1e9 * bounds['loaded_m3'])}" if "loaded_m3" in bounds else ""
        volume = wording.volume(1e9 * figures["loaded_m3"]) + (most or " of cargo")
        self["Fill"].show_figure(f"{figures['fill_percent']:.1f}%", volume)
        if plan.bookings:
            days = round(stage_figures(scenario, plan, Stage.DEPART)["longest_days"])
            self["Longest transport time"].show_figure(
                wording.count(days, "day"), *against_bound(bounds.get("longest_days"), days)
            )
        else:
            self["Longest transport time"].show_figure("–", "Nothing is booked")
        self["Left behind"].show_left(round(figures["left_behind"]), "piece")
