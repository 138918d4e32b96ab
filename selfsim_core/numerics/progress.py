"""A one-line counter for work that takes a while."""

import sys
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

# Decided by the order and not by the clock, so that a notebook's output is the same on any machine.
QUIET_ORDER = 12
_counting = ContextVar("counting", default=False)


def counted(items: Sequence[Item], task: str, order: int) -> Iterator[Item]:
    """Yield the items, and above `QUIET_ORDER` count them on standard error."""
    if order <= QUIET_ORDER or _counting.get() or not items:
        yield from items
        return
    _counting.set(True)
    line = ""
    try:
        for done, item in enumerate(items):
            line = f"{task}: {done} of {len(items)}"
            print("\r" + line, end="", file=sys.stderr, flush=True)
            yield item
    finally:
        _counting.set(False)
        print("\r" + " " * len(line) + "\r", end="", file=sys.stderr, flush=True)
