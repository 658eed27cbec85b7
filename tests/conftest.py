import threading

import pytest
from hypothesis import HealthCheck, settings

from engine.warmup import load_kernels
from gui.application import prepare_opengl

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
prepare_opengl()


@pytest.fixture(scope="session", autouse=True)
def kernels():
    load_kernels()


@pytest.fixture(autouse=True)
def no_leaked_threads():
    yield
    for thread in threading.enumerate():
        if thread.name.startswith("stowline"):
            thread.join(5)
            assert not thread.is_alive()
