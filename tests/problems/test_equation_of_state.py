"""The hard-sphere equation of state against section 10 and its two limits."""

import math

import numpy as np
import pytest

from selfsim_core import ApproximantError
from selfsim_core.problems import (
    hard_sphere_close_packed,
    hard_sphere_dilute,
    hard_sphere_equation_of_state,
    hard_sphere_series,
    hard_sphere_variable,
)

CLOSE_PACKED = math.sqrt(2)
B = 2 * math.sqrt(2) / math.pi - 1
DENSITIES = np.geomspace(1e-12, 0.999, 60)
ORDERS = range(2, 7)


def mean_field(density):
    return 2 * math.pi * CLOSE_PACKED * density


def london(density):
    """Eq. (10.9)."""
    return mean_field(density) / (1 - np.cbrt(density)) ** 2 / (1 + B * np.cbrt(density))


def test_the_variable_inverts_its_definition():
    x = hard_sphere_variable(DENSITIES)
    np.testing.assert_allclose(x**6 / (1 + x**2) ** 3, DENSITIES, rtol=1e-14)


def test_the_series_is_the_dilute_limit_through_the_fifth_order():
    density = 1e-12
    root_gas = math.sqrt(CLOSE_PACKED * density)
    dilute = mean_field(density) * (1 + 128 / (15 * math.sqrt(math.pi)) * root_gas)
    assert hard_sphere_dilute(density) == pytest.approx(dilute, rel=1e-14, abs=0)
    x = hard_sphere_variable(density)
    assert abs(hard_sphere_series()(x) / dilute - 1) < 11 * x**6


def test_second_order_is_the_modified_london_equation():
    energy = hard_sphere_equation_of_state(2)
    np.testing.assert_allclose(energy(DENSITIES), london(DENSITIES), rtol=1e-11)
    assert energy.approximant.parameters["A"] == pytest.approx((0, 1 + B), rel=1e-12)


@pytest.mark.parametrize(("order", "percent"), [(3, 20), (4, 34), (5, 6), (6, 5)])
def test_how_far_higher_orders_stray_from_the_london_equation(order, percent):
    density = np.geomspace(1e-8, 0.9999, 400)
    ratio = hard_sphere_equation_of_state(order)(density) / london(density)
    assert round(100 * np.abs(ratio - 1).max()) == percent


@pytest.mark.parametrize("order", ORDERS)
def test_each_order_keeps_its_coefficients_and_both_limits(order):
    energy = hard_sphere_equation_of_state(order)
    kept = [float(a) for a in energy.approximant.taylor(order - 1).coefficients]
    assert kept == pytest.approx([float(a) for a in hard_sphere_series().coefficients[:order]])
    assert energy.approximant.amplitude == pytest.approx(math.pi**2, rel=1e-11)
    assert energy(1 - 1e-12) == pytest.approx(hard_sphere_close_packed(1 - 1e-12), rel=1e-5)
    assert (energy(0), energy(1)) == (0, math.inf)
    assert energy.approximant.defect is None
    assert (np.diff(energy(DENSITIES)) > 0).all()


@pytest.mark.parametrize("order", ORDERS)
def test_the_lee_huang_yang_term_is_kept_from_fourth_order(order):
    density = 1e-18
    excess = hard_sphere_equation_of_state(order)(density) - mean_field(density)
    share = excess / (hard_sphere_dilute(density) - mean_field(density))
    assert (abs(share - 1) < 0.01) == (order >= 4)


@pytest.mark.parametrize("order", [4, 5, 6])
def test_the_plain_root_cannot_keep_that_term(order):
    with pytest.raises(ApproximantError, match="complex"):
        hard_sphere_equation_of_state(order, corrected=False)


@pytest.mark.parametrize("arguments", [(1,), (7,), (2.5,), (3, True)])
def test_a_bad_order_is_refused(arguments):
    with pytest.raises(ValueError, match="order"):
        hard_sphere_equation_of_state(*arguments)


@pytest.mark.parametrize("density", [-0.1, 1.1, math.nan, [0.5, 2]])
def test_a_density_past_close_packing_is_refused(density):
    for function in (hard_sphere_equation_of_state(), hard_sphere_dilute, hard_sphere_close_packed):
        with pytest.raises(ValueError, match="density"):
            function(density)
