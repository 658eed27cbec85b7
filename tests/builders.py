"""Tiny scenarios and plans for tests."""

import random
from pathlib import Path

import resources
from engine.files.grids import join_text
from engine.model.plan import Box, Container, Plan, StageReport
from engine.model.scenario import (
    Cargo,
    ContainerType,
    Destination,
    PalletType,
    Scenario,
    Segregation,
    Service,
    Shipper,
)
from engine.model.settings import Settings

EXAMPLES = resources.FOLDER / "examples"
SAMPLES = Path(__file__).parent / "samples"
EUR = PalletType(id="EUR", length_mm=1200, width_mm=800, deck_mm=144, max_g=1_500_000, tare_g=25_000)
UNBALANCED = {"offset_length": None, "offset_width_mm": None}


def sized(size):
    return dict(zip(("length_mm", "width_mm", "height_mm"), size, strict=True))


def line(name, size=(1000, 1000, 1000), quantity=1, kg=0, **fields):
    usual = {"shipper": "S", "destination": "D", "palletize": False}
    return Cargo(id=name, quantity=quantity, weight_g=round(kg * 1000), **sized(size), **usual | fields)


def container_type(name="box", size=(5896, 2350, 2393), **fields):
    return ContainerType(id=name, **sized(size), **fields)


def by_id(records):
    return {record.id: record for record in records}


def scenario(cargo=(), containers=None, pallets=(EUR,), departures=(), apart=(), transit=None, yard=(), **settings):
    services = {}
    for service in departures:
        services[service.departure] = (*services.get(service.departure, ()), service)
    places = {each.destination for each in (*cargo, *yard)}
    return Scenario(
        cargo=by_id(cargo),
        shippers=by_id(Shipper(id=each.shipper) for each in cargo),
        destinations=by_id(Destination(id=name, transit_days=(transit or {}).get(name, 0)) for name in places),
        container_types=by_id([container_type()] if containers is None else containers),
        pallet_types=by_id(pallets),
        departures=services,
        yard=by_id(yard),
        segregation=tuple(Segregation(group_a=a, group_b=b) for a, b in apart),
        settings=Settings(**settings),
    )


def daily(days, slots=None, **fields):
    return [Service(departure=f"X{day}", day=day, slots=slots, **fields) for day in days]


def cube(cargo, x=0, y=0, z=0, size=(1000, 1000, 1000), pallet=""):
    return Box(x, y, z, *size, cargo, pallet, "EUR" if pallet else "")


def deck(name="P", x=0, y=0, z=0):
    return Box(x, y, z, 1200, 800, 144, "", name, "EUR")


def plan_of(*stages, **results):
    return Plan(**results, reports=tuple(StageReport(stage, "by hand") for stage in stages))


def one_container(*boxes):
    return plan_of("load", containers=(Container("C", "box", "D", boxes),))


def write_tables(folder, **tables):
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_text(rows if isinstance(rows, str) else join_text(rows), encoding="utf-8")
    return folder


def random_day(seed):
    """A small scenario that mixes every rule of loading and departing."""
    rng = random.Random(seed)
    cargo = []
    for number in range(rng.randint(1, 9)):
        longest = rng.choice((500, 900, 2600))
        size = tuple(rng.randrange(150, longest, rng.choice((10, 100))) for _ in range(3))
        kg = rng.choice((0, 5, 40, 400)) * rng.random()
        fields = {
            "shipper": rng.choice("ST"),
            "destination": rng.choice("DDE"),
            "upright": rng.choice(("h", "h", "lwh", "w")),
            "fragile": rng.random() < 0.2,
            "stackable": rng.random() < 0.8,
            "max_top_g": rng.choice((None, round(kg * rng.uniform(0, 4000)))),
            "group": rng.choice(("", "", "food", "paint")),
            "palletize": rng.random() < 0.6,
            "ready_day": rng.randint(-4, 3),
            "due_day": rng.choice((None, 5, 9)),
        }
        cargo.append(line(f"L{number}", size, rng.choice((1, 3, 20)), kg, **fields))
    containers = [
        container_type(
            "small",
            (3000, 2100, 2200),
            door_width_mm=2000,
            door_height_mm=2000,
            max_g=3_000_000,
            count=rng.choice((None, 1)),
        ),
        container_type(
            "large", cost=1.7, door_height_mm=2274, tare_g=rng.choice((0, 2_300_000)), count=rng.choice((None, 0, 2))
        ),
    ]
    pallet = PalletType(
        id="wide", length_mm=1200, width_mm=1000, deck_mm=144, max_height_mm=1300, overhang_mm=rng.choice((0, 60))
    )
    return scenario(
        cargo,
        containers,
        rng.choice(((), (EUR,), (EUR, pallet), (pallet,))),
        daily(rng.sample(range(5), rng.randint(0, 3)), rng.choice((None, 1, 2))),
        apart=[("food", "paint")],
        transit={"D": 3},
        support=rng.choice((0, 0.5, 0.8, 1)),
        container_weight=rng.choice((0, 0.5, 1)),
        depart_by=rng.choice(("time", "time", "cost")),
        **rng.choice(({}, {}, UNBALANCED)),
    )
