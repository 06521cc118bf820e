"""Whether there is a screen. Qt aborts the process if there is none, so this is asked first."""

import ctypes
import os
import sys


def platform() -> str | None:
    """The Qt platform that a window would open on, or None without a display."""
    if sys.platform in ("win32", "darwin"):
        return "native"
    chosen = os.environ.get("QT_QPA_PLATFORM", "").split(";")[0].split(":")[0]
    if chosen and not chosen.startswith(("xcb", "wayland")):
        return chosen
    if os.environ.get("WAYLAND_DISPLAY") and chosen != "xcb":
        return "wayland"
    return "xcb" if os.environ.get("DISPLAY") and _x_server_answers() else None


def _x_server_answers() -> bool:
    """DISPLAY often outlives its server, in a terminal multiplexer or after a remote login."""
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # there is no telling yet, and the missing libraries are reported next
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed
