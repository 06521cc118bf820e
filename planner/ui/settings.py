"""What is remembered from one day to the next. The file may be damaged, so nothing in it is taken on trust."""

import json
from typing import TypeVar

from PySide6.QtCore import QSettings

T = TypeVar("T", bool, int, str, list[str], list[int], dict[str, bool], dict[str, int], dict[str, str])


def users_settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "depot-planner", "settings")


def no_settings() -> QSettings:
    """Empty, and kept in no file."""
    settings = QSettings("", QSettings.Format.IniFormat)
    settings.clear()
    return settings


def remember(settings: QSettings, key: str, value: object) -> None:
    settings.setValue(key, json.dumps(value))  # left to itself, QSettings gives `False` back as "false"


def recall(settings: QSettings, key: str, default: T, *, of: type = object) -> T:
    """The default, unless a value of its type is there. `of` is the type of the entries of a list or a dictionary."""
    try:
        value = json.loads(str(settings.value(key, "")))
    except (ValueError, RecursionError, RuntimeError, EOFError):
        return default
    entries = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return value if isinstance(value, type(default)) and all(isinstance(entry, of) for entry in entries) else default
