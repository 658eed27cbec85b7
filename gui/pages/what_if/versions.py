"""Named versions of the plan: keeping, renaming and deleting them, and going back to one."""

from PySide6.QtWidgets import QWidget

from engine.files.project import Version
from engine.text import wording
from engine.text.language import tr
from gui.document import Document
from gui.pages.what_if.version_comparison import PRESENT, VersionComparison, differing_tables
from gui.widgets.basics import SIDE_BY_SIDE, button, card, column, row, split
from gui.widgets.forms import ask_form, text_field
from gui.widgets.listing import Listing
from gui.widgets.notices import ask


def ask_to_keep(parent: QWidget, document: Document) -> None:
    """Asks for a name, and keeps the present plan under it."""
    name = text_field(tr("Version {}", len(document.versions) + 1))
    note = tr("It is saved in the project, with the tables as they are now.")
    if ask_form(parent, tr("Keep this plan as a version"), {tr("Name"): name}, note):
        document.keep_version(name.text().strip(), document.plan)


class Versions(QWidget):
    """The list of kept versions with its buttons, beside the comparison of two plans."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.kept = Listing(tr("Versions"), (tr("Version"), tr("Kept")))
        self.keep = button(tr("Keep this plan…"), lambda: ask_to_keep(self, document), "bookmark-plus-outline")
        self.go_back = button(tr("Go back to it"), self._go_back, "history")
        self.rename = button(tr("Rename…"), self._rename)
        self.delete = button(tr("Delete"), self._delete)
        self.comparison = VersionComparison(document)
        buttons = row(self.rename, self.delete)
        versions = card(column(self.keep, self.kept, self.go_back, buttons, margin=8, grow=self.kept))
        self.setLayout(column(split(SIDE_BY_SIDE, {versions: 290, self.comparison: 860})))
        self.kept.chosen.connect(self._select)

    def draw(self) -> None:
        """Lists the versions. After one is kept or deleted, the newest is selected."""
        versions = self._document.versions
        has_other_count = len(versions) != self.kept.topLevelItemCount()
        entries = []
        for index, version in enumerate(versions):
            entries.append(self.kept.entry([version.name, wording.moment(version.kept_at)], index))
        self.kept.show_entries(entries)
        self.comparison.offer_versions()
        newest = len(versions) - 1
        if not versions:
            self.comparison.compare()
        elif has_other_count:
            self._select(newest)
        else:
            self._select(min(self.comparison.first.currentIndex(), newest))
        for command_button in (self.go_back, self.rename, self.delete):
            command_button.setEnabled(bool(versions))

    def _select(self, index: int) -> None:
        self.kept.mark(self.kept.topLevelItem(index))
        self.comparison.first.setCurrentIndex(index)
        self.comparison.compare()

    def _selected(self) -> Version:
        return self._document.versions[self.kept.currentIndex().row()]

    def _go_back(self) -> None:
        document = self._document
        version = self._selected()
        takes_tables = False
        changed = differing_tables(version, document.as_version(PRESENT, document.plan))
        if changed:
            lines = [
                tr("{} changed after {} was kept.", wording.listing(changed), version.name),
                tr("Undo brings back the present state."),
            ]
            with_tables = tr("The plan and the tables")
            answer = ask(self, tr("Go back to its tables too?"), lines, [tr("The plan only"), with_tables])
            if not answer:
                return
            takes_tables = answer == with_tables
        tables = version.tables if takes_tables else document.tables
        document.edit(tr("Go back to {}", version.name), document.project._replace(tables=tables, plan=version.plan))

    def _rename(self) -> None:
        version = self._selected()
        field = text_field(version.name)
        if not ask_form(self, tr("Rename {}", version.name), {tr("Name"): field}):
            return
        name = field.text().strip()
        if name != version.name:
            renamed = version._replace(name=self._document.free_version_name(name))
            versions = [renamed if kept is version else kept for kept in self._document.versions]
            self._set_versions(tr("Rename {}", version.name), versions)

    def _delete(self) -> None:
        version = self._selected()
        versions = [kept for kept in self._document.versions if kept is not version]
        self._set_versions(tr("Delete {}", version.name), versions)

    def _set_versions(self, undo_text: str, versions: list[Version]) -> None:
        self._document.edit(undo_text, self._document.project._replace(versions=tuple(versions)))
