"""The offline list of towns, from GeoNames."""

import csv
import gzip
import re
import unicodedata
from functools import cache
from typing import NamedTuple

import resources

_NOT_A_LETTER = re.compile(r"[\W_]+")
_HAN_RANK = re.compile(r"(?<=..)[市县縣区區镇鎮]$")  # city, county, district, town


class Town(NamedTuple):
    name: str
    region: str  # with its country
    lat: float
    lon: float
    population: int
    other_names: str


@cache
def all_towns() -> list[Town]:
    """The largest first."""
    with gzip.open(resources.FOLDER / "map" / "towns.csv.gz", "rt", encoding="utf-8", newline="") as file:
        return [
            Town(name, region, float(lat), float(lon), int(people), others)
            for name, region, lat, lon, people, others in csv.reader(file)
        ]


def find_towns(text: str) -> list[Town]:
    """By a name in Latin or Chinese script; 'Suzhou, Anhui' narrows it. Main names beat other spellings."""
    name, _, region = text.replace("\uff0c", ",").partition(",")
    key, main, others = _key(name), *_index()
    for index in (main, others):
        if found := [town for town in index.get(key, ()) if _key(region) in _key(town.region)]:
            return found
    return []


def _key(name: str) -> str:
    plain = name if name.isascii() else _HAN_RANK.sub("", unicodedata.normalize("NFKD", name.strip()))
    return _NOT_A_LETTER.sub("", plain.casefold())


@cache
def _index() -> tuple[dict[str, list[Town]], dict[str, list[Town]]]:
    main: dict[str, list[Town]] = {}
    others: dict[str, list[Town]] = {}
    for town in all_towns():
        main.setdefault(_key(town.name), []).append(town)
        for key in set(map(_key, filter(None, town.other_names.split("|")))):
            others.setdefault(key, []).append(town)
    return main, others
