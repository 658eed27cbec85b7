import itertools
import math

import pytest

from engine import read_scenario
from engine.model.road.roads import distance_m
from engine.places.layout import Ground, lay_out, true_share
from engine.places.towns import find_towns
from tests.builders import EXAMPLES


@pytest.mark.parametrize("name", ["Zhengzhou", " zhengzhou ", "郑州", "郑州市", "鄭州"])
def test_a_town_by_either_script(name):
    (town,) = find_towns(name)
    assert (round(town.lat, 1), round(town.lon, 1), town.region) == (34.8, 113.6, "Henan, China")


def test_namesakes_and_other_spellings():
    assert [town.region for town in find_towns("Suzhou")][:2] == ["Jiangsu, China", "Anhui, China"]
    assert len(find_towns("Suzhou, Anhui")) == 1
    assert find_towns("München")[0].name == "Munich"
    assert find_towns("Klaipeda")[0].region == "Lithuania"
    assert find_towns("Nowhereville") == find_towns("") == []


def test_a_map_from_coordinates_is_true_to_scale():
    scene = read_scenario(EXAMPLES / "lifelike-day")
    ground, positions = lay_out(scene, [scene.hub.id, *scene.shippers])
    assert ground is Ground.GLOBE
    for name in scene.shippers:
        drawn = math.dist(positions[scene.hub.id], positions[name]) * true_share(positions[scene.hub.id][1])
        assert drawn * 1.3 == pytest.approx(distance_m(scene, scene.hub.id, name), rel=0.01)


def test_a_schematic_map_follows_the_distances():
    scene = read_scenario(EXAMPLES / "wuxi-collection")
    ground, positions = lay_out(scene, [scene.hub.id, *scene.shippers])
    errors = [
        abs(math.dist(positions[a], positions[b]) / distance_m(scene, a, b) - 1)
        for a, b in itertools.combinations(positions, 2)
    ]
    assert ground is Ground.SCHEMATIC and len(positions) == 26
    assert sum(errors) / len(errors) < 0.15
