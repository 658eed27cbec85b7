"""Keeps a plan's securing in step with its loads, after a run and after a hand edit."""

from collections.abc import Iterable

from msgspec.structs import replace

from engine.model.loads.handling import handling
from engine.model.pins import unpinned
from engine.model.plan import Container, Plan, SecuringKind
from engine.model.scenario import Scenario
from engine.rules import Judge
from engine.securing.design import secured


def with_securing(scenario: Scenario, plan: Plan, earlier: Plan, judge: Judge | None = None) -> Plan:
    """Secures the containers whose loads differ from the earlier plan's. The others keep what they had.

    With a judge, they keep it only if it is still sound.
    """
    earlier_by_id = {container.id: container for container in earlier.containers}
    containers = []
    for container in plan.containers:
        before = earlier_by_id.get(container.id)
        if before is None or not _is_stowed_alike(before, container) or _has_needless_items(scenario, before):
            containers.append(secured(scenario, container))
            continue
        if container.securing != before.securing:
            container = replace(container, securing=before.securing)
        if judge and judge.securing_faults(scenario, container):
            container = secured(scenario, container)
        containers.append(container)
    return replace(plan, containers=tuple(containers))


def without_securing(containers: Iterable[Container]) -> tuple[Container, ...]:
    """The bare containers, to compare their loads."""
    return tuple(replace(container, securing=()) for container in containers)


def _is_stowed_alike(one: Container, other: Container) -> bool:
    if one.container_type != other.container_type:
        return False
    return one.load is other.load or unpinned(one.load) == unpinned(other.load)


def _has_needless_items(scenario: Scenario, container: Container) -> bool:
    """Whether it has items for a rule that is no longer in force."""
    container_type = scenario.container_types.get(container.container_type)
    needs_bedding = container_type is not None and container_type.floor_g_per_m is not None
    needs_restraint = handling(scenario.settings).max_void_mm is not None
    for item in container.securing:
        is_needed = needs_bedding if item.kind == SecuringKind.BEDDING else needs_restraint
        if not is_needed:
            return True
    return False
