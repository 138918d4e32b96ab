"""The multipliers. `python tools/benchmarks/calibrate.py` finds them, and writes their file.

A setting names what the caller knows: "beta", "omega", "both" or "neither".
"""

import json
from importlib.resources import files

import numpy as np

CONSTANTS = json.loads((files(__package__) / "calibration.json").read_text(encoding="utf-8"))


def setting(gamma: float | None, omega: float | None) -> str:
    if gamma is None:
        return "neither" if omega is None else "omega"
    return "beta" if omega is None else "both"


def multiplier(quantity: str, known: str, order: int) -> float:
    """What turns the deviation of the candidates into a 90 % half-width."""
    return float(np.interp(order, CONSTANTS["orders"], CONSTANTS[quantity][known]))
