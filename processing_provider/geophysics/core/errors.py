"""The two ways in which a run stops early."""


class InputError(Exception):
    """Input that cannot be used. The message names the cause and the cure."""


class Cancelled(Exception):
    """The user asked to stop."""
