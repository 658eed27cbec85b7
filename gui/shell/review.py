"""The panel under the pages: the rules that the plan breaks, what the optimiser changed, and the pins."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QFrame, QStatusBar

from engine.edits.pins import Pinned, all_pinned, release, without_any_pin
from engine.files.tables.scenario_conversion import CellProblem
from engine.files.tables.schema import TABLES
from engine.rules.violation import Rule, Violation
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.pages.page import STAGE_PAGES, Link, place_in_plan
from gui.widgets.basics import action, button, card, column, row, tabs, tool
from gui.widgets.listing import Listing

_MOST_ROWS = 500
PROBLEMS, CHANGES, PINS = range(3)


class _Row(NamedTuple):
    texts: tuple[str, str, str]
    link: Link


class ReviewPanel(QFrame):
    followed = Signal(object)  # a Link

    def __init__(self, document: Document, status_bar: QStatusBar, mend: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("review")
        self._document, self._links, self._pinned = document, list[list[Link]]([[], [], []]), list[Pinned]()
        self.problems, self.changes, self.pins = self._lists = [
            Listing(name, ("", "", ""), stretch=2) for name in (tr("Problems"), tr("Changes"), tr("Pins"))
        ]
        for number, listing in enumerate(self._lists):
            listing.setHeaderHidden(True)
            listing.links_to(partial(self._follow, number))
        self.tabs = tabs(
            {name: card(column(listing, margin=2)) for name, listing in zip("123", self._lists, strict=True)}
        )
        self.mend = button(tr("Mend the plan"), mend, "wrench-outline")
        self.mend.setToolTip(
            tr("Change only what breaks a rule. Pins that cannot hold are released and named (Ctrl+R)")
        )
        self.unpin, self.unpin_all = (
            button(tr("Unpin"), self._unpin, "pin-off-outline"),
            button(tr("Unpin all"), self._unpin_all),
        )
        close = tool(action(self, tr("Close the panel"), self.hide, "close"), with_text=False)
        self.tabs.setCornerWidget(card(row(self.mend, self.unpin, self.unpin_all, close, spacing=4), "content"))
        self.setLayout(column(self.tabs))
        self.layout().setContentsMargins(16, 0, 14, 10)  # type: ignore[union-attr]
        self.buttons = [action(self, "", partial(self.toggle, number)) for number in (PROBLEMS, CHANGES, PINS)]
        for each in self.buttons:
            status_bar.addPermanentWidget(tool(each))
        self._after_typing = QTimer(self, singleShot=True, interval=250)
        self._after_typing.timeout.connect(self.refresh)
        document.tables_changed.connect(self._after_typing.start)
        document.plan_changed.connect(self.refresh)
        document.replaced.connect(self.hide)
        document.rule_broken.connect(partial(self.open, PROBLEMS))
        self.tabs.currentChanged.connect(self._show_buttons)
        self.refresh()
        self.hide()

    def open(self, tab: int) -> None:
        self.tabs.setCurrentIndex(tab)
        self.show()

    def toggle(self, tab: int) -> None:
        if self.isVisible() and self.tabs.currentIndex() == tab:
            self.hide()
        else:
            self.open(tab)
            self._lists[tab].setFocus()

    def refresh(self) -> None:
        document, plan = self._document, self._document.plan
        place, self._pinned = partial(place_in_plan, document.scenario, plan), list(all_pinned(plan))
        problems = [
            *map(self._faulty_cell, document.problems),
            *dict.fromkeys(map(self._broken_rule, document.violations)),
        ]
        changes = [_Row((STAGE_PAGES[d.stage], d.subject, d.text), place(d.stage, d.subject)) for d in document.changes]
        pins = [
            _Row((STAGE_PAGES[p.stage], p.subject, p.name[:1].upper() + p.name[1:]), place(p.stage, p.subject, p.boxes))
            for p in self._pinned
        ]
        self._fill(PROBLEMS, problems, "alert-circle", tr("The plan keeps every rule."))
        self._fill(CHANGES, changes, "compare-horizontal", tr("After Optimise or Mend, this lists what has changed."))
        self._fill(
            PINS,
            pins,
            "pin-outline",
            tr("Nothing is pinned. Hand edits pin what they touch, and so does the key P."),
        )
        if not problems:
            self.buttons[PROBLEMS].setIcon(theme.icon("check-circle-outline", "good"))
        for each in self.buttons:
            each.setEnabled(bool(plan.reports or problems))
        self._show_buttons()

    def _faulty_cell(self, problem: CellProblem) -> _Row:
        table, name = TABLES[problem.table], self._document.tables[problem.table][problem.row][0]
        title = table.columns[table.names.index(problem.column)].shown_title
        texts = tr(table.title), name or tr("Row {}", problem.row + 1), f"{title}: {problem.cause}"
        return _Row(texts, Link(table.name, name))

    def _broken_rule(self, violation: Violation) -> _Row:
        document, (stage, subject) = self._document, (violation.stage, violation.subject)
        link = place_in_plan(document.scenario, document.plan, stage, subject, violation.boxes)
        if violation.rule == Rule.ACCOUNT and stage in document.stale and link.page == "cargo":
            return _Row(
                (tr("Cargo"), subject, tr("New or changed since the plan was made. Optimise or Mend takes it in.")),
                link,
            )
        return _Row((STAGE_PAGES[stage], subject, violation.message), link)

    def _fill(self, tab: int, rows: Sequence[_Row], icon: str, if_empty: str) -> None:
        listing, colour = self._lists[tab], "danger" if tab == PROBLEMS else "muted"
        self._links[tab] = [each.link for each in rows]
        entries = [listing.entry(each.texts, number) for number, each in enumerate(rows[:_MOST_ROWS])]
        for entry in entries if tab == PROBLEMS else ():
            entry.setIcon(0, theme.icon(icon, colour))
        last = tr("… and {:,} more", len(rows) - _MOST_ROWS) if len(rows) > _MOST_ROWS else "" if rows else if_empty
        listing.show_entries(entries + [listing.entry(["", "", last])] * bool(last))
        self.tabs.setTabText(tab, listing.accessibleName() + f" ({len(rows):,})" * bool(rows))
        some = wording.count(len(rows), "problem" if tab == PROBLEMS else "change" if tab == CHANGES else "pin")
        self.buttons[tab].setText(some if rows else (tr("No problems"), tr("No changes"), tr("No pins"))[tab])
        self.buttons[tab].setToolTip(tr("Show or hide the {}", listing.accessibleName().lower()))
        self.buttons[tab].setIcon(theme.icon(icon, colour))

    def _show_buttons(self) -> None:
        tab = self.tabs.currentIndex()
        self.mend.setVisible(tab == PROBLEMS and bool(self._document.violations))
        for each in (self.unpin, self.unpin_all):
            each.setVisible(tab == PINS and bool(self._pinned))

    def _follow(self, tab: int, number: int) -> None:
        self.followed.emit(self._links[tab][number])

    def _unpin(self) -> None:
        number = next(iter(self.pins.values()), None)
        if isinstance(number, int):
            self._document.apply(release(self._document.plan, self._pinned[number]))
        else:
            self._document.told.emit(tr("Select the pin in the list first."))

    def _unpin_all(self) -> None:
        self._document.edit_plan(tr("Unpin all"), without_any_pin(self._document.plan))
