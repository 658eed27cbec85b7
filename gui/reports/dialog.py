"""Chooses papers, shows their pages, and prints or saves them."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QLayout, QProgressDialog, QSpinBox, QTreeWidgetItem, QWidget

from engine.files.problems import os_cause
from engine.model.plan import Plan
from engine.reports.papers import PaperKind, Subject
from engine.text import wording
from engine.text.language import tr
from gui.reports.page_layout import Page
from gui.reports.page_preview import PagePreview
from gui.reports.printing import TITLES, GoesOn, pages_of, print_pages, set_up_printer, write_pdf
from gui.widgets.basics import STRETCH, ElidedLabel, action, button, card, column, label, row, tool
from gui.widgets.file_dialogs import ask_where_to_save
from gui.widgets.forms import choice_field
from gui.widgets.listing import Listing
from gui.widgets.notices import ask, busy

_TICKED = Qt.CheckState.Checked
_TICK_COLUMN = 0
_COUNT_COLUMN = 1
_PROGRESS_DELAY_MS = 400  # a shorter job shows no progress bar

# In pixels. The dialog stays a little smaller than the window.
_MAX_WIDTH = 1200
_MAX_HEIGHT = 690
_WIDTH_INSET = 40
_HEIGHT_INSET = 30
_SIDE_WIDTH = 290
_PAGE_NUMBER_WIDTH = 140


class PapersDialog(QDialog):
    """The planner ticks kinds of paper on the left, and leafs through their pages on the right."""

    done_with = Signal(str)  # says what has been printed or saved

    def __init__(self, parent: QWidget, subject: Subject) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Papers"))
        self._subject = subject
        self._pages_by_kind: dict[PaperKind, list[Page]] = {}
        self.pages: list[Page] = []  # of the ticked kinds

        self.owner = choice_field(_owners(subject.plan))
        self.owner.setAccessibleName(tr("Papers for"))
        self.kinds = Listing(tr("Papers"), (tr("Paper"), tr("Pages")), numeric=(_COUNT_COLUMN,))
        self._entries = {kind: self._add_entry(kind) for kind in TITLES}
        self.preview = PagePreview()
        self.name = ElidedLabel("muted")
        self.number = QSpinBox(minimum=1, prefix=tr("Page "))
        self.number.setMinimumWidth(_PAGE_NUMBER_WIDTH)
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.number.setAccessibleName(tr("Page"))
        self.print = button(tr("Print…"), self._print, "printer-outline")
        self.save = button(tr("Save as PDF…"), self._save, "file-pdf-box", "primary")

        side = self._side_card()
        body = column(self.preview, self._footer(), grow=self.preview)
        self.setLayout(row(side, body, margin=12, spacing=12, grow=body))
        self.save.setDefault(True)
        self.resize(min(_MAX_WIDTH, parent.width() - _WIDTH_INSET), min(_MAX_HEIGHT, parent.height() - _HEIGHT_INSET))

        self.owner.currentIndexChanged.connect(self._lay_out_papers)
        self.kinds.itemChanged.connect(self._gather_pages)
        self.kinds.chosen.connect(self._go_to)
        self.number.valueChanged.connect(self._show_page)
        self.preview.turned.connect(self.number.stepBy)
        self._lay_out_papers()

    def _add_entry(self, kind: PaperKind) -> QTreeWidgetItem:
        entry = self.kinds.entry([TITLES[kind], ""], kind)
        self.kinds.addTopLevelItem(entry)
        entry.setCheckState(_TICK_COLUMN, _TICKED)
        return entry

    def _side_card(self) -> QWidget:
        tick_all = button(tr("All"), partial(self._tick_all, _TICKED))
        tick_none = button(tr("None"), partial(self._tick_all, Qt.CheckState.Unchecked))
        heading = label(tr("Papers for"), "heading")
        side = card(
            column(heading, self.owner, self.kinds, row(tick_all, tick_none, STRETCH), margin=9, grow=self.kinds)
        )
        side.setFixedWidth(_SIDE_WIDTH)
        return side

    def _footer(self) -> QLayout:
        back = action(self, tr("Previous page"), partial(self.number.stepBy, -1), "chevron-left", "PgUp")
        forward = action(self, tr("Next page"), partial(self.number.stepBy, 1), "chevron-right", "PgDown")
        leafing = (tool(back, with_text=False), self.number, tool(forward, with_text=False))
        close = button(tr("Close"), self.reject)
        return row(*leafing, self.name, self.print, self.save, close, grow=self.name)

    def _lay_out_papers(self) -> None:
        """Lays out every kind for the chosen owner, so that each can show its number of pages."""
        owner = self.owner.currentData()
        names = [owner] if owner else []
        with busy():
            self._pages_by_kind = {kind: pages_of(self._subject, kind, names) for kind in TITLES}
        for kind, pages in self._pages_by_kind.items():
            self._entries[kind].setText(_COUNT_COLUMN, f"{len(pages):,}")
            self._entries[kind].setDisabled(not pages)
        self._gather_pages()

    def _ticked_kinds(self) -> list[PaperKind]:
        """Returns the kinds that are ticked and have pages."""
        ticked = [kind for kind, entry in self._entries.items() if entry.checkState(_TICK_COLUMN) == _TICKED]
        return [kind for kind in ticked if self._pages_by_kind[kind]]

    def _tick_all(self, state: Qt.CheckState) -> None:
        for entry in self._entries.values():
            entry.setCheckState(_TICK_COLUMN, state)

    def _gather_pages(self) -> None:
        self.pages = []
        for kind in self._ticked_kinds():
            self.pages += self._pages_by_kind[kind]
        self.number.setMaximum(max(1, len(self.pages)))
        self.number.setSuffix(tr(" of {:,}", len(self.pages)))
        for control in (self.number, self.print, self.save):
            control.setEnabled(bool(self.pages))
        self._show_page()

    def _go_to(self, kind: PaperKind) -> None:
        if kind in self._ticked_kinds():
            first_page = self._pages_by_kind[kind][0]
            self.number.setValue(self.pages.index(first_page) + 1)

    def _show_page(self) -> None:
        page = self.pages[self.number.value() - 1] if self.pages else None
        self.name.setText(page.name if page else "")
        self.preview.page = page
        self.preview.update()

    def _title(self) -> str:
        """Names the file or the print job after the project, the owner and the kind of paper."""
        kinds = self._ticked_kinds()
        what = TITLES[kinds[0]] if len(kinds) == 1 else tr("Papers")
        parts = (self._subject.title, self.owner.currentData(), what)
        return " - ".join(part for part in parts if part)

    def _save(self) -> None:
        path = ask_where_to_save(self, tr("Save papers"), "PDF", self._title(), ".pdf")
        if path:
            self._save_to(path, self.pages)

    def _save_to(self, path: Path, pages: list[Page]) -> None:
        job = partial(write_pdf, path, self._title(), pages)
        if self._run(job, len(pages), tr("The papers could not be saved."), target=str(path)):
            self._report(tr("{} saved in {}", wording.count(len(pages), "page"), path))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        set_up_printer(printer, self._title())
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.pages))
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintCurrentPage)
        if dialog.exec():
            self._print_on(printer)
        dialog.deleteLater()

    def _print_on(self, printer: QPrinter) -> None:
        pages = self._pages_chosen_for(printer)
        printer.setPrintRange(QPrinter.PrintRange.AllPages)  # they are chosen here, and must not be chosen twice
        printer.setFromTo(0, 0)
        file_name = printer.outputFileName()
        if printer.outputFormat() == QPrinter.OutputFormat.PdfFormat and file_name:
            self._save_to(Path(file_name), pages)  # Qt would empty the old file before page one
            return
        target = printer.printerName() if printer.printerName() else file_name
        if self._run(partial(print_pages, printer, pages), len(pages), tr("The papers could not be printed."), target):
            self._report(tr("{} printed", wording.count(len(pages), "page")))
        else:
            printer.abort()

    def _pages_chosen_for(self, printer: QPrinter) -> list[Page]:
        if printer.printRange() == QPrinter.PrintRange.CurrentPage:
            return [self.pages[self.number.value() - 1]]
        ranges = printer.pageRanges()
        if ranges.isEmpty():
            return self.pages
        return [page for number, page in enumerate(self.pages, 1) if ranges.contains(number)]

    def _run(self, job: Callable[[GoesOn], bool], page_count: int, failure: str, target: str) -> bool:
        """Draws pages under a progress bar, and tells whether all were done. An error is shown under `failure`."""
        progress = QProgressDialog(
            tr("Drawing the pages…"), tr("Cancel"), 0, page_count, self, minimumDuration=_PROGRESS_DELAY_MS
        )
        progress.setWindowModality(Qt.WindowModality.WindowModal)

        def goes_on(done: int) -> bool:
            progress.setValue(done)
            return not progress.wasCanceled()

        try:
            return job(goes_on)
        except OSError as error:
            cause = os_cause(error)
        finally:
            progress.reset()
            progress.deleteLater()
        ask(self, failure, [f"{target}: {cause}"])  # only now that the progress bar is gone
        return False

    def _report(self, outcome: str) -> None:
        self.name.setText(outcome)
        self.done_with.emit(outcome)


def _owners(plan: Plan) -> dict[str, str]:
    """Returns the ids of what papers can be chosen for, under their names. The whole plan's is blank."""
    owners = {tr("The whole plan"): ""}
    for trip in plan.trips:
        if trip.stops:
            owners[tr("Trip {}", trip.id)] = trip.id
    for container in plan.containers:
        owners[tr("Container {}", container.id)] = container.id
    for departure in sorted({booking.departure for booking in plan.bookings}):
        owners[tr("Departure {}", departure)] = departure
    return owners
