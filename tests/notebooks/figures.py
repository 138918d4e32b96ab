"""Every decimal figure in the prose is the rounding of one in an output nearby, or is marked."""

import re
from decimal import Decimal

from tests.notebooks.probe import FOLD

REACH = 3  # How many cells with output, on either side of the prose, count as near.

FIGURE = re.compile(
    r"(?<![\d.A-Za-z_])(?P<digits>\d+(?:\.\d+)?|\.\d+)(?!\.?\d)"
    r"(?:e(?P<e>[-+]?\d+)|\s*(?:\\times|\\cdot|×)\s*10\^?\{?(?P<ten>[-+]?\d+)\}?)?"
    r"(?P<percent>\$?\s*(?:\\?%|per ?cent))?"
)
MARK = re.compile(r"<!--\s*(?:given|quoted from [^:>]+):(.*?)-->", re.DOTALL)
SOLUTION = re.compile(FOLD.format("Solution"), re.DOTALL)

LABEL = r"\d{1,2}\.\d{1,2}(?!\d)"
NO_FIGURES = re.compile(
    "|".join(
        [
            r"^ *```.*?^ *```|<!--.*?-->",
            r"\]\([^)\s]*\)|https?://\S+|(?i:doi|arxiv):? ?\S+",
            rf"\\tag\{{[^}}]*\}}|^#+ +{LABEL}",
            rf"(?i:exercise|section|equation|eq\.|table|figure|python)s?\s+{LABEL}"
            rf"(?:(?:, | and | to |–){LABEL})*",
        ]
    ),
    re.DOTALL | re.MULTILINE,
)
# Outside mathematics and code, (3.15) is the number of an equation.
EQUATION = re.compile(r"(\$\$.*?\$\$|\$[^$]*\$|`[^`\n]*`)|\([1-9]\d?\.\d\d?[a-z]?\)", re.DOTALL)
PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")


def _numbers(text):
    """Each number in the text: as it is matched, and its size with the digits that it shows."""
    text = re.sub(r"(?<=10)(?=[⁻⁰¹²³⁴-⁹])|(?<=\d)(?=[⁰¹²³⁴-⁹])", "^", text).translate(PLAIN)
    for match in FIGURE.finditer(re.sub(r"(\\[a-zA-Z]+)(?=\d)", r"\1 ", text)):
        yield match, Decimal(match["digits"]).scaleb(int(match["e"] or match["ten"] or 0))


def figures_in(prose):
    prose = EQUATION.sub(lambda match: match[1] or "", NO_FIGURES.sub(" ", prose))
    return [(m, size) for m, size in _numbers(prose) if "." in m["digits"] or m["e"] or m["ten"]]


def _is_rounding(size, computed):
    last_place = size.as_tuple().exponent
    return abs(size - computed) <= Decimal("0.5").scaleb(last_place)


def prose_faults(prose, outputs):
    """The figures of `prose` that neither `outputs` nor a mark bears out, and any stale marks."""
    computed = list(_numbers(outputs))
    plain = [size for _, size in computed]
    shares = [size.scaleb(2) for match, size in computed if not match["percent"]]
    marked = {size for mark in MARK.findall(prose) for _, size in _numbers(mark)}
    figures = figures_in(prose)
    for match, size in figures:
        candidates = plain + shares if match["percent"] else plain
        if size not in marked and not any(_is_rounding(size, other) for other in candidates):
            yield f"{match[0]} is in no output nearby, and is not marked as quoted or given"
    for size in sorted(marked - {size for _, size in figures}):
        yield f"{size} is marked, but the text does not hold it"


def text_of(cell):
    return "\n".join(
        output.get("text", "") + output.get("data", {}).get("text/plain", "")
        for output in cell.get("outputs", [])
        if "image/png" not in output.get("data", {})  # A description is typed, not computed.
    )


def outputs_near(cells, index, reach=REACH):
    def texts(some):
        return [text for text in map(text_of, some) if re.search(r"\d", text)]

    return "\n".join(texts(cells[:index])[-reach:] + texts(cells[index:])[:reach])


def figure_faults(notebook):
    """The faults of all prose but the folded solutions, which are judged when they are run."""
    cells = notebook.cells
    for index, cell in enumerate(cells):
        if cell.cell_type != "markdown":
            continue
        body, *summary = re.split(r"(?m)^#+ Summary", SOLUTION.sub("", cell.source), maxsplit=1)
        faults = list(prose_faults(body, outputs_near(cells, index)))
        for part in summary:
            faults += prose_faults(part, outputs_near(cells, index, reach=len(cells)))
        yield from (f"cell {index}: {fault}" for fault in faults)
