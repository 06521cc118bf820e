"""Settings for every test."""

import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

# The same few examples on every run. `--hypothesis-profile thorough` looks for new faults.
_untimed = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow], database=None)
settings.register_profile("quick", _untimed, max_examples=50, derandomize=True)
settings.register_profile("thorough", _untimed, max_examples=1000, derandomize=False)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _one_application(qapp):
    """A process has one Qt application for good, and the one that a PDF export would make cannot show widgets."""
