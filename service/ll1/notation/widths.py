"""How much text a regular expression can take."""

import re
from importlib import import_module

from ll1.quiet import quietly

# What Python raises for a pattern that it cannot read.
PATTERN_ERRORS = (re.error, OverflowError, RecursionError, ValueError)


def widths(regex: str) -> tuple[int, int]:
    """The least and the most. The standard library has no public way to them."""
    with quietly():
        least, most = import_module("re._parser").parse(regex).getwidth()
    return least, most
