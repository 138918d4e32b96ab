"""How far to trust each candidate: a log-linear model on what it shows without the answer."""

import numpy as np

from .calibration import coefficients
from .candidates import Candidates


def features(c: Candidates) -> dict[str, np.ndarray]:
    """The floors keep a lucky zero from taking all the weight."""
    return {
        # Did it foresee the last coefficients, and does it agree with its neighbours?
        "miss": np.log(c.form.miss + 1e-12),
        "scale": c.scale,
        "drift": np.log(c.drift + 1e-6),
        "gap": np.log(np.fmin(c.gap, 3) + 1e-3),
        # How much is left for G(w) to explain?
        "bend": np.log(c.form.bend + 0.05),
        "steepness": np.log(c.form.steepness + 0.05),
        "last slope": np.log(c.form.last_slope + 0.05),
        # The prior.
        "untransformed": c.u == 0,
        "size of u": abs(c.u),
        "implicit": c.implicit,
        "polynomial": c.polynomial,
        "unusual omega": np.log(c.omega) ** 2,
        "tied omega": c.tie,
    }


def log_weights(c: Candidates, known: str) -> np.ndarray:
    values = features(c)
    return np.sum([size * values[name] for name, size in coefficients(known).items()], axis=0)


def normalized(logs: np.ndarray) -> np.ndarray:
    weights = np.exp(logs - logs.max(initial=-np.inf))
    return weights / weights.sum()
