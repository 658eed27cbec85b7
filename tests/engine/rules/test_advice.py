"""Warnings that break no rule."""

from engine import check
from engine.cli.commands import run
from engine.files.project import Project, save_project
from engine.files.tables.scenario_conversion import tables_of
from engine.rules.advice import advice
from tests.builders import UNBALANCED, container_type, cube, deck, line, one_container, scenario

CARTON = (600, 400, 400)


def off_centre(kg, x, journey="rail"):
    containers = [container_type(size=(6000, 2350, 2393), tare_g=2_300_000)]
    return scenario([line("A", kg=kg)], containers, journey=journey, **UNBALANCED), one_container(cube("A", x))


def test_a_heavy_load_far_off_the_middle_is_measured_without_the_tare():
    assert advice(*off_centre(5000, 1900)) == []
    assert advice(*off_centre(4999, 0)) == []
    assert advice(*off_centre(5000, 0, journey="none")) == []
    assert len(advice(*off_centre(5000, 1899))) == 1
    (warning,) = advice(*off_centre(8000, 3400))
    assert warning.subject == "C"
    assert warning.message.startswith(
        "The cargo weighs 8,000 kg, and its own centre of gravity lies 900 mm towards the door, which is 15% of"
    )


def test_dangerous_goods_belong_by_the_door():
    day = scenario([line("A"), line("Paint", CARTON, hazard_class="3"), line("Acid", hazard_class="8")])

    def warned(*boxes):
        return [(each.message, each.boxes) for each in advice(day, one_container(*boxes)) if each.subject == "C"]

    paint = deck(), cube("Paint", z=144, size=CARTON, pallet="P")
    assert warned(*paint, cube("A", 2000, 799)) == [
        ("Other cargo stands between the door and the dangerous goods Paint", (1,))
    ]
    assert warned(*paint, cube("A", 2000, 800)) == []
    assert warned(*paint, cube("Acid", 2000)) == []
    assert warned(cube("A"), cube("Acid", 1000), cube("Deleted", 0, 1000)) == []


def test_the_limits_of_the_segregation_table_are_told_once():
    day = scenario([line("A", hazard_class="3"), line("B", hazard_class="9")])
    (warning,) = advice(day, one_container(cube("A"), cube("B", 1000)))
    assert warning.subject == "A"
    assert "A substance's own entry and the railway's rules may differ" in warning.message


def test_a_warning_goes_to_standard_error_and_leaves_the_exit_status(tmp_path, capsys):
    day = scenario([line("A", hazard_class="3")], **UNBALANCED)
    plan = one_container(cube("A"))
    assert check(day, plan) == []
    project = tmp_path / "day.stowline"
    save_project(project, Project(tables_of(day), plan))
    for command in (["check", project, project], ["plan", project, "--out", tmp_path / "out", "--seconds", "0.1"]):
        assert run([str(word) for word in command]) == 0
        printed = capsys.readouterr()
        assert "rules may differ (a warning only)" in printed.err
        assert "may differ" not in printed.out
