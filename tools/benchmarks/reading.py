"""CPU time of Series.parse: its growth with the input, and the cost of a refusal.

Run `python tools/benchmarks/reading.py`. Linear growth shows as a ratio near 1 in the last column.
"""

import contextlib
import time
from collections.abc import Callable

from selfsim_core import Series

SIZES = (1250, 5000, 20_000)
FORMS: dict[str, Callable[[int], str]] = {
    "list": lambda size: ", ".join(f"{n + 1}/7" for n in range(size)),
    "table": lambda size: "n;c\n" + "\n".join(f"{n};{n + 1},25" for n in range(size)),
    "polynomial": lambda size: " + ".join(f"{n + 1}/7*x^{n}" for n in range(size)),
    "named": lambda size: ", ".join(f"c_{n} = {n + 1}/7" for n in range(size)),
    "uncertain": lambda size: ", ".join(f"{n + 1}.25(3)" for n in range(size)),
    "rounded": lambda size: "\n".join(f"{(n + 1) / 7:.18e}" for n in range(size)),
    "in 1/x": lambda size: " + ".join(f"{n + 1}/x^{n}" for n in range(size)) + " + ...",
    "signs": lambda size: "-" * (5 * size) + "1",
}
REFUSED = {
    "9^9^9": "9^9^9",
    "x^1000000000": "x^1000000000",
    "1e999999999": "1e999999999",
    "(1+x)^100000": "(1+x)^100000",
    "((1+x)^200)^200": "((1+x)^200)^200",
    "deep brackets": "(" * 100_000,
    "growing denominators": " + ".join(f"x/{10**50 + n}" for n in range(2000)),
    "many long quotients": " + ".join(["9^9999/7^9999*x"] * 2000),
    "many functions": ", ".join(f"Gamma({n}/7)" for n in range(1, 5000)),
    "too many terms": "1, " * 100_000,
    "too many symbols": "+x" * 500_000,
}


def seconds(text: str, *ignored: type[Exception]) -> float:
    start = time.process_time()
    with contextlib.suppress(*ignored):
        Series.parse(text)
    return time.process_time() - start


def main() -> None:
    typical = "1/2 + 3/4 g - 21/8 g^2 + 333/16 g^3 - 30885/128 g^4 + O(g^5)"
    print(f"five terms: {1e3 * min(seconds(typical) for _ in range(20)):.2f} ms\n")
    print(f"{'µs a term, at':22}" + "".join(f"{size:8}" for size in SIZES) + "   ratio")
    for name, form in FORMS.items():
        costs = [1e6 * seconds(form(size)) / size for size in SIZES]
        print(f"{name:22}" + "".join(f"{c:8.0f}" for c in costs) + f"{costs[-1] / costs[0]:8.2f}")
    print("\nms to refuse")
    for name, text in REFUSED.items():
        print(f"{name:22}{1e3 * seconds(text, ValueError):8.1f}")


if __name__ == "__main__":
    main()
