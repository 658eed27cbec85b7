"""Weighs cargo by its urgency, for the choice of what stays behind when trucks or docks run out."""

from collections.abc import Sequence

from engine.model.flow import Urgency

_WIDEST_RATIO = 1e5  # between the most and the least urgent, which keeps the solvers' numbers small


def urgency_factors(urgencies: Sequence[Urgency], step: float) -> list[float]:
    """A factor for each: 1 for the least urgent, and `step` times more for each degree above it.

    With many degrees of urgency, the step is smaller.
    """
    degrees = sorted(set(urgencies), reverse=True)
    step = min(step, _WIDEST_RATIO ** (1 / max(1, len(degrees) - 1)))
    return [step ** degrees.index(urgency) for urgency in urgencies]
