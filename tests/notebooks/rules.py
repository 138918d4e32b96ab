"""What a stored notebook must and must not hold. Each rule yields a sentence for each fault."""

import json
import re
from urllib.parse import unquote

MAX_BYTES = 1_500_000

CODE = re.compile(r"^ *```.*?^ *```|`[^`\n]+`", re.DOTALL | re.MULTILINE)
DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
INLINE = re.compile(r"(?<!\\)\$([^$]+?)\$")

IN_PROSE = {
    r"\\[(\[]": r"\( or \[: use $ or $$",
    r"\\begin\{": r"\begin outside $$: put it inside, and use aligned",
    r"(?<!\\)\$": "a $ without its partner",
}
IN_ANY_MATH = {
    r"<[a-zA-Z/]": "< before a letter reads as a tag: put a space after it",
    r"\\operatorname": r"\operatorname: use \mathrm",
    r"\\(label|ref|eqref|newcommand|def)\b": r"labels and macros: write it out, and use \tag",
}
IN_INLINE_MATH = {
    r"\\[^a-zA-Z\s]": "a backslash before punctuation is eaten by Markdown",
    r"\*": r"* starts emphasis: use \ast",
    r"^\s|\s$": "a space just inside $",
    r"\n": "a line break inside $",
}
IN_DISPLAY_MATH = {
    r"\n *\n": "a blank line inside $$",
    r"\n *([-+*>] |[-=]+ *\n)": "a line inside $$ that reads as a list, a quote or a heading",
}


def math_faults(source):
    text = CODE.sub("code", source)
    for match in DISPLAY.finditer(text):
        before, after = text[: match.start()], text[match.end() :]
        if not (
            re.search(r"(\A|\n[ >]*\n)[ >]*\Z", before) and re.match(r" *(\n?\Z|\n[ >]*\n)", after)
        ):
            yield f"$$ needs a blank line before and after: {match[0][:60]!r}"
        yield from _matches(IN_ANY_MATH | IN_DISPLAY_MATH, match[1])
    text = DISPLAY.sub("formula", text)
    for match in INLINE.finditer(text):
        yield from _matches(IN_ANY_MATH | IN_INLINE_MATH, match[1])
        line = text[text.rfind("\n", 0, match.start()) + 1 :]
        if line.lstrip().startswith("|") and "|" in match[1]:
            yield rf"| inside a table's mathematics: use \vert: {match[0]!r}"
    yield from _matches(IN_PROSE, INLINE.sub("formula", text))


def _matches(rules, text):
    for pattern, complaint in rules.items():
        if found := re.search(pattern, text):
            yield f"{complaint}: {text[max(found.start() - 30, 0) : found.end() + 30]!r}"


def link_faults(source, folder):
    text = INLINE.sub("formula", DISPLAY.sub("formula", CODE.sub("code", source)))
    if re.search(r"!\[\s*\]|<img(?![^>]*\balt=\"[^\"])", text):
        yield "a picture has no alternative text"
    for target in re.findall(r"\]\(([^)\s]+)\)", text):
        file = unquote(target.partition("#")[0])
        if file and not re.match(r"[a-z]+:", file) and not (folder / file).exists():
            yield f"the link to {target} leads nowhere"


def output_faults(output):
    data = output.get("data", {})
    if output["output_type"] == "error" or output.get("name") == "stderr":
        yield "an error or a warning is stored"
    if any("widget" in kind for kind in data):
        yield "a widget is stored: run tools/refresh_notebooks.py"
    if "image/png" in data and not output["metadata"].get("image/png", {}).get("alt"):
        yield "a picture has no alternative text: use figure() or a plot_ helper"
    if re.search(r" at 0x[0-9a-f]+", data.get("text/plain", "") + output.get("text", "")):
        yield "a memory address is stored"


def cell_faults(cell, folder):
    tags = " ".join(cell.metadata.get("tags", []))
    if re.search(r"nbval|raises-exception|skip", tags) or re.search(r"NBVAL_|PYTEST_", cell.source):
        yield "a marker hides the cell from nbval"
    texts = [cell.source, *(_text_of(output) for output in cell.get("outputs", []))]
    if re.search(
        r"(?<![\w.])/(home|Users|tmp|work|root|usr|opt)/|[A-Z]:\\+Users", "\n".join(texts)
    ):
        yield "a path of one machine"
    if cell.cell_type == "markdown":
        yield from math_faults(cell.source)
        yield from link_faults(cell.source, folder)
    if cell.cell_type == "code":
        if "sys.path" in cell.source:
            yield "sys.path is changed: the package is installed"
        if cell.execution_count is None:
            yield "the cell is empty or has not been run"
        for output in cell.outputs:
            yield from output_faults(output)


def _text_of(output):
    return output.get("text", "") + output.get("data", {}).get("text/plain", "")


def notebook_faults(notebook, folder):
    if len(json.dumps(notebook, indent=1)) > MAX_BYTES:
        yield "the file is larger than 1.5 MB"
    if "widgets" in notebook.metadata:
        yield "widget state is stored: run tools/refresh_notebooks.py"
    if notebook.metadata.get("kernelspec", {}).get("name") != "python3":
        yield "the kernel is not python3"
    for index, cell in enumerate(notebook.cells):
        yield from (f"cell {index}: {fault}" for fault in cell_faults(cell, folder))
