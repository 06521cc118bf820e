"""Why a command cannot run, other than a bad file."""


class UsageError(Exception):
    """The command line itself is wrong."""


class SetupError(Exception):
    """The machine lacks something that the command needs."""
