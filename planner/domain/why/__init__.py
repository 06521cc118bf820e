"""Why a job is late, and why a task starts no earlier or has no place."""

from planner.domain.why.questions import why_late, why_not_earlier
from planner.domain.why.steps import Because, Explanation, Question, Spell

__all__ = ["Because", "Explanation", "Question", "Spell", "why_late", "why_not_earlier"]
