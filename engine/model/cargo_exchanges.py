"""Groups the parts of two plans that have traded cargo, so that each group can be judged by itself."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

Part = TypeVar("Part")


def trades(
    before: Sequence[Part], after: Sequence[Part], contents: Callable[[Part], Iterable[Hashable]]
) -> list[tuple[list[Part], list[Part]]]:
    """Each group has old parts, and the new ones that took their place. Parts that are in both are left out."""
    groups: list[tuple[set[Hashable], list[Part], list[Part]]] = []
    for part, is_old in [
        *((p, True) for p in before if p not in after),
        *((p, False) for p in after if p not in before),
    ]:
        held, old, new = set(contents(part)), [part] * is_old, [part] * (not is_old)
        linked, groups = [g for g in groups if g[0] & held], [g for g in groups if not g[0] & held]
        for more, more_old, more_new in linked:
            held, old, new = held | more, old + more_old, new + more_new
        groups.append((held, old, new))
    return [(old, new) for _, old, new in groups]
