"""Logs and announces any error that nothing else has caught, in whichever thread."""

import sys
import threading

from PySide6.QtCore import QObject, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices

from engine.runtime.log import describe_error, log_error, log_file
from engine.text.language import tr
from gui.widgets.notices import Banner


class ErrorCatcher(QObject):
    _caught = Signal(str)

    def __init__(self, banner: Banner) -> None:
        super().__init__(banner)
        self._banner, self._last = banner, ""
        self._caught.connect(self._announce, Qt.ConnectionType.QueuedConnection)  # an error may come in mid-paint

    def install(self) -> None:
        sys.excepthook = lambda kind, error, trace: self.report(error)
        threading.excepthook = lambda raised: self.report(raised.exc_value or raised.exc_type())

    def report(self, error: BaseException) -> None:
        text = describe_error(error)
        if text != self._last:  # one that comes with every repaint is logged once
            log_error(error)
        self._last = text
        self._caught.emit(text)

    def _announce(self, text: str) -> None:
        message = tr("Something went wrong ({}). Your work is still here.", text)
        if not (self._banner.isVisible() and self._banner.message.text() == message):
            self._banner.tell(
                message, tr("Show the log"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(log_file()))
            )
