"""What if: branching the plan, switching between scenarios, comparing them and adopting one."""

from planner.ui.scenarios.actions import ACTIONS
from planner.ui.scenarios.panel import ScenarioPanel

__all__ = ["ACTIONS", "ScenarioPanel"]
