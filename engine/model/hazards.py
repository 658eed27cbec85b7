"""Classes of dangerous goods, and which may not travel together.

The pairs are those that have a number in the general segregation table of 49 CFR 176.83, the United States'
counterpart of IMDG 7.2.4. A substance's own entry, its subsidiary hazards and the rules of a railway may say otherwise.
"""

_MASS_EXPLOSIVES = "1.1 1.2 1.5"
_FIRE_EXPLOSIVES = "1.3 1.6"

HAZARD_CLASSES = (
    *("1.1", "1.2", "1.3", "1.4", "1.5", "1.6"),
    *("2.1", "2.2", "2.3", "3", "4.1", "4.2", "4.3", "5.1", "5.2", "6.1", "6.2", "7", "8", "9"),
)

# Each pair is listed once, under the lower class.
_KEPT_FROM = {
    _MASS_EXPLOSIVES: "2.1 2.2 2.3 3 4.1 4.2 4.3 5.1 5.2 6.1 6.2 7 8",
    _FIRE_EXPLOSIVES: "2.1 2.2 2.3 3 4.1 4.2 4.3 5.1 5.2 6.1 6.2 7 8",
    "1.4": "2.1 2.2 2.3 3 4.1 4.2 4.3 5.1 5.2 6.2 7 8",
    "2.1": "3 4.1 4.2 4.3 5.1 5.2 6.2 7 8",
    "2.2": "3 4.2 5.2 6.2 7",
    "2.3": "3 4.2 5.2 6.2 7",
    "3": "4.2 4.3 5.1 5.2 6.2 7",
    "4.1": "4.2 5.1 5.2 6.2 7 8",
    "4.2": "4.3 5.1 5.2 6.1 6.2 7 8",
    "4.3": "5.1 5.2 6.2 7 8",
    "5.1": "5.2 6.1 6.2 7 8",
    "5.2": "6.1 6.2 7 8",
    "6.1": "6.2",
    "6.2": "7 8",
    "7": "8",
}

_GROUP_PREFIX = "class\N{NO-BREAK SPACE}"  # so that it differs from any group that a planner has typed


def hazard_group(hazard_class: str) -> str:
    """The name under which a class is kept apart, like a planner's own groups."""
    return _GROUP_PREFIX + hazard_class


def class_of_group(group: str) -> str:
    """The class that a group stands for; blank for a planner's own group."""
    return group.removeprefix(_GROUP_PREFIX) if group.startswith(_GROUP_PREFIX) else ""


def _pairs() -> list[tuple[str, str]]:
    pairs = []
    for classes, others in _KEPT_FROM.items():
        for one in classes.split():
            pairs += [(hazard_group(one), hazard_group(other)) for other in others.split()]
    return pairs


SEGREGATED_HAZARD_GROUPS = tuple(_pairs())
