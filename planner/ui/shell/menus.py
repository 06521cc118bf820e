"""Which commands are in which menu, and where each can be used."""

from planner.ui import fixing, help, inspector, load, mending, recording, risk, scenarios, tools, viewing
from planner.ui.actions import Action, Entries, Submenu
from planner.ui.editors import work
from planner.ui.optimising import actions as optimising
from planner.ui.shell import actions, appearance, pages
from planner.ui.spacetime import actions as spacetime
from planner.ui.tools import freezing
from planner.ui.welcome import stories

MENUS: dict[str, Entries] = {
    "&File": actions.FILE,
    "&Edit": actions.EDIT,
    "&View": [
        *pages.ACTIONS,
        None,
        Submenu("C&harts", [*actions.CHARTS, *load.ACTIONS, None, *actions.ARRANGING]),
        *viewing.ACTIONS,
        None,
        *actions.LOOKING,
        None,
        Submenu("&Theme", appearance.ACTIONS),
        Action("reset-layout", "Reset the &layout", lambda w: w.layout_memory.reset()),
    ],
    "&Plan": [*optimising.ACTIONS, None, *mending.ACTIONS, None, *work.ACTIONS, None, *actions.LINE],
    "&Move": [*tools.ACTIONS, None, *spacetime.ACTIONS, None, *actions.PINS, None, *freezing.ACTIONS],
    "&Record": recording.ACTIONS,
    "E&xplain": [*inspector.ACTIONS, None, *fixing.ACTIONS],
    "&What if": [*scenarios.ACTIONS, None, *risk.ACTIONS],
    "&Help": help.ACTIONS,
}

# fmt: off
TASK_MENU = (
    "details", "why-late", "why-not-earlier", "fix", None,
    "earliest", "link", "unlink", "unplace", None,
    "pin", "pin-time", "pin-resources", "unpin", "spread", None,
    "expand", "select-job", "optimise-selection",
)
# fmt: on


def _ids(*entries: Entries) -> set[str]:
    return {action.id for group in entries for action in group if isinstance(action, Action)}


# The other commands are hidden while the board is out of sight, which also leaves their keys to the tables.
WITHOUT_A_PLAN = {"new", "open", "connect", "import", "quit", "reset-layout"}
WITHOUT_A_PLAN |= _ids(appearance.ACTIONS, help.ACTIONS, stories.ACTIONS)
ON_THE_WHOLE_PLAN = {"new", "open", "close", "save", "save-as", "export", "pdf", "optimise", "mend", "roll"}
ON_THE_WHOLE_PLAN |= {"connect", "save-named", "history"} | _ids(stories.ACTIONS)
ON_EVERY_PAGE = (
    WITHOUT_A_PLAN
    | ON_THE_WHOLE_PLAN
    | {"undo", "redo", "stop", "from-template", "trains"}
    | {"branch", "delete-scenario", "live-plan", "next-scenario", "previous-scenario", "compare-scenarios", "adopt"}
    | _ids(pages.ACTIONS)
)
# These rest for a read-only role. Import says why instead, because buttons on several pages lead to it.
EDITING = (
    {"save", "save-named", "undo", "redo", "optimise", "optimise-selection", "mend", "apply-option", "fix"}
    | {"branch", "rename-scenario", "delete-scenario", "adopt", "spread", "protect"}
    | _ids(tools.ACTIONS, spacetime.ACTIONS, actions.PINS, freezing.ACTIONS, recording.ACTIONS, work.ACTIONS)
) - {"backlog"}
