"""Each solver against its series, its limit, and a solution found in another way."""

import math
from functools import reduce

import mpmath
import numpy as np
import pytest
from mpmath import mpf
from scipy import integrate, optimize, sparse, special

from selfsim_core.problems import LIEB_LINIGER_TRUE, PROBLEMS, ising_susceptibility
from selfsim_core.problems.solvers import (
    feynman_bound,
    heisenberg_energy,
    lieb_liniger_energy,
    nls,
    nls_level,
    oscillator_energy,
)

WHOLE_RANGE = np.geomspace(1e-8, 1e8, 200)


@pytest.mark.parametrize(
    ("solver", "sign"),
    [
        (oscillator_energy, 1),
        (nls_level, 1),
        (lieb_liniger_energy, 1),
        (feynman_bound, -1),
    ],
)
def test_curves_are_monotonic_over_the_whole_range(solver, sign):
    assert (sign * np.diff(solver(WHOLE_RANGE)) > 0).all()


def oscillator_by_power_series(g, harmonic=1):
    """Sum ψ as a power series, and ask that it vanish at a wall far outside the well."""
    g = mpf(g)
    wall = min(mpf(11), (130 / mpmath.sqrt(g)) ** (mpf(1) / 3))

    def at_wall(energy):
        c = [0, 0, mpf(1)]
        for n in range(0, 900, 2):
            source = -2 * energy * c[-1] + harmonic * wall**2 * c[-2] + 2 * g * wall**4 * c[-3]
            c.append(source * wall**2 / ((n + 1) * (n + 2)))
        return mpmath.fsum(c)

    start = mpf(0.668 if not harmonic else round(oscillator_energy(float(g)), 3))
    return mpmath.findroot(at_wall, (start, start * 1.0001), tol=1e-45, verify=False)


@pytest.mark.parametrize("g", [1e-6, 1e-2, 0.1, 1, 30, 1e4, 1e8])
def test_oscillator_against_a_power_series(g):
    with mpmath.workdps(70):
        expected = float(oscillator_by_power_series(g))
    assert oscillator_energy(g) == pytest.approx(expected, rel=1e-14, abs=0)


def test_oscillator_amplitude_is_the_pure_quartic_level():
    p = PROBLEMS["oscillator"]
    with mpmath.workdps(70):
        assert abs(oscillator_by_power_series(1, harmonic=0) - p.amplitude) < p.uncertainty


def test_bender_wu_coefficients_sum_to_the_energy():
    with mpmath.workdps(70):
        g = mpf("0.002")
        terms = [
            mpmath.mpmathify(c) * g**n
            for n, c in enumerate(PROBLEMS["oscillator"].series.coefficients)
        ]
        assert 0.5 < (oscillator_by_power_series(g) - sum(terms[:-1])) / terms[-1] < 1


@pytest.mark.parametrize("z", [0.1, 3, 100, 1e4])
def test_nls_against_a_boundary_value_solver(z):
    g, guess = z * math.sqrt(math.pi / 2), 1 + 1.5 * z ** (2 / 3)
    x = np.linspace(0, math.sqrt(guess) + 6, 400)
    psi = np.sqrt(np.logaddexp(0, guess - x**2) / (2 * g + 2))

    def equations(x, y, level):
        return [y[1], (x**2 + 2 * g * y[0] ** 2 - level[0]) * y[0], 2 * y[0] ** 2]

    def ends(centre, outside, _):
        return [centre[1], outside[0], centre[2], outside[2] - 1]

    start = [psi, np.gradient(psi, x), np.cumsum(2 * psi**2) * x[1]]
    solution = integrate.solve_bvp(equations, ends, x, start, [guess], tol=1e-9, max_nodes=50000)
    assert solution.success
    assert nls_level(z) == pytest.approx(solution.p[0], rel=1e-11)


def test_nls_against_more_points():
    z = [0, *np.geomspace(1e-6, 1e11, 35)]
    np.testing.assert_allclose(nls_level(z), [nls._level(a, 120) for a in z], rtol=1e-11)


def test_nls_starts_as_perturbation_theory_says():
    second = -3 / 2 * math.log(8 - 4 * math.sqrt(3))  # the sum over the trap's even levels
    z = 1e-3
    assert (nls_level(z) - 1 - z) / z**2 == pytest.approx(second, rel=1e-3)


def test_nls_tends_to_the_thomas_fermi_level():
    g = 1e8 * math.sqrt(math.pi / 2)
    assert nls_level(1e8) == pytest.approx(2 * (3 * g / (4 * math.sqrt(2))) ** (2 / 3), rel=1e-10)


@pytest.mark.parametrize("width", [0.012, *np.geomspace(0.0162, 1e4, 16)])
def test_lieb_liniger_against_plain_gaussian_quadrature(width):
    x, weights = special.roots_legendre(40 + int(19 / width))
    kernel = width / math.pi * weights / (width**2 + (x[:, None] - x) ** 2)
    density = np.linalg.solve(np.eye(len(x)) - kernel, np.full(len(x), 1 / (2 * math.pi)))
    total = weights @ density
    expected = weights @ (x**2 * density) / total**3
    assert lieb_liniger_energy(width / total) == pytest.approx(expected, rel=1e-11, abs=0)


def test_lieb_liniger_meets_both_expansions_where_it_is_solved():
    weak = np.geomspace(1.001e-3, 0.1, 9)
    error = lieb_liniger_energy(weak) / LIEB_LINIGER_TRUE.series(weak) - 1
    assert (np.abs(error) < 3e-5 * weak**2.5 + 1e-12).all()
    strong = np.geomspace(100, 9999, 9)
    expansion = np.polyval(PROBLEMS["lieb-liniger"].strong[::-1], 1 / strong)
    assert (np.abs(lieb_liniger_energy(strong) / expansion - 1) < 150 / strong**4 + 1e-12).all()


def ring_by_diagonalization(spins, t):
    def on(site, matrix):
        factors = [sparse.identity(2**site), matrix, sparse.identity(2 ** (spins - site - 1))]
        return reduce(sparse.kron, factors).tocsr()

    pauli = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
    bonds = (on(i, s) @ on((i + 1) % spins, s) / 4 for i in range(spins) for s in pauli)
    states = [n for n in range(2**spins) if n.bit_count() == spins // 2]
    energies, vectors = np.linalg.eigh(sum(bonds)[states][:, states].toarray().real)
    neel = vectors[states.index(2**spins // 3)]
    shares = neel**2 * np.exp(-4 * np.outer(t, energies - energies[0]))
    return shares @ energies / shares.sum(axis=1) / spins


@pytest.mark.parametrize("spins", [4, 6, 8, 10, 12])
def test_heisenberg_against_full_diagonalization(spins):
    t = [0, *WHOLE_RANGE]
    expected = ring_by_diagonalization(spins, t)
    np.testing.assert_allclose(heisenberg_energy(t, spins), expected, rtol=1e-13)


def test_heisenberg_time_has_the_scale_of_the_series():
    t, series = 1e-3, PROBLEMS["heisenberg"].series
    last = (heisenberg_energy(t) - series.truncated(3)(t)) / t**4
    assert last == pytest.approx(series.coefficients[4], rel=0.01)


@pytest.mark.parametrize("spins", [8, 16, 20])
def test_heisenberg_rings_approach_hulthens_energy(spins):
    shortfall = PROBLEMS["heisenberg"].amplitude - heisenberg_energy(1e8, spins)
    assert shortfall == pytest.approx(math.pi**2 / (12 * spins**2), rel=0.04)


@pytest.mark.parametrize("spins", [2, 7, 8.5, 22, None])
def test_a_ring_that_cannot_be_solved_is_refused(spins):
    with pytest.raises(ValueError, match="spins"):
        heisenberg_energy(1, spins)


@pytest.mark.parametrize("g", [0.01, 0.5, 3, 5, 6, 7, 9, 15, 100])
def test_feynman_bound_against_adaptive_quadrature(g):
    def energy(parameters):
        v, w = np.exp(parameters)

        def integrand(u):
            spread = (w * u) ** 2 - (v**2 - w**2) / v * math.expm1(-v * u**2)
            return 2 * u * math.exp(-(u**2)) / math.sqrt(spread)

        integral = integrate.quad(integrand, 0, 7, points=[v**-0.5], epsabs=0, epsrel=1e-13)[0]
        return 3 * (v - w) ** 2 / (4 * v) - g * v / math.sqrt(math.pi) * integral

    options = {"xatol": 1e-6, "fatol": 1e-13 * g**2}
    best = optimize.minimize(
        energy, np.log([3 + g**2 / 7, 2]), method="Nelder-Mead", options=options
    )
    assert feynman_bound(g) == pytest.approx(best.fun, rel=1e-12, abs=0)


def test_feynman_bound_meets_both_expansions():
    weak, strong = np.geomspace(1e-16, 1e-5, 12), np.geomspace(1e4, 1e8, 12)
    np.testing.assert_allclose(feynman_bound(weak), -weak - weak**2 / 81, rtol=1e-12)
    expansion = -(strong**2) / (3 * math.pi) - 3 * math.log(2) - 3 / 4
    np.testing.assert_allclose(feynman_bound(strong), expansion, rtol=1e-12)


def test_feynman_bound_lies_above_the_energy_at_both_ends():
    p = PROBLEMS["polaron"]
    assert p.exact(0.1) > p.series(0.1)
    assert p.exact_amplitude / p.amplitude == pytest.approx(1 - 0.022, abs=5e-4)


def test_the_ising_series_checks_its_order_as_every_other_order_is_checked():
    assert ising_susceptibility(2.0).coefficients == (1, 4, 12)
    with pytest.raises(ValueError, match="at most 24"):
        ising_susceptibility(25)
