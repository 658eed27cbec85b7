"""A day planned by hand that has every kind of securing, drums, dangerous goods, a two-way pallet and axle limits."""

from engine.files.project import Project, save_project
from engine.files.source import read_tables
from engine.model.plan import Container, Pickup, Securing, SecuringKind, Stop, Trip
from tests.builders import cube, deck, plan_of, write_tables

TABLES = {
    "cargo": """cargo,shipper,destination,quantity,length_mm,width_mm,height_mm,weight_kg,palletize,pickup,shape,hazard_class,un_number
Press,Works,D,1,1000,1000,1000,6000,no,no,,,
Paint,Mill,D,3,400,400,600,60,yes,yes,drum,3,1263
Crate,Yard,D,1,1000,1000,1000,500,no,yes,,,
""",  # noqa: E501
    "hub": "hub,x_km,y_km\nHub,0,0\n",
    "shippers": "shipper,x_km,y_km\nWorks,0,1\nMill,1,0\nYard,2,0\n",
    "pallet_types": "pallet_type,length_mm,width_mm,deck_mm,forks\nEUR,1200,800,144,length\n",
    "container_types": "container_type,length_mm,width_mm,height_mm,tare_kg,floor_kg_per_m\n"
    "box,6000,2350,2400,2000,4000\n",
    "vehicle_types": "vehicle_type,length_mm,width_mm,height_mm,front_support_mm,rear_support_mm,front_max_kg,"
    "rear_max_kg,typical_axles\nvan,4000,2000,2000,-1000,3000,300,1000,yes\n",
    "settings": "key,value\njourney,rail\nairbag_price,12\ntimber_price_per_m,2\n",
}

_DRUM = (400, 400, 600)
LOAD = (
    cube("Press", 500),
    deck("P", 3000),
    *(cube("Paint", x, y, 144, _DRUM, "P") for x, y in ((3000, 0), (3000, 400), (3347, 200))),
    cube("Crate", 4500),
)
BEDDING = Securing(SecuringKind.BEDDING, 0, 0, 0, 0, 2000, 1000, 150)
LASHING = Securing(SecuringKind.LASHING, 1, 500, 0, 0, 1000, 1000, 1000)
AIRBAG = Securing(SecuringKind.AIRBAG, 6, 4200, 0, 100, 300, 800, 600)
FILLER = Securing(SecuringKind.FILLER, 6, 5500, 0, 0, 500, 1000, 1000)
TIMBER = Securing(SecuringKind.TIMBER, 6, 4500, 1000, 0, 1000, 1350, 100)
CONTAINER = Container("C", "box", "D", LOAD, (BEDDING, LASHING, AIRBAG, FILLER, TIMBER))
TRIP = Trip(
    "T",
    "van",
    distance_m=5200,
    leaves_s=0,
    stops=(Stop("Mill", (Pickup("Paint", 3),)), Stop("Yard", (Pickup("Crate", 1),))),
    load=(*(cube("Paint", y=y, size=_DRUM) for y in (0, 400, 800)), cube("Crate", 500)),
)
PLAN = plan_of("collect", "load", trips=(TRIP,), containers=(CONTAINER,))


def saved_in(folder):
    """Saves the day as a project, and returns its path."""
    path = folder / "secured.stowline"
    save_project(path, Project(read_tables(write_tables(folder / "tables", **TABLES)).tables, PLAN))
    return path
