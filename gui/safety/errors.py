"""Logs and announces any error that nothing else has caught, in whichever thread."""

import sys
import threading

from PySide6.QtCore import QObject, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices

from engine.runtime.log import describe_error, log_error, log_file
from engine.text.language import tr
from gui.widgets.notices import Banner


class ErrorCatcher(QObject):
    """Takes over Python's hooks for uncaught errors, and shows each error in the window's banner."""

    _caught = Signal(str)

    def __init__(self, banner: Banner) -> None:
        super().__init__(banner)
        self._banner = banner
        self._last_description = ""
        # Queued, since an error may come in the middle of painting.
        self._caught.connect(self._announce, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda error_type, error, traceback: self.report(error)
        threading.excepthook = lambda raised: self.report(raised.exc_value or raised.exc_type())

    def report(self, error: BaseException) -> None:
        description = describe_error(error)
        if description != self._last_description:  # an error that comes with every repaint is logged once
            log_error(error)
        self._last_description = description
        self._caught.emit(description)

    def _announce(self, description: str) -> None:
        message = tr("Something went wrong ({}). Your work is still here.", description)
        is_shown_already = self._banner.isVisible() and self._banner.message.text() == message
        if not is_shown_already:
            self._banner.tell(message, tr("Show the log"), _open_log)


def _open_log() -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(log_file()))
