"""The Advanced dialog."""

from collections.abc import Callable

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QWidget

from engine.model.plan import Plan
from engine.run.method_trials import AIMS
from engine.runtime.control import RunControl
from engine.text.language import tr
from gui.document import Document
from gui.methods.choices import MethodChoices
from gui.methods.comparison import Comparison
from gui.methods.method_card import MethodCard
from gui.widgets.basics import STRETCH, button, card, column, label, row, tabs

_ABOUT = tr("Optimise uses these methods until Stowline is closed. The schedule and the departures have only auto.")
_SIZE = QSize(1120, 660)
_WINDOW_MARGINS = QSize(40, 30)  # by which the dialog stays smaller than the window


class AdvancedDialog(QDialog):
    """One tab to choose the methods, and one to compare them. It is accepted if a result is adopted."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        choices: MethodChoices,
        wait_for_kernels: Callable[[RunControl], None],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Advanced"))
        self._document = document
        self.cards = {stage: MethodCard(document, choices, stage) for stage in AIMS}
        self.comparison = Comparison(document, choices, wait_for_kernels)
        self.views = tabs({tr("Methods"): self._methods_tab(), tr("Compare methods"): self.comparison})
        buttons = row(STRETCH, button(tr("Close"), self.reject))
        self.setLayout(column(self.views, buttons, margin=12, grow=self.views))
        self.resize(_SIZE.boundedTo(parent.size() - _WINDOW_MARGINS))
        self.comparison.adopted.connect(self._adopt)
        self.finished.connect(self.comparison.shut_down)

    def _methods_tab(self) -> QWidget:
        cards = row(*self.cards.values())
        for index in range(len(self.cards)):
            cards.setStretch(index, 1)
        layout = column(label(_ABOUT, "muted", wrap=True), cards, grow=cards)
        layout.setContentsMargins(0, 10, 0, 0)
        return card(layout, "content")

    def _adopt(self, plan: Plan, undo_text: str) -> None:
        self._document.adopt(undo_text, plan)
        self.accept()
