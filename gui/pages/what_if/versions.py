"""Named versions of the plan, and two of them side by side."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QWidget

from engine.files.project import Version
from engine.files.tables.scenario_conversion import build_scenario
from engine.files.tables.schema import TABLES
from engine.model.figures import Figures, stage_figures
from engine.model.plan import Stage
from engine.rules import check
from engine.run.differences import differences
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import STAGE_PAGES
from gui.widgets.basics import ONE_OVER_OTHER, SIDE_BY_SIDE, STRETCH, button, card, column, label, row, split
from gui.widgets.forms import ask_form, text_field
from gui.widgets.listing import Listing
from gui.widgets.notices import ask

PRESENT = tr("The present plan")
_MOST_DIFFERENCES = 500
_ROWS = {  # with the decimals shown
    tr("Cost of road, containers and rail"): ("total", 0),
    tr("Road cost"): ("road_cost", 0),
    tr("Distance, km"): ("km", 0),
    tr("Trips"): ("trips", 0),
    tr("Vehicles"): ("vehicles", 0),
    tr("Waiting at the docks, min"): ("waiting_min", 0),
    tr("Container cost"): ("container_cost", 2),
    tr("Containers"): ("containers", 0),
    tr("Fill, %"): ("fill_percent", 1),
    tr("Longest transport time, days"): ("longest_days", 0),
    tr("Rail cost"): ("rail_cost", 0),
    tr("Rail cars"): ("cars", 0),
    tr("The trains' benefit"): ("benefit", 0),
    tr("Left behind"): ("left_behind", 0),
    tr("Problems"): ("problems", 0),
}


def ask_to_keep(parent: QWidget, document: Document) -> None:
    name = text_field(tr("Version {}", len(document.versions) + 1))
    if ask_form(
        parent,
        tr("Keep this plan as a version"),
        {tr("Name"): name},
        tr("It is saved in the project, with the tables as they are now."),
    ):
        document.keep_version(name.text().strip(), document.plan)


class Versions(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._figures: list[tuple[Version, Figures]] = []
        self.kept = Listing(tr("Versions"), (tr("Version"), tr("Kept")))
        self.keep = button(tr("Keep this plan…"), lambda: ask_to_keep(self, document), "bookmark-plus-outline")
        self.go_back, self.rename, self.delete = (
            button(text, self._on_chosen(run), icon)
            for text, run, icon in (
                (tr("Go back to it"), self._go_back, "history"),
                (tr("Rename…"), self._rename, ""),
                (tr("Delete"), self._delete, ""),
            )
        )
        self.left, self.right = QComboBox(), QComboBox()
        for box, name in ((self.left, tr("First plan")), (self.right, tr("Second plan"))):
            box.setAccessibleName(name)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(22)
            box.activated.connect(self._compare)
        self.table = Listing(tr("Figures"), ("", tr("First"), tr("Second"), tr("Change")), numeric=(1, 2, 3))
        self.differences = Listing(
            tr("Differences"), (tr("Page"), tr("What"), tr("What is different in the second plan")), stretch=2
        )
        versions = card(
            column(self.keep, self.kept, self.go_back, row(self.rename, self.delete), margin=8, grow=self.kept)
        )
        choice = row(label(tr("Compare"), "heading"), self.left, label(tr("with")), self.right, STRETCH)
        lists = split(ONE_OVER_OTHER, {self.table: 330, self.differences: 130})
        panes = split(SIDE_BY_SIDE, {versions: 290, card(column(choice, lists, margin=10, grow=lists)): 860})
        self.setLayout(column(panes))
        self.kept.chosen.connect(self._choose)

    def draw(self) -> None:
        versions, before = self._document.versions, (self.left.currentText(), self.right.currentText())
        is_new = len(versions) + 1 != self.left.count()
        self.kept.show_entries(
            [self.kept.entry([v.name, wording.moment(v.kept_at)], n) for n, v in enumerate(versions)]
        )
        for box, text in zip((self.left, self.right), before, strict=True):
            box.clear()
            box.addItems([*(each.name for each in versions), PRESENT])
            box.setCurrentText(PRESENT)
            box.setCurrentText(text)
        if versions:
            self._choose(len(versions) - 1 if is_new else min(self.left.currentIndex(), len(versions) - 1))
        else:
            self._compare()
        for each in (self.go_back, self.rename, self.delete):
            each.setEnabled(bool(versions))

    def _choose(self, number: int) -> None:
        self.kept.mark(self.kept.topLevelItem(number))
        self.left.setCurrentIndex(number)
        self._compare()

    def _compare(self) -> None:
        document = self._document
        everything = (*document.versions, document.as_version(PRESENT, document.plan))
        first, second = (everything[box.currentIndex()] for box in (self.left, self.right))
        a, b, entries = self._figures_of(first), self._figures_of(second), []
        self.table.setHeaderLabels(["", first.name, second.name, tr("Change")])
        for title, (name, decimals) in _ROWS.items():
            if name in a or name in b:
                texts = [wording.number(each[name], decimals) if name in each else "–" for each in (a, b)]
                change = wording.change(b[name] - a[name], decimals) if name in a and name in b else ""
                entries.append(self.table.entry([title, *texts, change]))
                if change:
                    self.table.embolden(entries[-1])
        self.table.show_entries(entries)
        rows = [(tr("Tables"), title, tr("The rows differ")) for title in _other_tables(first, second)]
        rows += (
            (STAGE_PAGES[d.stage], d.subject, d.text) for d in differences(first.plan, second.plan)[:_MOST_DIFFERENCES]
        )
        hint = (
            tr("They are the same.")
            if document.versions
            else tr("Keep this plan, try something else, and compare the two here.")
        )
        self.differences.show_entries([self.differences.entry(texts) for texts in rows or [("", "", hint)]])

    def _figures_of(self, version: Version) -> Figures:
        document = self._document
        if known := next((figures for each, figures in self._figures if each is version), None):
            return known
        is_present = version.plan is document.plan and version.tables is document.tables
        scenario, plan = document.scenario if is_present else build_scenario(version.tables)[0], version.plan
        figures = {n: v for report in plan.reports for n, v in stage_figures(scenario, plan, report.stage).items()}
        figures["left_behind"] = sum(plan.left(stage).total() for stage in Stage)
        figures["total"] = sum(figures.get(name, 0) for name in ("road_cost", "container_cost", "rail_cost"))
        figures["problems"] = len(document.violations if is_present else check(scenario, plan))
        self._figures = [
            (each, known)
            for each, known in (*self._figures, (version, figures))
            if any(each is v for v in document.versions)
        ]
        return figures

    def _on_chosen(self, run: Callable[[Version], None]) -> Callable[[], None]:
        return lambda: run(self._document.versions[self.kept.currentIndex().row()])

    def _go_back(self, version: Version) -> None:
        document, answer = self._document, tr("The plan only")
        if changed := _other_tables(version, document.as_version(PRESENT, document.plan)):
            lines = [
                tr("{} changed after {} was kept.", wording.listing(changed), version.name),
                tr("Undo brings back the present state."),
            ]
            answer = ask(self, tr("Go back to its tables too?"), lines, [answer, tr("The plan and the tables")])
        if answer:
            tables = document.tables if answer == tr("The plan only") else version.tables
            document.edit(
                tr("Go back to {}", version.name), document.project._replace(tables=tables, plan=version.plan)
            )

    def _rename(self, version: Version) -> None:
        document, name = self._document, text_field(version.name)
        if ask_form(self, tr("Rename {}", version.name), {tr("Name"): name}) and name.text().strip() != version.name:
            renamed = version._replace(name=document.free_version_name(name.text().strip()))
            versions = tuple(renamed if each is version else each for each in document.versions)
            document.edit(tr("Rename {}", version.name), document.project._replace(versions=versions))

    def _delete(self, version: Version) -> None:
        versions = tuple(each for each in self._document.versions if each is not version)
        self._document.edit(tr("Delete {}", version.name), self._document.project._replace(versions=versions))


def _other_tables(first: Version, second: Version) -> list[str]:
    return [
        tr(table.title) for name, table in TABLES.items() if first.tables.get(name, ()) != second.tables.get(name, ())
    ]
