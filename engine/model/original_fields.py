"""The fields that the records had in Stowline 0.1.0, told apart from those added since.

Fingerprints in saved plans, and the order of a search, are made from exactly these fields in exactly this order.
Never change the lists. An added field counts only where it differs from its default.
"""

from functools import cache

from msgspec import NODEFAULT, Struct
from msgspec.structs import fields

_NAMES_BY_RECORD = {
    "Cargo": """
        id shipper destination description quantity length_mm width_mm height_mm weight_g upright fragile
        stackable max_top_g group palletize pickup ready_day due_day detention_per_day estimated
    """,
    "Hub": "id city lat lon x_m y_m opens_s closes_s",
    "Shipper": "id city lat lon x_m y_m opens_s closes_s service_s",
    "Destination": "id city lat lon x_m y_m transit_days stop",
    "Leg": "start end distance_m duration_s",
    "VehicleType": """
        id count length_mm width_mm height_mm max_g stated_volume_mm3 cost_per_km fixed_cost speed_kmh
        earliest_s trips_per_vehicle
    """,
    "Dock": "id opens_s closes_s unload_s",
    "BookedTrip": "id duration_s unload_from_s unload_until_s",
    "PalletType": "id length_mm width_mm deck_mm max_height_mm max_g tare_g overhang_mm",
    "ContainerType": """
        id count length_mm width_mm height_mm door_width_mm door_height_mm max_g tare_g cost size_ft
        outer_height_mm
    """,
    "Segregation": "group_a group_b",
    "Service": "departure day slots destination transit_days cost",
    "YardUnit": "id size_ft outer_height_mm state gross_g origin destination ready_day due_day detention_per_day",
    "Wagonload": "id kind origin destination",
    "RailUnit": "id size_ft outer_height_mm state gross_g origin destination lines",
}
_RAIL_SETTINGS = """
    max_cars car_shares flat_cars flat_car_max_g flat_car_floor_mm well_car_max_g well_car_tare_g
    well_car_centre_mm well_car_floor_mm connector_mm pair_difference_g max_centre_mm wire_height_mm
    wire_sag_mm wire_clearance_mm train_speed_kmh locomotive_per_hour well_car_per_hour flat_car_per_hour
    shed_car_per_hour tank_car_per_hour fare_20ft fare_20ft_per_km fare_40ft fare_40ft_per_km fare_48ft
    fare_48ft_per_km fare_shed fare_shed_per_km fare_tank fare_tank_per_km
"""
_OTHER_SETTINGS = """
    plan_date truck_loading truck_support truck_sequence split_pickups detour_factor support offset_length
    offset_width_mm container_weight depart_by free_days demurrage_per_day
"""

ORIGINAL_RAIL_SETTINGS = _RAIL_SETTINGS.split()
ORIGINAL_FIELDS = {record: names.split() for record, names in _NAMES_BY_RECORD.items()}
ORIGINAL_FIELDS["Settings"] = _OTHER_SETTINGS.split() + ORIGINAL_RAIL_SETTINGS


def original_values(record: Struct) -> dict[str, object]:
    """The record's original fields, by name."""
    return {name: getattr(record, name) for name in _original_names(type(record))}


def added_values(record: Struct) -> dict[str, object]:
    """Those of the record's added fields that differ from their defaults, in the order of their names."""
    values = {}
    for name, default in _added_defaults(type(record)).items():
        value = getattr(record, name)
        if value != default:
            values[name] = value
    return values


@cache
def _original_names(record_type: type[Struct]) -> list[str]:
    """Empty for a record that came later. A script's own subclass has those of its base."""
    for base in record_type.__mro__:
        if base.__name__ in ORIGINAL_FIELDS:
            return ORIGINAL_FIELDS[base.__name__]
    return []


@cache
def _added_defaults(record_type: type[Struct]) -> dict[str, object]:
    """The default of each added field; NODEFAULT, which equals no value, for a required one."""
    original = _original_names(record_type)
    defaults = {}
    for field in sorted(fields(record_type), key=lambda field: field.name):
        if field.name not in original:
            has_factory = field.default_factory is not NODEFAULT
            defaults[field.name] = field.default_factory() if has_factory else field.default
    return defaults
