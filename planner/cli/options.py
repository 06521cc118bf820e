"""Arguments that several commands take."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from planner.api.limits import MOST_SECONDS, MOST_SEED
from planner.persistence.places import DOCUMENT_ENDING, Place, place_of


def add_plan(parser: ArgumentParser, *, optional: bool = False) -> None:
    kinds = "a .json, .planner or .instance file, or postgresql://USER@HOST/DATABASE?plan=NAME"
    parser.add_argument("plan", metavar="PLAN", type=place_of, nargs="?" if optional else None, help=kinds)


def add_output(parser: ArgumentParser, extensions: Sequence[str], *, required: bool = True) -> None:
    choices = f"{', '.join(extensions[:-1])} or {extensions[-1]}"
    may_be_shared = DOCUMENT_ENDING in extensions

    def output(text: str) -> Place:
        place = place_of(text)
        if not (ending(place) in extensions if isinstance(place, Path) else may_be_shared):
            raise ArgumentTypeError(f"{place}: the name must end in {choices}")
        return place

    kinds = f"the {choices} to write" + ", or the URL of a shared plan" * may_be_shared
    parser.add_argument("-o", "--output", metavar="OUT", type=output, required=required, help=kinds)


def ending(place: Place) -> str:
    """In lower case. A shared plan has none."""
    return place.suffix.lower() if isinstance(place, Path) else ""


def add_separator(parser: ArgumentParser) -> None:
    text = "of a .csv: comma (default), semicolon for Dutch or German Excel, or tab, which opens in any Excel"
    parser.add_argument("--separator", choices=("comma", "semicolon", "tab"), help=text)


def add_seconds(parser: ArgumentParser, default: float) -> None:
    text = "the time limit (default %(default)s)"
    parser.add_argument("--seconds", metavar="S", type=up_to(float, MOST_SECONDS), default=default, help=text)


def add_seed(parser: ArgumentParser, most: int = MOST_SEED) -> None:
    text = "seeds the random choices (default %(default)s)"
    parser.add_argument("--seed", metavar="N", type=up_to(int, most), default=0, help=text)


def add_choice(parser: ArgumentParser, flag: str, summaries: Mapping[str, str], default: str) -> None:
    described = " ".join(f"{name}{' (default)' * (name == default)}: {text}" for name, text in summaries.items())
    parser.add_argument(flag, choices=list(summaries), default=default, help=described.replace("%", "%%"))


def up_to(kind: type[float], most: int, least: int = 0) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not least <= (value := kind(text)) <= most:
            raise ArgumentTypeError(f"must be from {least} to {most:,}, not {text}")
        return value

    number.__name__ = "whole number" if kind is int else "number"  # argparse quotes it
    return number
