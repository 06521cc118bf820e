"""Colours by what they mean. Nothing else names a colour."""

from dataclasses import dataclass


@dataclass(unsafe_hash=True)
class Theme:
    """Colours are `#rrggbb`, or `#aarrggbb` where they are see-through. A window's own copy changes in place."""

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
    fits: str = "#3d009e73"  # over the times at which a dragged task fits
    eligible: str = "#1a1d5fc4"  # over the rows that could take it
    highlight: str = "#6b3fb5"  # a chain of causes
    highlight_wash: str = "#eee6fa"
    load: str = "#8fbcf0"
    overload: str = "#c4202b"
    capacity: str = "#1b2430"
    frozen: str = "#1f3f9bd8"
    off_shift: str = "#1c46566b"
    past: str = "#59ffffff"
    faded: str = "#8cffffff"
    veil: str = "#b3ffffff"
    # These stay apart with each kind of colour blindness. None is red, which is kept for conflicts.
    jobs: tuple[str, ...] = (
        *("#9c9ce9", "#e9db87", "#4fcdaa", "#f7aae2", "#b1a379"),
        *("#4de6f8", "#d49c5d", "#b8e9b1", "#6bb1b1"),
    )
    punctuality: tuple[str, str, str] = ("#a3c6f0", "#f3e08a", "#ee9a4d")  # on time, tight, late
    neutral: str = "#dadcdf"

    def job(self, number: int) -> str:
        return self.jobs[number % len(self.jobs)]

    def become(self, other: "Theme") -> None:
        vars(self).update(vars(other))


LIGHT = Theme()
PAPER = Theme(
    muted="#444e5b", disabled="#737d8a", border="#9aa3af", grid="#dadee4", off_shift="#2446566b", past="#00ffffff"
)
BLACK_AND_WHITE = Theme(
    text="#000000",
    accent="#000000",
    conflict="#000000",
    late="#000000",
    chrome="#f4f4f4",
    muted="#333333",
    disabled="#666666",
    border="#999999",
    grid="#dddddd",
    frozen="#14000000",
    off_shift="#1f000000",
    past="#00ffffff",
    # Three greys, three times over. The last digit tells the ink which band to add.
    jobs=tuple("#" + 3 * f"{grey - band:02x}" for band in range(3) for grey in (242, 206, 170)),
    punctuality=("#f8f8f8", "#d0d0d0", "#a8a8a8"),
    neutral="#e8e8e8",
)
DARK = Theme(
    paper="#171b21",
    chrome="#21262e",
    text="#eef1f5",
    muted="#a5afbd",
    disabled="#636d7b",
    border="#414a57",
    grid="#2b313a",
    accent="#7db2ff",
    accent_wash="#233a5c",
    conflict="#ff7b7b",
    conflict_wash="#47232a",
    late="#f5c04e",
    good="#62d2a2",
    scenario="#bda2f5",
    fits="#4d2fd6a3",
    eligible="#247db2ff",
    highlight="#cdb4ff",
    highlight_wash="#3a2f57",
    load="#3f6fae",
    overload="#ff7b7b",
    capacity="#eef1f5",
    frozen="#267cc4f2",
    off_shift="#1fa5b4c8",
    past="#59171b21",
    faded="#a6171b21",
    veil="#b3171b21",
    jobs=("#176bb8", "#726b10", "#72336b", "#2c793a", "#6b3310", "#6b6495", "#3a5d41", "#aa4872", "#3a3a80"),
    punctuality=("#24558f", "#4f3d00", "#ad5208"),
    neutral="#404348",
)
