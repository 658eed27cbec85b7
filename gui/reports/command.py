"""The drawing behind `stowline papers`, which needs no screen."""

import sys
from collections.abc import Sequence
from functools import partial

from PySide6.QtPrintSupport import QPrinter, QPrinterInfo
from PySide6.QtWidgets import QApplication

from engine.cli.papers import LaidOut, Pdf
from engine.files.problems import refusal
from engine.reports.papers import PaperKind, Subject
from engine.text import wording
from gui.reports.page_layout import Page
from gui.reports.printing import LAYOUT, TITLES, pages_of, pdf_of, print_pages


def press(subject: Subject, kinds: Sequence[PaperKind], names: Sequence[str]) -> LaidOut:
    if QApplication.instance() is None:
        QApplication(["stowline", *["-platform", "offscreen"] * (sys.platform == "linux")])  # elsewhere it lacks fonts
    made = {kind: pages for kind in kinds if (pages := pages_of(subject, kind, names))}
    pdfs = {
        kind: Pdf(len(pages), partial(pdf_of, f"{subject.title}: {TITLES[kind]}", pages))
        for kind, pages in made.items()
    }
    return LaidOut(pdfs, partial(_print, subject.title, [page for pages in made.values() for page in pages]))


def _print(title: str, pages: Sequence[Page], printer: str) -> str:
    device = _printer(printer)
    device.setDocName(title)
    print_pages(device, pages)
    return f"{wording.count(len(pages), 'page')} sent to {device.printerName()}"


def _printer(name: str) -> QPrinter:
    found = QPrinterInfo.printerInfo(name) if name else QPrinterInfo.defaultPrinter()
    if found.isNull():
        known = wording.listing(QPrinterInfo.availablePrinterNames()) or "none"
        raise refusal(
            "--print", f"there is no {f'printer {name!r}' if name else 'usual printer'}; this computer has {known}"
        )
    printer = QPrinter(found, QPrinter.PrinterMode.HighResolution)
    printer.setPageOrientation(LAYOUT.orientation())
    printer.setFullPage(True)
    return printer
