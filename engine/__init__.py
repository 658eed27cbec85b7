"""Stowline without its window. Only the names below are for scripts; everything else may change."""

from engine.files.inputs import read_scenario
from engine.files.plans.reader import read_plan
from engine.files.plans.writer import write_plan
from engine.files.problems import InputError
from engine.model.plan import Plan
from engine.model.scenario import Scenario
from engine.rules import check
from engine.rules.violation import Violation
from engine.run.pipeline import optimise

__all__ = [
    "InputError",
    "Plan",
    "Scenario",
    "Violation",
    "check",
    "optimise",
    "read_plan",
    "read_scenario",
    "write_plan",
]
