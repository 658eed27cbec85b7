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

_WIDTH = 1080  # pixels; it fits the smallest screen
_CARDS_IN_A_ROW = 4
_CARD_HEIGHT = 116  # room for a title and three lines
_MOST_RECENT = 4  # as many as fit in one row
_RECENT_NAME_WIDTH = 180


class StartPage(QWidget):
    """Offers the ways into a project: a new one, a file, an import, a recent one or an example."""

    new_wanted = Signal()
    open_wanted = Signal()
    import_wanted = Signal()
    example_chosen = Signal(object)
    recent_chosen = Signal(object)  # a path

    def __init__(self, recent_projects: list[Path]) -> None:
        super().__init__()
        self.buttons: dict[str, QPushButton] = {}  # the cards, by their titles
        self.recent = [self._recent_button(path) for path in recent_projects[:_MOST_RECENT]]
        own_projects = column(self._ways_in(), self._recent_row(), spacing=12)
        samples = column(label(tr("Examples"), "title"), self._example_grid())
        content = card(column(_heading(), own_projects, samples, spacing=24), "content")
        content.setFixedWidth(_WIDTH)
        self.setLayout(column(STRETCH, row(STRETCH, content, STRETCH), STRETCH, margin=16))

    def _ways_in(self) -> QLayout:
        new_project = self._card(
            tr("New project"),
            tr("Start with empty tables, and type or paste the cargo."),
            "file-plus-outline",
            self.new_wanted.emit,
        )
        open_project = self._card(
            tr("Open project"),
            tr("Carry on with a saved project and its plan."),
            "folder-open-outline",
            self.open_wanted.emit,
        )
        import_cargo = self._card(
            tr("Import cargo"),
            tr("Read shippers' packing lists or a set of tables. You can also drop the files here."),
            "tray-arrow-down",
            self.import_wanted.emit,
        )
        return row(new_project, open_project, import_cargo, spacing=12)

    def _example_grid(self) -> QLayout:
        grid = QGridLayout()
        grid.setSpacing(12)
        for index, example in enumerate(examples()):
            choose = partial(self.example_chosen.emit, example)
            grid_row, grid_column = divmod(index, _CARDS_IN_A_ROW)
            example_card = self._card(tr(example.title), tr(example.summary), "cube-outline", choose)
            grid.addWidget(example_card, grid_row, grid_column)
        return grid

    def _recent_row(self) -> QLayout:
        if not self.recent:
            return row(STRETCH)
        return row(label(tr("Recent"), "heading"), *self.recent, STRETCH)

    def _recent_button(self, path: Path) -> QPushButton:
        name = self.fontMetrics().elidedText(path.stem, Qt.TextElideMode.ElideMiddle, _RECENT_NAME_WIDTH)
        opener = button(name.replace("&", "&&"), partial(self.recent_chosen.emit, path), "history")
        opener.setAutoDefault(True)  # so that Enter presses it
        opener.setToolTip(tip(str(path)))
        return opener

    def _card(self, title: str, summary: str, icon: str, on_click: Callable[[], object]) -> QPushButton:
        """A large button with an icon, a title and a summary."""
        choice = button("", on_click, role="card")
        choice.setAccessibleName(title)
        choice.setAutoDefault(True)
        choice.setCursor(Qt.CursorShape.PointingHandCursor)
        choice.setMinimumHeight(_CARD_HEIGHT)
        heading = row(IconLabel(theme.icon(icon, "accent"), 24), label(title, "heading"), STRETCH)
        choice.setLayout(column(heading, label(summary, "muted", wrap=True), STRETCH, margin=14, spacing=6))
        self.buttons[title] = choice
        return choice


def _heading() -> QLayout:
    motto = label(tr("From a cargo list to loaded, scheduled containers."), "muted")
    name = column(label("Stowline", "hero"), motto, spacing=0)
    return row(IconLabel(theme.app_icon(), 64), name, STRETCH, spacing=18)
