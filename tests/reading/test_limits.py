"""Input past a limit is refused with the limit, under a cap on CPU time and memory."""

import json
import math
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from selfsim_core import Series
from selfsim_core.reading import ReadError, limits

TOO_MUCH = [
    "9^9^9",
    "10^10^10^10",
    "pi^99999",
    "x^1000000000",
    "1e999999999",
    "1e-999999999",
    "exp(exp(exp(9)))",
    "99999999!",
    "(1+x)^100000",
    "((1+x)^200)^200",
    "1 + x^99999",
    "1 + O(x^99999)",
    "n,c\n0,1\n999999999,1",
    "1 + x^(1/997) + x^(1/991) + x^(1/983)",
    "(" * 5000 + "x" + ")" * 5000,
    "[" * 5000,
    "x" + "^1" * 5000,
    "√" * 5000 + "x",
    "1" * 100_000,
    "1e" + "9" * 5000,
    "9e3999*" * 1000 + "x",
    " + ".join(f"x/{10**50 + n}" for n in range(2000)),
    " + ".join(["9^9999/7^9999*x"] * 100),
    ", ".join(["Gamma(1/3)"] * 500),
    "1\n" * (limits.MAX_TERMS + 1),
    "+x" * limits.MAX_PIECES,
    " " * (limits.MAX_LENGTH + 1),
]
CAPPED = """
import json, resource, sys
from selfsim_core import Series
texts = json.load(sys.stdin)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
for text in texts:
    try:
        Series.parse(text)
        print("accepted")
    except ValueError as error:
        print(error.cause)
"""


def test_refusals_fit_under_a_cap():
    pytest.importorskip("resource")
    result = subprocess.run(
        [sys.executable, "-c", CAPPED],
        input=json.dumps(TOO_MUCH),
        capture_output=True,
        text=True,
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    assert result.returncode == 0, result.stderr
    for text, cause in zip(TOO_MUCH, result.stdout.splitlines(), strict=True):
        assert "past the limit" in cause, text[:40]


def test_input_at_the_limits_is_read():
    digits, depth, power = limits.MAX_DIGITS, limits.MAX_DEPTH, limits.MAX_POWER_OF_SUM
    assert Series.parse("9" * digits).coefficients == (10**digits - 1,)
    assert Series.parse(f"1e-{digits}").coefficients == (Fraction(1, 10**digits),)
    assert Series.parse("1 + x*(" * depth + "1" + ")" * depth) == Series([1] * (depth + 1))
    binomials = [math.comb(power, n) for n in range(power + 1)]
    assert Series.parse(f"(1 + x)^{power}") == Series(binomials)
    assert Series.parse(f"1 + O(x^{limits.MAX_TERMS})").order == limits.MAX_TERMS - 1


def test_a_huge_file_is_refused_before_it_is_decoded():
    with pytest.raises(ReadError, match="size in bytes is past the limit"):
        Series.read_bytes(b"1" * (limits.MAX_BYTES + 1))
