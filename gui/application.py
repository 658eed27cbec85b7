"""Starts Qt and opens the window."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, Qt, QTimer
from PySide6.QtGui import QSurfaceFormat
from PySide6.QtWidgets import QApplication

from engine.runtime.ctrl_c import on_ctrl_c
from engine.runtime.version import VERSION
from gui import theme
from gui.display_units import restore_units
from gui.languages import install_language
from gui.shell.garbage_collection import GarbageCollector
from gui.shell.saved_layout import show_in_its_place

if TYPE_CHECKING:
    from gui.shell.window import MainWindow

_DEPTH_BUFFER_BITS = 24  # with fewer, the faces of boxes that lie close together show through each other
# Painting takes the interpreter's lock back from the search hundreds of times, and may wait this long each time.
_THREAD_SWITCH_S = 0.0005


def prepare_opengl() -> None:
    """Sets up OpenGL for all 3D views. Call it before the application is made, or a second view draws nothing."""
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    surface = QSurfaceFormat()
    surface.setDepthBufferSize(_DEPTH_BUFFER_BITS)
    QSurfaceFormat.setDefaultFormat(surface)


def set_up(application: QApplication) -> None:
    """Names the application, and gives it the units of measure and the theme that the planner chose."""
    application.setOrganizationName("Stowline")
    application.setApplicationName("Stowline")
    application.setApplicationVersion(VERSION)
    application.setWindowIcon(theme.app_icon())
    application.setStyle("Fusion")
    restore_units()
    theme.apply_chosen_theme()
    application.styleHints().colorSchemeChanged.connect(theme.apply_chosen_theme)


def start_qt() -> QApplication:
    prepare_opengl()
    application = QApplication(sys.argv[:1])
    set_up(application)
    install_language(application)
    sys.setswitchinterval(_THREAD_SWITCH_S)
    return application


def open_window() -> "MainWindow":
    from gui.shell.window import MainWindow  # only now, since its texts are translated as it is imported

    window = MainWindow()
    GarbageCollector(window, lambda: window.optimiser.is_busy)
    show_in_its_place(window)
    return window


def run_window(path: Path | None) -> int:
    """Runs the window until it is closed, with the file at `path` open. Returns the exit code."""
    application = start_qt()
    window = open_window()
    window.errors.install()
    window.optimiser.prepare()
    window.run_bar.refresh()
    QTimer.singleShot(0, lambda: window.begin(path))
    with on_ctrl_c(lambda: QTimer.singleShot(0, lambda: _close_unless_asking(window))):
        return application.exec()


def _close_unless_asking(window: "MainWindow") -> None:
    """Ctrl+C in the terminal acts as the close button: unsaved work is asked about, and an open dialog comes first."""
    if QApplication.activeModalWidget() is None:
        window.close()
