"""How much a text looks like a tool's format."""

from enum import IntEnum


class Likeness(IntEnum):
    """With only `SOME`, a text that the tool's reader refuses is read as a typed grammar."""

    NONE = 0
    SOME = 1
    SURE = 2
