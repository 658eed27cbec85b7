"""The Advanced dialog."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QWidget

from engine.model.plan import Plan
from engine.run.method_trials import AIMS
from engine.runtime.control import RunControl
from engine.text.language import tr
from gui.document import Document
from gui.methods.comparison import Comparison
from gui.methods.method_choice import MethodCard, Preferences
from gui.widgets.basics import STRETCH, button, card, column, label, row, tabs

_ABOUT = tr("Optimise uses these methods until Stowline is closed. The schedule and the departures have only auto.")


class AdvancedDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        preferences: Preferences,
        wait_for_kernels: Callable[[RunControl], None],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Advanced"))
        self._document = document
        self.cards = {stage: MethodCard(document, preferences, stage) for stage in AIMS}
        self.comparison = Comparison(document, preferences, wait_for_kernels)
        cards = row(*self.cards.values())
        for number in range(len(self.cards)):
            cards.setStretch(number, 1)
        choosing = column(label(_ABOUT, "muted", wrap=True), cards, grow=cards)
        choosing.setContentsMargins(0, 10, 0, 0)
        self.views = tabs({tr("Methods"): card(choosing, "content"), tr("Compare methods"): self.comparison})
        self.setLayout(column(self.views, row(STRETCH, button(tr("Close"), self.reject)), margin=12, grow=self.views))
        self.resize(min(1120, parent.width() - 40), min(660, parent.height() - 30))
        self.comparison.adopted.connect(self._adopt)
        self.finished.connect(self.comparison.shut_down)

    def _adopt(self, plan: Plan, text: str) -> None:
        self._document.adopt(text, plan)
        self.accept()
