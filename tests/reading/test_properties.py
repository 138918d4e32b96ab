"""Round trips, and arbitrary input, which gives a Series or a ReadError and nothing else."""

import contextlib
import json
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selfsim_core import Series
from selfsim_core.reading import ReadError

parse, read_bytes = Series.parse, Series.read_bytes

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=30)
fractions = st.fractions(-1000, 1000, max_denominator=1000)
nonzero = fractions.filter(bool)
coefficients = st.builds(lambda *c: [c[0], c[1], *c[2]], nonzero, nonzero, st.lists(fractions))
floats = st.lists(st.floats(allow_nan=False, allow_infinity=False).filter(bool), min_size=3)


@seeded
@given(coefficients, st.fractions(-5, 5, max_denominator=6), st.integers(1, 6))
def test_a_series_reads_back_from_its_own_printed_forms(values, alpha, q):
    s = Series(values, alpha, Fraction(1, q))
    assert parse(str(s)) == parse(s.latex()) == parse(repr(s)) == s


@seeded
@given(coefficients, st.randoms(use_true_random=False))
def test_terms_may_come_in_any_order(values, rng):
    terms = [f"({c})*t**{n}" for n, c in enumerate(values)]
    rng.shuffle(terms)
    assert parse(" + ".join(terms)) == Series(values)


@seeded
@given(coefficients, st.sampled_from([", ", "; ", " ", "\t", "\n", ",\n", "\r\n"]))
def test_lists_of_fractions_read_back(values, separator):
    text = separator.join(map(str, values))
    assert parse(text) == parse(f"[{text}]") == parse(repr(values)) == Series(values)


@seeded
@given(floats, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]))
def test_floats_keep_every_digit(values, encoding):
    values = [1.0, *values]  # a tiny leading term would be refused as possible noise
    table = "n;c\n" + "".join(f"{n};{c!r}\n".replace(".", ",") for n, c in enumerate(values))
    expected = Series(map(repr, values))
    assert read_bytes(table.encode(encoding), decimal=",") == expected
    assert parse(json.dumps(values)) == parse(repr(list(np.array(values)))) == expected


@settings(seeded, max_examples=60)
@given(st.text(), st.binary())
def test_arbitrary_text_and_bytes(text, data):
    with contextlib.suppress(ReadError):
        assert isinstance(parse(text), Series)
    with contextlib.suppress(ReadError):
        assert isinstance(read_bytes(data, "upload"), Series)


WORDS = r"""
    0 1 2 10 0.5 1,5 1,234 1e3 1/2 x x g e pi O( O[x] sqrt log( Gamma[ zeta( Fraction(
    \frac \frac12 \over \, \left( \sqrt[ \[Pi] SeriesData[x,0,{ series( c_0= c_1= array(
    power coefficient error alpha ... ** ± +- (5) (-3) [-3] (x-1) 1/x \\ &
"""
PIECES = [*WORDS.split(), ", ", " + ", " - ", *"\n\n  ()[]{}+-*/^,;:=!.'\"#%|_`\t²⁻₁½√×\xa0\ufffd"]
VALID = [
    "E(g) = 1/2 + sqrt(2)*g^(3/2) - pi g^2 (1 + g)^2 + O(g^5)",
    "title here\npower,coefficient\n0,1\n1,0.5\n2,-3",
    '{"alpha": 1, "coefficients": [1, "1/2", 2e3]}',
    '[{"n": 0, "c": 1}, {"n": 1, "c": 2}]',
    "SeriesData[x, 0, {1, Log[2], Pi}, 0, 3, 1]",
    r"\frac{1}{2} + \sqrt[3]{2}\,x^{2} + \ldots",
    "c_0 = 1, c_1 = 2; c_2 = 3",
    "[[0, 1], [1, 2], [2, 3]]",
    "n;0;1;2\nc;1;1,5;2",
]


def near_miss(rng):
    if rng.random() < 0.4:
        return "".join(rng.choices(PIECES, k=rng.randint(1, 9)))
    text = rng.choice(VALID)
    for _ in range(rng.randint(1, 3)):
        at = rng.randint(0, len(text))
        text = text[:at] + rng.choice(["", rng.choice(PIECES)]) + text[at + rng.randint(0, 4) :]
    return text


@pytest.mark.parametrize("decimal", [None, ",", "."])
def test_near_misses_give_a_series_or_a_placed_error(decimal):
    rng, precision, read = random.Random(str(decimal)), mpmath.mp.prec, 0
    for _ in range(1000):
        text = near_miss(rng)
        try:
            read += isinstance(parse(text, decimal=decimal), Series)
        except ReadError as error:
            assert error.position is None or 0 <= error.position <= len(text), text
    assert read > 25
    assert mpmath.mp.prec == precision
