"""The menu bar."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from engine.files.examples import examples
from engine.run.scope import MEND_ONLY
from engine.runtime.version import VERSION
from engine.text import wording
from engine.text.language import tr
from engine.text.measures import UNITS
from gui import theme
from gui.display_units import choose_unit
from gui.editing.commands import Command, fill_menu
from gui.files.recent import recent_projects
from gui.languages import LANGUAGES, choose_language, chosen_language
from gui.pages.page import Page, PlanPage
from gui.pages.what_if.versions import ask_to_keep
from gui.shell.help import show_help
from gui.widgets.basics import Shortcut, action

if TYPE_CHECKING:
    from gui.shell.window import MainWindow

_KEYS = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, bar = window, window.menuBar()
        self.need_project: list[QAction] = []
        self._fill_file(bar.addMenu(tr("&File")))
        self._fill_edit(bar.addMenu(tr("&Edit")))
        self._fill_plan(bar.addMenu(tr("&Plan")))
        self.arrange = bar.addMenu(tr("&Arrange"))
        self.arrange.aboutToShow.connect(self._fill_arrange)
        self._fill_view(bar.addMenu(tr("&View")))
        menu = bar.addMenu(tr("&Help"))
        self._add(menu, tr("&Manual"), partial(show_help, window), "help-circle-outline", "F1", always=True)
        self._add(menu, tr("&About Stowline"), self._show_about, always=True)

    def _fill_file(self, menu: QMenu) -> None:
        window = self._window
        importer, exporter, filing = window.importer, window.exporter, window.filing
        anytime = partial(self._add, always=True)
        anytime(menu, tr("&New"), filing.new, "file-plus-outline", _KEYS.New)
        anytime(menu, tr("&Open…"), filing.choose_project, "folder-open-outline", _KEYS.Open)
        self.recent = menu.addMenu(tr("Open &recent"))
        menu.aboutToShow.connect(self._fill_recent)
        samples = menu.addMenu(tr("Open an e&xample"))
        for example in examples():
            anytime(samples, tr(example.title), partial(filing.open_example, example))
        menu.addSeparator()
        anytime(menu, tr("&Import packing lists or tables…"), importer.choose_files, "tray-arrow-down", "Ctrl+I")
        anytime(menu, tr("Import from the &clipboard…"), importer.import_clipboard, shortcut="Ctrl+Shift+V")
        anytime(menu, tr("Import a &folder of tables…"), importer.choose_folder)
        anytime(menu, tr("Save a &template to fill in…"), exporter.save_template)
        menu.addSeparator()
        self.print = self._add(
            menu, tr("&Papers: print or save as PDF…"), exporter.choose_papers, "printer-outline", "Ctrl+P"
        )
        exports = menu.addMenu(theme.icon("tray-arrow-up"), tr("&Export"))
        self._add(exports, tr("The plan as a &workbook…"), exporter.export_workbook, shortcut="Ctrl+E")
        self._add(exports, tr("The plan as &CSV tables…"), exporter.export_plan)
        self._add(exports, tr("The &orders and set-up as a workbook…"), exporter.export_tables)
        self._add(exports, tr("This view as an &image…"), lambda: exporter.export_image(window.page))
        menu.addSeparator()
        self.save = self._add(menu, tr("&Save"), filing.save, "content-save-outline", _KEYS.Save)
        self._add(menu, tr("Save &as…"), filing.save_as, shortcut="Ctrl+Shift+S")
        menu.addSeparator()
        anytime(menu, tr("&Quit"), window.close, shortcut="Ctrl+Q")

    def _fill_recent(self) -> None:
        self.recent.clear()
        for path in recent_projects():
            opening = partial(self._run, partial(self._window.filing.open, path))
            self.recent.addAction(action(self.recent, str(path).replace("&", "&&"), opening))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _fill_edit(self, menu: QMenu) -> None:
        stack = self._window.document.undo_stack
        self.undo, self.redo = stack.createUndoAction(self._window), stack.createRedoAction(self._window)
        for each, icon, keys in ((self.undo, "undo", ["Ctrl+Z"]), (self.redo, "redo", ["Ctrl+Y", "Ctrl+Shift+Z"])):
            each.setIcon(theme.icon(icon))
            each.setShortcuts([QKeySequence(key) for key in keys])
            menu.addAction(each)

    def _fill_plan(self, menu: QMenu) -> None:
        window, running, add = self._window, self._window.running, partial(self._add, menu)
        add(tr("&Optimise"), running.optimise, "play", "F5")
        add(tr("&Mend only what breaks a rule"), partial(running.optimise, MEND_ONLY), "wrench-outline", "Ctrl+R")
        add(tr("Optimise from &scratch, keeping the pins"), running.optimise_afresh, shortcut="Ctrl+F5")
        add(tr("S&top"), window.optimiser.stop, "stop", "Shift+F5")
        menu.addSeparator()
        add(tr("&Keep as a version…"), lambda: ask_to_keep(window, window.document), "bookmark-plus-outline", "Ctrl+K")
        add(tr("Start the &next day…"), running.start_next_day, "calendar-arrow-right", "Ctrl+Shift+N")
        menu.addSeparator()
        add(tr("&Advanced: choose methods…"), running.show_advanced, "tune-variant")
        add(tr("&Compare methods…"), partial(running.show_advanced, 1), "chart-line")

    def _fill_view(self, menu: QMenu) -> None:
        workspace, after_pages, numbers = self._window.workspace, menu.addSeparator(), count(1)

        def add_page(page: Page) -> None:
            key = f"Ctrl+{number}" if (number := next(numbers)) < 10 else ""
            entry = self._add(menu, page.title, partial(workspace.enter, page.title), page.icon, key)
            entry.setEnabled(bool(self._window.document.title))
            menu.insertAction(after_pages, entry)

        workspace.page_added.connect(add_page)
        for tab, (text, key) in enumerate(
            ((tr("P&roblems"), "F7"), (tr("C&hanges"), "Shift+F7"), (tr("P&ins"), "Ctrl+F7"))
        ):
            self._add(menu, text, partial(self._window.review.toggle, tab), shortcut=key)
        menu.addSeparator()
        self._add_themes(menu.addMenu(tr("&Theme")))
        self._add_units(menu.addMenu(tr("&Units")))
        self._add_languages(menu.addMenu("&Language · 语言"))

    def _show_about(self) -> None:
        lines = (
            f"Stowline {VERSION}",
            tr("Plans the work of a freight consolidation hub."),
            tr("Maps from Natural Earth, and towns from GeoNames (CC BY 4.0)."),
        )
        QMessageBox.about(self._window, "Stowline", "\n\n".join(lines))

    def _run(self, command: Callable[[], object]) -> None:
        self._window.finish_typing()
        command()

    def _add(
        self,
        menu: QMenu,
        text: str,
        command: Callable[[], object],
        icon: str = "",
        shortcut: Shortcut = "",
        always: bool = False,
    ) -> QAction:
        made = action(self._window, text, partial(self._run, command), icon, shortcut)
        menu.addAction(made)
        if not always:
            self.need_project.append(made)
        return made

    def _fill_arrange(self) -> None:
        page = self._window.page
        commands = page.commands() if isinstance(page, PlanPage) else []
        fill_menu(
            self.arrange, commands or [Command(tr("Open the routes, schedule, loads, departures or trains of a plan"))]
        )

    def _add_units(self, menu: QMenu) -> None:
        def choose(dimension: str, unit: str) -> None:
            choose_unit(dimension, unit)
            self._window.document.show_afresh()

        for dimension, units in wording.UNIT_CHOICES.items():
            group = QActionGroup(menu)
            for unit in units:
                text = f"{tr(UNITS[dimension][unit].name).capitalize()} ({unit})"
                choice = group.addAction(self._add(menu, text, partial(choose, dimension, unit), always=True))
                choice.setCheckable(True)
                choice.setChecked(unit == wording.shown_unit(dimension))
            menu.addSeparator()

    def _add_languages(self, menu: QMenu) -> None:
        def choose(code: str) -> None:
            choose_language(code)
            self._window.banner.tell("The language changes at the next start.  语言将在下次启动时更改。")

        group = QActionGroup(menu)
        for code, name in LANGUAGES.items():
            choice = group.addAction(self._add(menu, name, partial(choose, code), always=True))
            choice.setCheckable(True)
            choice.setChecked(code == chosen_language())

    def _add_themes(self, menu: QMenu) -> None:
        def choose(name: str) -> None:
            QSettings().setValue("theme", name)
            theme.apply_theme(name)

        group = QActionGroup(menu)
        for name in theme.CHOICES:
            choice = group.addAction(self._add(menu, tr(name), partial(choose, name), always=True))
            choice.setCheckable(True)
            choice.setChecked(name == QSettings().value("theme", "System"))
