"""How much a text looks like a tool's format."""

from enum import IntEnum


class Likeness(IntEnum):
    """Unless it is `SURE`, a text that the tool's reader refuses is read as a typed grammar.

    A `FAINT` one has only a sign that BNF could mean otherwise, so it is read with a warning.
    """

    NONE = 0
    FAINT = 1
    SOME = 2
    SURE = 3
