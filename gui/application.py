"""Starts Qt and opens the window."""

import sys
from pathlib import Path

from pyqtgraph.util.garbage_collector import GarbageCollector
from PySide6.QtCore import QCoreApplication, QSettings, Qt, QTimer
from PySide6.QtGui import QSurfaceFormat
from PySide6.QtWidgets import QApplication

from engine.version import VERSION
from gui import theme
from gui.display_units import restore_units
from gui.window import MainWindow


def prepare_opengl() -> None:
    """Must come before the application is made, or a second 3D view draws nothing."""
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    surface = QSurfaceFormat()
    surface.setDepthBufferSize(24)
    QSurfaceFormat.setDefaultFormat(surface)


def set_up(application: QApplication) -> None:
    application.setOrganizationName("Stowline")
    application.setApplicationName("Stowline")
    application.setApplicationVersion(VERSION)
    application.setWindowIcon(theme.app_icon())
    application.setStyle("Fusion")
    restore_units()
    theme.apply_theme(str(QSettings().value("theme", "System")))
    application.styleHints().colorSchemeChanged.connect(
        lambda: theme.apply_theme(str(QSettings().value("theme", "System")))
    )


def start_qt() -> QApplication:
    prepare_opengl()
    application = QApplication(sys.argv[:1])
    set_up(application)
    # Python would otherwise collect garbage in whichever thread is running, and Qt objects must die in this one.
    application.setProperty("collector", GarbageCollector(interval=0.5))
    return application


def run_window(path: Path | None) -> int:
    application = start_qt()
    window = MainWindow()
    window.errors.install()
    room = window.screen().availableSize()
    if room.width() <= window.width() or room.height() <= window.height():
        window.resize(room)
        window.showMaximized()
    else:
        window.show()
    window.optimiser.prepare()
    window.run_bar.refresh()
    QTimer.singleShot(0, lambda: window.begin(path))
    status = application.exec()
    application.property("collector").timer.stop()
    return status
