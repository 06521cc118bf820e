"""From the words typed to a command and its arguments."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from importlib import import_module
from keyword import iskeyword
from pathlib import Path
from typing import NoReturn

from planner.cli.errors import UsageError
from planner.domain.values import shown, suggestion
from planner.persistence.places import may_hold_password

_COMMANDS = {
    "check": "list a plan's conflicts and figures",
    "solve": "optimise a plan",
    "repair": "mend a plan after a disruption, and list what changed and why",
    "risk": "give each job's chance of being on time",
    "book": "ask whether a job can be taken, and when, and book it",
    "capacity": "show what is booked, available and short on a day",
    "load": "say which orders fit, and how many extra workers would make them all fit",
    "outlook": "choose start days for the coming months, and show where hours are lacking",
    "possessions": "choose the weeks in which upkeep closes the blocks of a line",
    "import": "read a spreadsheet into a plan, or convert a plan",
    "export": "write the schedule as .csv, .xlsx, .ics, .pdf or .png",
    "blank": "write an empty spreadsheet to fill in",
    "history": "list, compare, name and restore the saves of a document or shared plan",
    "prepare": "compile the search now, once, instead of during the first runs",
    "desktop": "add Depot Planner to the applications menu on Linux, or remove it",
}


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}. See `{self.prog} --help`.")


def parse(words: list[str]) -> Namespace:
    """Only the chosen command is imported. Subparsers will not do, as the first word may also be a file."""
    name = next((word for word in words if word != "--json"), "")
    if name in _COMMANDS:
        words = [*words[: words.index(name)], *words[words.index(name) + 1 :]]
        module = import_module(f"planner.cli.{name}{'_' * iskeyword(name)}")
        parser = _Parser(prog=f"planner {name}", description=module.__doc__, allow_abbrev=False)
    elif name.isalpha() and not Path(name).exists():
        raise UsageError(f"unknown command {shown(name)}{suggestion(name, _COMMANDS)}. See `planner --help`.")
    else:
        module = import_module("planner.cli.board")
        commands = "\n".join(f"  {command:<13}{summary}" for command, summary in _COMMANDS.items())
        parser = _Parser(
            prog="planner",
            usage="planner [PLAN]\n       planner COMMAND ...",
            description=module.__doc__,
            epilog=f"commands:\n{commands}\n\nRun `planner COMMAND --help` for a command's options.",
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
    module.configure(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")
    parser.set_defaults(run=module.run)
    try:
        return parser.parse_args(words)
    except UsageError as error:
        message = str(error)
    raise UsageError(_without_urls(message, words))


def _without_urls(message: str, words: list[str]) -> str:
    """argparse quotes what it cannot place. A space in a URL that has no quotes puts part of it in the next word."""
    urls = [word for word in words if may_hold_password(word)]
    if urls and message.startswith("unrecognized arguments"):
        flags = [word.partition("=")[0] for word in words if word.startswith("--") and f" {word}" in message]
        return f"unrecognized arguments{': ' * bool(flags)}{' '.join(flags)}. {message[message.rindex('See `') :]}"
    for url in urls:
        for quoted in (url, url.partition("=")[2] if url.startswith("-") else url):
            message = message.replace(repr(quoted), "a URL").replace(quoted, "a URL")
    return message
