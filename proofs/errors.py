"""The one error that a user's input can cause."""


class InputError(ValueError):
    """Bad input. The message is one line that names the cause; commands exit with status 2."""
