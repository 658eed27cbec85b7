"""The rail line from the hub to the destinations."""

from collections import Counter

from engine.model.flow import rail_units
from engine.model.scenario import Destination
from engine.places.layout import lay_out
from engine.text import wording
from engine.text.language import tr
from gui import theme
from gui.document import Document
from gui.views.maps.route_map import Line, RouteMap
from gui.views.texts.facts import as_text


class RailMap(RouteMap):
    """A map with one line that calls at every destination."""

    def __init__(self, document: Document) -> None:
        super().__init__(tr("Map of the rail line"))
        self._document = document
        self.describe = self._describe

    def draw(self) -> None:
        scenario = self._document.scenario
        hub = scenario.hub.id
        destinations = sorted(scenario.destinations.values(), key=_calling_order)
        places = [hub, *(destination.id for destination in destinations if destination.id != hub)]
        line = Line("rail", theme.LIGHT.muted, places, is_rail=True)
        self.show_lines(lay_out(scenario, places), hub, [line])

    def caption(self) -> str:
        places = {self.hub, *self._document.scenario.destinations}
        unplaced = sorted(places - self.places.positions.keys())
        if unplaced:
            return tr("Give a town to {}, to place them", wording.listing(unplaced))
        return super().caption()

    def _describe(self, line: str, place: str) -> str:
        """The tooltip of a place."""
        scenario = self._document.scenario
        plan = self._document.plan
        if place not in scenario.destinations:
            return place
        units = rail_units(scenario, plan)
        booked = Counter(units[booking.unit].destination for booking in plan.bookings if booking.unit in units)
        facts = [
            (tr("Transit"), wording.count(scenario.destinations[place].transit_days, "day")),
            (tr("Booked"), wording.count(booked[place], "unit")),
        ]
        return as_text(place, facts)


def _calling_order(destination: Destination) -> tuple[bool, int | None, int, str]:
    """Numbered stops come first, then the others by their transit time."""
    return destination.stop is None, destination.stop, destination.transit_days, destination.id
