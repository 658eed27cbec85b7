"""The settings, as a form."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from engine.edits.tables import setting, with_setting
from engine.files.tables.schema import SETTING_KEYS, Column
from engine.model.stage_inputs import RAIL_FIELDS
from engine.text.language import tr
from gui.document import Document
from gui.pages.page import Page
from gui.widgets.basics import STRETCH, card, column, label, restyle, scrolled
from gui.widgets.notices import Banner

_RAIL_KEYS = tuple(column.name for column in SETTING_KEYS.columns if column.field in RAIL_FIELDS)
_GROUPS = {
    tr("The day"): ("plan_date",),
    tr("Trucks"): ("truck_loading", "truck_support", "truck_sequence", "split_pickups", "detour_factor"),
    tr("Pallets and containers"): ("support", "offset_length", "offset_width_mm", "container_weight"),
    tr("Departures"): ("depart_by", "free_days", "demurrage_per_day"),
    tr("Trains, cars and the line"): _RAIL_KEYS[: _RAIL_KEYS.index("train_speed_kmh")],
    tr("Tariff and running costs"): _RAIL_KEYS[_RAIL_KEYS.index("train_speed_kmh") :],
}


class SettingsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Settings"), "tune-variant")
        self.subtitle.setText(tr("The rules and aims of this project. A blank field takes the default."))
        self.fields: dict[str, QLineEdit | QComboBox] = {}
        self._remarks: dict[str, QLabel] = {}
        self._columns = dict(zip(SETTING_KEYS.names, SETTING_KEYS.columns, strict=True))
        self.strays = Banner(closable=False)
        self.lay_out(
            self.strays, scrolled(column(*(self._group(*group) for group in _GROUPS.items()), STRETCH, spacing=10))
        )
        document.tables_changed.connect(self._refresh)
        self._refresh()

    def badge(self) -> int:
        return sum(problem.table == "settings" for problem in self.document.problems)

    def _group(self, title: str, keys: tuple[str, ...]) -> QWidget:
        grid = QGridLayout()
        grid.setHorizontalSpacing(16)
        grid.setColumnMinimumWidth(0, 230)
        grid.setColumnStretch(2, 1)
        for number, key in enumerate(keys):
            name, field = label(self._columns[key].shown_title), self._field(self._columns[key])
            name.setBuddy(field)
            self.fields[key], self._remarks[key] = field, label(role="muted", wrap=True)
            for place, widget in enumerate((name, field, self._remarks[key])):
                grid.addWidget(widget, number, place)
        return card(column(label(title, "heading"), grid, margin=14))

    def _field(self, described: Column) -> QLineEdit | QComboBox:
        def commit(text: str) -> None:
            if text.strip() != setting(self.document.tables, described.name):
                self.document.edit_tables(
                    tr("Set {}", described.shown_title),
                    with_setting(self.document.tables, described.name, text.strip()),
                )

        if described.cell.choices:
            choice = QComboBox()
            choice.addItems(list(described.cell.choices))
            choice.textActivated.connect(commit)
            choice.setFixedWidth(190)
            choice.wheelEvent = lambda event: event.ignore()  # type: ignore[method-assign]  # scrolling must not change it
            return choice
        line = QLineEdit(placeholderText=SETTING_KEYS.default_text(described))
        line.editingFinished.connect(lambda: commit(line.text()))
        line.setFixedWidth(190)
        return line

    def _refresh(self) -> None:
        tables = self.document.tables
        causes = {
            tables["settings"][each.row][0]: each.cause for each in self.document.problems if each.table == "settings"
        }
        for key, field in self.fields.items():
            text, cause = setting(tables, key), causes.pop(key, "").removeprefix(f"{key}: ")
            if isinstance(field, QComboBox):
                field.setCurrentIndex(field.findText(text.casefold() or SETTING_KEYS.default_text(self._columns[key])))
            else:
                field.setText(text)
            restyle(field, "faulty", bool(cause))
            self._remarks[key].setText(cause or tr(self._columns[key].hint))
            restyle(self._remarks[key], "role", "error" if cause else "muted")
        self.strays.hide()
        for key, cause in list(causes.items())[:1]:  # an imported setting that has no field here
            without = with_setting(tables, key, "")
            remove = partial(self.document.edit_tables, tr("Remove setting"), without)
            self.strays.tell(tr("An imported setting is faulty: {}", cause), tr("Remove it"), remove)
