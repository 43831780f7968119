"""Messages name the fields of a request. Here they are made to name the command's flags and variables.

Symbols are in backquotes too, and one may be called `start`. So a field is known by the words around it.
"""

import re

from ll1.operations import OPERATIONS

_FIELDS = "|".join(sorted({name for operation in OPERATIONS.values() for name in operation.request.__struct_fields__}))
_MENTION = re.compile(
    rf"(?:\b(?:[Ss]et|Setting|ask for) |\bin (?=`terminals`)|\bWith (?=`method` l))`({_FIELDS})`"
    rf"|`({_FIELDS})`(?= (?:overrides that|gives a partial))"
    r"|^(end_marker)(?= must| cannot)"
)
_REWORDINGS = (
    (r"^(A generated parser .*)The method `(\w+)`", r"\1`ll1 parse --method \2`"),
    (r"The method `(\w+)`", r"`--method \1`"),
    (r"^`omit` has", "--omit has"),
    (r"The artefact `(\w+)`", r"`--artefact \1`"),
    (r"Leaving `convert` on", "Leaving out --no-convert"),
    (r"Give a grammar, a `lexer` or `token_rules`,", "Give a GRAMMAR or --lexer,"),
)
_PATH = re.compile(rf" - at `\$\.({_FIELDS})[^`]*`")
_LIMIT = re.compile(r"(?<=limit is )max_[a-z_]+")


def with_flags(message: str) -> str:
    for pattern, words in _REWORDINGS:
        message = re.sub(pattern, words, message)
    message = _PATH.sub(lambda path: f" for {_flag(path[1])}", message)
    message = _LIMIT.sub(lambda limit: f"LL1_{limit[0].upper()}", message)
    return _MENTION.sub(_renamed, message)


def _renamed(mention: re.Match[str]) -> str:
    field = next(filter(None, mention.groups()))
    return mention[0].removesuffix(f"`{field}`").removesuffix(field) + _flag(field)


def _flag(field: str) -> str:
    return f"--{field.replace('_', '-')}"
