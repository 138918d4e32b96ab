"""Lists in brackets as programs print them, JSON among them, and named coefficients."""

import re

from .cells import Cells, check_count
from .columns import read_columns
from .errors import ReadError, quoted
from .expansion import Expansion
from .headings import is_label, role
from .spans import Span
from .tables import SPACES, check_products, read_rows, separator_of
from .tokens import ON_THE_LINE
from .variables import usable_name

_WRAPPER = re.compile(
    r"(?:(?:np|numpy|sympy|sp|mp|mpmath)\.)?"
    r"(?:array|asarray|list|List|tuple|vector|Vector|Vec|[mM]atrix|Series|c)\s*(?=[(\[])"
)
_BRACKETED = re.compile(r"\[_*\]|\{_*\}|\(_*\)")
_INDEXED = re.compile(
    r"""(?mx) (?<![\w\\]) (?P<stem> \\?[^\W\d_₀-₉]{1,12}+ ) (?: _?\{ | _ | [(\[] )?
    (?P<index> -?\d{1,6}+ | [₀-₉]{1,6}+ ) [)\]}]? "? (?: [ \t]*[=:] | (?P<cell>[,;\t ]) )"""
)
_AFTER_VALUE = re.compile(r"(?:\band|\.{3}|…|\\[lc]?dots|\.)$")
_SETTINGS = ("alpha", "step", "variable")
_KEYWORD = re.compile(r"(alpha|step|variable|dtype)\s*=")


def inside(span: Span) -> Span | None:
    """What stands in the brackets, if the whole span is one list."""
    if wrapper := _WRAPPER.match(span.text):
        span = span.cut(wrapper.end())
    if not span.text.startswith(("[", "{", "(")) or not _BRACKETED.fullmatch(span.outline()):
        return None
    if span.text[0] + span.text[-1] not in ("[]", "{}", "()"):
        return None
    return span.cut(1, -1).stripped()


def is_several_lists(span: Span) -> bool:
    """Whether the span is like `(0, 1), (1, 2)`, or JSON with a record on each line."""
    outline = span.outline()
    is_several = re.fullmatch(rf"(?:(?:{_BRACKETED.pattern})[,\s]*+){{2,}}", outline)
    return bool(is_several and "," in span.text[: re.split(r"[)\]}]", outline)[0].count("_") + 1])


def read_list(content: Span, cells: Cells) -> Expansion:
    """The series in the content of a list, of a list of pairs, or of a mapping."""
    items, settings = _items(content, cells), {}
    while len(items) > 1 and (keyword := _KEYWORD.match(items[-1].text)):
        settings[keyword[1]] = items.pop().cut(keyword.end())
    return _with_settings(_read_items(items, cells), settings, cells)


def _read_items(items: list[Span], cells: Cells) -> Expansion:
    if entries := _entries(items):
        return _read_mapping(entries, cells)
    if len(items) == 1 and (only := inside(items[0])):
        return read_list(only, cells)
    contents = [_sublist(item) for item in items]
    if not all(contents):
        return cells.listed(items)
    rows = [_items(content, cells) for content in contents if content]
    if all(len(row) == 1 and ":" not in row[0].text for row in rows):
        return cells.listed([row[0] for row in rows])
    if _entries(rows[0]):
        return _read_records(items, rows, cells)
    if len(rows) > 1 and all(map(is_label, rows[0])):
        return read_rows(rows[0], rows[1:], cells)
    return read_rows([], rows, cells)


def _with_settings(read: Expansion, settings: dict[str, Span], cells: Cells) -> Expansion:
    for name, cell in settings.items():
        if name == "variable":
            read = read._replace(variable=usable_name(cell.unquoted().text))
        elif name in _SETTINGS:
            if getattr(read, name) is not None:
                raise ReadError(f"{name} and explicit powers are both given; keep one", cell.start)
            [(value, _)] = cells.measured([cell])
            read = read._replace(alpha=value) if name == "alpha" else read._replace(step=value)
    return read


def _sublist(item: Span) -> Span | None:
    content = inside(item)
    is_number = content and item.text[0] == "(" and "," not in content.outline()
    return None if is_number else content


def _items(content: Span, cells: Cells) -> list[Span]:
    if not content.text:
        raise ReadError("the list is empty", content.start)
    if ";" in (outline := content.outline()):
        separator = ";"
    elif "," in outline:
        is_doubtful = re.search(r"\d\s+-?\d|-0,\d|, \d{1,3},\d{3}\b|\d,\d{3}, ", outline)
        is_plain = cells.decimal is None and not is_doubtful
        separator = "," if is_plain else separator_of([content], cells.decimal)
    else:
        separator = "," if ":" in outline else SPACES
    items = content.split(separator)
    check_count(items)
    if separator == SPACES:
        check_products(items)
    return items if items[-1].text or len(items) == 1 else items[:-1]


def _entries(items: list[Span]) -> dict[str, tuple[Span, Span]]:
    """The keys and values of a mapping, by name; empty if the items are not one."""
    entries: dict[str, tuple[Span, Span]] = {}
    for item in items:
        parts = item.split(":|->|=>")
        if len(parts) != 2:
            if entries:
                raise ReadError("a key and its value were expected here", item.start)
            break
        key = parts[0].unquoted()
        if key.text.lower() in entries:
            raise ReadError(f"the key {quoted(key.text)} comes twice; keep one", key.start)
        entries[key.text.lower()] = key, parts[1]
    return entries


def _read_mapping(entries: dict[str, tuple[Span, Span]], cells: Cells) -> Expansion:
    keys, values = map(list, zip(*entries.values()))
    indices = [re.fullmatch(r"(?:[A-Za-z]_?)?(-?[\d./]+)", key.text) for key in keys]
    if all(indices):
        return cells.paired([k.cut(m.start(1)) for k, m in zip(keys, indices) if m], values)
    settings = {name: entries[name][1] for name in _SETTINGS if name in entries}
    lists = {key: content for key, value in zip(keys, values) if (content := inside(value))}
    for key in keys:
        name = key.text.lower()
        is_lone_power = role(key) == "power" and key not in lists
        is_count = "order" in name or key.text == "n"
        if name in ("offset", "prefactor", "start") or is_lone_power and not is_count:
            raise ReadError(f"{quoted(key.text)} would be lost; use 'alpha' and 'step'", key.start)
    names = [key for key in lists if role(key) or re.match(r"\W*\d", lists[key].text)] or [*lists]
    if len([key for key in names if role(key) in (None, "coefficient")]) != 1:
        raise ReadError(
            "one list under the key 'coefficients' was expected, with 'power' or 'errors'",
            keys[0].start,
        )
    if len(names) == 1:
        return _with_settings(read_list(lists[names[0]], cells), settings, cells)
    columns = [_items(lists[key], cells) for key in names]
    keyed = [_entries(column) for column in columns]  # pandas keys each cell by its row
    if len({(len(column), *rows) for column, rows in zip(columns, keyed)}) > 1:
        raise ReadError("the lists must be of one length, with the same keys", names[0].start)
    if keyed[0]:
        index = [key for key, _ in keyed[0].values()]
        columns = [index, *([value for _, value in rows.values()] for rows in keyed)]
        names = [Span("index", 0), *names]
    return _with_settings(read_columns(names, columns, cells), settings, cells)


def _read_records(places: list[Span], records: list[list[Span]], cells: Cells) -> Expansion:
    first, rows = _entries(records[0]), []
    for place, record in zip(places, records):
        entries = _entries(record)
        if entries.keys() != first.keys():
            raise ReadError("this record's keys differ from the first one's", place.start)
        rows.append([entries[name][1] for name in first])
    return read_rows([key for key, _ in first.values()], rows, cells)


def read_named(body: Span, cells: Cells) -> Expansion | None:
    """The series in `c_0 = 1/2, c_1 = 3/4`, or None if the text is not of that form."""
    labels = [
        label
        for label in _INDEXED.finditer(body.text)
        if not label["cell"] or body.text[max(label.start() - 1, 0)] == "\n" or not label.start()
    ]
    if not labels or body.text[: labels[0].start()].strip() or labels[0]["stem"] in ("Out", "In"):
        return None
    ends = [label.start() for label in labels[1:]] + [len(body.text)]
    values = [body.cut(label.end(), end) for label, end in zip(labels, ends)]
    if len(labels) == 1 and (labels[0]["cell"] or not re.fullmatch(r"[-\s\d./]+", values[0].text)):
        return None
    if labels[0]["cell"] and labels[0]["stem"].lower() in ("sqrt", "log", "ln", "exp", "zeta"):
        return None
    for label in labels:
        if label["stem"] != labels[0]["stem"]:
            cause = "these coefficients have another name than the first; give one series"
            raise ReadError(cause, body.start + label.start())
    indices = [Span(m["index"].translate(ON_THE_LINE), body.start + m.start()) for m in labels]
    values = [Span(_AFTER_VALUE.sub("", v.text.rstrip()), v.start) for v in values]
    return cells.paired(indices, [value.stripped(" \t\n,;\u2009") for value in values])
