"""Chooses papers, shows their pages, and prints or saves them."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QProgressDialog, QSpinBox, QWidget

from engine.files.problems import os_cause
from engine.reports.papers import PaperKind, Subject
from engine.text import wording
from engine.text.language import tr
from gui.reports.page_layout import SIZE, Page
from gui.reports.printing import LAYOUT, TITLES, GoesOn, pages_of, paint_page, print_pages, write_pdf
from gui.widgets.basics import STRETCH, ElidedLabel, action, button, card, column, label, row, tool
from gui.widgets.file_dialogs import ask_where_to_save
from gui.widgets.forms import choice_field
from gui.widgets.listing import Listing
from gui.widgets.notices import ask, busy

_TICKED = Qt.CheckState.Checked


class PagePreview(QWidget):
    turned = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Preview of the page"))
        self.page: Page | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        sheet = QRectF(0, 0, *SIZE.scaled(self.size().toSizeF(), Qt.AspectRatioMode.KeepAspectRatio).toTuple())
        sheet.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            if self.page:
                painter.setPen(QColor("#bfc7d2"))
                painter.setBrush(QColor("#ffffff"))
                painter.drawRect(sheet.adjusted(0, 0, -1, -1))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                paint_page(painter, sheet, self.page)
            else:
                painter.drawText(sheet, Qt.AlignmentFlag.AlignCenter, tr("Tick the papers that you want."))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.turned.emit(-round(event.angleDelta().y() / 120))


class PapersDialog(QDialog):
    done_with = Signal(str)

    def __init__(self, parent: QWidget, subject: Subject) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Papers"))
        self._subject, self._made, plan = subject, dict[PaperKind, list[Page]](), subject.plan
        self.pages: list[Page] = []
        owners = {tr("Trip {}", trip.id): trip.id for trip in plan.trips if trip.stops}
        owners |= {tr("Container {}", each.id): each.id for each in plan.containers}
        owners |= {tr("Departure {}", name): name for name in sorted({each.departure for each in plan.bookings})}
        self.owner = choice_field({tr("The whole plan"): ""} | owners)
        self.owner.setAccessibleName(tr("Papers for"))
        self.kinds, self.preview, self.name = (
            Listing(tr("Papers"), (tr("Paper"), tr("Pages")), numeric=(1,)),
            PagePreview(),
            ElidedLabel("muted"),
        )
        for kind, title in TITLES.items():
            self.kinds.addTopLevelItem(entry := self.kinds.entry([title, ""], kind))
            entry.setCheckState(0, _TICKED)
        self.number = QSpinBox(minimum=1, prefix=tr("Page "))
        self.number.setMinimumWidth(140)
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.number.setAccessibleName(tr("Page"))
        turns = [
            tool(action(self, text, partial(self.number.stepBy, step), icon, key), with_text=False)
            for text, step, icon, key in (
                (tr("Previous page"), -1, "chevron-left", "PgUp"),
                (tr("Next page"), 1, "chevron-right", "PgDown"),
            )
        ]
        self.print, self.save = (
            button(tr("Print…"), self._print, "printer-outline"),
            button(tr("Save as PDF…"), self._save, "file-pdf-box", "primary"),
        )
        ticks = row(
            button(tr("All"), partial(self._tick_all, True)),
            button(tr("None"), partial(self._tick_all, False)),
            STRETCH,
        )
        side = card(
            column(label(tr("Papers for"), "heading"), self.owner, self.kinds, ticks, margin=9, grow=self.kinds)
        )
        side.setFixedWidth(290)
        footer = row(
            turns[0],
            self.number,
            turns[1],
            self.name,
            self.print,
            self.save,
            button(tr("Close"), self.reject),
            grow=self.name,
        )
        self.setLayout(
            row(side, body := column(self.preview, footer, grow=self.preview), margin=12, spacing=12, grow=body)
        )
        self.save.setDefault(True)
        self.resize(min(1200, parent.width() - 40), min(690, parent.height() - 30))
        self.owner.currentIndexChanged.connect(self._make)
        self.kinds.itemChanged.connect(self._gather)
        self.kinds.chosen.connect(self._go_to)
        self.number.valueChanged.connect(self._show_page)
        self.preview.turned.connect(self.number.stepBy)
        self._make()

    def _make(self) -> None:
        names = list(filter(None, [self.owner.currentData()]))
        with busy():
            self._made = {kind: pages_of(self._subject, kind, names) for kind in TITLES}
        for number, pages in enumerate(self._made.values()):
            if entry := self.kinds.topLevelItem(number):
                entry.setText(1, f"{len(pages):,}")
                entry.setDisabled(not pages)
        self._gather()

    def _ticked(self) -> list[PaperKind]:
        entries = map(self.kinds.topLevelItem, range(len(TITLES)))
        return [
            kind
            for kind, entry in zip(TITLES, entries, strict=True)
            if entry and entry.checkState(0) == _TICKED and self._made[kind]
        ]

    def _tick_all(self, is_ticked: bool) -> None:
        for entry in filter(None, map(self.kinds.topLevelItem, range(len(TITLES)))):
            entry.setCheckState(0, _TICKED if is_ticked else Qt.CheckState.Unchecked)

    def _gather(self) -> None:
        self.pages = [page for kind in self._ticked() for page in self._made[kind]]
        self.number.setMaximum(max(1, len(self.pages)))
        self.number.setSuffix(tr(" of {:,}", len(self.pages)))
        for each in (self.number, self.print, self.save):
            each.setEnabled(bool(self.pages))
        self._show_page()

    def _go_to(self, kind: PaperKind) -> None:
        if kind in self._ticked():
            self.number.setValue(1 + self.pages.index(self._made[kind][0]))

    def _show_page(self) -> None:
        self.preview.page = self.pages[self.number.value() - 1] if self.pages else None
        self.name.setText(self.preview.page.name if self.preview.page else "")
        self.preview.update()

    def _title(self) -> str:
        kinds = self._ticked()
        what = TITLES[kinds[0]] if len(kinds) == 1 else tr("Papers")
        return " - ".join(filter(None, (self._subject.title, self.owner.currentData(), what)))

    def _save(self) -> None:
        if path := ask_where_to_save(self, tr("Save papers"), "PDF", self._title(), ".pdf"):
            self._save_to(path, self.pages)

    def _save_to(self, path: Path, pages: list[Page]) -> None:
        self._run(
            partial(write_pdf, path, self._title(), pages),
            len(pages),
            (tr("{} saved in {}"), tr("The papers could not be saved.")),
            str(path),
        )

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageOrientation(LAYOUT.orientation())
        printer.setFullPage(True)
        printer.setDocName(self._title())
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.pages))
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintCurrentPage)
        if dialog.exec():
            is_current, ranges = printer.printRange() == QPrinter.PrintRange.CurrentPage, printer.pageRanges()
            numbered = enumerate(self.pages, 1)
            pages = [
                page
                for n, page in numbered
                if (n == self.number.value() if is_current else ranges.isEmpty() or ranges.contains(n))
            ]
            printer.setPrintRange(QPrinter.PrintRange.AllPages)  # they are chosen here, and must not be chosen twice
            printer.setFromTo(0, 0)
            if printer.outputFormat() == QPrinter.OutputFormat.PdfFormat and printer.outputFileName():
                self._save_to(Path(printer.outputFileName()), pages)  # Qt would empty the old file before page one
            elif not self._run(
                partial(print_pages, printer, pages),
                len(pages),
                (tr("{} printed"), tr("The papers could not be printed.")),
                printer.printerName() or printer.outputFileName(),
            ):
                printer.abort()
        dialog.deleteLater()

    def _run(self, job: Callable[[GoesOn], bool], pages: int, outcomes: tuple[str, str], target: str) -> bool:
        """`outcomes` word the success, with its pages and target, and the failure."""
        progress = QProgressDialog(tr("Drawing the pages…"), tr("Cancel"), 0, pages, self, minimumDuration=400)
        progress.setWindowModality(Qt.WindowModality.WindowModal)

        def goes_on(done: int) -> bool:
            progress.setValue(done)
            return not progress.wasCanceled()

        try:
            is_done, cause = job(goes_on), ""
        except OSError as error:
            is_done, cause = False, os_cause(error)
        finally:
            progress.reset()
            progress.deleteLater()
        if cause:
            ask(self, outcomes[1], [f"{target}: {cause}"])
        if is_done:
            self.name.setText(outcomes[0].format(wording.count(pages, "page"), target))
            self.done_with.emit(self.name.text())
        return is_done
