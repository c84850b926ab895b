"""The errors whose messages are written for users."""


class ExplorerError(Exception):
    """Something went wrong, and the message says what, in one line."""


class InputError(ExplorerError, ValueError):
    """A graph, file or setting cannot be used. The message names the cause and the remedy."""
