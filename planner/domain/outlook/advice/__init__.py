"""Changes to a plan that would help its outlook. `solvers.outlook.advice` finds them and checks each."""

from planner.domain.outlook.advice.remedies import Add, Extend, Refuse, Remedy, Train
from planner.domain.outlook.advice.tips import Advice, Tip

__all__ = ["Add", "Advice", "Extend", "Refuse", "Remedy", "Tip", "Train"]
