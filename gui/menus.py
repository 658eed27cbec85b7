"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from engine import wording
from engine.files.examples import examples
from engine.model.units import UNITS
from engine.scope import MEND_ONLY
from engine.version import VERSION
from gui import theme
from gui.display_units import choose_unit
from gui.editing.commands import Command, fill_menu
from gui.pages.page import PlanPage
from gui.pages.versions import ask_to_keep
from gui.widgets.basics import Shortcut, action

if TYPE_CHECKING:
    from gui.window import MainWindow

_KEYS = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.need_project: list[QAction] = []
        importer, exporter = window.importer, window.exporter
        filing, stack = window.filing, window.document.undo_stack

        menu = window.menuBar().addMenu("&File")
        self._add(menu, "&New", filing.new, "file-plus-outline", _KEYS.New, always=True)
        self._add(menu, "&Open…", filing.choose_project, "folder-open-outline", _KEYS.Open, always=True)
        samples = menu.addMenu("Open an e&xample")
        for example in examples():
            self._add(samples, example.title, partial(filing.open_example, example), always=True)
        menu.addSeparator()
        self._add(
            menu, "&Import packing lists or tables…", importer.choose_files, "tray-arrow-down", "Ctrl+I", always=True
        )
        self._add(menu, "Import from the &clipboard…", importer.import_clipboard, shortcut="Ctrl+Shift+V", always=True)
        self._add(menu, "Import a &folder of tables…", importer.choose_folder, always=True)
        self._add(menu, "Save a &template to fill in…", exporter.save_template, always=True)
        menu.addSeparator()
        self.print = self._add(
            menu, "&Papers: print or save as PDF…", exporter.choose_papers, "printer-outline", "Ctrl+P"
        )
        exports = menu.addMenu(theme.icon("tray-arrow-up"), "&Export")
        self._add(exports, "The plan as a &workbook…", exporter.export_workbook, shortcut="Ctrl+E")
        self._add(exports, "The plan as &CSV tables…", exporter.export_plan)
        self._add(exports, "The &orders and set-up as a workbook…", exporter.export_tables)
        self._add(exports, "This view as an &image…", lambda: exporter.export_image(window.page))
        menu.addSeparator()
        self.save = self._add(menu, "&Save", filing.save, "content-save-outline", _KEYS.Save)
        self._add(menu, "Save &as…", filing.save_as, shortcut="Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, shortcut="Ctrl+Q", always=True)

        menu = window.menuBar().addMenu("&Edit")
        self.undo, self.redo = stack.createUndoAction(window), stack.createRedoAction(window)
        for each, icon, keys in ((self.undo, "undo", ["Ctrl+Z"]), (self.redo, "redo", ["Ctrl+Y", "Ctrl+Shift+Z"])):
            each.setIcon(theme.icon(icon))
            each.setShortcuts([QKeySequence(key) for key in keys])
            menu.addAction(each)

        menu = window.menuBar().addMenu("&Plan")
        self._add(menu, "&Optimise", window.optimise, "play", "F5")
        self._add(
            menu, "&Mend only what breaks a rule", partial(window.optimise, MEND_ONLY), "wrench-outline", "Ctrl+R"
        )
        self._add(menu, "Optimise from &scratch, keeping the pins", window.optimise_afresh, shortcut="Ctrl+F5")
        self._add(menu, "S&top", window.optimiser.stop, "stop", "Shift+F5")
        menu.addSeparator()
        self._add(
            menu, "&Keep as a version…", lambda: ask_to_keep(window, window.document), "bookmark-plus-outline", "Ctrl+K"
        )

        menu.addSeparator()
        self._add(menu, "&Advanced: choose methods…", window.show_advanced, "tune-variant")
        self._add(menu, "&Compare methods…", partial(window.show_advanced, 1), "chart-line")

        self.arrange = window.menuBar().addMenu("&Arrange")
        self.arrange.aboutToShow.connect(self._fill_arrange)

        menu = window.menuBar().addMenu("&View")
        for number, page in enumerate(window.pages.values(), 1):
            self._add(
                menu,
                page.title,
                partial(window.show_page, page.title),
                page.icon,
                f"Ctrl+{number}" if number < 10 else "",
            )
        menu.addSeparator()
        for tab, (text, key) in enumerate((("P&roblems", "F7"), ("C&hanges", "Shift+F7"), ("P&ins", "Ctrl+F7"))):
            self._add(menu, text, partial(self._toggle_review, tab), shortcut=key)
        menu.addSeparator()
        self._add_themes(menu.addMenu("&Theme"))
        self._add_units(menu.addMenu("&Units"))

        about = f"Stowline {VERSION}\n\nPlans the work of a freight consolidation hub."
        self._add(
            window.menuBar().addMenu("&Help"),
            "&About Stowline",
            lambda: QMessageBox.about(window, "Stowline", about),
            always=True,
        )

    def _add(
        self,
        menu: QMenu,
        text: str,
        command: Callable[[], object],
        icon: str = "",
        shortcut: Shortcut = "",
        always: bool = False,
    ) -> QAction:
        def run() -> None:
            self._window.finish_typing()
            command()

        made = action(self._window, text, run, icon, shortcut)
        menu.addAction(made)
        if not always:
            self.need_project.append(made)
        return made

    def _toggle_review(self, tab: int) -> None:
        self._window.review.toggle(tab)

    def _fill_arrange(self) -> None:
        page = self._window.page
        commands = page.commands() if isinstance(page, PlanPage) else []
        fill_menu(
            self.arrange, commands or [Command("Open the routes, schedule, loads, departures or trains of a plan")]
        )

    def _add_units(self, menu: QMenu) -> None:
        def choose(dimension: str, unit: str) -> None:
            choose_unit(dimension, unit)
            self._window.document.show_afresh()

        for dimension, units in wording.UNIT_CHOICES.items():
            group = QActionGroup(menu)
            for unit in units:
                text = f"{UNITS[dimension][unit].name.capitalize()} ({unit})"
                choice = group.addAction(self._add(menu, text, partial(choose, dimension, unit), always=True))
                choice.setCheckable(True)
                choice.setChecked(unit == wording.shown_unit(dimension))
            menu.addSeparator()

    def _add_themes(self, menu: QMenu) -> None:
        def choose(name: str) -> None:
            QSettings().setValue("theme", name)
            theme.apply_theme(name)

        group = QActionGroup(menu)
        for name in theme.CHOICES:
            choice = group.addAction(self._add(menu, name, partial(choose, name), always=True))
            choice.setCheckable(True)
            choice.setChecked(name == QSettings().value("theme", "System"))
