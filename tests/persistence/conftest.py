from contextlib import ExitStack

import pytest

from planner.persistence.store.store import Store


@pytest.fixture(params=["document", "server"])
def place(request, tmp_path):
    return tmp_path / "week.planner" if request.param == "document" else request.getfixturevalue("address")


@pytest.fixture
def opened():
    """Makes stores that are closed when the test ends."""
    with ExitStack() as stack:
        yield lambda place, author="ann": stack.enter_context(Store(place, author))
