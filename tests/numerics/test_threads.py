"""Precision belongs to the call: threads, the caller's own settings, and pickles."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import gmpy2
import mpmath
import pytest

import selfsim_core as core
from selfsim_core import METHODS, PROBLEMS, Series

SERIES = PROBLEMS["function-1"].series
BUILDERS = {
    **{name: partial(method, SERIES, 4, beta=0.5) for name, method in METHODS.items()},
    "long factor": partial(core.factor, SERIES, 25, beta=0.5),
    "complex root": partial(core.iterated_root, PROBLEMS["oscillator"].expand(7), beta=1 / 3),
    "first double": partial(core.double_renormalized, SERIES, 5, 0.5, start="first", peeled=True),
    "strong root": partial(core.root, SERIES, [0.5, 0.25], beta=0.5, omega=0.5),
    "plain Padé": partial(core.pade, SERIES, 3, 2),
    "two-point Padé": partial(core.two_point_pade, Series([1, 1]), [3], beta=0),
    "corrected Padé": partial(core.corrected_pade, SERIES, 6, beta=0.5),
    "Borel": partial(core.borel, SERIES, 3, beta=0.5),
    "exponential": partial(core.exponential, SERIES, 3),
    "variational": partial(core.variational_perturbation, SERIES, 3, beta=0.5, omega=1),
    "variational factor": partial(core.variational_factor, SERIES, 4, beta=0.5),
    "real powers": partial(core.real_power_root, [1, 1, -1], [0, 1, 2**0.5], beta=0.25),
    "irrational": lambda: core.factor(PROBLEMS["erfc"].expand(15), beta=0),
    "parsed": lambda: core.factor(Series.parse("1 + pi x - sqrt(2) x^2 + x^3/7 + ...")),
    "estimate": lambda: core.extrapolate(SERIES.truncated(4), beta=0.5).curve,
}


def portrait(f):
    return repr((f, f.amplitude, f(0.7), f(1e250), f.latex(30), f.singularities, f.parameters))


def built(name):
    return portrait(BUILDERS[name]())


@pytest.fixture(scope="module")
def alone():
    return {name: built(name) for name in BUILDERS}


def test_eight_threads_give_what_one_does(alone):
    names, interval, before = [*BUILDERS] * 3, sys.getswitchinterval(), mpmath.mp.prec
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            assert list(pool.map(built, names)) == [alone[name] for name in names]
    finally:
        sys.setswitchinterval(interval)
    assert mpmath.mp.prec == before


@pytest.mark.parametrize("bits", [12, 700])
def test_the_callers_precision_neither_matters_nor_changes(alone, bits):
    with mpmath.workprec(bits), gmpy2.context(precision=bits):
        assert {name: built(name) for name in BUILDERS} == alone
        with pytest.raises(core.ApproximantError):
            core.iterated_root(Series([1, 0]), beta=1)
        assert mpmath.mp.prec == gmpy2.get_context().precision == bits


@pytest.mark.parametrize("name", BUILDERS)
def test_every_approximant_pickles(alone, name):
    assert portrait(pickle.loads(pickle.dumps(BUILDERS[name]()))) == alone[name]
