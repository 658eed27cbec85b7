from PySide6.QtCore import Qt

from engine import check
from engine.model.plan import Stage
from tests.builders import SAMPLES
from tests.gui.driving import answering, click, click_row, optimise, press
from tests.planners_day import assert_pins_held


def test_a_method_and_its_parameters_are_chosen_under_advanced(qtbot, window):
    def choose(dialog):
        card = dialog.cards[Stage.LOAD]
        card.method.setCurrentText("ils-ga")
        card.fields["ils-ga", "population"].setValue(10)
        dialog.reject()

    click(window.start.buttons["Zhengzhou, small"])
    with answering(choose):
        click(window.run_bar.advanced)
    assert window.planning.method_choices.other_than_auto() == {"load": "ils-ga:population=10"}
    optimise(qtbot, window)
    assert window.document.plan.report(Stage.LOAD).method == window.run_bar.advanced.text() == "ils-ga"


def test_restoring_the_defaults_forgets_the_changed_parameters(window):
    def change_and_restore(dialog):
        card = dialog.cards[Stage.LOAD]
        card.method.setCurrentText("ils-ga")
        card.fields["ils-ga", "population"].setValue(10)
        click(card.restore)
        dialog.reject()

    click(window.start.buttons["Zhengzhou, small"])
    with answering(change_and_restore):
        click(window.run_bar.advanced)
    assert window.planning.method_choices.other_than_auto() == {"load": "ils-ga"}


def test_methods_are_compared_and_a_result_is_adopted_in_one_step(qtbot, window):
    def compare(dialog):
        comparison = dialog.comparison
        rows = {row.text(0): row for row in comparison.table.findItems("", Qt.MatchFlag.MatchContains)}
        assert rows["exact"].isDisabled() and "391 pieces" in rows["exact"].text(3)
        comparison.time.setItemData(comparison.time.currentIndex(), 1)
        rows["branch-and-price"].setCheckState(0, Qt.CheckState.Unchecked)
        click(comparison.start)
        assert comparison.start.isHidden() and comparison.stop.isVisible()
        qtbot.waitUntil(lambda: not comparison.is_running, timeout=120_000)
        assert list(comparison.trials) == ["auto", "savings", "cluster-ga"]
        assert [name for name, steps in comparison.curves.steps.items() if steps] == list(comparison.trials)
        assert window.document.plan is before
        costs = {name: trial.figures["road_cost"] for name, trial in comparison.trials.items()}
        assert costs[comparison.table.values()[0]] == min(costs.values())
        click_row(comparison.table, rows["savings"])
        click(comparison.adopt)

    window.filing.open(SAMPLES / "format-1.stowline")
    before = window.document.plan
    with answering(compare):
        window.planning.show_advanced(1)
    plan = window.document.plan
    assert plan.report(Stage.COLLECT).method == "savings" and len(plan.reports) == 5
    assert check(window.document.scenario, plan) == window.document.stale == []
    assert_pins_held(before, plan)
    press("Ctrl+Z")
    assert window.document.plan is before
