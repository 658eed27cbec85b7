"""Ways of telling the planner something: banners, empty pages, tiles of figures and message boxes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QMessageBox, QPushButton, QWidget

from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.widgets.basics import STRETCH, ElidedLabel, IconLabel, action, button, column, label, restyle, row, tool

_MOST_LINES = 8


class Banner(QFrame):
    """A message that does not interrupt, with at most two things to do about it."""

    def __init__(self, closable: bool = True) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.message = label(wrap=True)
        self._remedies: list[Callable[[], object]] = [self.hide, self.hide]
        self.button, self.other_button = button("", lambda: self._act(0)), button("", lambda: self._act(1))
        self._sign = IconLabel(theme.icon("alert-outline", "warning"), 20)
        close = tool(action(self, tr("Dismiss"), self.hide, "close"), with_text=False)
        self.setLayout(
            row(
                self._sign,
                self.message,
                self.other_button,
                self.button,
                close,
                margin=7,
                grow=self.message,
            )
        )
        close.setVisible(closable)
        self._closable, self.lasts = closable, False
        self.hide()

    def tell(
        self, text: str, remedy: str = "", on_click: Callable[[], object] | None = None, lasts: bool = False
    ) -> None:
        self.lasts = lasts
        restyle(self, "calm", False)
        self._sign.show()
        self.message.setText(text)
        self.button.setText(remedy)
        self.button.setVisible(bool(remedy))
        self._remedies[0] = on_click or self.hide
        self.other_button.hide()
        self.show()

    def calm_down(self) -> None:
        """What has just been told is no warning."""
        restyle(self, "calm", True)
        self._sign.hide()

    def offer(self, remedy: str, on_click: Callable[[], object]) -> None:
        """A second thing to do about what has just been told."""
        self.other_button.setText(remedy)
        self.other_button.show()
        self._remedies[1] = on_click

    def _act(self, number: int) -> None:
        self.setVisible(not self._closable)
        self._remedies[number]()


class EmptyPage(QWidget):
    """Says why there is nothing to see, and what to do next."""

    def __init__(self, icon: str) -> None:
        super().__init__()
        self.title, self.advice = label(role="title"), label(role="muted")
        picture = IconLabel(theme.icon(icon, "control"), 64)
        self.setLayout(
            column(STRETCH, *(row(STRETCH, part, STRETCH) for part in (picture, self.title, self.advice)), STRETCH)
        )

    def say(self, title: str, advice: str) -> None:
        self.title.setText(title)
        self.advice.setText(advice)


class Tile(QFrame):
    """One headline figure, with a remark such as its bound."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setAccessibleName(title)
        self.link: QPushButton | None = None
        self.value, self.remark = label(role="figure"), ElidedLabel("muted")
        self.remark.setAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.change = ElidedLabel()
        self.change.setStatusTip(tr("The change against the last optimised plan"))
        layout = column(label(title, "muted"), row(self.value, self.change, grow=self.change), self.remark, spacing=0)
        layout.setContentsMargins(12, 6, 8, 6)
        self.setLayout(layout)

    def show_figure(self, value: str, remark: str = "", role: str = "muted") -> None:
        self.value.setText(value)
        self.remark.setText(remark)
        restyle(self.remark, "role", role)

    def show_change(self, text: str, is_better: bool) -> None:
        self.change.setText(text)
        restyle(self.change, "role", "good" if is_better else "error")

    def make_link(self, follow: Callable[[], object]) -> None:
        """Lays a see-through button over the tile, for the mouse and the keyboard."""
        self.link = button("", follow, role="cover")
        self.link.setParent(self)
        self.link.setAccessibleName(self.accessibleName())
        self.link.setCursor(Qt.CursorShape.PointingHandCursor)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.link:
            self.link.setGeometry(self.rect())

    def show_left(self, amount: int, noun: str) -> None:
        self.show_figure(wording.count(amount, noun), tr("See Left behind") if amount else "", "error")


class Tiles(QWidget):
    """A row of tiles, by their titles."""

    def __init__(self, *titles: str) -> None:
        super().__init__()
        self._tiles = {title: Tile(title) for title in titles}
        layout = row(*self._tiles.values())
        for number in range(len(titles)):
            layout.setStretch(number, 1)
        self.setLayout(layout)

    def set_compact(self, is_compact: bool) -> None:
        for tile in self._tiles.values():
            tile.remark.setVisible(not is_compact)
            restyle(tile.value, "role", "heading" if is_compact else "figure")

    def __getitem__(self, title: str) -> Tile:
        return self._tiles[title]


def against_bound(bound: float | None, value: float, scope: str = "", decimals: int = 2) -> tuple[str, str]:
    """A tile's remark and its role."""
    if bound is None:
        return "", "muted"
    return (
        (tr("✓ Best possible {}", scope).strip(), "good")
        if value <= bound + 1e-6
        else (tr("Lower bound {}", wording.number(bound, decimals)), "muted")
    )


@contextmanager
def busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def ask(parent: QWidget, heading: str, lines: Sequence[str], answers: Sequence[str] = ()) -> str:
    """Shows a message, and returns the answer chosen; the first is the default. Cancelling gives ''."""
    box = QMessageBox(QMessageBox.Icon.Question if answers else QMessageBox.Icon.Warning, "Stowline", "", parent=parent)
    more = [tr("… and {:,} more, under Show Details", len(lines) - _MOST_LINES)] if len(lines) > _MOST_LINES else []
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join([heading, "\n".join([*lines[:_MOST_LINES], *more])]).strip())
    box.setDetailedText("\n".join(lines) if more else "")
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    way_out = box.addButton(QMessageBox.StandardButton.Cancel if answers else QMessageBox.StandardButton.Ok)
    box.setDefaultButton((*buttons, way_out)[0])
    box.exec()
    box.deleteLater()
    return next((answer for answer, each in zip(answers, buttons, strict=True) if each is box.clickedButton()), "")
