"""The `planner` command. Each command is a module with `configure(parser)` and `run(arguments) -> Report`."""

import io
import os
import sys
from collections.abc import Sequence

from planner.api.errors import PlannerError
from planner.cli.arguments import parse
from planner.cli.errors import SetupError, UsageError
from planner.cli.report import Exit, Report, failure
from planner.persistence.errors import FileError


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # an old code page lacks some letters of some names
    report = _run(words)
    try:
        report.show(as_json="--json" in words)
    except BrokenPipeError:  # the reader, `head` say, has seen enough; without this the flush at exit fails too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return report.exit


def _run(words: list[str]) -> Report:
    try:
        arguments = parse(words)
        report: Report = arguments.run(arguments)
    except (FileError, PlannerError, UsageError) as error:
        return failure(Exit.BAD_INPUT, str(error))
    except SetupError as error:
        return failure(Exit.FAILED, str(error))
    except KeyboardInterrupt:
        return failure(Exit.INTERRUPTED, "interrupted")
    except Exception as error:
        if os.environ.get("PLANNER_DEBUG"):
            raise
        return failure(Exit.FAILED, f"internal error: {error!r}. Set PLANNER_DEBUG=1 to see where.")
    return report
