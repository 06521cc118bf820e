"""Advice beside either half of the outlook."""

from planner.ui.outlook.advice.panel import AdvicePanel

__all__ = ["AdvicePanel"]
