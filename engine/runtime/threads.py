"""Lets only one of a search's threads run plain code at a time.

numpy gives up the interpreter's lock at many small calls, and threads that trade it so often run slower than one alone.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_this_thread = threading.local()  # its `turn` is the lock that the thread holds while it runs plain code


@contextmanager
def in_turn(turn: "threading.Lock") -> Iterator[None]:
    """Runs the block while holding the turn, which the threads of one search share."""
    with turn:
        _this_thread.turn = turn
        try:
            yield
        finally:
            _this_thread.turn = None


class TurnReleased:
    """A block of compiled work, during which another thread may have the turn. No other lock may be held."""

    def __enter__(self) -> None:
        self._turn = getattr(_this_thread, "turn", None)
        if self._turn:
            self._turn.release()

    def __exit__(self, *error: object) -> None:
        if self._turn:
            self._turn.acquire()
