"""Settings for every test."""

import os

import pytest
from hypothesis import HealthCheck, settings

from tests import postgres

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

# The same few examples on every run. `--hypothesis-profile thorough` looks for new faults.
_untimed = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow], database=None)
settings.register_profile("quick", _untimed, max_examples=50, derandomize=True)
settings.register_profile("thorough", _untimed, max_examples=1000, derandomize=False)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _one_application(qapp):
    """A process has one Qt application for good, and the one that a PDF export would make cannot show widgets."""


@pytest.fixture(scope="session")
def server():
    """A PostgreSQL of this process's own."""
    if lack := postgres.lacking():
        (pytest.fail if os.environ.get("PLANNER_REQUIRE_POSTGRES") else pytest.skip)(lack)
    with postgres.running() as server:
        yield server


@pytest.fixture
def address(server):
    """An empty database."""
    return server.new_database()


def pytest_terminal_summary(terminalreporter):
    lack = postgres.lacking()
    if count := sum(
        bool(lack) and lack in str(report.longrepr) for report in terminalreporter.stats.get("skipped", ())
    ):
        terminalreporter.write_line(f"Skipped {count} tests of shared plans: {lack}.", yellow=True)
