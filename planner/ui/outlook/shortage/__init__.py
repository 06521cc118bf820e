"""The Shortage half of the outlook: where hours are lacking, and the jobs behind them."""

from planner.ui.outlook.shortage.half import ShortageHalf

__all__ = ["ShortageHalf"]
