"""The rail line from the hub to the destinations."""

from collections import Counter

from engine.model.flow import rail_units
from engine.places.layout import lay_out
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.views.maps.route_map import Line, RouteMap
from gui.views.texts.facts import as_text


class RailMap(RouteMap):
    def __init__(self, document: Document) -> None:
        super().__init__(tr("Map of the rail line"))
        self._document = document
        self.describe = self._describe

    def draw(self) -> None:
        scenario = self._document.scenario
        stops = sorted(
            scenario.destinations.values(),
            key=lambda place: (place.stop is None, place.stop, place.transit_days, place.id),
        )
        names = [scenario.hub.id, *(place.id for place in stops if place.id != scenario.hub.id)]
        self.show_lines(lay_out(scenario, names), names[0], [Line("rail", theme.LIGHT.muted, names, is_rail=True)])

    def caption(self) -> str:
        missing = sorted({self.hub, *self._document.scenario.destinations} - self.places.positions.keys())
        return tr("Give a town to {}, to place them", wording.listing(missing)) if missing else super().caption()

    def _describe(self, line: str, name: str) -> str:
        scenario, plan = self._document.scenario, self._document.plan
        if name not in scenario.destinations:
            return name
        units = rail_units(scenario, plan)
        booked = Counter(units[booking.unit].destination for booking in plan.bookings if booking.unit in units)
        transit = wording.count(scenario.destinations[name].transit_days, "day")
        return as_text(name, [(tr("Transit"), transit), (tr("Booked"), wording.count(booked[name], "unit"))])
