"""The page that greets the planner."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLayout, QPushButton, QWidget

from engine.files.examples import examples
from engine.text.language import tr
from gui import theme
from gui.widgets.basics import STRETCH, IconLabel, button, card, column, label, row, tip

_WIDTH, _COLUMNS = 1080, 4


class StartPage(QWidget):
    new_wanted = Signal()
    open_wanted = Signal()
    import_wanted = Signal()
    example_chosen = Signal(object)
    recent_chosen = Signal(object)  # a path

    def __init__(self, recent_projects: list[Path]) -> None:
        super().__init__()
        self.buttons: dict[str, QPushButton] = {}
        name = column(
            label("Stowline", "hero"),
            label(tr("From a cargo list to loaded, scheduled containers."), "muted"),
            spacing=0,
        )
        ways_in = row(
            self._choice(
                tr("New project"),
                tr("Start with empty tables, and type or paste the cargo."),
                "file-plus-outline",
                self.new_wanted.emit,
            ),
            self._choice(
                tr("Open project"),
                tr("Carry on with a saved project and its plan."),
                "folder-open-outline",
                self.open_wanted.emit,
            ),
            self._choice(
                tr("Import cargo"),
                tr("Read shippers' packing lists or a set of tables. You can also drop the files here."),
                "tray-arrow-down",
                self.import_wanted.emit,
            ),
            spacing=12,
        )
        samples = (
            self._choice(tr(e.title), tr(e.summary), "cube-outline", partial(self.example_chosen.emit, e))
            for e in examples()
        )
        grid = QGridLayout()
        grid.setSpacing(12)
        for number, sample in enumerate(samples):
            grid.addWidget(sample, *divmod(number, _COLUMNS))
        heading = row(IconLabel(theme.app_icon(), 64), name, STRETCH, spacing=18)
        content = card(
            column(
                heading,
                column(ways_in, self._recent(recent_projects), spacing=12),
                column(label(tr("Examples"), "title"), grid),
                spacing=24,
            ),
            "content",
        )
        content.setFixedWidth(_WIDTH)
        self.setLayout(column(STRETCH, row(STRETCH, content, STRETCH), STRETCH, margin=16))

    def _recent(self, projects: list[Path]) -> QLayout:
        self.recent = []
        for path in projects[:_COLUMNS]:
            name = self.fontMetrics().elidedText(path.stem, Qt.TextElideMode.ElideMiddle, 180).replace("&", "&&")
            self.recent.append(button(name, partial(self.recent_chosen.emit, path), "history"))
            self.recent[-1].setAutoDefault(True)
            self.recent[-1].setToolTip(tip(str(path)))
        return row(*[label(tr("Recent"), "heading")] * bool(self.recent), *self.recent, STRETCH)

    def _choice(self, title: str, summary: str, icon: str, on_click: Callable[[], object]) -> QPushButton:
        choice = self.buttons[title] = button("", on_click, role="card")
        choice.setAccessibleName(title)
        choice.setAutoDefault(True)  # so that Enter presses it
        choice.setCursor(Qt.CursorShape.PointingHandCursor)
        choice.setMinimumHeight(116)
        heading = row(IconLabel(theme.icon(icon, "accent"), 24), label(title, "heading"), STRETCH)
        choice.setLayout(column(heading, label(summary, "muted", wrap=True), STRETCH, margin=14, spacing=6))
        return choice
