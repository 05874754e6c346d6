"""Least squares for a model that is dear and slightly noisy, and is best evaluated at several points at once."""

import contextlib
from collections.abc import Callable

import numpy as np
from scipy.optimize import least_squares

from .misfit import Array

# The search is in the logarithms of the values. Each point has a packing of its own, whose scatter would swamp the
# difference over a small step, so slopes are taken over a factor of two.
STEP = float(np.log(2))

# Residuals are in tolerances. A factor of e away from the start costs as much as this one, so that a value with no
# effect stays where it is.
PULL_TO_START = 0.25

# A step that moves every value by a smaller share is lost in the scatter.
LEAST_MOVE = 0.02

# A residual that was not computed costs more than any that was, so that losing it is never a gain.
LOST = 1000.0


class Search:
    """SciPy's trust-region method. Each round evaluates a trial point and the neighbours that give its slopes."""

    def __init__(self, residuals_at: Callable[[list[Array]], list[Array]], start: Array, low: Array, high: Array):
        """`residuals_at` takes a round's points, and gives NaN for each residual that was not computed."""
        self.residuals_at = residuals_at
        self.start = start
        # SciPy's first radius follows the norm of the starting point, and is 1 only at the origin.
        self.bounds = (np.log(low / start), np.log(high / start))
        self.evaluated: dict[bytes, tuple[Array, Array]] = {}

    def run(self, rounds: int, is_done: Callable[[], bool]) -> None:
        origin = accepted = np.zeros(len(self.start))

        def residuals(point: Array) -> Array:
            found = self.evaluate(point)[0]
            # SciPy's xtol would be a share of the distance from the start, not of the values.
            if is_done() or 0 < np.abs(point - accepted).max() < LEAST_MOVE:
                raise StopIteration
            return np.concatenate([np.nan_to_num(found, nan=LOST), PULL_TO_START * point])

        def slopes(point: Array) -> Array:
            nonlocal accepted
            accepted = point.copy()  # SciPy asks for slopes only where it has moved to.
            return np.vstack([np.nan_to_num(self.evaluate(point)[1]), PULL_TO_START * np.eye(len(point))])

        with contextlib.suppress(StopIteration):
            # SciPy's ftol is a share of the cost, which lost residuals would swamp.
            ftol = 1e-3 if np.isfinite(self.evaluate(origin)[0]).all() else None
            least_squares(residuals, origin, slopes, self.bounds, method="dogbox", max_nfev=rounds, ftol=ftol)

    def evaluate(self, point: Array) -> tuple[Array, Array]:
        """The residuals at a point, and their slopes."""
        if point.tobytes() not in self.evaluated:
            below, above = point - self.bounds[0], self.bounds[1] - point
            # Away from the nearer bound, and within the other.
            steps = np.where(above > below, np.minimum(STEP, above), -np.minimum(STEP, below))
            points = [point, *(point + np.diag(steps))]
            centre, *neighbours = self.residuals_at([self.start * np.exp(each) for each in points])
            self.evaluated[point.tobytes()] = centre, (np.array(neighbours) - centre).T / steps
        return self.evaluated[point.tobytes()]

    def sensitivities(self) -> Array:
        """For each value, the change in the residuals that doubling it makes, and that no other value can undo."""
        centre, slopes = min(self.evaluated.values(), key=lambda found: np.nan_to_num(found[0] ** 2, nan=LOST**2).sum())
        # A value whose change loses a part of the curve has an effect, though no slope.
        loses = np.isnan(slopes[np.isfinite(centre)]).any(axis=0)
        slopes = np.nan_to_num(slopes)
        left = []
        for index, own in enumerate(slopes.T):
            # The others pay for moving as they do in the search, or a mere trace of a slope could undo anything.
            others = np.delete(slopes, index, axis=1)
            damped = np.vstack([others, PULL_TO_START * np.eye(others.shape[1])])
            moves = np.linalg.solve(damped.T @ damped, others.T @ own)
            left.append(STEP * np.linalg.norm(own - others @ moves))
        return np.where(loses, np.inf, left)
