"""The errors of reading and writing plans. Each is a `FileError`, whether the plan is in a file or on a server."""


class FileError(Exception):
    """A plan cannot be read or written. The message names the file, the place in it if there is one, and the cause."""

    def __init__(self, path: object, cause: str, place: str = "") -> None:
        super().__init__(path, cause, place)
        self.path, self.cause, self.place = path, cause, place

    def __str__(self) -> str:
        return ": ".join(part for part in (str(self.path), self.place, self.cause) if part)


class ReadOnlyError(FileError):
    """The file, its folder or the role may not be written."""


class BusyError(FileError):
    """Someone else has held the plan's lock for too long. Nothing was saved, and it is worth trying again."""


class DisconnectedError(FileError):
    """The server cannot be reached. Repeat the call later: a save that did arrive is not made twice."""


class LoginError(FileError):
    """The server refused the user or the password."""


def system_cause(error: OSError) -> str:
    """The system's words for what went wrong, to go in the middle of a sentence."""
    words = error.strerror or str(error)
    return words[:1].lower() + words[1:]
