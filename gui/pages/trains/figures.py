"""The headline figures of the stack stage."""

from engine.model.figures import Figures
from engine.model.plan import Plan, Stage
from engine.text import wording
from engine.text.language import tr
from gui.pages.plan_page import StageFigure
from gui.widgets.tiles import Tiles

TILES_WITH_CHANGES = {
    tr("Benefit"): StageFigure(Stage.STACK, "benefit"),
    tr("Cars"): StageFigure(Stage.STACK, "cars"),
    tr("Left behind"): StageFigure(Stage.STACK, "left_behind"),
}
_BENEFIT_TOLERANCE = 0.01  # a bound this close differs only by rounding
_CONTAINER_CARS = ("well", "flat")


class TrainFigures(Tiles):
    """The row of tiles on the Trains page."""

    def __init__(self) -> None:
        super().__init__(tr("Benefit"), tr("Cars"), tr("Units"), tr("Against single-stack"), tr("Left behind"))

    def show_plan(self, plan: Plan, figures: Figures, bounds: Figures, has_return_train: bool) -> None:
        self._show_benefit(figures, bounds.get("benefit"), has_return_train)
        cars_remark = tr("{:,} well cars; {}", figures["well_cars"], wording.count(len(plan.trains), "train"))
        self[tr("Cars")].show_figure(f"{figures['cars']:,}", cars_remark)
        self._show_rail_units(plan)
        self._show_against_single_stack(figures)
        self[tr("Left behind")].show_left(round(figures["left_behind"]), "load")

    def _show_benefit(self, figures: Figures, bound: float | None, has_return_train: bool) -> None:
        benefit = figures["benefit"]
        is_proven = bound is not None and bound <= benefit + _BENEFIT_TOLERANCE
        if has_return_train:
            back = figures["return_benefit"]
            remark = tr("{}Out {:,.0f}, return {:,.0f}", "✓ " if is_proven else "", benefit - back, back)
        elif is_proven:
            remark = tr("✓ Best possible")
        elif bound is not None:
            remark = tr("At most {:,.0f}", bound)
        else:
            remark = ""
        self[tr("Benefit")].show_figure(f"{benefit:,.0f}", remark, "good" if is_proven else "muted")

    def _show_rail_units(self, plan: Plan) -> None:
        cars = []
        for train in plan.trains:
            cars += [car for car in train.cars if car.kind in _CONTAINER_CARS]
        in_all = sum(len(car.units) for car in cars)
        on_top = sum(len(car.upper) for car in cars)
        self[tr("Units")].show_figure(f"{in_all:,}", tr("{:,} on the upper level", on_top))

    def _show_against_single_stack(self, figures: Figures) -> None:
        cars_saved = round(figures["single_stack_cars"] - figures["cars"])
        saving = tr("{} fewer", wording.count(cars_saved, "car")) if cars_saved > 0 else tr("No car saved")
        gain = figures["benefit"] - figures["single_stack_benefit"]
        self[tr("Against single-stack")].show_figure(saving, tr("Benefit {:+,.0f}", gain))
