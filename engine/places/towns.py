"""The offline list of towns, from GeoNames."""

import csv
import gzip
import re
import unicodedata
from functools import cache
from typing import NamedTuple

import resources

_NOT_A_LETTER = re.compile(r"[\W_]+")
_HAN_RANK = re.compile(r"(?<=..)[市县縣区區镇鎮]$")  # city, county, district or town, after a name of two characters
_CHINESE_COMMA = "\uff0c"


class Town(NamedTuple):
    """One row of the list."""

    name: str
    region: str  # with its country
    lat: float
    lon: float
    population: int
    other_names: str  # with '|' between them


class _TownIndex(NamedTuple):
    """The towns under the search keys of their names."""

    by_main_name: dict[str, list[Town]]
    by_other_name: dict[str, list[Town]]


@cache
def all_towns() -> list[Town]:
    """Every town, the largest first."""
    with gzip.open(resources.FOLDER / "map" / "towns.csv.gz", "rt", encoding="utf-8", newline="") as file:
        return [
            Town(name, region, float(lat), float(lon), int(population), other_names)
            for name, region, lat, lon, population, other_names in csv.reader(file)
        ]


def find_towns(text: str) -> list[Town]:
    """The towns with this name, in Latin or Chinese script. A region narrows it, as in 'Suzhou, Anhui'.

    Other spellings count only if no town has it as its main name.
    """
    name, _, region = text.replace(_CHINESE_COMMA, ",").partition(",")
    index = _index()
    for towns_by_key in (index.by_main_name, index.by_other_name):
        namesakes = towns_by_key.get(_search_key(name), [])
        found = [town for town in namesakes if _search_key(region) in _search_key(town.region)]
        if found:
            return found
    return []


def _search_key(name: str) -> str:
    """The name without case, accents, spaces and punctuation, and without a Chinese word for its rank."""
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name.strip())
        name = _HAN_RANK.sub("", name)
    return _NOT_A_LETTER.sub("", name.casefold())


@cache
def _index() -> _TownIndex:
    index = _TownIndex({}, {})
    for town in all_towns():
        index.by_main_name.setdefault(_search_key(town.name), []).append(town)
        other_keys = {_search_key(name) for name in town.other_names.split("|") if name}
        for key in other_keys:
            index.by_other_name.setdefault(key, []).append(town)
    return index
