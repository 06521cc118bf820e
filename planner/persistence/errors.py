"""The one error of reading and writing files."""

from pathlib import Path


class FileError(Exception):
    """A file cannot be read or written. The message names the file, the place in it if there is one, and the cause."""

    def __init__(self, path: Path, cause: str, place: str = "") -> None:
        super().__init__(path, cause, place)
        self.path, self.cause, self.place = path, cause, place

    def __str__(self) -> str:
        return ": ".join(part for part in (str(self.path), self.place, self.cause) if part)


def system_cause(error: OSError) -> str:
    """The system's words for what went wrong, to go in the middle of a sentence."""
    words = error.strerror or str(error)
    return words[:1].lower() + words[1:]
