"""Plans to edit by hand."""

import pytest

from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from engine.model.plan import Container, Stage
from tests.builders import SAMPLES, UNBALANCED, container_type, cube, deck, line, plan_of, scenario
from tests.gui.driving import (
    go_to,
)


@pytest.fixture(autouse=True)
def short_runs(monkeypatch):
    monkeypatch.setattr("gui.shell.run_bar.SEARCH_TIMES", {"short": 0.7, "longer": 10})


@pytest.fixture
def day(window):
    window.filing.open(SAMPLES / "format-1.stowline")
    return window.document


@pytest.fixture
def loads(window):
    """A stack of two and a pallet in one container, and a lone cube in another."""
    cargo = [line("A", quantity=3, kg=10), line("B", (600, 400, 400), 2, palletize=True)]
    scene = scenario(cargo, [container_type(), container_type("small", (2200, 2350, 2393))], **UNBALANCED)
    cartons = (cube("B", 2000 + x, 0, 144, (600, 400, 400), "P") for x in (0, 600))
    first = Container("C1", "box", "D", (cube("A"), cube("A", z=1000), deck(x=2000), *cartons))
    plan = plan_of(Stage.LOAD, containers=(first, Container("C2", "box", "D", (cube("A"),))))
    window.document.open(Project(tables_of(scene), plan), "Test")
    page = go_to(window, "Loads")
    page.viewer.presets["Top"].trigger()
    return page
