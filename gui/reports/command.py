"""The drawing behind `stowline papers`, which needs no screen."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtPrintSupport import QPrinter, QPrinterInfo
from PySide6.QtWidgets import QApplication

from engine.files.problems import refusal
from engine.reports.papers import PaperKind, Subject
from engine.text import wording
from gui.reports.printing import LAYOUT, TITLES, pages_of, print_pages, write_pdf


def press(
    subject: Subject, kinds: Sequence[PaperKind], names: Sequence[str], folder: Path | None, printer: str | None
) -> Iterator[str]:
    if QApplication.instance() is None:
        QApplication(["stowline", *["-platform", "offscreen"] * (sys.platform == "linux")])  # elsewhere it lacks fonts
    made = {kind: pages for kind in kinds if (pages := pages_of(subject, kind, names))}
    if not made:
        raise refusal("--only", "the plan has nothing for such papers")
    if folder is None:
        device, pages = _printer(printer or ""), [page for each in made.values() for page in each]
        device.setDocName(subject.title)
        print_pages(device, pages)
        yield f"{wording.count(len(pages), 'page')} sent to {device.printerName()}"
        return
    for kind, pages in made.items():
        write_pdf(folder / f"{kind}.pdf", f"{subject.title}: {TITLES[kind]}", pages)
        yield f"{folder / f'{kind}.pdf'} ({wording.count(len(pages), 'page')})"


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
