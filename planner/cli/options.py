"""Arguments that several commands take."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from pathlib import Path


def add_plan(parser: ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "plan", metavar="PLAN", type=_file, nargs="?" if optional else None, help="a .json, .planner or .instance file"
    )


def add_output(parser: ArgumentParser, extensions: Sequence[str]) -> None:
    choices = f"{', '.join(extensions[:-1])} or {extensions[-1]}"

    def output(text: str) -> Path:
        if (path := _file(text)).suffix.lower() not in extensions:
            raise ArgumentTypeError(f"{text}: the name must end in {choices}")
        return path

    parser.add_argument("-o", "--output", metavar="OUT", type=output, required=True, help=f"the {choices} to write")


def _file(text: str) -> Path:
    if "://" in text:  # not quoted, as a URL may hold a password
        raise ArgumentTypeError("expected a file, not a URL")
    return Path(text)
