"""The benchmark's series and amplitudes, checked against the functions themselves."""

from collections import Counter

import pytest

from tools.benchmarks.suite import ORDER, PARTS, cases

CASES = [case for half in PARTS for case in cases(half)]
FAMILIES = sorted({case.family for case in CASES})


def members(family):
    return [case for case in CASES if case.family == family]


@pytest.mark.parametrize("family", FAMILIES)
def test_amplitudes_are_the_limits_of_the_functions(family):
    for case in members(family):
        far = case.known.far / case.scale
        a, b, limit = (float(case.function(far / n) / (far / n) ** case.beta) for n in (9, 3, 1))
        if abs(limit / b - 1) > 1e-5:  # a few mixtures still creep: sum the geometric tail
            limit -= (limit - b) ** 2 / (limit - 2 * b + a)
        assert limit == pytest.approx(case.amplitude, rel=3e-4), case.name


@pytest.mark.parametrize("family", FAMILIES)
def test_series_are_those_of_the_functions(family):
    for case in members(family):
        s = case.series
        x = 0.15 / max(abs(a) ** (1 / n) for n, a in enumerate(s.reduced) if n)
        assert s(x) == pytest.approx(float(case.function(x)), rel=1e-8), case.name


def test_the_suite_is_broad():
    sizes = Counter(case.family for case in CASES)
    assert len(sizes) == 49 and set(sizes.values()) == {12}
    assert all(case.series.order == ORDER for case in CASES)
    for half in PARTS:
        trends = Counter((case.beta > 0) - (case.beta < 0) for case in cases(half))
        assert min(trends[1], trends[0], trends[-1]) >= 5


def test_the_parts_share_no_family():
    assert len({(case.half, case.family) for case in CASES}) == len(FAMILIES)
