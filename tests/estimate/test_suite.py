"""The benchmark's series and amplitudes, checked against the functions themselves."""

from dataclasses import replace

import pytest

from tools.benchmarks.suite import ORDER, PARTS, cases, faults

CASES = [case for half in PARTS for case in cases(half, 1)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_series_and_amplitudes_are_those_of_the_functions(case):
    assert faults(case) == []


def test_a_wrong_amplitude_or_series_is_found():
    case = cases("physics", 1)[0]
    wrong = replace(case.known, amplitude=1.001 * case.known.amplitude, jet=case.known.jet * 1.001)
    assert faults(replace(case, known=wrong)) == ["series", "amplitude"]


def test_the_parts_share_no_family():
    assert len({case.family for case in CASES}) == len(CASES) == 229
    assert all(case.series.order == ORDER for case in CASES)
