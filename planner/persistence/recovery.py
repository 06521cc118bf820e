"""Unsaved edits, kept aside so that they outlast a crash."""

import json
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4
from zipfile import BadZipFile, ZipFile

from platformdirs import user_state_path

from planner.domain.scenarios import Plans
from planner.domain.validation import validate_all
from planner.domain.values import InvalidPlanError
from planner.persistence.atomic import replacing
from planner.persistence.chunks import DamagedError, NewerError, Packer
from planner.persistence.errors import FileError, system_cause
from planner.persistence.json_writer import json_text
from planner.persistence.locks import Lock
from planner.persistence.places import Place, place_of
from planner.persistence.reading import naming

_SUFFIX = ".recovery"
_ABOUT = "about.json"


class Recovered(NamedTuple):
    """With `base`, the edits can be merged with whatever was saved since. An address has no password."""

    plans: Plans
    base: Plans | None
    place: Place | None
    at: datetime


def default_folder() -> Path:
    return user_state_path("depot-planner", appauthor=False) / "recovery"


class Recovery:
    """One window's recovery file: a zip of chunks. Its owner holds a lock, which shows that the window still runs."""

    def __init__(self, folder: Path | None = None, name: str = "") -> None:
        self.path = (folder or default_folder()) / f"{name or uuid4().hex}{_SUFFIX}"
        self._lock = Lock(self.path.with_suffix(".lock"))
        self._held = False
        self._packer = Packer()
        self._valid: Plans | None = None

    @classmethod
    def abandoned(cls, folder: Path | None = None) -> list["Recovery"]:
        """Those whose window has gone, the newest first. They are the caller's until it releases or discards them."""
        found = []
        for path in (folder or default_folder()).glob(f"*{_SUFFIX}"):
            recovery = cls(path.parent, path.stem)
            try:
                if recovery._take():
                    found.append((path.stat().st_mtime, recovery))
            except OSError:  # its window closed just now
                recovery.release()
        return [recovery for _, recovery in sorted(found, key=lambda pair: -pair[0])]

    def write(self, plans: Plans, base: Plans | None, place: Place | None) -> None:
        """All or nothing. Only what changed since the last time is encoded again.

        Plans that would not open again leave the last good ones in place, and go beside them as text to be mended.
        """
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._take()
        except OSError as error:
            raise FileError(self.path, f"cannot be written: {system_cause(error)}") from error
        try:
            validate_all(plans, self._valid or base)
        except InvalidPlanError as error:
            with replacing(text := self.path.with_suffix(".json")) as draft:
                draft.write_text(json_text(plans.live), encoding="utf-8")
            raise FileError(text, f"the plan is faulty, so it was written here as text: {error}") from None
        self._valid = plans
        with naming(self.path):
            edited, saved = self._packer.pack(plans), base and self._packer.pack(base)
        where = place and str(place.absolute() if isinstance(place, Path) else place)
        about = {
            "plans": edited.root,
            "base": saved and saved.root,
            "place": where,
            "at": datetime.now(UTC).isoformat(),
        }
        with replacing(self.path, self.path.stem) as draft, ZipFile(draft, "w") as archive:
            archive.writestr(_ABOUT, json.dumps(about))
            for digest, content in (edited.chunks | (saved.chunks if saved else {})).items():
                archive.writestr(digest, content)

    def read(self) -> Recovered:
        try:
            with ZipFile(self.path) as archive, naming(self.path):
                about = json.loads(archive.read(_ABOUT))

                def unpacked(root: str) -> Plans:
                    plans = self._packer.unpack(root, lambda digests: {key: archive.read(key) for key in digests})
                    validate_all(plans)
                    return plans

                base, place = about["base"] and unpacked(about["base"]), about["place"] and place_of(about["place"])
                return Recovered(unpacked(about["plans"]), base, place, datetime.fromisoformat(about["at"]))
        except NewerError:
            raise FileError(self.path, "these edits were made with a newer Depot Planner") from None
        except (OSError, BadZipFile, DamagedError, LookupError, TypeError, ValueError) as error:
            raise FileError(self.path, "the recovery file is damaged") from error

    def discard(self) -> None:
        """The edits are saved or given up. It may be written again afterwards."""
        with suppress(OSError):
            self.path.unlink()
        self.release()

    def release(self) -> None:
        """Leave the file to be found again."""
        self._lock.release()
        self._held = False

    def _take(self) -> bool:
        self._held = self._held or self._lock.take()
        return self._held
