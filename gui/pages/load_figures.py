"""The headline figures of the load stage, each beside its bound."""

from PySide6.QtWidgets import QWidget

from engine import wording
from engine.model.figures import stage_figures
from engine.model.plan import Stage
from gui.document import Document
from gui.widgets.basics import row
from gui.widgets.notices import Tile


class LoadFigures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        titles = ("Container cost", "Containers", "Pallets", "Fill", "Longest transport time", "Left behind")
        self.tiles = {title: Tile(title) for title in titles}
        layout = row(*self.tiles.values())
        for number in range(len(titles)):
            layout.setStretch(number, 1)
        self.setLayout(layout)

    def show_plan(self, document: Document) -> None:
        scenario, plan, tiles = document.scenario, document.plan, self.tiles
        figures, report = stage_figures(scenario, plan, Stage.LOAD), plan.report(Stage.LOAD)
        bounds = report.bounds if report and not document.stale else {}

        def against_bound(name: str, value: float) -> tuple[str, str]:
            if name not in bounds:
                return "", "muted"
            return (
                ("✓ Best possible", "good")
                if value <= bounds[name] + 1e-6
                else (f"Lower bound {wording.number(bounds[name])}", "muted")
            )

        tiles["Container cost"].show_figure(
            wording.number(figures["container_cost"]), *against_bound("container_cost", figures["container_cost"])
        )
        tiles["Containers"].show_figure(
            f"{figures['containers']:,}", *against_bound("containers", figures["containers"])
        )
        loose = sum(not box.pallet for container in plan.containers for box in container.load)
        tiles["Pallets"].show_figure(
            f"{figures['pallets']:,}", f"and {wording.count(loose, 'loose piece')}" if loose else ""
        )
        most = f" of at most {wording.number(bounds['loaded_m3'], 1)}" if "loaded_m3" in bounds else ""
        tiles["Fill"].show_figure(
            f"{figures['fill_percent']:.1f}%", f"{wording.number(figures['loaded_m3'], 1)}{most} m³ of cargo"
        )
        if plan.bookings:
            days = stage_figures(scenario, plan, Stage.DEPART)["longest_days"]
            tiles["Longest transport time"].show_figure(
                wording.count(round(days), "day"), *against_bound("longest_days", days)
            )
        else:
            tiles["Longest transport time"].show_figure("–", "Nothing is booked")
        unbooked = plan.left(Stage.DEPART).total()
        remark = (
            f"{wording.count(unbooked, 'unit')} without a slot"
            if unbooked
            else "See Left behind" * bool(figures["left_behind"])
        )
        tiles["Left behind"].show_figure(wording.count(round(figures["left_behind"]), "piece"), remark, "error")
