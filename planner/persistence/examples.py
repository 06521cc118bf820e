"""The examples that ship with the program."""

from importlib.resources import as_file, files
from typing import NamedTuple

from planner.domain.plan import Plan
from planner.persistence.files import load


class Example(NamedTuple):
    file: str
    title: str

    def load(self) -> Plan:
        with as_file(files("planner") / "resources" / "examples" / self.file) as path:
            return load(path).plan


def examples() -> list[Example]:
    """What there is to open, without reading any of it."""
    return [
        Example("depot-week.json", "Train depot"),
        Example("garage-week.json", "Garage"),
        Example("single-track-line.json", "Single-track line"),
        Example("overhaul-plant.json", "Overhaul plant"),
    ]


def example_plan() -> Plan:
    """A week at a train depot, with a rough plan."""
    return examples()[0].load()
