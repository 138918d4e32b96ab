"""Slow, literal constructions at 300 digits. They share no code with the package."""

from fractions import Fraction

from mpmath import mp

ctx = mp.clone()
ctx.dps = 300


def number(value):
    if isinstance(value, Fraction):
        return ctx.mpf(value.numerator) / value.denominator
    return ctx.mpf(value)


def reduced(series, order):
    c = [number(value) for value in series.coefficients[: order + 1]]
    return c[0], [value / c[0] for value in c]


def power(a, p):
    """J. C. P. Miller's recurrence."""
    b = [ctx.mpf(1)]
    for n in range(1, len(a)):
        b.append(ctx.fsum((p * i - (n - i)) * a[i] * b[n - i] for i in range(1, n + 1)) / n)
    return b


def root_amplitude(a, gamma):
    """Complex where the iterated root is."""
    if gamma == 0:
        return 1 + a[1] * root_amplitude([value / a[1] for value in a[1:]], -1)
    k = len(a) - 1
    total = a[1] / gamma
    bracket = [1, total] + [0] * (k - 1)
    for j in range(2, k + 1):
        bracket = power(bracket, ctx.mpf(j) / (j - 1))
        A = power(a, j / ctx.mpf(gamma))[j] - bracket[j]
        bracket[j] += A
        total = total ** (ctx.mpf(j) / (j - 1)) + A
    return total ** (ctx.mpf(gamma) / k)


def factor_amplitude(a, gamma):
    """Newton's identities, a Hankel system, eigenvalues and a Vandermonde system."""
    mu = [ctx.mpf(gamma)]
    for m in range(1, len(a)):
        lower = ctx.fsum((-1) ** (i - 1) * a[i] * mu[m - i] for i in range(1, m))
        mu.append((-1) ** (m - 1) * m * a[m] + lower)
    free = [y - x for x, y in zip(mu, mu[1:])] if len(mu) % 2 else mu
    n = len(free) // 2
    companion = ctx.zeros(n)
    companion[:, n - 1] = ctx.lu_solve([free[i : i + n] for i in range(n)], free[n:])
    for i in range(1, n):
        companion[i, i - 1] = 1
    nodes = ctx.eig(companion, left=False, right=False) + [ctx.mpf(1)] * (len(mu) % 2)
    powers = ctx.lu_solve([[A**m for A in nodes] for m in range(len(nodes))], mu[: len(nodes)])
    return ctx.fprod(A**p for A, p in zip(nodes, powers))


def pade_amplitude(a, gamma):
    """The exponent-matched form, from mpmath's own Padé routine."""
    if gamma == 0:
        p, q = ctx.pade(a, (len(a) - 1) // 2, (len(a) - 1) // 2)
        return p[-1] / q[-1]
    p, q = ctx.pade(power(a, -1 / gamma), len(a) // 2 - 1, len(a) // 2)
    return (p[-1] / q[-1]) ** -gamma


def power_amplitude(a, gamma, m, base):
    b = power(a, m)
    inner = b[1] * base([value / b[1] for value in b[1:]], gamma * m - 1)
    return (inner + (gamma == 0)) ** (1 / m)
