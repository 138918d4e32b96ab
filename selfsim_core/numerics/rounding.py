"""How far a series' coefficients may be from those that were meant."""

from collections.abc import Sequence
from fractions import Fraction

import gmpy2
import mpmath

from .checks import DOUBLE_BITS, significant_bits
from .precision import Number, Real, decimal_digits, to_mpmath, to_real

NOISE_MARGIN = 16  # a quantity within this many error bounds of zero is zero
_COARSEST_ROUNDING = 1e-6  # relative; a larger error is that of a measurement
_TERMS_JUDGED = 9


def rounding_errors(values: Sequence[Number]) -> list[Number]:
    """A bound for each value, judged from its type and its digits."""
    kinds = set(map(type, values))
    bits: dict[type, int] = {float: DOUBLE_BITS} if float in kinds else {}
    if mpmath.mpf in kinds:
        long = (significant_bits(value) for value in values if isinstance(value, mpmath.mpf))
        bits[mpmath.mpf] = max(DOUBLE_BITS, *long)
    if Fraction in kinds and _are_printed_doubles(values):
        bits[Fraction] = 50  # fifteen digits
    if not bits:
        return [0] * len(values)
    with decimal_digits(15):
        errors = [
            gmpy2.div_2exp(size, bits[type(value)]) if type(value) in bits else 0
            for value, size in zip(values, envelope(values))
        ]
    return list(map(_compact, errors))


def _compact(error: Real) -> Number:
    return float(error) if not error or 1e-300 < error < 1e300 else to_mpmath(error)


def envelope(values: Sequence[Number]) -> list[Real]:
    """The size against which each coefficient's error counts.

    A term that should vanish often arrives as the rounding error of its neighbours.
    """
    sizes = [abs(to_real(value)) for value in values]
    between = [0, *(gmpy2.sqrt(a * b) for a, b in zip(sizes, sizes[2:])), 0]
    return [max(size, neighbours) for size, neighbours in zip(sizes, between)]


def with_rounding(values: Sequence[Number], errors: Sequence[Number]) -> tuple[Number, ...]:
    """Errors that came with the input, each raised to the rounding of its number's type."""
    with decimal_digits(15):
        larger = [max(pair, key=to_real) for pair in zip(errors, rounding_errors(values))]
        return tuple(_compact(to_real(e)) if isinstance(e, mpmath.mpf) else e for e in larger)


def leads_with_noise(values: Sequence[Number], errors: Sequence[Number]) -> bool:
    """Whether a rounded first value is so far below the next ones that it may be their noise."""
    if not -1 < values[0] < 1:
        return False
    values = values[:_TERMS_JUDGED]
    with decimal_digits(15):
        sizes = [abs(to_real(value)) for value in values]
        if sizes[0] >= _COARSEST_ROUNDING * max(sizes):
            return False
        rounding = to_real((errors or rounding_errors(values))[0]) / sizes[0]
        tolerance = min(NOISE_MARGIN**2 * rounding, _COARSEST_ROUNDING)

        def dwarfs_those_before(k: int) -> bool:
            growth = [(later / sizes[k]) ** (1 / n) for n, later in enumerate(sizes[k + 1 :], 1)]
            return max(sizes[:k]) * max([1, *growth]) ** k <= tolerance * sizes[k]

        leads = [k for k in range(1, max(len(sizes) - 1, 2)) if sizes[k]]
        return rounding <= _COARSEST_ROUNDING and any(map(dwarfs_those_before, leads))


def largest_stride(values: Sequence[Number], bounds: Sequence[Number]) -> int:
    """The largest n for which all but every n-th value are zeros or noise, twice at least."""
    with decimal_digits(15):
        sizes, errors = [abs(to_real(value)) for value in values], list(map(to_real, bounds))
        places = [n for n in range(1, len(sizes)) if sizes[n] or errors[n]]
        for stride in range(len(sizes) // 2 if any(sizes[1:]) else 1, 1, -1):
            between = (n for n in places if n % stride)
            is_pattern = all(_is_noise(n, stride, sizes, errors) for n in between)
            if is_pattern and any(sizes[stride::stride]):
                return stride
    return 1


def _is_noise(n: int, stride: int, sizes: list[Real], errors: list[Real]) -> bool:
    """Whether coefficient n is lost in the rounding of the two nearest that a stride keeps."""
    left = min(n // stride, (len(sizes) - 1) // stride - 1) * stride
    right = left + stride
    if not (sizes[left] and sizes[right]):
        return not sizes[n]
    trend = sizes[left] * (sizes[right] / sizes[left]) ** ((n - left) / stride)
    rounding = max(errors[left] / sizes[left], errors[right] / sizes[right], errors[n] / trend)
    is_small = sizes[n] <= NOISE_MARGIN * min(rounding, _COARSEST_ROUNDING) * trend
    return bool(errors[n]) and is_small


def _decimal_digits(value: Fraction) -> int:
    """How many significant digits a decimal of at most 340 places has."""
    return len(gmpy2.digits(abs(value.numerator) * 10**340 // value.denominator).rstrip("0"))


def _are_printed_doubles(values: Sequence[Number]) -> bool:
    """Whether these fractions are decimals of 15 to 17 digits, as a file of floats holds."""
    fractions = [value for value in values if type(value) is Fraction]
    pairs = (value.as_integer_ratio() for value in fractions)
    if not any(bottom % 5 == 0 and max(abs(top), bottom) >= 10**8 for top, bottom in pairs):
        return False
    if any(pow(10, 340, value.denominator) for value in fractions):
        return False
    return 15 <= max(map(_decimal_digits, fractions)) <= 17
