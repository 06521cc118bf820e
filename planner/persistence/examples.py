"""The examples that ship with the program."""

from importlib.resources import as_file, files
from typing import NamedTuple

from planner.domain.plan import Plan
from planner.persistence.files import load


class Example(NamedTuple):
    file: str
    title: str
    description: str

    def load(self) -> Plan:
        with as_file(files("planner") / "resources" / "examples" / self.file) as path:
            return load(path).plan


def examples() -> list[Example]:
    """What there is to open, without reading any of it."""
    return [
        Example("depot-week.json", "Train depot", "A week of overhauls on tracks and machines, worked in shifts"),
        Example("garage-week.json", "Garage", "A booking desk with a busy week: lifts, skills and substitute cars"),
        Example(
            "single-track-line.json", "Single-track line", "Fast, stopping and freight trains, and a year of upkeep"
        ),
        Example("overhaul-plant.json", "Overhaul plant", "Half a year with too few welders: see its Outlook page"),
    ]


def example_plan() -> Plan:
    """A week at a train depot, as planned by hand."""
    return examples()[0].load()
