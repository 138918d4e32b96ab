"""Text as people and programs write it: read right, or refused with the cause."""

import re
from fractions import Fraction

import mpmath
import pytest

from selfsim_core import Series
from selfsim_core.reading import ReadError


def series(coefficients, alpha=0, step=1):
    return Series(coefficients.split(), alpha, step)


OSCILLATOR = [
    "1/2, 3/4, -21/8",
    "1/2 3/4 -21/8",
    "1 / 2   3 / 4   -21 / 8",
    "1/2\n3/4\n\n-21/8\n",
    "0.5\t0.75\t-2.625",
    "0,5; 0,75; -2,625",
    "0,5\t0,75\t-2,625",
    "0.5, 0.75,\n-2.625",
    "1/2, 3/4, -21/8, ...",
    "1/2, 3/4, -21/8.",
    "(1/2, 3/4, -21/8,)",
    "[ 0.5    0.75\n -2.625]",
    "[.5; .75; -2.625];",
    "5.0D-1 0.75d0 -2.625E+00",
    "{0.5`20., 7.5`15.95*^-1, -2.625`}",
    "½, ¾, −21⁄8",
    "5 × 10⁻¹, 7.5·10^-1, –2.625",
    "5x10^-1, 0.75, -2.625",
    "[Fraction(1, 2), Fraction(3,4), Fraction(-21, 8)]",
    "array([ 0.5  ,  0.75 , -2.625], dtype=float32)",
    "[np.float64(0.5), mpf('0.75'), Decimal('-2.625')]",
    "c = np.array([0.5, 0.75, -2.625])  # energies",
    "c(0.5, 0.75, -2.625)",
    "['1/2', '3/4', '-21/8']",
    "[1//2, 3//4, -21//8]",
    "Coefficients: 1/2, 3/4, -21/8",
    "c_0 = 1/2, c_1 = 3/4 and c_2 = -21/8",
    "a[2] = -21/8\na[0] = 1/2\na[1] = 3/4",
    "c₀ = 0,5; c₁ = 0,75; c₂ = −2,625",
    r"$c_{0} = \frac12, \quad c_{1} = \tfrac{3}{4}, \quad c_{2} = -\frac{21}{8}$",
    "c0,0.5\nc1,0.75\nc2,-2.625",
    "c0,c1,c2\n0.5,0.75,-2.625",
    "{0: 0.5, 1: 0.75, 2: -2.625}",
    "{{0, 1/2}, {1, 3/4}, {2, -21/8}}",
    "[(0, 0.5), (1, 0.75), (2, -2.625)]",
    "Matrix([[1/2], [3/4], [-21/8]])",
    "0,1,2\n0.5,0.75,-2.625",
    "power,0,1,2\ncoefficient,0.5,0.75,-2.625",
    "coefficients,0.5,0.75,-2.625",
    ",0\n0,0.5\n1,0.75\n2,-2.625",
    ",n,c_n\n0,0,0.5\n1,1,0.75\n2,2,-2.625",
    "coefficient,power,error\n0.5,0,0.1\n0.75,1,0.1\n-2.625,2,0.1",
    "| n | c |\n|---|---|\n| 0 | 1/2 |\n| 1 | 3/4 |\n| 2 | -21/8 |",
    "Table 1\n0.5\n0.75\n-2.625",
    "Quartic oscillator, ground state\nn a(n)\n0 1/2\n1 3/4\n2 -21/8",
    "coefficient\n0,5\n0,75\n-2,625",
    '{"name": "a, b: [c", "coefficients": ["1/2", 0.75, -2.625]}',
    '{"power": [0, 1, 2], "coefficient": [0.5, 0.75, -2.625]}',
    '[{"n": 0, "c": 0.5}, {"n": 1, "c": 0.75}, {"c": -2.625, "n": 2}]',
    "1/2 + 3*g/4 - 21*g**2/8 + O(g**3)",
    "1/2 + (3*g)/4 - (21*g^2)/8 + O[g]^3",
    r"Out[3]= 1/2 + (3 \[Lambda])/4 - (21 \[Lambda]^2)/8 (* energy *)",
    "SeriesData[g, 0, {Rational[1, 2], 3/4, -21/8}, 0, 3, 1]",
    "E := series(1/2+3/4*g-21/8*g^2+O(g^3),g,3);",
    "%1 = 1/2 + 3/4*x - 21/8*x^2 + O(x^3)",
    "-21/8*t^2 + 3/4*t + 1/2 + Order(t^3)",
    "1/2 + 3/4 x - 21/8 x^2 + ... + O(x^20)",
    "0,5 + 0,75 x - 2,625 x^2",
    "1/2\n+ 3/4 x\n- 21/8 x^2",
    "1/2 + 3/4 coupling -\n  21/8 coupling^2",
    "1/2 + 3/4 e - 21/8 e^2",
    "E(g) ≃ ½ + ¾\u2009g − 2.625\xa0g² + …",
    "E_0 = 0.5 + 0.75𝜆 − 2.625𝜆² + · · · ,",
    "Ground state energy\nE = (1 + 3/2 x - 21/4 x^2)/2",
    r"$$E(g) \simeq \frac{1}{2} + \frac34\,g - \dfrac{21}{8}\; g^2 + \mathcal{O}\left(g^3\right)$$",
    r"E \sim 0.5 + 0.75 g - 2.625 g^2 + {\cal O}(g^3) \qquad (g \to 0)",
    "1/2 + 3/4 g - 21/8 g^2 as g → 0.",
    "5.000 E-1 + 0.75*x \\\n - 2.625*x^2",
    "c_0 = 0.5, c_1 = 0.75, c_2 = -2.625, ...",
    "0.5, 0.75, -2.625...",
    "5.00(-1), 7.50(-1), -2.625(0)",
    "5.0[-1] 7.5[-1] -0.2625[1]",
    "0.5+0.75*x+-2.625*x^2",
    "SeriesData[x,0,{1/2,3/4,-21/8},0,3,1]",
    r"\begin{pmatrix} 1/2 \\ 3/4 \\ - \frac{21}{8} \end{pmatrix}",
    "n & c_n \\\\ \\hline\n0 & 1/2 \\\\\n1 & 3/4 \\\\\n2 & -21/8 \\\\",
    "# coefficient power\n0.5 0\n0.75 1\n-2.625 2",
    "# amplitude order\n0.5 0\n0.75 1\n-2.625 2",
    "n,c,note\n0,0.5,B&W\n1,0.75,\n2,-2.625,",
    "# 2nd order\n0 0.5\n1 0.75\n2 -2.625",
    "# second order\n0 0.5\n1 0.75\n2 -2.625",
    "0,1\n0,0.5\n1,0.75\n2,-2.625",
    'power\tcoefficient\t"a\nnote"\n0\t0.5\t"two\n# lines"\n1\t0.75\t\n2\t-2.625\t',
    "(0, 0.5), (1, 0.75), (2, -2.625)",
    "[1]  0.500  0.750 -2.625",
    "0    0.500\n1    0.750\n2   -2.625\ndtype: float64",
    "0: 1/2\n1: 3/4\n2: -21/8",
    '"0.5, 0.75, -2.625"',
    "value,error\n0.5,0.1\n0.75,0.1\n-2.625,0.1",
    'A report\n""\ncoefficient,remarks\n0.5,checked\n0.75,\n-2.625,checked',
    '{"n": 0, "c": 0.5}\n{"n": 1, "c": 0.75}\n{"n": 2, "c": -2.625}',
    r'{"title": "the \"x\" # 3", "coefficients": ["1\/2", "\\frac{3}{4}", "\u22122.625"]}',
    r"\[ {1 \over 2} + 7.5 \times 10^{-1} \varepsilon - \frac{21 \cdot \epsilon^2}{8} + \ldots \]",
    "\\begin{align} E &= 0.5 + 0{,}75 \\alpha_s \\\\\n &- 2.625 \\alpha_s^2 . \\end{align}",
]


@pytest.mark.parametrize("text", OSCILLATOR)
def test_one_series_in_many_spellings(text):
    assert Series.parse(text) == series("1/2 3/4 -21/8")


@pytest.mark.parametrize(
    "text, expected",
    [
        ("-x**7/7 + x**5/5 - x**3/3 + x", series("1 0 -1/3 0 1/5 0 -1/7", 1)),
        ("1 + x/4 + x^2/32 + x^3/512 + O(x^5)", series("1 1/4 1/32 1/512 0")),
        ("{1, 1.591962*^-2, 0.806070*^-3}", series("1 0.01591962 0.00080607")),
        ("1; 1,5; -0,25", series("1 3/2 -1/4")),
        ("x^2 (1 - x + O(x^3))", series("1 -1 0", 2)),
        ("x(1 + x(2 + 3x) + ...)", series("1 2 3", 1)),
        ("x\n- x^2", series("1 -1", 1)),
        ("1/x + 2 + x^-2", series("1 1 2", -2)),
        ("Sqrt[x] + x^(3/2) + O[x]^(7/2)", series("1 1 0", "1/2")),
        ("1 + x^(1/2) + x^(1/3)", series("1 0 1 1", 0, "1/6")),
        ("√x + 2x³ᐟ² + x^2.5", series("1 2 1", "1/2")),
        ("SeriesData[x, 0, {1, 2}, 1, 4, 2]", series("1 2 0", "1/2", "1/2")),
        ("(1 + x)^3", series("1 3 3 1")),
        ("(1 + x + O(x^2))^2", series("1 2")),
        ("x - x^3/3!", series("1 0 -1/6", 1)),
        (r"sqrt(9/4), \sqrt[3]{8}, 2^-2, -2^2, Gamma(4)", series("3/2 2 1/4 -4 6")),
        ("c_0 = sqrt(4)\nc_1 = 3", series("2 3")),
        ("-x\n+1", series("1 -1")),
        ("x^2\n-1", series("-1 0 1")),
        ('"1,234,567"', series("1234567")),
        ("1 -2 3", series("1 -2 3")),
        ("1, 5", series("1 5")),
        ("[1,5]", series("1 5")),
        ("1,2,3", series("1 2 3")),
        ("1 120 720", series("1 120 720")),
        ("1\n0,5\n-0,25", series("1 1/2 -1/4")),
        ("1 0,5 -0,25", series("1 1/2 -1/4")),
        ("0,2\n1,3\n2,7", series("2 3 7")),
        ("0 5\n1 7", series("5 7")),
        ("1 5\n2 7\n4 9", series("5 7 0 9", 1)),
        ("1; 1.234,5; 2.000", series("1 1234.5 2000")),
        ('1,"1,234,567.5"', series("1 1234567.5")),
        (r"1 + 30\,885 x + 0.123\,456 x^2", series("1 30885 0.123456")),
        ("1\n1\xa0234\n12\xa0345", series("1 1234 12345")),
        ("0." + "3" * 500, Series([Fraction(int("3" * 500), 10**500)])),
        ('{"alpha": "1/2", "step": 2, "coefficients": [1, 2]}', series("1 2", "1/2", 2)),
    ],
)
def test_powers_steps_and_marks(text, expected):
    assert Series.parse(text) == expected


@pytest.mark.parametrize(
    "text, expected, variable",
    [
        (r"1 + 2\lambda", series("1 2"), "λ"),
        ("1 + 1/x + 2/x^2 + ...", series("1 1 2"), "1/x"),
        ("g + 1/2 - 1/(8 g) + O(1/g^3)", series("1 1/2 -1/8 0", -1), "1/g"),
        ("x^2 (1 + 3/x + ...)", series("1 3", -2), "1/x"),
        (r"E = 2/N^2 + 3/N + 1, \quad N \to \infty", series("1 3 2"), "1/N"),
        ("SeriesData[x, Infinity, {1, 2}, 0, 2, 1]", series("1 2"), "1/x"),
        ("1/x^2 + 3/x + 2 + ...", series("1 3 2", -2), "x"),
        ("(x-1) - (x-1)^2/2 + (x-1)^3/3 + ...", series("1 -1/2 1/3", 1), "x - 1"),
        ("1 + 2(1 - t) + 3(1 - t)^2", series("1 2 3"), "1 - t"),
        ("1 + (2x + 1) + (2x + 1)^2 + ...", series("1 2 4"), "x + 1/2"),
        ("1 - (x - pi/2)^2/2 + ...", series("1 0 -1/2"), "x - π/2"),
        ("sqrt(x - 0.3544) + O(x - 0.3544)", series("1", "1/2"), "x - 0.3544"),
        ("SeriesData[x, 1, {1, 2,3}, 0, 3, 1]", series("1 2 3"), "x - 1"),
    ],
)
def test_the_variable_and_the_point_are_kept(text, expected, variable):
    s = Series.parse(text)
    for read in (s, Series.parse(str(s)), Series.parse(s.latex()), Series.parse(repr(s))):
        assert (read, read.variable) == (expected, variable)


@pytest.mark.parametrize(
    "text",
    [
        *[f"1, 1.234{error}" for error in ("(5)", " (5)", "(0.005)", "(±0.005)", "(3)(4)")],
        *[f"1 1.234{sign}0.005" for sign in (" ± ", "±", " +/- ", "+-", " +- ", r" \pm ")],
        "1, 12.34(5)e-1",
        "1, 12.34e-1(5)",
        "1, 12.34(5)[-1]",
        "1, (12.34+/-0.05)e-01",
        "1,0; 1,234(5)",
        "{1, Around[1.234,0.005]}",
        "1 + (1.234 +- 0.005) x",
        "1 + 1.234(5) x",
        r"1 - (-12.34 \pm 0.05) \times 10^{-1} g",
        "c_0 = 1, c_1 = 1.234 ± 0.003 ± 0.004",
        "n,c,error\n0,1,\n1,1.234,0.005",
        "# value sigma\n1 0\n1.234 0.005",
        "n  c ± error\n0  1\n1  1.234 ± 0.005",
        "power,0,1\ncoefficient,1,1.234\nerror,0,0.005",
        '{"coefficients": [1, 1.234], "errors": [0, 0.005]}',
    ],
)
def test_uncertainties_become_errors(text):
    s = Series.parse(text)
    assert s == series("1 1.234")
    assert list(map(float, s.errors)) == pytest.approx([0, 0.005], rel=1e-12)


def test_a_table_of_virial_coefficients():
    s = Series.parse(
        r"B_2 = 1, B_3 = 5/8, B_4 = 0.2869495..., B_5 = 0.110252(1), "
        r"B_6 = \frac{2707\pi + 438\sqrt{2} - 4131 \arccos(1/3)}{4480\pi}"
    )
    assert s.errors[:4] == (0, 0, Fraction(1, 10**7), Fraction(1, 10**6))
    assert float(s.coefficients[4]) == pytest.approx(0.2869495, abs=1e-7)


@pytest.mark.parametrize(
    "text",
    ["1, 0.1, 0.01, 0.001", "1, 1.333, -2.075, 6.297", "1, 0.0390625, 0.0234375, 241.2890625"]
    + [", ".join(f"{11**n}e-{n}" for n in range(9))],
)
def test_decimals_that_show_no_rounding_stay_exact(text):
    assert not any(Series.parse(text).errors)


def test_alpha_step_and_variable_as_options():
    assert repr(Series.parse("1, 2", alpha=1, step=2, variable="g")) == repr(
        Series([1, 2], 1, 2, variable="g")
    )
    assert Series.parse("x - x^3/6 + O(x^7)", step=2) == series("1 -1/6 0", 1, 2)
    for options, cause in [
        ({"step": 3}, "advance"),
        ({"alpha": 1}, "both"),
        ({"variable": "g"}, "in x"),
    ]:
        with pytest.raises(ReadError, match=cause):
            Series.parse("1 + x^2", **options)


def test_irrational_constants_are_long_and_exact_neighbours_stay_exact():
    with mpmath.workdps(20):
        s = Series.parse("g - 4/(3*pi)*g^(3/2) + 0.0653 g^2")
        more = Series.parse(r"Sqrt[2], 2 Pi, √3/π, \ln^2 2, ζ(3), Gamma[1/2], E, 1 + exp(1)")
        assert mpmath.mp.dps == 20
    assert (s.alpha, s.step) == (1, Fraction(1, 2))
    assert s.coefficients[::2] == (1, Fraction(653, 10000))
    with mpmath.workdps(320):
        pi, sqrt, e = mpmath.pi, mpmath.sqrt, mpmath.e
        expected = [-4 / (3 * pi), sqrt(2), 2 * pi, sqrt(3) / pi, mpmath.ln2**2, mpmath.apery]
        found = [s.coefficients[1], *more.coefficients]
        for a, b in zip(found, [*expected, sqrt(pi), e, 1 + e], strict=True):
            assert abs(a - b) < 1e-300


@pytest.mark.parametrize(
    "text, cause",
    [
        ("", "no coefficients"),
        ("0, 0", "all zero"),
        ("hello", "not a number"),
        ("1 - 2", "two plain numbers"),
        ("1 - 2 3", "two plain numbers"),
        ("1.0 0.1234-100", "two plain numbers"),
        ("1,5", "decimal="),
        ("1,5\n2,5", "decimal="),
        ("1, 1,234, 5", "thousands"),
        ("1; 1,234", "thousands"),
        ("1,000,000", "thousands"),
        ("1\xa0234\xa0567", "group digits"),
        ("1; 2.5; 3,5", "one decimal mark"),
        ("1, 2 5/8", "separator is missing"),
        ("1 2 pi", "factor or the next value"),
        ("1 + 1/2x", "add brackets"),
        ("1, 1/2π", "add brackets"),
        ("1, √2π", "add brackets"),
        ("2e", "exponent is broken"),
        ("1, 2 e-3", "exponent is broken"),
        ("1 + x + 3x2", r"write \^"),
        ("1 + 1.5 × 10−3 x", r"lost its \^"),
        ("1, 1.5 × 103", r"lost its \^"),
        ("1 + x^2 (2.3)", "equation number"),
        ("1 -\n- x", "repeated"),
        ("1 + x + y", "second variable"),
        ("1 + 2j", "complex"),
        ("1 + I*x", "finite real"),
        ("sqrt(-2), 1", "not real"),
        ("1/(1 - x)", "expand"),
        ("sin(x)", "expand"),
        ("1 + erf(2)", "unknown"),
        ("1, 1/0", "division by zero"),
        ("1 + x + ... + x^5", "left out"),
        ("1, 2, ..., 9", "left out"),
        ("1 + x^3 + O(x^2)", "O-term"),
        ("1 + (x", "missing"),
        ("f = 1 + x\ng = 2 + x", "new line"),
        ("a_0 = 1, b_1 = 2", "another name"),
        ("1 2 3\n5 8 13", "2 rows of 3"),
        ("1 2\n3 4", "rows or by columns"),
        ("1 2 3\n4 5", "this row has 2"),
        ("index,value\n1,5\n2,7\n3,9", "number the rows"),
        ("1 0\n2 1\n6 2\n24 3", "first column"),
        ("0;1\n0;5\n1;7", "comes twice"),
        (",0,1\n0,1,2\n1", "missing"),
        ("0,1\n1,\n2,5", "missing"),
        ("0,1\n1\n2,5\n3,7", "this row has 1"),
        ("1\n2-Jan\n3", "date"),
        ("Jan-02\n1\n3", "date"),
        ("1/2/2024\n3", "date"),
        ("1;2024-03-04", "date"),
        ("1\n#DIV/0!\n3", "spreadsheet"),
        ("1\n(0.25)\n3", "negative"),
        ("1\nabc\n3", "'abc' is not a number"),
        ("1\nabc", "'abc' is not a number"),
        ("NaN\n1\n2", "finite real"),
        ("n/a\n1\n2", "not a number"),
        ("O.5\n1\n2", "not a number"),
        ("sqr(2)\n1\n2", "not a number"),
        ("abc,1\n1,2\n2,3", "not a number"),
        ("beta = 1\n1\n2", "title"),
        ("- 1\n- 2", "bullets"),
        ("coefficient\nabout 0.5\n1\n2", "this row has|not a number"),
        ("about 0.5,1,2", "not a number"),
        ("power\n0\n1\n2", "none of coefficients"),
        ("power\tcoefficient\n0\t\n1\t", "only one is filled"),
        ("0,\n1,\n2,", "missing"),
        ("1,234\n2,345\n3,456\n4,567", "thousands"),
        ("1,5\n2,5\n3,5", "decimal="),
        ("1 2\n6 24\n120 720", "irregular"),
        ("1 1/2\n2 5/8\n20 13/16", "irregular"),
        ("2 Pi\n3 Pi\n4 Pi", "factor or the next value"),
        ("[1,2],[3,4]", "rows or by columns"),
        ("[1, 1,234, 5]", "thousands"),
        ("1 + 2e-3e^2", "both the variable"),
        ("2x−1 + x", r"lost its \^"),
        ("1 + 2x\n3x^2", "new line"),
        ('{"coefficients": [1, null]}', "finite real"),
        ('{"a": [1], "b": [2]}', "one list"),
        ("1 + 1/x + 2/x^2", "x may be small or the series may be one in 1/x"),
        ("1 + 2/x^2 + 1/x", "one in 1/x"),
        ("n,c\n0,1\n-1,2\n-2,5", "one in 1/x"),
        ("x^2 + x + 1 + ...", "one in 1/x"),
        ("x - 1 - (x - 1)^2/2", "about 0 or about the point"),
        ("(x - 1) + (x - 2)^2 + ...", "about 0 or about the point"),
        ("(x - 1) - (x - 1)^2/2 + O(x^3)", "about 0 or about the point"),
        ("1 + (x^2 - 1) + (x^2 - 1)^2 + ...", "about 0 or about the point"),
        ("1 + sqrt(1 + x)", "expand"),
        ("1.234 +- 0.005 x", "uncertainty belongs to, or whether it is a minus"),
        ("1, 1.234 ± 0.005 × 10^-3", "uncertainty belongs to"),
        ("1, 1.234 ± 0.005e-3", "uncertainty belongs to"),
        ("1, 1.2^{+0.1}_{-0.2}", "two sides"),
        ("1 1.2 +0.1/-0.2", "two sides"),
        ("1 + (1.2 +0.1 -0.2) x", "two plain numbers"),
        ("1, 1.234⁻³", "power of the number or of ten"),
        ("1, sqrt(1.2(1))", "cannot have an uncertainty"),
        ("0(1), 1, 2", "0 but uncertain"),
        ("1, 0.(3)", "uncertainty or a recurring decimal"),
        ("1, 1.234[3]", "uncertainty or a power of ten"),
        ("1, 1.234(-3), 5.678(2)", "uncertainty or a power of ten"),
        ("1, 1.234(- 3)", "factor or a power of ten"),
        ("1 + 0.5(-2) x", "a factor, an uncertainty or a power of ten"),
        (r"1 - \frac{1}{2}", "two plain numbers"),
        ("0,1\n1,0.5\n2,0.25", "data or the header that pandas gives"),
        ("0,1\n1,3\n2,7", "data or the header that pandas gives"),
        ("0\n1.0\n0.5", "data or the header that pandas gives"),
        ("1 0\n2 1\n3 2\n4 3", "first column or in the second"),
        ("# amplitude power\n1 1\n2 3\n3 5", "first column or in the second"),
        ("n,c,rel_err\n0,1,0.1\n1,2,0.1", "unclear what the numbers in this column are"),
        ("n,sigma\n1,0.5\n2,0.7", "none of coefficients"),
        ("c,error\n1,-0.1\n2,0.1", "not negative"),
        ("6.123233995736766e-17, 1.0, 0.5", "rounding noise"),
        ("   2\n3 x + 2 x + 1", "two-dimensional"),
        ("__import__('os').getcwd()", "cannot stand here"),
    ],
)
def test_doubtful_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(ReadError) as caught:
        Series.parse(text)
    assert re.search(cause, caught.value.cause), caught.value.cause


@pytest.mark.parametrize(
    "text, comma, point",
    [("1,5", "1.5", "1 5"), ("1; 1,234", "1 1.234", "1 1234"), ("0,5\n1,7", ".5 1.7", "5 7")],
)
def test_the_decimal_option_settles_a_comma(text, comma, point):
    assert Series.parse(text, decimal=",") == series(comma)
    assert Series.parse(text, decimal=".") == series(point)


def test_an_error_points_into_the_text_as_typed():
    with pytest.raises(ValueError) as caught:
        Series.parse("# title\r\n" + r"\left(1 − x\right) + 2 y")
    assert (caught.value.line, caught.value.column) == (2, 24)
    excerpt, caret = str(caught.value).splitlines()[1:]
    assert excerpt[caret.index("^")] == "y"
