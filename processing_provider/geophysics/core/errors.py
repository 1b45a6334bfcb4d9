"""The error that a user can mend."""


class InputError(Exception):
    """Input that cannot be used. The message names the cause and the cure."""
