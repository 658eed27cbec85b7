"""One trip's truck in 3D, played stop by stop."""

from itertools import accumulate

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
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._trip = document, Trip("", "", 0, 0)
        self.viewer = LoadViewer()
        self.viewer.side.setFixedWidth(246)
        self.setLayout(row(self.viewer, self.viewer.side, grow=self.viewer))
        self.viewer.colouring_changed.connect(lambda: self.show_trip(self._trip))
        self.viewer.boxes_chosen.connect(self.choose)
        self.viewer.view.describe = lambda index: as_text(*describe_boxes(document.scenario, self._trip.load, [index]))

    def show_trip(self, trip: Trip) -> None:
        scenario, load, self._trip = self._document.scenario, trip.load, trip
        stops, faulty = trip.stops_of_boxes(), self._document.faulty(Stage.COLLECT).get(trip.id, ())
        scene = truck_scene(scenario, trip, self.viewer.colour_by.currentText())
        aboard = [*accumulate(stops.count(number) for number in range(len(trip.stops) - 1)), len(load)]
        stages = [(count, tr("Stop {} of {}", number, len(trip.stops))) for number, count in enumerate(aboard, 1)]
        self.viewer.show_scene(scene._replace(faulty=faulty), [(0, tr("Empty")), *stages])
        self.viewer.summary.show_facts(
            f"{trip.id}  ·  {trip.slot.vehicle if trip.slot else trip.vehicle_type}", trip_facts(scenario, trip)
        )
        self.choose(())

    def choose(self, boxes: tuple[int, ...]) -> None:
        self.viewer.select(boxes)
        self.viewer.details.setVisible(bool(boxes))
        if boxes:
            self.viewer.details.show_facts(*describe_boxes(self._document.scenario, self._trip.load, boxes))
