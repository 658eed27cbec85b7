"""Makes the pages of each kind of paper, and puts them in a PDF, on a printer or in a picture."""

from collections.abc import Callable, Collection, Sequence
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from engine.files.safe_writing.atomic import write_atomically
from engine.files.safe_writing.held_files import refuse_if_held
from engine.reports.papers import PaperKind, Subject, select
from engine.runtime.version import VERSION
from engine.text.language import tr
from gui import theme
from gui.reports.loading_sheets import container_sheet, manifest, truck_sheet
from gui.reports.page_layout import SIZE, Page, Paper
from gui.reports.pallet_sheets import build_sheet, label_pages
from gui.reports.road_sheets import dock_schedule, driver_sheet
from gui.reports.train_lists import train_list

TITLES = {
    PaperKind.DRIVERS: tr("Drivers' sheets"),
    PaperKind.TRUCKS: tr("Truck loading sheets"),
    PaperKind.DOCKS: tr("Dock schedule"),
    PaperKind.PALLETS: tr("Pallet build sheets"),
    PaperKind.LABELS: tr("Pallet labels"),
    PaperKind.CONTAINERS: tr("Container loading sheets"),
    PaperKind.MANIFESTS: tr("Manifests"),
    PaperKind.TRAINS: tr("Train lists"),
}
LAYOUT = QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Landscape, QMarginsF())
GoesOn = Callable[[int], bool]  # told how many pages are done


def pages_of(subject: Subject, kind: PaperKind, names: Collection[str] = ()) -> list[Page]:
    trips, containers, pallets, trains = select(subject.plan, names)
    if kind is PaperKind.LABELS:
        return label_pages(subject, pallets)
    has_schedule = not names and any(trip.slot for trip in subject.plan.trips)
    papers: dict[PaperKind, Callable[[], list[Paper]]] = {
        PaperKind.DRIVERS: lambda: [driver_sheet(subject, trip) for trip in trips],
        PaperKind.TRUCKS: lambda: [truck_sheet(subject, trip) for trip in trips if trip.load],
        PaperKind.DOCKS: lambda: [dock_schedule(subject)] if has_schedule else [],
        PaperKind.PALLETS: lambda: [build_sheet(subject, *each) for each in pallets],
        PaperKind.CONTAINERS: lambda: [container_sheet(subject, each) for each in containers],
        PaperKind.MANIFESTS: lambda: [manifest(subject, each) for each in containers],
        PaperKind.TRAINS: lambda: [train_list(subject, train) for train in trains],
    }
    footer = f"{subject.title[:40]}  ·  Stowline, {datetime.now():%Y-%m-%d %H:%M}"
    return [page for paper in papers[kind]() for page in paper.pages(footer)]


def paint_page(painter: QPainter, room: QRectF, page: Page) -> None:
    scale = min(room.width() / SIZE.width(), room.height() / SIZE.height())
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
    painter.translate(room.center().x() - scale * SIZE.width() / 2, room.center().y() - scale * SIZE.height() / 2)
    painter.scale(scale, scale)
    with theme.on_paper():
        page.paint(painter)
    painter.restore()


def print_pages(device: QPagedPaintDevice, pages: Sequence[Page], goes_on: GoesOn = lambda done: True) -> bool:
    """Tells whether all were done."""
    with QPainter(device) as painter:
        if not painter.isActive():
            raise OSError(tr("the printer does not answer"))
        for number, page in enumerate(pages):
            if not goes_on(number):
                return False
            if number:
                device.newPage()
            paint_page(painter, QRectF(0, 0, device.width(), device.height()), page)
    return True


def write_pdf(path: Path, title: str, pages: Sequence[Page], goes_on: GoesOn = lambda done: True) -> bool:
    """Tells whether all pages were done. If not, nothing is written."""
    refuse_if_held(path)  # before the drawing, which takes long
    if data := pdf_of(title, pages, goes_on):
        write_atomically(path, data)
    return bool(data)


def pdf_of(title: str, pages: Sequence[Page], goes_on: GoesOn = lambda done: True) -> bytes:
    """Empty if it was cancelled."""
    data = QBuffer()
    data.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(data)
    writer.setTitle(title)
    writer.setCreator(f"Stowline {VERSION}")  # `stowline papers` knows its own files by this
    writer.setPageLayout(LAYOUT)
    return bytes(data.data().data()) if print_pages(writer, pages, goes_on) else b""
