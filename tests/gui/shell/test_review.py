"""The panel of problems."""

from engine.files.project import Project
from engine.files.tables.scenario_conversion import tables_of
from gui.shell.review import PROBLEMS
from tests.builders import UNBALANCED, cube, line, one_container, scenario
from tests.gui.driving import click_row


def test_warnings_follow_the_broken_rules_and_lead_to_their_place(window):
    day = scenario([line("A"), line("Paint", hazard_class="3")], **UNBALANCED)
    window.document.open(Project(tables_of(day), one_container(cube("Paint"), cube("A", 1000))), "Test")
    review = window.review
    assert review.counters[PROBLEMS].text() == "No problems, 2 warnings"
    review.open(PROBLEMS)
    assert review.problems.topLevelItem(0).text(2) == "The plan keeps every rule."
    assert not review.mend.isVisible()

    window.document.edit_plan("Move", one_container(cube("A", 5000), cube("Paint")))
    assert review.counters[PROBLEMS].text() == "1 problem, 2 warnings"
    warning = review.problems.topLevelItem(1)
    assert warning.text(2) == "Warning: Other cargo stands between the door and the dangerous goods Paint"
    click_row(review.problems, warning)
    assert window.document.selection == ("C", (1,))
