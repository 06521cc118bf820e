import io
import shutil
import subprocess
import sys

import pytest

from planner.cli import display, qt_libraries
from planner.cli.errors import SetupError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere Qt brings all it needs")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def commands(monkeypatch):
    """The commands run on a pretended Debian machine that lacks one library until something is installed."""
    ran = []
    monkeypatch.setattr(qt_libraries, "_loads", lambda file: bool(ran) or file != "libxcb-cursor.so.0")
    monkeypatch.setattr(shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(subprocess, "run", lambda command, **_: ran.append(command))
    return ran


def require_with(monkeypatch, stdin, platform="xcb"):
    monkeypatch.setattr(sys, "stdin", stdin)
    monkeypatch.setattr(sys, "stderr", Terminal())
    qt_libraries.require(qt_libraries.for_platform(platform))


@pytest.mark.parametrize("stdin", [Terminal("\n"), Terminal("n\n"), io.StringIO("y\n")])
def test_without_consent_on_a_terminal_the_packages_are_only_named(monkeypatch, commands, stdin):
    with pytest.raises(SetupError, match=r"apt-get install -y libxcb-cursor0$"):
        require_with(monkeypatch, stdin)
    assert commands == []


def test_with_consent_they_are_installed(monkeypatch, commands):
    require_with(monkeypatch, Terminal("y\n"))
    assert commands[-1] == ["apt-get", "install", "-y", "libxcb-cursor0"]


def test_drawing_off_screen_needs_no_window_libraries(monkeypatch, commands):
    require_with(monkeypatch, Terminal("y\n"), "offscreen")
    assert commands == []


@pytest.mark.parametrize(
    ("environment", "platform"),
    [
        ({}, None),
        ({"QT_QPA_PLATFORM": "xcb"}, None),
        ({"QT_QPA_PLATFORM": "offscreen"}, "offscreen"),
        ({"DISPLAY": "live"}, "xcb"),
        ({"DISPLAY": "dead"}, None),
        ({"DISPLAY": "live", "WAYLAND_DISPLAY": "wayland-0"}, "wayland"),
    ],
)
def test_the_display_is_found_from_the_environment(monkeypatch, environment, platform):
    monkeypatch.setattr(display, "_x_server_answers", lambda: environment["DISPLAY"] == "live")
    for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert display.platform() == platform
