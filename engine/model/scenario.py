"""What the planner enters: cargo, places, equipment and the timetable."""

from collections.abc import Iterable, Mapping

from msgspec import Struct, field

from engine.model.original_fields import added_values, original_values
from engine.model.settings import Settings

Size = tuple[int, int, int]


class Cargo(Struct, frozen=True, kw_only=True):
    """A line of like pieces."""

    id: str
    shipper: str
    destination: str
    description: str = ""
    quantity: int = 1
    length_mm: int
    width_mm: int
    height_mm: int
    weight_g: int = 0
    upright: str = "h"
    fragile: bool = False
    stackable: bool = True
    max_top_g: int | None = None
    group: str = ""
    palletize: bool = True
    pickup: bool = False
    ready_day: int = 0
    due_day: int | None = None
    detention_per_day: float = 0.0
    estimated: bool = False  # its sizes

    @property
    def volume_mm3(self) -> int:
        return self.length_mm * self.width_mm * self.height_mm

    def stances(self) -> list[Size]:
        """The extents along, across and up in which a piece may stand."""
        sides = {"l": self.length_mm, "w": self.width_mm, "h": self.height_mm}
        found = set()
        for letter in self.upright:
            first, second = (side for name, side in sides.items() if name != letter)
            found |= {(first, second, sides[letter]), (second, first, sides[letter])}
        return sorted(found)


def by_contents(line: Cargo) -> tuple[int, str, str, str]:
    """A sort key that puts large pieces first, and tells lines of one volume apart by their other fields.

    The id comes last, so that neither the order of rows nor their names change a search.
    """
    contents = original_values(line) | {"id": "", "description": ""}
    return -line.volume_mm3, str(tuple(contents.values())), str(added_values(line)), line.id


class Place(Struct, frozen=True, kw_only=True):
    id: str
    city: str = ""
    lat: float | None = None
    lon: float | None = None
    x_m: int | None = None
    y_m: int | None = None


class Hub(Place, frozen=True, kw_only=True):
    opens_s: int = 0
    closes_s: int | None = None


class Shipper(Place, frozen=True, kw_only=True):
    opens_s: int = 0
    closes_s: int | None = None
    service_s: int = 0


class Destination(Place, frozen=True, kw_only=True):
    transit_days: int = 0
    stop: int | None = None


class Leg(Struct, frozen=True, kw_only=True):
    start: str
    end: str
    distance_m: int
    duration_s: int | None = None


class VehicleType(Struct, frozen=True, kw_only=True):
    id: str
    count: int | None = None
    length_mm: int
    width_mm: int
    height_mm: int
    max_g: int | None = None
    stated_volume_mm3: int | None = None
    cost_per_km: float = 1.0
    fixed_cost: float = 0.0
    speed_kmh: float = 60.0
    earliest_s: int = 0
    trips_per_vehicle: int | None = None

    @property
    def volume_mm3(self) -> int:
        return self.stated_volume_mm3 or self.length_mm * self.width_mm * self.height_mm


class Dock(Struct, frozen=True, kw_only=True):
    id: str
    opens_s: int = 0
    closes_s: int | None = None
    unload_s: int = 0


class BookedTrip(Struct, frozen=True, kw_only=True):
    id: str
    duration_s: int
    unload_from_s: int = 0
    unload_until_s: int | None = None


class PalletType(Struct, frozen=True, kw_only=True):
    id: str
    length_mm: int
    width_mm: int
    deck_mm: int
    max_height_mm: int | None = None
    max_g: int | None = None
    tare_g: int = 0
    overhang_mm: int = 0


class ContainerType(Struct, frozen=True, kw_only=True):
    id: str
    count: int | None = None
    length_mm: int
    width_mm: int
    height_mm: int
    door_width_mm: int | None = None
    door_height_mm: int | None = None
    max_g: int | None = None
    tare_g: int = 0
    cost: float = 1.0
    size_ft: int = 20
    outer_height_mm: int = 2591

    @property
    def volume_mm3(self) -> int:
        return self.length_mm * self.width_mm * self.height_mm

    @property
    def clear_width_mm(self) -> int:
        """The widest thing that gets in."""
        return min(self.width_mm, self.door_width_mm or self.width_mm)

    @property
    def clear_height_mm(self) -> int:
        return min(self.height_mm, self.door_height_mm or self.height_mm)


class Segregation(Struct, frozen=True, kw_only=True):
    group_a: str
    group_b: str


class Service(Struct, frozen=True, kw_only=True):
    """A departure's call at one destination, or at all of them when that is blank."""

    departure: str
    day: int
    slots: int | None = None
    destination: str = ""
    transit_days: int | None = None
    cost: float = 0.0


class YardUnit(Struct, frozen=True, kw_only=True):
    id: str
    size_ft: int
    outer_height_mm: int = 2591
    state: str = "loaded"
    gross_g: int = 0
    origin: str = ""
    destination: str
    ready_day: int = 0
    due_day: int | None = None
    detention_per_day: float = 0.0


class Wagonload(Struct, frozen=True, kw_only=True):
    id: str
    kind: str
    origin: str = ""
    destination: str


class Scenario(Struct, frozen=True, kw_only=True):
    cargo: Mapping[str, Cargo] = {}
    shippers: Mapping[str, Shipper] = {}
    destinations: Mapping[str, Destination] = {}
    hub: Hub = field(default_factory=lambda: Hub(id="hub"))
    distances: Mapping[tuple[str, str], Leg] = {}
    vehicle_types: Mapping[str, VehicleType] = {}
    docks: Mapping[str, Dock] = {}
    booked_trips: Mapping[str, BookedTrip] = {}
    pallet_types: Mapping[str, PalletType] = {}
    container_types: Mapping[str, ContainerType] = {}
    segregation: tuple[Segregation, ...] = ()
    departures: Mapping[str, tuple[Service, ...]] = {}
    yard: Mapping[str, YardUnit] = {}
    wagonloads: Mapping[str, Wagonload] = {}
    settings: Settings = field(default_factory=Settings)

    def service(self, departure: str, destination: str) -> Service | None:
        """The row of the timetable that takes a departure to a destination; one that names it beats a blank one."""
        calls = {call.destination: call for call in self.departures.get(departure, ())}
        return calls.get(destination) or calls.get("")

    def arrival_day(self, service: Service, destination: str) -> int:
        if service.transit_days is not None:
            return service.day + service.transit_days
        place = self.destinations.get(destination)
        return service.day + (place.transit_days if place else 0)

    def clash(self, groups: Iterable[str]) -> Segregation | None:
        """A pair among these groups that may not travel together."""
        present = set(groups)
        return next((pair for pair in self.segregation if {pair.group_a, pair.group_b} <= present), None)
