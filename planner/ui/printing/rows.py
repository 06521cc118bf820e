"""The rows that an order asks for."""

from dataclasses import replace

from planner.domain.plan import Plan
from planner.ui.charts.layout import Chart, View, lay_out
from planner.ui.charts.outline import JobGroups, ResourceGroups
from planner.ui.printing.order import Order


def chart_for(plan: Plan, view: str, order: Order) -> Chart:
    """Paper has no groups, as nothing on it can be unfolded."""
    outline = replace(order.outline, jobs_by=JobGroups.NONE, resources_by=ResourceGroups.NONE)
    chart = lay_out(plan, View(view), outline=outline)
    rows = [row for row in chart.rows if order.rows is None or (view, row.subject.id) in order.rows]
    return replace(chart, rows=rows, every_row=rows)
