import pytest

from engine.securing import secured
from tests.engine.securing.loads import crate, item, stowed

pytest.importorskip("mujoco", reason="it takes the extra 'physics'")

from benchmarks.physics import shaken

TALL = (800, 1200, 2200)


def test_a_tall_piece_falls_when_bare_and_stays_when_secured():
    day, container = stowed([crate(size=TALL, kg=1900)], length=12032)
    assert shaken(day, container) == ({0}, {0})
    assert shaken(day, secured(day, container)) == (set(), set())


def test_a_strap_holds_only_what_it_could():
    strap = item("lashing", 2000, 600, 0, 1200, 1000, 1000)
    assert shaken(*stowed([crate(2000, 600, kg=2000)], securing=[strap])).moved == set()
    assert shaken(*stowed([crate(2000, 600, kg=12000)], securing=[strap])).moved == {0}


@pytest.mark.parametrize(("kind", "height"), [("filler", 1000), ("timber", 100)])
def test_a_solid_holds_only_if_it_reaches_the_door(kind, height):
    pieces = [crate(size=(1200, 2350, 1000), kg=5000)]
    solid = item(kind, 1200, 0, 0, 600, 2350, height)
    assert shaken(*stowed(pieces, length=1800, securing=[solid])).moved == set()
    assert shaken(*stowed(pieces, length=5896, securing=[solid])).moved == {0}
