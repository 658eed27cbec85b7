"""The drafts that any load method offers, and the best of them."""

from collections import Counter
from collections.abc import Callable

from engine.load.containers.container_selection import spare_containers
from engine.load.containers.loaded_container import LoadedContainer
from engine.load.problem.bounds import lower_bounds
from engine.load.problem.units import Pool
from engine.load.search.drafts import Draft, DraftEvaluator, ParetoFront, untidiness
from engine.load.search.moves import LoadContext
from engine.model.cargo_exchanges import trades
from engine.model.plan import Container
from engine.model.scenario import Scenario
from engine.runtime.control import RunControl

_TRY_S = 2e-5  # as counted work, for each piece


class BestDrafts:
    """`kept` are the containers of an earlier plan, which hold some of the pieces."""

    def __init__(
        self,
        scenario: Scenario,
        pieces: Pool,
        kept: list[LoadedContainer],
        most_days: int | None,
        on_better: Callable[[Draft], None],
    ) -> None:
        self.scenario, self.kept, self.most_days, self._on_better = scenario, kept, most_days, on_better
        self.context = LoadContext(scenario, pieces)
        self.evaluator = DraftEvaluator(scenario, self.context.timetable)
        self.front = ParetoFront(scenario.settings.container_weight, untidiness, most_days)
        self.notes: list[str] = []
        self.is_solved = False  # an exact model has found nothing better
        self.earlier = kept  # what a result should differ from as little as it can
        pinned = [container for container in kept if container.pinned]
        self.bounds = lower_bounds(scenario, pieces, self.context.timetable)
        free = lower_bounds(scenario, self.context.unloaded(pinned), self.context.timetable) if pinned else self.bounds
        self._least_cost = free.cost + sum(each.kind.cost for each in pinned)  # as long as the pins hold

    @property
    def held(self) -> list[LoadedContainer]:
        """For a method that cannot load around pinned pieces: the containers that it must leave as they are."""
        return [container for container in self.kept if container.pinned or container.anchor]

    def best(self) -> Draft:
        return self.front.best()

    def trade_offs(self) -> list[Draft]:
        return sorted(self.front.drafts, key=lambda draft: draft.days)

    def offer(self, draft: Draft) -> None:
        before = worth(self.best()) if self.front.drafts else None
        self.front.offer(draft)
        if worth(self.best()) != before:
            self._on_better(self.best())

    def is_over(self, control: RunControl) -> bool:
        """For a method that asks once for each plan that it tries."""
        control.spend(_TRY_S * self.context.pieces.total())
        return control.expired or self.is_proven()

    def offer_the_earlier(self) -> None:
        if self.kept:
            self.offer(self.evaluator.draft(self.kept, self.context.unloaded(self.kept)))

    def least_changed(self, draft: Draft) -> Draft:
        """With the earlier containers back wherever that loses nothing."""
        for old, new in trades(
            self.earlier, draft.containers, lambda each: (*each.pieces, *filter(None, [each.anchor]))
        ):
            containers = [*draft.without(new), *old]
            if (
                any(isinstance(container.origin, Container) for container in old)
                and sum((each.pieces for each in old), Counter[str]())
                == sum((each.pieces for each in new), Counter[str]())
                and min(spare_containers(self.scenario, containers).values()) >= 0
            ):
                restored = self.evaluator.draft(containers, draft.waiting)
                if (
                    restored.shortfall <= draft.shortfall
                    and restored.cost <= draft.cost
                    and restored.days <= draft.days
                ):
                    draft = restored
        return draft

    def is_proven(self) -> bool:
        best = self.best()
        return best.is_complete and best.cost <= self._least_cost and best.days <= self.bounds.days


def worth(draft: Draft) -> tuple:
    return draft.shortfall, draft.cost, draft.days, untidiness(draft)
