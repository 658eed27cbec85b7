"""The trains against single-stack ones, and how their benefit depends on the tariff and costs."""

from PySide6.QtWidgets import QSpinBox, QWidget

from engine.model.rail.tariff import account, rail_loads, sensitivity, single_stack, total
from engine.text.language import tr
from gui.document import Document
from gui.views.bar_chart import BarChart
from gui.widgets.basics import STRETCH, card, column, label, row

_PARAMETERS = {
    "base_fares": tr("Base fares"),
    "fares_per_km": tr("Fares per km"),
    "distance": tr("Distance"),
    "speed": tr("Train speed"),
    "car_costs": tr("Car costs"),
    "locomotive_cost": tr("Locomotive cost"),
}


class TrainCharts(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.comparisons = {title: BarChart(title) for title in (tr("Cars"), tr("Running cost"), tr("Benefit"))}
        self.sensitivity, self.share = BarChart(tr("Sensitivity of the benefit")), QSpinBox()
        self.share.setRange(1, 90)
        self.share.setValue(10)
        self.share.setSuffix(" %")
        self.share.setAccessibleName(tr("Change of each parameter"))
        self.share.valueChanged.connect(self.draw)
        charts = (part for title, chart in self.comparisons.items() for part in (label(title), chart))
        about = tr("The same loads on flat cars, with more trains where one would be too long.")
        comparison = card(
            column(
                label(tr("Against single-stack trains"), "heading"),
                label(about, "muted", wrap=True),
                *charts,
                margin=12,
                spacing=4,
            )
        )
        heading = row(
            label(tr("Sensitivity of the benefit"), "heading"),
            STRETCH,
            label(tr("Each parameter down and up by")),
            self.share,
        )
        about = tr("Over all trains, loaded as they are. Running time counts in whole hours.")
        layout = row(comparison, card(column(heading, label(about, "muted"), self.sensitivity, margin=12, spacing=4)))
        layout.setStretch(0, 2)
        layout.setStretch(1, 3)
        self.setLayout(layout)

    def draw(self) -> None:
        scenario, trains, percent = self._document.scenario, self._document.plan.trains, self.share.value()
        loads = rail_loads(scenario, self._document.plan)
        ways = {tr("Double-stack"): account, tr("Single-stack"): single_stack}
        sums = {name: total([reckon(scenario, train, loads) for train in trains]) for name, reckon in ways.items()}
        figures = {name: (each.cars, each.car_cost + each.locomotive_cost, each.benefit) for name, each in sums.items()}
        for number, chart in enumerate(self.comparisons.values()):
            chart.show_bars(
                {name: [values[number]] for name, values in figures.items()}, lambda value, _: f"{value:,.0f}"
            )
        changes = sorted(
            sensitivity(scenario, trains, loads, percent / 100).items(), key=lambda item: -abs(item[1][1] - item[1][0])
        )
        rows = {_PARAMETERS[name]: values for name, values in changes}
        self.sensitivity.show_bars(rows, lambda value, series: tr("{:+,.0f} at {}{}%", value, "-+"[series], percent))
