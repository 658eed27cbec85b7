"""One trip's truck in 3D, played stop by stop."""

from PySide6.QtWidgets import QWidget

from engine.model.plan import Securing, Stage, Trip
from engine.reports.securing import Whereabouts
from engine.text.language import tr
from gui.document import Document
from gui.pages.routes.securing_adviser import SecuringAdviser
from gui.views.axle_gauges import AxleGauges
from gui.views.loads.load_viewer import LoadViewer
from gui.views.loads.scene import truck_scene
from gui.views.texts.facts import as_text
from gui.views.texts.loads import describe_boxes, describe_item
from gui.views.texts.trips import trip_facts
from gui.widgets.basics import row
from gui.widgets.player import PlayerStep


class TruckPane(QWidget):
    """The 3D view of a truck, beside the facts of its trip and of the selected boxes."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._trip = Trip("", "", 0, 0)  # a blank one, until a trip is shown
        self.gauges = AxleGauges()
        self.viewer = LoadViewer(self.gauges)
        self._adviser = SecuringAdviser(self)
        self.viewer.side.setFixedWidth(246)
        self.setLayout(row(self.viewer, self.viewer.side, grow=self.viewer))
        self.viewer.colouring_changed.connect(lambda: self.show_trip(self._trip))
        self.viewer.boxes_chosen.connect(self.select_boxes)
        self.viewer.view.describe = self._describe_box
        self.viewer.view.describe_item = self._describe_item
        self.viewer.player.slider.valueChanged.connect(self.gauges.show_stop)
        self._adviser.advised.connect(self.viewer.show_securing)

    def show_trip(self, trip: Trip) -> None:
        self._trip = trip
        scenario = self._document.scenario
        scene = truck_scene(scenario, trip, self.viewer.colour_by.currentText())
        faulty = self._document.faulty(Stage.COLLECT).get(trip.id, ())
        self.viewer.show_scene(scene._replace(faulty=faulty), _player_steps(trip))
        vehicle = trip.slot.vehicle if trip.slot else trip.vehicle_type
        self.viewer.summary.show_facts(f"{trip.id}  ·  {vehicle}", trip_facts(scenario, trip))
        self.gauges.show_trip(scenario, trip)
        self.select_boxes(())
        self._adviser.ask(scenario, trip)

    def select_boxes(self, boxes: tuple[int, ...]) -> None:
        self.viewer.select(boxes)
        self.viewer.details.setVisible(bool(boxes))
        if boxes:
            self.viewer.details.show_facts(*describe_boxes(self._document.scenario, self._trip.load, boxes))

    def _describe_box(self, index: int) -> str:
        return as_text(*describe_boxes(self._document.scenario, self._trip.load, [index]))

    def _describe_item(self, item: Securing) -> str:
        scenario = self._document.scenario
        truck = scenario.vehicle_types.get(self._trip.vehicle_type)
        whereabouts = Whereabouts(scenario, self._trip.load, self.viewer.view.scene.securing, truck)
        return as_text(*describe_item(item, whereabouts)) + "\n" + tr("Advice for the full load on the road")


def _player_steps(trip: Trip) -> list[PlayerStep]:
    """The empty truck, and the load after each stop. The securing shows after the last."""
    stop_of_each_box = trip.stops_of_boxes()
    stop_count = len(trip.stops)
    steps = [PlayerStep(0, tr("Empty"))]
    aboard = 0
    for stop_index in range(stop_count):
        aboard += stop_of_each_box.count(stop_index)
        steps.append(PlayerStep(aboard, tr("Stop {} of {}", stop_index + 1, stop_count)))
    # The full load has any box that no stop accounts for, too.
    steps[-1] = steps[-1]._replace(boxes_aboard=len(trip.load), items_fitted=None)
    return steps
