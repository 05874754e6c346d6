"""Runs shearsweep from Python, and reads its tables. See docs/python.md.

The physics, and the checking of keys, are the program's. It is found through SHEARSWEEP or PATH.
"""

from .calibration import Fit, fit
from .commands import Plan, Status, Sweep, plan, run, status
from .errors import BadInput, ProgramError, SweepWarning
from .measurement import Curve
from .results import Results, RunResults
from .results import open_results as open

__all__ = [
    "BadInput",
    "Curve",
    "Fit",
    "Plan",
    "ProgramError",
    "Results",
    "RunResults",
    "Status",
    "Sweep",
    "SweepWarning",
    "fit",
    "open",
    "plan",
    "run",
    "status",
]
