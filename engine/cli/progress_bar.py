"""A run's progress on a terminal. A pipe or a file gets none."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from engine.model.figures import Figures
from engine.runtime.control import RunControl
from engine.runtime.kernel_cache import is_compiled
from engine.text.summary import headline


@contextmanager
def progress_bar(control: RunControl, seconds: float) -> Iterator[Callable[[], None]]:
    """Yields what redraws it."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from tqdm import tqdm

    figures: Figures = {}
    started = time.monotonic()
    control.report = lambda progress: figures.update(progress.figures)

    def refresh() -> None:
        nonlocal started
        started = started if is_compiled() else time.monotonic()
        spent = control.meter.spent if control.meter else time.monotonic() - started
        bar.n = min(1.0, spent / max(seconds, 1e-9))
        bar.set_description_str(headline(dict(figures)) or "Building a first plan")

    with tqdm(total=1.0, leave=False, dynamic_ncols=True, bar_format="{percentage:3.0f}% |{bar:20}| {desc}") as bar:
        yield refresh
