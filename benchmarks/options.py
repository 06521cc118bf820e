"""What every script takes: `[FOLDER] [--only NAME ...] [--json]`."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from pathlib import Path


def parser_for(description: str, only: Sequence[str] = (), parts: Sequence[str] | None = None) -> ArgumentParser:
    """`--only` chooses among a script's own `parts`, if it has any, and else among the plans, by default `only`."""
    parser = ArgumentParser(description=description)
    parser.add_argument("folder", nargs="?", type=_folder, help="of plans; without it they are generated")
    if parts is None:
        about = f"the plans with one of these in their names ({', '.join(only) or 'all'})"
        parser.add_argument("--only", nargs="+", default=only, metavar="NAME", help=about)
    elif parts:
        parser.add_argument("--only", nargs="+", default=parts, choices=parts, help="what to measure (all)")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of tables")
    return parser


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise ArgumentTypeError(f"{text} is not a folder")
    return Path(text)
