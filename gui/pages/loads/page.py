"""The pallets and containers, in 3D."""

from msgspec.structs import replace
from PySide6.QtGui import QActionGroup

from engine.edits.tray import lots_for
from engine.model.figures import fill
from engine.model.pins import is_anchored
from engine.model.plan import Container, PinKind, Stage
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import day_text
from gui.document import Document, Selection
from gui.pages.loads.contents import LoadContents
from gui.pages.loads.editor import LoadsEditor
from gui.pages.loads.figures import CHANGING, LoadFigures
from gui.pages.page import Link, Optimise, PlanPage
from gui.views.loads.load_viewer import LoadViewer
from gui.views.loads.scene import Scene, container_scene
from gui.views.loads.tray import Tray
from gui.views.texts.facts import as_text
from gui.views.texts.loads import container_facts, describe_boxes, pallet_facts
from gui.widgets.basics import ONE_OVER_OTHER, SIDE_BY_SIDE, action, card, column, split, tool
from gui.widgets.listing import Listing


class LoadsPage(PlanPage):
    def __init__(self, document: Document, optimise: Optimise) -> None:
        super().__init__(document, tr("Loads"), "cube-outline", (Stage.LOAD,), optimise)
        self._shown: tuple[Container, str] | None = None  # with the pallet, if one is shown alone
        self.figures, self.contents = LoadFigures(), LoadContents()
        self.tray = Tray()
        self.containers = Listing(
            tr("Containers"), (tr("Container"), tr("Type"), tr("To"), tr("Fill")), numeric=(3,), stretch=2, several=True
        )
        self.whole = action(self, tr("Container"), self._follow_selection, "train-car-container")
        self.one_pallet = action(self, tr("Pallet"), self._follow_selection, "shipping-pallet")
        self.one_pallet.setToolTip(tr("Show the selected pallet alone (or double-click it)"))
        modes = QActionGroup(self)
        for mode in (self.whole, self.one_pallet):
            mode.setCheckable(True)
            modes.addAction(mode)
        self.whole.setChecked(True)
        self.viewer = LoadViewer(tool(self.whole), tool(self.one_pallet))

        lists = split(
            ONE_OVER_OTHER, {card(column(self.containers, margin=4)): 200, card(column(self.contents, margin=4)): 300}
        )
        panes = split(
            SIDE_BY_SIDE,
            {card(column(lists, self.tray, grow=lists), "content"): 306, self.viewer: 574, self.viewer.side: 252},
        )
        self.set_content(column(self.figures, panes, grow=panes))

        self.containers.chosen.connect(lambda name: document.select(Selection(name)))
        self.contents.boxes_chosen.connect(self._choose)
        self.contents.itemActivated.connect(self.one_pallet.trigger)
        self.viewer.boxes_chosen.connect(self._choose)
        self.viewer.colouring_changed.connect(self._show_afresh)
        self.viewer.view.opened.connect(self._open)
        self.viewer.view.describe = self._describe
        document.selection_changed.connect(self._follow_selection)
        self.edit_with(LoadsEditor(self))

    @property
    def pallet_shown(self) -> str:
        return self._shown[1] if self._shown else ""

    def chosen_containers(self) -> list[str]:
        shown, names = self.container(), [name for name in self.containers.values() if isinstance(name, str)]
        return names or ([shown.id] if shown else [])

    def selection(self) -> tuple[str, list[str]]:
        names = self.chosen_containers()
        return wording.listing(names) if len(names) <= 3 else tr("these {} containers", len(names)), names

    def show_subject(self, link: Link) -> None:
        if container := self.document.plan.container(link.subject):
            of_line = tuple(n for n, box in enumerate(container.load) if link.cargo and box.cargo == link.cargo)
            self.whole.trigger()
            self.document.select(Selection(container.id, tuple(sorted(link.boxes)) or of_line))

    def draw(self) -> None:
        scenario, plan = self.document.scenario, self.document.plan
        self.figures.show_plan(scenario, plan, self.bounds(Stage.LOAD))
        self.show_changes(self.figures, CHANGING)
        faulty, pinned, entries = self.document.faulty(Stage.LOAD), plan.pinned(PinKind.CONTAINER), []
        for each in plan.containers:
            entry = self.containers.entry(
                [each.id, each.container_type, each.destination, f"{fill(scenario, [each]):.0%}"], each.id
            )
            entries.append(self.containers.flag(entry, each.id in pinned or is_anchored(plan, each), each.id in faulty))
        self.containers.show_entries(entries)
        self._show_afresh()

    def container(self) -> Container | None:
        containers = self.document.plan.containers
        return next(
            (each for each in containers if each.id == self.document.selection.container),
            containers[0] if containers else None,
        )

    def _choose(self, boxes: tuple[int, ...]) -> None:
        if container := self.container():
            self.document.select(Selection(container.id, boxes))

    def _open(self, index: int) -> None:
        """A double click goes into a pallet, or out of it again."""
        self._choose((index,))
        (self.whole if self.one_pallet.isChecked() else self.one_pallet).trigger()

    def _show_afresh(self) -> None:
        self._shown = self._shown and (replace(self._shown[0]), self._shown[1])  # a copy, so that it is drawn again
        self._follow_selection()

    def _follow_selection(self) -> None:
        container = self.container()
        if container is None:
            self._show_nothing()
            return
        boxes = self.document.selection.boxes if container.id == self.document.selection.container else ()
        pallet = self._pallet_to_show(container, boxes)
        if self._shown is None or self._shown[0] is not container:
            scenario, plan = self.document.scenario, self.document.plan
            self.contents.show_container(scenario, container, self._faulty(container))
            self.tray.show_lots(scenario, lots_for(scenario, plan, container), container.destination)
        if self._shown is None or self._shown[0] is not container or self._shown[1] != pallet:
            self._show(container, pallet)
        self.containers.mark(self.containers.topLevelItem(self.document.plan.containers.index(container)))
        self.contents.follow(boxes)
        self.viewer.select(boxes)
        is_whole_view = len(boxes) == len(self.viewer.view.scene.shown) and pallet
        self.viewer.details.setVisible(bool(boxes) and not is_whole_view)
        if boxes:
            self.viewer.details.show_facts(*describe_boxes(self.document.scenario, container.load, boxes))

    def _show_nothing(self) -> None:
        scenario, nothing, self._shown = self.document.scenario, Container("", "", "", ()), None
        self.contents.show_container(scenario, nothing, set())
        self.tray.show_lots(scenario, lots_for(scenario, self.document.plan, nothing))
        self.viewer.show_scene(Scene())
        self.viewer.summary.show_facts(tr("No containers"), [])
        self.viewer.details.hide()
        self.subtitle.setText(
            tr("Nothing is loaded. Add a container under Arrange, or see Left behind for the reasons.")
        )

    def _pallet_to_show(self, container: Container, boxes: tuple[int, ...]) -> str:
        pallets = list(container.pallets())
        self.one_pallet.setEnabled(bool(pallets))
        chosen = container.load[boxes[0]].pallet if boxes else None
        if not pallets or chosen == "":
            self.whole.setChecked(True)
        if not self.one_pallet.isChecked():
            return ""
        return chosen or (self._shown[1] if self._shown and self._shown[1] in pallets else pallets[0])

    def _show(self, container: Container, pallet: str) -> None:
        scenario, load = self.document.scenario, container.load
        self._shown = container, pallet
        scene = container_scene(scenario, container, self.viewer.colour_by.currentText(), pallet)
        if pallet:
            facts = pallet_facts(scenario, [load[index] for index in scene.shown])
            self.viewer.summary.show_facts(tr("Pallet {} in {}", pallet, container.id), facts)
        else:
            facts = container_facts(scenario, container)
            self.viewer.summary.show_facts(f"{container.id}  ·  {container.container_type}", facts)
        self.viewer.show_scene(scene._replace(faulty=self._faulty(container)))
        booked = next(
            (booking.departure for booking in self.document.plan.bookings if booking.unit == container.id), ""
        )
        service = scenario.service(booked, container.destination)
        train = tr(", on {}, {}", booked, day_text(scenario, service.day)) if service else ""
        self.subtitle.setText(tr("{} to {}{}", container.id, container.destination, train))

    def _faulty(self, container: Container) -> set[int]:
        return self.document.faulty(Stage.LOAD).get(container.id, set())

    def _describe(self, index: int) -> str:
        assert self._shown
        return as_text(*describe_boxes(self.document.scenario, self._shown[0].load, [index]))
