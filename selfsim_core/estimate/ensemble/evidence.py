"""What each candidate shows of its quality, without the answer."""

import numpy as np

from .candidates import TIES, Candidates

FARTHEST = 2  # a wild result counts as if it were this far off
_ROUGH = {"miss": -0.7, "earlier miss": -0.3, "scale": -0.6, "drift": -0.5, "step": -0.4}
_ROUGH |= {"bend": -0.7, "divided": -1.2, "multiplied": -1.2, "tied omega": 1.5}


def features(
    c: Candidates, results: np.ndarray, order: int, omega: float | None
) -> dict[str, np.ndarray]:
    """`results` are the candidates' ln |B|, or their γ. Floors keep a lucky zero from ruling."""
    form, ones = c.form, np.ones(len(results))
    ratios = np.log(TIES[:, None] * abs(c.gamma) / (c.kappa * c.omega) + 1e-9)
    found = {
        # Did it foresee the last coefficients, and does it agree with its neighbours?
        "miss": _log(form.misses[1], 1e-12, 1e3),
        "earlier miss": _log(form.misses[0], 1e-12, 1e3),
        "step": _log(form.steps[1], 1e-8),
        "earlier step": _log(form.steps[0], 1e-8),
        "drift": _log(c.drift, 1e-8, 4),
        "curvature": _log(c.curvature, 1e-8),
        "gap": _log(c.gap, 1e-6),
        # How much is left for G(w) to explain?
        "bend": _log(form.bend, 0.02, 100),
        "steepness": _log(form.steepness, 0.02, 100),
        "last slope": _log(form.last_slope, 0.02, 100),
        # What kind of candidate is it?
        "scale": c.scale,
        "rate": np.log(np.where(c.implicit, c.A, c.A * c.omega)),
        "plain": c.plain,
        "divided": np.maximum(c.u, 0),
        "multiplied": np.maximum(-c.u, 0),
        "b": c.b,
        "Lagrange": c.p != 0,
        "kappa": _log(c.kappa, 0, 10),
        "implicit": c.implicit,
        "polynomial": c.polynomial,
        "reciprocal": c.reciprocal,
        "omega": np.log(np.clip(c.omega, 0.1, 4)),
        "tied omega": np.exp(-((ratios / 0.15) ** 2)).max(axis=0),
        "given omega": np.exp(-((np.log(c.kappa * c.omega / omega) / 0.15) ** 2)) if omega else 0,
        # And what kind of series?
        "order": np.log(order),
        "odd order": order % 2,
        "gamma": np.clip(c.gamma, -2, 2),
    }
    weights = normalized(rough_log_weights(found) + taper(c))
    distances = abs(results - _median(results, weights))
    found["distance"] = _log(distances, 0.1 * _median(distances, weights) + 1e-8)
    found["scatter"] = _log(_median(distances, weights), 1e-8)
    return {name: ones * values for name, values in found.items()}


def rough_log_weights(found: dict[str, np.ndarray]) -> np.ndarray:
    """Good enough for a first consensus, from which each candidate's distance is taken."""
    return np.sum([size * found[name] for name, size in _ROUGH.items()], axis=0)


def taper(c: Candidates) -> np.ndarray:
    """A term in ln weight. It lets a candidate fade out before its transform fails."""
    return np.log(np.minimum(10 * c.margin, 1))


def normalized(logs: np.ndarray) -> np.ndarray:
    weights = np.exp(logs - logs.max(initial=-np.inf))
    return weights / weights.sum()


def _log(values: np.ndarray | float, floor: float, ceiling: float = FARTHEST) -> np.ndarray:
    return np.log(np.fmin(values, ceiling) + floor)


def _median(values: np.ndarray, weights: np.ndarray) -> float:
    rank = np.argsort(values)
    return float(np.interp(0.5, np.cumsum(weights[rank]) - weights[rank] / 2, values[rank]))
