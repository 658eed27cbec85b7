"""Fills in coordinates from the name of a town."""

from collections.abc import Iterable

from PySide6.QtWidgets import QInputDialog, QListView, QWidget

from engine.edits.tables import with_cells
from engine.files.tables.cells import plain
from engine.files.tables.schema import Table, Tables
from engine.places.towns import Town, find_towns
from engine.text import wording
from engine.text.language import tr


def with_coordinates(parent: QWidget, tables: Tables, table: Table, positions: Iterable[int]) -> tuple[Tables, str]:
    """For these rows, asking where several towns match. Also returns a remark on the towns that are not known."""
    city, lat, lon = map(table.names.index, ("city", "lat", "lon"))
    rows, cells = tables[table.name], dict[tuple[int, int], str]()
    names = {position: rows[position][city] for position in positions if position < len(rows) and rows[position][city]}
    matches = {name: find_towns(name) for name in names.values()}
    chosen = {
        name: towns[0] if len(towns) == 1 else _ask(parent, name, towns) for name, towns in matches.items() if towns
    }
    for position, name in names.items():
        if town := chosen.get(name):
            cells |= {(position, lat): plain(town.lat), (position, lon): plain(town.lon)}
    unknown = [name for name, towns in matches.items() if not towns]
    remark = (
        tr("The list of towns has no {}. Enter the latitude and longitude yourself.", wording.listing(unknown, "or"))
        if unknown
        else ""
    )
    if any(rows[position][lat] and not chosen.get(name) for position, name in names.items()):
        remark = tr("{} The earlier coordinates still stand.", remark).strip()
    return with_cells(tables, table, cells), remark


def _ask(parent: QWidget, name: str, towns: list[Town]) -> Town | None:
    choices = {
        f"{t.name}, {t.region}  ·  {t.lat:.2f}°, {t.lon:.2f}°"
        + tr("  ·  {:,} people", t.population) * bool(t.population): t
        for t in towns
    }
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(name)
    dialog.setLabelText(tr("{} towns have this name. Which one is meant?", len(towns)))
    dialog.setOption(QInputDialog.InputDialogOption.UseListViewForComboBoxItems)
    dialog.setComboBoxItems(list(choices))
    if towns_list := dialog.findChild(QListView):
        towns_list.setCurrentIndex(towns_list.model().index(0, 0))
    dialog.resize(520, 300)
    town = choices[dialog.textValue()] if dialog.exec() else None
    dialog.deleteLater()
    return town
