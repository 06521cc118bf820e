"""What a space-time chart says about the place under the pointer."""

from PySide6.QtCore import QPointF

from planner.domain import wording
from planner.domain.line.retiming import place_on_line
from planner.domain.model import Station
from planner.domain.plan import Plan
from planner.ui import phrases
from planner.ui.charts import tips
from planner.ui.spacetime.frame import GraphFrame
from planner.ui.spacetime.names import kilometre
from planner.ui.spacetime.paths import YARD, Doing, Path, Stroke


def at_point(frame: GraphFrame, at: QPointF) -> list[str]:
    plan, chart = frame.plan, frame.chart
    if found := frame.stroke_at(at):
        return _of_stroke(frame, *found)
    if chart.on_line and (closure := frame.closure_at(at)):
        block = chart.traffic.places[closure.level].label
        return [f"{block} is closed", wording.period(plan, closure.span), "Drag it, or either of its ends."]
    hit = frame.name_at(at.y())
    return tips.of_hit(frame, hit, round(at.x())) if hit else []


def at_name(frame: GraphFrame, y: float) -> list[str]:
    chart = frame.chart
    if chart.on_line:
        station, _ = min(zip(chart.stations, chart.tops, strict=True), key=lambda s: abs(s[1] - frame.scroll - y))
        return [station.label, f"At {kilometre(station)}", _room(station)]
    if hit := frame.name_at(y):
        return tips.of_hit(frame, hit, None)
    return ["Yard", "Where trains arrive, wait and leave, and have work done that needs no track"]


def _room(station: Station) -> str:
    return (
        f"Room for {'any number of trains' if station.capacity is None else wording.counted(station.capacity, 'train')}"
    )


def _of_stroke(frame: GraphFrame, path: Path, stroke: Stroke) -> list[str]:
    plan, marks, on_line = frame.plan, frame.marks, frame.chart.on_line
    if stroke.doing in (Doing.WORK, Doing.POSSESSION):
        lines = phrases.task_lines(plan, stroke.task)
    elif on_line:
        lines = [path.job.label, _doing(frame, stroke), *_journey(plan, path)]
        lines += filter(None, [phrases.pin_state(plan.schedule[stroke.task])])
    else:
        return [path.job.label, _doing(frame, stroke), *phrases.job_lines(plan, path.job)[1:]]
    if marks.comparison and stroke.task in marks.comparison.differing:
        lines.append(phrases.old_place(marks.comparison.other, stroke.task))
    return [*lines, *phrases.conflict_lines(plan, marks.trouble.get(stroke.task, []))]


def _doing(frame: GraphFrame, stroke: Stroke) -> str:
    def place(level: float) -> str:
        if frame.chart.on_line:
            return place_on_line(frame.plan, level)
        return "the yard" if level == YARD else frame.chart.traffic.places[int(level)].label

    origin, period = place(stroke.origin), wording.period(frame.plan, (stroke.start, stroke.end))
    if stroke.doing is Doing.WAIT:
        where = "at" if frame.chart.on_line else "in" if stroke.origin == YARD else "on"
        return f"Waits {wording.duration(stroke.end - stroke.start)} {where} {origin}, {period}"
    return f"{'Runs' if stroke.doing is Doing.RUN else 'Moves'} from {origin} to {place(stroke.destination)}, {period}"


def _journey(plan: Plan, path: Path) -> list[str]:
    runs = [stroke for stroke in path.strokes if stroke.doing is Doing.RUN]
    waits = sum(stroke.end - stroke.start for stroke in path.strokes if stroke.doing is Doing.WAIT)
    late = f", {wording.duration(path.lateness)} late" if path.lateness else ""
    return [
        f"Leaves {place_on_line(plan, runs[0].origin)} {wording.when(plan, runs[0].start)}",
        f"Reaches {place_on_line(plan, runs[-1].destination)} {wording.when(plan, runs[-1].end)}{late}",
        *[f"Stands for {wording.duration(waits)} in all"] * bool(waits),
    ]
