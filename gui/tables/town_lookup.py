"""Fills in coordinates from the name of a town."""

from collections.abc import Iterable

from PySide6.QtWidgets import QInputDialog, QListView, QWidget

from engine.edits.tables import with_cells
from engine.files.tables.cells import plain
from engine.files.tables.schema import Table, Tables
from engine.places.towns import Town, find_towns
from engine.text import wording
from engine.text.language import tr

_DIALOG_SIZE = (520, 300)  # pixels: room for a town's whole line, and for about ten of them


def with_coordinates(parent: QWidget, tables: Tables, table: Table, positions: Iterable[int]) -> tuple[Tables, str]:
    """Fills in the coordinates of some rows, and asks where several towns match.

    Returns the new tables, and a remark on the towns that are not known.
    """
    city, lat, lon = map(table.names.index, ("city", "lat", "lon"))
    rows = tables[table.name]
    named = [position for position in positions if position < len(rows) and rows[position][city]]
    names = dict.fromkeys(rows[position][city] for position in named)
    matches = {name: find_towns(name) for name in names}
    chosen = {name: _choose(parent, name, towns) for name, towns in matches.items()}

    cells = {}
    keeps_old_coordinates = False
    for position in named:
        town = chosen[rows[position][city]]
        if town:
            cells[position, lat] = plain(town.lat)
            cells[position, lon] = plain(town.lon)
        elif rows[position][lat]:
            keeps_old_coordinates = True
    unknown = [name for name, towns in matches.items() if not towns]
    return with_cells(tables, table, cells), _remark(unknown, keeps_old_coordinates)


def _remark(unknown: list[str], keeps_old_coordinates: bool) -> str:
    remark = ""
    if unknown:
        names = wording.listing(unknown, "or")
        remark = tr("The list of towns has no {}. Enter the latitude and longitude yourself.", names)
    if keeps_old_coordinates:
        remark = tr("{} The earlier coordinates still stand.", remark).strip()
    return remark


def _choose(parent: QWidget, name: str, towns: list[Town]) -> Town | None:
    if len(towns) > 1:
        return _ask(parent, name, towns)
    return towns[0] if towns else None


def _describe(town: Town) -> str:
    text = f"{town.name}, {town.region}  ·  {town.lat:.2f}°, {town.lon:.2f}°"
    if town.population:
        text += tr("  ·  {:,} people", town.population)
    return text


def _ask(parent: QWidget, name: str, towns: list[Town]) -> Town | None:
    """Lets the planner choose among towns of one name. Cancelling gives None."""
    choices = {_describe(town): town for town in towns}
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(name)
    dialog.setLabelText(tr("{} towns have this name. Which one is meant?", len(towns)))
    dialog.setOption(QInputDialog.InputDialogOption.UseListViewForComboBoxItems)
    dialog.setComboBoxItems(list(choices))
    if towns_list := dialog.findChild(QListView):
        towns_list.setCurrentIndex(towns_list.model().index(0, 0))
    dialog.resize(*_DIALOG_SIZE)
    town = choices[dialog.textValue()] if dialog.exec() else None
    dialog.deleteLater()
    return town
