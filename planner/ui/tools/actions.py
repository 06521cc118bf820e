"""The commands that move work. The tools also take Space, E, Shift+E, K, Shift+K, A and Q."""

from planner.ui.actions import Action

# fmt: off
ACTIONS: list[Action | None] = [
    Action("unplace", "Send to the &backlog", lambda w: w.tools.unplace(), ("Del",)),
    None,
    Action("push", "Pus&h", lambda w: w.tools.toggle_push(), ("H",), "push",
           "Moving a task pushes the work that depends on it or is in its way", checked=lambda w: w.tools.push_mode),
]
# fmt: on
