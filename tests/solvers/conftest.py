import logging

import pytest

from planner.solvers import schedule


@pytest.fixture(scope="session", autouse=True)
def _compiled():
    schedule.prepare()


@pytest.fixture(autouse=True)
def _no_error_is_logged(caplog):
    """A run shrugs off a member's invalid plan, and only logs it."""
    yield
    assert not [record.getMessage() for record in caplog.get_records("call") if record.levelno >= logging.ERROR]


@pytest.fixture(params=schedule.SOLVERS)
def solver(request):
    return request.param
