"""One trip's truck in 3D, played stop by stop."""

from PySide6.QtWidgets import QWidget

from engine.model.plan import Stage, Trip
from engine.text.language import tr
from gui.document import Document
from gui.views.loads.load_viewer import LoadViewer
from gui.views.loads.scene import truck_scene
from gui.views.texts.facts import as_text
from gui.views.texts.loads import describe_boxes
from gui.views.texts.trips import trip_facts
from gui.widgets.basics import row


class TruckPane(QWidget):
    """The 3D view of a truck, beside the facts of its trip and of the selected boxes."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._trip = Trip("", "", 0, 0)  # a blank one, until a trip is shown
        self.viewer = LoadViewer()
        self.viewer.side.setFixedWidth(246)
        self.setLayout(row(self.viewer, self.viewer.side, grow=self.viewer))
        self.viewer.colouring_changed.connect(lambda: self.show_trip(self._trip))
        self.viewer.boxes_chosen.connect(self.select_boxes)
        self.viewer.view.describe = self._describe_box

    def show_trip(self, trip: Trip) -> None:
        self._trip = trip
        scenario = self._document.scenario
        scene = truck_scene(scenario, trip, self.viewer.colour_by.currentText())
        faulty = self._document.faulty(Stage.COLLECT).get(trip.id, ())
        self.viewer.show_scene(scene._replace(faulty=faulty), _player_steps(trip))
        vehicle = trip.slot.vehicle if trip.slot else trip.vehicle_type
        self.viewer.summary.show_facts(f"{trip.id}  ·  {vehicle}", trip_facts(scenario, trip))
        self.select_boxes(())

    def select_boxes(self, boxes: tuple[int, ...]) -> None:
        self.viewer.select(boxes)
        self.viewer.details.setVisible(bool(boxes))
        if boxes:
            self.viewer.details.show_facts(*describe_boxes(self._document.scenario, self._trip.load, boxes))

    def _describe_box(self, index: int) -> str:
        return as_text(*describe_boxes(self._document.scenario, self._trip.load, [index]))


def _player_steps(trip: Trip) -> list[tuple[int, str]]:
    """How many boxes are aboard at the start and after each stop, each with its caption."""
    stop_of_each_box = trip.stops_of_boxes()
    stop_count = len(trip.stops)
    steps = [(0, tr("Empty"))]
    aboard = 0
    for stop_index in range(stop_count):
        aboard += stop_of_each_box.count(stop_index)
        if stop_index == stop_count - 1:
            aboard = len(trip.load)  # with any box that no stop accounts for
        steps.append((aboard, tr("Stop {} of {}", stop_index + 1, stop_count)))
    return steps
