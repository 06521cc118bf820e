"""Colours by what they mean. Nothing else names a colour."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Theme:
    """Colours are `#rrggbb`, or `#aarrggbb` where they are see-through."""

    paper: str = "#ffffff"
    chrome: str = "#f4f6f8"
    text: str = "#1b2430"
    muted: str = "#5b6776"
    disabled: str = "#a3acb8"
    border: str = "#c9d0d9"
    grid: str = "#e9ecf0"
    accent: str = "#1d5fc4"
    accent_wash: str = "#e3edfc"
    conflict: str = "#c4202b"
    conflict_wash: str = "#fde9e9"
    late: str = "#a85400"
    good: str = "#1c7a46"
    scenario: str = "#6b3fb5"
    off_shift: str = "#1c46566b"
    past: str = "#59ffffff"
    faded: str = "#8cffffff"
    veil: str = "#b3ffffff"
    # No red among these: it is kept for conflicts.
    jobs: tuple[str, ...] = (
        "#8fbcf0",
        "#f7c172",
        "#8ed3ab",
        "#c7aef0",
        "#efe07e",
        "#7dd3de",
        "#efb0d3",
        "#bdd97f",
        "#d6b99c",
        "#aab4f7",
        "#b7e6d8",
        "#fbd3b8",
        "#c3dff7",
    )

    def job(self, number: int) -> str:
        return self.jobs[number % len(self.jobs)]


LIGHT = Theme()
