"""List the saves of a document or shared plan, or compare, name, restore or write out one of them."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from planner.cli.errors import UsageError
from planner.cli.options import add_output, add_plan, up_to
from planner.cli.report import Report, listed
from planner.domain.dates import date_text, time_text
from planner.domain.merging.words import edit_sentences
from planner.persistence import files

if TYPE_CHECKING:
    from planner.persistence.store.ledger import Save
    from planner.persistence.store.store import Store

_NUMBER = up_to(int, 2**31 - 1)


def configure(parser: ArgumentParser) -> None:
    add_plan(parser)
    add = parser.add_argument
    add("--limit", type=_NUMBER, metavar="N", help="list only the newest N")
    add("--named", action="store_true", help="list only the named versions")
    add("--save", type=_NUMBER, metavar="N", help="list the edits of this save, or act on it instead of on the newest")
    add("--since", type=_NUMBER, metavar="N", help="list the edits from this save to that one")
    add("--name", metavar="TEXT", help="name the save; an empty name removes it")
    add("--restore", action="store_true", help="save it again as the newest")
    add_output(parser, files.SAVED_FORMATS, required=False)


def run(arguments: Namespace) -> Report:
    actions = [arguments.since is not None, arguments.name is not None, arguments.restore, arguments.output is not None]
    if sum(actions) > 1:
        raise UsageError("give only one of --since, --name, --restore and -o")
    if arguments.restore and arguments.save is None:
        raise UsageError("--restore needs --save N, to say which")
    with files.open_store(arguments.plan) as store:
        if any(actions) or arguments.save is not None:
            return _act(store, arguments)
        saves = store.history(arguments.limit, named=arguments.named)
    lines = [line for save in saves for line in _lines(save)]
    return Report(lines or ["There are none."], {"saves": [_data(save) for save in saves]})


def _act(store: "Store", arguments: Namespace) -> Report:
    save, plans = store.read(arguments.save)
    if arguments.output is not None:
        notices = files.save(plans.live, arguments.output, plans.scenarios)
        return Report([f"Wrote save {save.number} to {arguments.output}."], {"output": str(arguments.output)}, notices)
    if arguments.name is not None:
        save = store.name_version(save.number, arguments.name)
    elif arguments.restore:
        save = store.restore(save.number, None).save
    elif arguments.since is not None or save.number > 1:
        since = save.number - 1 if arguments.since is None else arguments.since
        edits = edit_sentences(store.read(since).plans, plans)
        lines = listed(f"From save {since} to save {save.number}:", edits or ["Nothing differs."])
        return Report(lines, {"save": _data(save), "since": since, "edits": edits})
    return Report(_lines(save), {"save": _data(save)})


def _lines(save: "Save") -> list[str]:
    at = save.at.astimezone()
    heading = [
        f"{save.number:>4}",
        f"{date_text(at, year=True)} {time_text(at)}",
        save.author,
        save.name and f"“{save.name}”",
    ]
    return ["  ".join(filter(None, heading)), f"      {save.summary}"]


def _data(save: "Save") -> dict[str, Any]:
    return {
        "number": save.number,
        "at": save.at.isoformat(),
        "author": save.author,
        "name": save.name,
        "summary": save.summary,
    }
