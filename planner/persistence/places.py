"""Where a plan is kept: in a file, or at an address on a PostgreSQL server."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote

from planner.persistence.errors import FileError

DOCUMENT_ENDING = ".planner"
PLAN_ENDINGS = (DOCUMENT_ENDING, ".json", ".instance")

_FORM = "postgresql://USER@HOST:PORT/DATABASE?plan=NAME"
_OPTIONS = ("host", "port", "user", "sslmode", "sslrootcert", "sslcert", "sslkey", "channel_binding", "connect_timeout")

# A password is often typed without escapes, so it runs to the last @ that leaves an address behind it.
_SERVER = r"(?P<host>\[[0-9a-f:.]+\]|[\w.%-]*)(?::(?P<port>[0-9]{1,5}))?(?:/(?P<database>[^?@]*))?"
_SETTING = rf"[?&](?:plan|password|{'|'.join(_OPTIONS)})="
_URL = re.compile(
    rf"postgres(?:ql)?(?:\+psycopg2?)?://(?:(?P<user>[^:/?]*)(?::(?P<password>(?:(?!{_SETTING}).)*))?@)?"
    rf"{_SERVER}(?:\?(?P<query>.*))?",
    re.IGNORECASE | re.DOTALL,
)
_PASSWORD_SETTING = re.compile(r"password\s*=", re.IGNORECASE)
_SCHEME = re.compile(r"://|postgres(ql)?:", re.IGNORECASE)
_FILE_ENDINGS = (*PLAN_ENDINGS, ".csv", ".xlsx", ".ics", ".pdf", ".png")


@dataclass(frozen=True)
class Address:
    """As text it is a URL without the password, fit for messages and settings. No `plan` means the only one."""

    host: str = ""
    port: int | None = None
    database: str = ""
    user: str = ""
    plan: str = ""
    options: tuple[tuple[str, str], ...] = ()
    password: str = field(default="", repr=False, compare=False)

    def __str__(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else quote(self.host, safe="")
        server = f"{quote(self.user, safe='')}{self.user and '@'}{host}{f':{self.port}' if self.port else ''}"
        pairs = (*self.options, ("plan", self.plan))
        query = "&".join(f"{key}={re.sub('[%&]', lambda sign: quote(sign[0]), value)}" for key, value in pairs if value)
        return f"postgresql://{server}/{quote(self.database, safe='')}{query and '?'}{query}"

    @property
    def name(self) -> str:
        return self.plan or self.database


Place = Path | Address


def may_hold_password(text: str) -> bool:
    """With its scheme mistyped or left out, a URL still has the : and @ of a login, and no file's ending."""
    has_login = "@" in text.partition(":")[2] and not text.lower().endswith(_FILE_ENDINGS)
    return has_login or bool(_SCHEME.search(text) or _PASSWORD_SETTING.search(text))


def place_of(text: str) -> Place:
    """What was typed, as a file or an address. A faulty URL is never quoted."""
    if not may_hold_password(text):
        return Path(text)
    match = _URL.fullmatch(text.strip())
    if match is None or not 0 < int(match["port"] or 1) < 2**16 or "\0" in unquote(text):
        raise FileError("the URL", f"it must have the form {_FORM}")
    pairs = (pair.partition("=") for pair in (match["query"] or "").split("&") if pair)
    query = {key: unquote(value) for key, _, value in pairs}
    host, database, user, password = (unquote(match[part] or "") for part in ("host", "database", "user", "password"))
    plan, password = query.pop("plan", "").strip(), query.pop("password", password)
    if query.keys() - set(_OPTIONS):
        raise FileError("the URL", f"after its ? it may have only plan, password, {', '.join(_OPTIONS)}")
    if any(map(_PASSWORD_SETTING.search, (user, database, plan, *query.values()))):
        raise FileError("the URL", "its first setting must follow a ?, and each further one an &")
    port = int(match["port"]) if match["port"] else None
    return Address(host.strip("[]"), port, database, user, plan, tuple(query.items()), password)


def has_history(place: Place) -> bool:
    return isinstance(place, Address) or place.suffix.lower() == DOCUMENT_ENDING
