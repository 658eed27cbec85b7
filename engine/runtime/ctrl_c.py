"""Says what Ctrl+C does during one part of the program. Elsewhere it ends the program at once; see main.py."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def on_ctrl_c(action: Callable[[], None]) -> Iterator[None]:
    """Within the block, Ctrl+C calls `action` in the main thread."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    is_ignored = signal.getsignal(signal.SIGINT) == signal.SIG_IGN  # as a shell arranges for a background job
    if is_ignored or not is_main_thread:
        yield
        return
    earlier_handler = signal.signal(signal.SIGINT, lambda number, frame: action())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier_handler)


def raise_interrupt() -> None:
    """An action for work that must clean up after itself."""
    raise KeyboardInterrupt
