"""Advice on an outlook: ideas from where it is short, each checked by solving again."""

from planner.solvers.outlook.advice.orders import advise_on_orders
from planner.solvers.outlook.advice.shortage import advise

__all__ = ["advise", "advise_on_orders"]
