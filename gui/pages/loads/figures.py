"""The headline figures of the load stage, each beside its bound."""

from engine.model.figures import Figures, stage_figures
from engine.model.plan import Plan, Stage
from engine.model.scenario import Scenario
from engine.text import wording
from engine.text.language import tr
from gui.widgets.notices import Tiles, against_bound

CHANGING = {
    tr("Container cost"): (Stage.LOAD, "container_cost"),
    tr("Containers"): (Stage.LOAD, "containers"),
    tr("Pallets"): (Stage.LOAD, "pallets"),
    tr("Fill"): (Stage.LOAD, "fill_percent"),
    tr("Longest transport time"): (Stage.DEPART, "longest_days"),
    tr("Left behind"): (Stage.LOAD, "left_behind"),
}


class LoadFigures(Tiles):
    def __init__(self) -> None:
        super().__init__(
            tr("Container cost"),
            tr("Containers"),
            tr("Pallets"),
            tr("Fill"),
            tr("Longest transport time"),
            tr("Left behind"),
        )

    def show_plan(self, scenario: Scenario, plan: Plan, bounds: Figures) -> None:
        figures = stage_figures(scenario, plan, Stage.LOAD)
        for title, name in ((tr("Container cost"), "container_cost"), (tr("Containers"), "containers")):
            self[title].show_figure(wording.number(figures[name]), *against_bound(bounds.get(name), figures[name]))
        loose = sum(not box.pallet for container in plan.containers for box in container.load)
        self[tr("Pallets")].show_figure(
            f"{figures['pallets']:,}", tr("and {}", wording.count(loose, "loose piece")) if loose else ""
        )
        most = tr(" of at most {}", wording.volume(1000000000.0 * bounds["loaded_m3"])) if "loaded_m3" in bounds else ""
        volume = wording.volume(1e9 * figures["loaded_m3"]) + (most or tr(" of cargo"))
        self[tr("Fill")].show_figure(f"{figures['fill_percent']:.1f}%", volume)
        if plan.bookings:
            days = round(stage_figures(scenario, plan, Stage.DEPART)["longest_days"])
            self[tr("Longest transport time")].show_figure(
                wording.count(days, "day"), *against_bound(bounds.get("longest_days"), days)
            )
        else:
            self[tr("Longest transport time")].show_figure("–", tr("Nothing is booked"))
        self[tr("Left behind")].show_left(round(figures["left_behind"]), "piece")
