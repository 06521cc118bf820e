"""The example that ships with the program."""

from importlib.resources import as_file, files

from planner.domain.plan import Plan
from planner.persistence.files import load


def example_plan() -> Plan:
    """A week at a train depot, as planned by hand."""
    with as_file(files("planner") / "resources" / "examples" / "depot-week.json") as path:
        return load(path).plan
