"""The trains against single-stack ones, and how their benefit depends on the tariff and costs."""

from collections.abc import Mapping

from PySide6.QtWidgets import QSpinBox, QWidget

from engine.model.rail.tariff import Account, RailLoad, account, rail_loads, sensitivity, single_stack, total
from engine.text.language import tr
from gui.document import Document
from gui.views.bar_chart import BarChart
from gui.widgets.basics import STRETCH, card, column, label, row

_PARAMETER_TITLES = {
    "base_fares": tr("Base fares"),
    "fares_per_km": tr("Fares per km"),
    "distance": tr("Distance"),
    "speed": tr("Train speed"),
    "car_costs": tr("Car costs"),
    "locomotive_cost": tr("Locomotive cost"),
}
_DEFAULT_PERCENT = 10
_MOST_PERCENT = 90  # at 100, the speed would fall to nothing
_SIGNS = ("-", "+")  # of a parameter's two bars


class TrainCharts(QWidget):
    """Two cards of bar charts: the comparison with single-stack trains, and the sensitivity of the benefit."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.comparisons = {title: BarChart(title) for title in (tr("Cars"), tr("Running cost"), tr("Benefit"))}
        self.sensitivity = BarChart(tr("Sensitivity of the benefit"))
        self.share = QSpinBox(minimum=1, maximum=_MOST_PERCENT, suffix=" %")
        self.share.setValue(_DEFAULT_PERCENT)
        self.share.setAccessibleName(tr("Change of each parameter"))
        self.share.valueChanged.connect(self.draw)
        layout = row()
        layout.addWidget(self._comparison_card(), stretch=2)
        layout.addWidget(self._sensitivity_card(), stretch=3)
        self.setLayout(layout)

    def _comparison_card(self) -> QWidget:
        about = tr("The same loads on flat cars, with more trains where one would be too long.")
        parts: list[QWidget] = [label(tr("Against single-stack trains"), "heading"), label(about, "muted", wrap=True)]
        for title, chart in self.comparisons.items():
            parts += [label(title), chart]
        return card(column(*parts, margin=12, spacing=4))

    def _sensitivity_card(self) -> QWidget:
        title = label(tr("Sensitivity of the benefit"), "heading")
        heading = row(title, STRETCH, label(tr("Each parameter down and up by")), self.share)
        about = label(tr("Over all trains, loaded as they are. Running time counts in whole hours."), "muted")
        return card(column(heading, about, self.sensitivity, margin=12, spacing=4))

    def draw(self) -> None:
        loads = rail_loads(self._document.scenario, self._document.plan)
        self._draw_comparisons(loads)
        self._draw_sensitivity(loads)

    def _draw_comparisons(self, loads: Mapping[str, RailLoad]) -> None:
        scenario = self._document.scenario
        trains = self._document.plan.trains
        double = _compared_figures(total([account(scenario, train, loads) for train in trains]))
        single = _compared_figures(total([single_stack(scenario, train, loads) for train in trains]))
        for title, chart in self.comparisons.items():
            bars = {tr("Double-stack"): [double[title]], tr("Single-stack"): [single[title]]}
            chart.show_bars(bars, lambda value, series: f"{value:,.0f}")

    def _draw_sensitivity(self, loads: Mapping[str, RailLoad]) -> None:
        percent = self.share.value()
        changes = sensitivity(self._document.scenario, self._document.plan.trains, loads, percent / 100)

        def swing(parameter: str) -> float:
            when_lower, when_higher = changes[parameter]
            return abs(when_higher - when_lower)

        bars = {_PARAMETER_TITLES[name]: changes[name] for name in sorted(changes, key=swing, reverse=True)}
        self.sensitivity.show_bars(bars, lambda value, series: tr("{:+,.0f} at {}{}%", value, _SIGNS[series], percent))


def _compared_figures(sums: Account) -> dict[str, float]:
    """The figure for each comparison, by its title."""
    return {
        tr("Cars"): sums.cars,
        tr("Running cost"): sums.car_cost + sums.locomotive_cost,
        tr("Benefit"): sums.benefit,
    }
