"""Write an empty table to fill in and import."""

from argparse import ArgumentParser, Namespace

from planner.cli.options import add_output, add_separator
from planner.cli.report import Report
from planner.persistence.tables import BLANKS, TableKind, write_blank


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=[kind.value for kind in BLANKS], help="what the table is for")
    add_output(parser, (".csv", ".xlsx"))
    add_separator(parser)


def run(arguments: Namespace) -> Report:
    write_blank(TableKind(arguments.kind), arguments.output, arguments.separator or "comma")
    return Report([f"Wrote {arguments.output}."], {"output": str(arguments.output)})
