"""The methods and parameters that the planner has chosen under Advanced."""

from engine.model.plan import Stage
from engine.run.methods import AUTO, Choice, Parameter, Value


class MethodChoices:
    """Each stage's method. Choices last until the window closes, so that nobody is left with a slow one unawares."""

    def __init__(self) -> None:
        self.method_names = dict.fromkeys(Stage, AUTO)
        self._changed_parameters: dict[tuple[Stage, str], dict[str, Value]] = {}  # by stage and method

    def choice(self, stage: Stage, method_name: str) -> Choice:
        """A method with the parameters that the planner has changed."""
        changed = self._changed_parameters.get((stage, method_name), {})
        return Choice(stage, method_name, dict(changed))

    def set_parameter(self, stage: Stage, method_name: str, parameter: Parameter, value: Value) -> None:
        changed = self._changed_parameters.setdefault((stage, method_name), {})
        if value == parameter.default:
            changed.pop(parameter.name, None)
        else:
            changed[parameter.name] = type(parameter.default)(value)  # a spin box gives whole numbers as floats

    def other_than_auto(self) -> dict[str, str]:
        """The stages that do not use auto, each with its method as `--method` would name it."""
        return {stage: str(self.choice(stage, name)) for stage, name in self.method_names.items() if name != AUTO}
