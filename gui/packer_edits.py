"""The edits that need the packer. They are imported on first use, so that the window opens without waiting for it."""

import gc
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from engine.edits.consistency import Refusal
from engine.run.warmup import load_kernels
from engine.runtime.kernel_cache import is_compiled
from engine.text.language import tr

__all__ = ["containers", "preload", "trips"]
_MODULES = ("engine.edits.containers", "engine.edits.trips")


@cache
def preload() -> None:
    load_kernels()
    for name in _MODULES:
        import_module(name)
    gc.freeze()  # the compiler's many objects live for good, and would make each full collection a pause


class _OnDemand:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        if not is_compiled():
            raise Refusal(tr("The packer is still being prepared for this computer. Try again in half a minute"))
        preload()
        return getattr(import_module(self._module), name)


if TYPE_CHECKING:
    from engine.edits import containers, trips
else:
    containers, trips = map(_OnDemand, _MODULES)
