"""Lets only one of a search's threads run plain code at a time.

numpy gives up the interpreter's lock at many small calls, and threads that trade it so often run slower than one alone.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_own = threading.local()


@contextmanager
def in_turn(turn: "threading.Lock") -> Iterator[None]:
    with turn:
        _own.turn = turn
        try:
            yield
        finally:
            _own.turn = None


class TurnReleased:
    """Around compiled work, during which another thread may have its turn. No other lock may be held."""

    def __enter__(self) -> None:
        self._turn = getattr(_own, "turn", None)
        if self._turn:
            self._turn.release()

    def __exit__(self, *error: object) -> None:
        if self._turn:
            self._turn.acquire()
