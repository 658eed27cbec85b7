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
from gui.reports.printing import TITLES, pages_of, pdf_of, print_pages, set_up_printer


def lay_out_papers(subject: Subject, kinds: Sequence[PaperKind], names: Sequence[str]) -> LaidOut:
    """Lays out the papers of these kinds. The command then has them drawn, as PDF files or on a printer."""
    _start_qt()
    pdfs = {}
    all_pages = []
    for kind in dict.fromkeys(kinds):
        pages = pages_of(subject, kind, names)
        if pages:
            title = f"{subject.title}: {TITLES[kind]}"
            pdfs[kind] = Pdf(len(pages), partial(pdf_of, title, pages))
            all_pages += pages
    return LaidOut(pdfs, partial(_print, subject.title, all_pages))


def _start_qt() -> None:
    if QApplication.instance() is not None:
        return
    arguments = ["stowline"]
    if sys.platform == "linux":  # elsewhere, the offscreen platform lacks fonts
        arguments += ["-platform", "offscreen"]
    QApplication(arguments)


def _print(title: str, pages: Sequence[Page], printer_name: str) -> str:
    """Prints the pages, and returns a line that says so."""
    printer = QPrinter(_find_printer(printer_name), QPrinter.PrinterMode.HighResolution)
    set_up_printer(printer, title)
    print_pages(printer, pages)
    return f"{wording.count(len(pages), 'page')} sent to {printer.printerName()}"


def _find_printer(name: str) -> QPrinterInfo:
    """Finds a printer by its name, or the usual one for a blank."""
    found = QPrinterInfo.printerInfo(name) if name else QPrinterInfo.defaultPrinter()
    if found.isNull():
        wanted = f"printer {name!r}" if name else "usual printer"
        available = QPrinterInfo.availablePrinterNames()
        known = wording.listing(available) if available else "none"
        raise refusal("--print", f"there is no {wanted}; this computer has {known}")
    return found
