"""What the package raises, and what it warns of."""


class BadInput(ValueError):
    """A mistake in a sweep or an argument. Nothing was started or changed, except by the first round of a fit."""


class ProgramError(RuntimeError):
    """The program is missing, or has failed for a reason other than its input."""


class SweepWarning(UserWarning):
    """A warning of the program's, or of a fit's."""
