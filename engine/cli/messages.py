"""What the commands say beside their results, and the statuses that they exit with."""

import sys
from collections.abc import Sequence

DONE = 0
BROKEN_RULES = 1
REFUSED = 2  # the input or an option is at fault
FAILED = 3  # Stowline or its installation is
INTERRUPTED = 130  # what shells use for Ctrl+C

_MOST_LISTED = 50  # about a screenful


def tell(message: str) -> None:
    """Prints to standard error, so that standard output holds only results."""
    print(message, file=sys.stderr)


def tell_warnings(warnings: Sequence[object]) -> None:
    """Tells of what stops nothing, and changes no exit status."""
    tell_list([f"{warning} (a warning only)" for warning in warnings])


def tell_list(messages: Sequence[object]) -> None:
    """Tells the first of the messages, and how many more there are."""
    for message in messages[:_MOST_LISTED]:
        tell(str(message))
    if len(messages) > _MOST_LISTED:
        tell(f"... and {len(messages) - _MOST_LISTED:,} more")
