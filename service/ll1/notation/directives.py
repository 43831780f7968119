"""Lines that begin with %: the start symbol, tokens, precedence, the lexer, helpers and defaults."""

import re
from typing import get_args

from ll1.grammar.model import Associativity, HelperKind, MethodName, OnConflict, WhiteSpace
from ll1.notation.draft import Draft, Kind, Token
from ll1.notation.lexical import ANGLED, BLANK, OPENING_QUOTES, PRIMED_WORD, plain_primes, read_angled, read_quoted
from ll1.notation.modes import read_mode, read_then

DIRECTIVE = re.compile(r"%(?!(?:empty|prec|label)\b)([A-Za-z][\w-]*)")
# A pattern ends at the first slash that only a comment follows, so the slashes inside it need no escape.
PATTERN = re.compile(rf"/((?:\\.|[^\\\n])+?)/([ims]*+)(?:{BLANK}*+$|{BLANK}++(?:(?:#|//).*|(?=/\*)))", re.MULTILINE)
# Bison's names may have dots and dashes anywhere.
DOTTED = re.compile(r"(?=.*\w)[\w.][\w.-]*+")

_ASSOCIATIVITIES: dict[str, Associativity] = {name: name for name in get_args(Associativity)}
# The directives that set a default of the grammar, and their choices.
_DEFAULTS = {"method": MethodName, "on_conflict": OnConflict, "whitespace": WhiteSpace}
_SWITCHES = ("spans", "collapse")
_KNOWN = (
    *("start", "token", "ignore", "lexer", "helper", "discard", "eof", "omit", "mode", "then"),
    *(*_ASSOCIATIVITIES, *_DEFAULTS, *_SWITCHES),
)

_GAP = re.compile(rf"(?:{BLANK}++|/\*.{{0,2000}}?\*/|(?://|#){BLANK}*+\w\w.*)*+")
_TYPE_TAG = re.compile(r"<(?:\*|[A-Za-z_:](?:[^<>\n]|<[^<>\n]*+>){0,200}+)>")
_PATTERN_AHEAD = re.compile(rf"{BLANK}++/(?!\*|/\s|{BLANK}*+$|{BLANK}[^/\n]*+$)", re.MULTILINE)
_LIKE_A_PATTERN = re.compile(r"""[:=] *[/'"\[]|r?['"]?\(?(?:\[\^?[^\s\]'"]++\]|\\[dws])""")
_PATTERN_ADVICE = "A pattern is written between slashes and ends its line: %token NUM /[0-9]+/."
_ANGLED = re.compile(ANGLED)
_NAME = re.compile(rf"{PRIMED_WORD}(?=[\s,;|]|/\*|\Z)")
_BARE = re.compile(r"\S+")
_VISIBLE = re.compile(r"\S")


def is_directive(name: str) -> bool:
    """Whether `%name` means something to this library, as Bison's many others do not."""
    return name in _KNOWN


def read_directive(draft: Draft, match: re.Match[str]) -> int:
    """Take in the directive that `DIRECTIVE` matched, and say where it ends."""
    name, offset = match[1], match.start()
    if name not in _KNOWN:
        known = ", ".join(f"%{name}" for name in _KNOWN)
        raise draft.source.error(offset, f"%{name} is not a directive; the directives are {known}.")
    if name == "ignore":
        return _read_pattern(draft, None, _skip(_GAP, draft, match.end()))
    arguments, end = _read_arguments(draft, name, match.end())
    if name == "token" and len(arguments) > 1 and _LIKE_A_PATTERN.match(draft.source.text, arguments[1].offset):
        raise draft.source.error(arguments[1].offset, _PATTERN_ADVICE)
    return apply_directive(draft, name, offset, arguments, end)


def apply_directive(draft: Draft, name: str, offset: int, arguments: list[Token], end: int) -> int:
    """Take in a directive whose arguments end at `end`, and say where it ends: a pattern may follow."""
    if name in _SWITCHES:
        if arguments:
            raise draft.source.error(arguments[0].offset, f"%{name} takes nothing after it.")
        draft.defaults[name] = True
        return end
    if not arguments:
        raise draft.source.error(offset, f"%{name} needs a name after it.")
    if name == "token":
        _declare_tokens(draft, arguments)
        if draft.source.text.startswith("/", end):
            return _read_pattern(draft, arguments[0], end)
    elif name in _ASSOCIATIVITIES:
        draft.precedence.append((_ASSOCIATIVITIES[name], arguments))
        for terminal in arguments:
            draft.declare(terminal)
    elif name == "helper":
        _declare_helpers(draft, arguments)
    elif name in _DEFAULTS:
        _set_default(draft, name, arguments)
    elif name in ("mode", "then"):
        (read_mode if name == "mode" else read_then)(draft, arguments)
    elif name == "omit":
        draft.omit += arguments
    elif name == "discard":
        draft.defaults["discard"] = (*draft.defaults.get("discard", ()), *(token.text for token in arguments))
    elif len(arguments) > 1 or getattr(draft, name):
        raise draft.source.error(offset, f"A grammar takes one %{name}, with one name.")
    elif name == "start":
        draft.start = arguments[0]
    elif name == "eof":
        draft.eof = arguments[0]
        draft.declare(draft.eof)
    else:
        draft.lexer = arguments[0].text
    return end


def read_prec(draft: Draft, offset: int) -> tuple[Token, int]:
    """The `%prec X` or `%label X` at an offset, and where it ends."""
    kind: Kind = "label" if draft.source.text.startswith("%label", offset) else "prec"
    position = _skip(_GAP, draft, offset + 1 + len(kind))
    if _VISIBLE.match(draft.source.text, position) and not draft.source.text.startswith("{:", position):
        operand, end = read_symbol(draft, position)
        return Token(kind, operand.text, offset), end
    raise draft.source.error(offset, f"%{kind} needs a {'name' if kind == 'label' else 'terminal'} after it.")


def _skip(gap: re.Pattern[str], draft: Draft, position: int) -> int:
    match = gap.match(draft.source.text, position)
    return match.end() if match else position


def _read_arguments(draft: Draft, name: str, position: int) -> tuple[list[Token], int]:
    text = draft.source.text
    arguments: list[Token] = []
    while not (name == "token" and len(arguments) == 1 and has_pattern(text, position)):
        position = _skip(_GAP, draft, position)
        if not _VISIBLE.match(text, position):
            return arguments, position
        if not arguments and name != "start" and (end := _skip_type(draft, position)):
            position = end
            continue
        symbol, position = read_symbol(draft, position)
        arguments.append(symbol)
        position += text.startswith((",", ";"), position)
    return arguments, text.index("/", position)


def has_pattern(text: str, position: int) -> bool:
    """Whether a token's name is followed by a pattern, rather than by a comment or the terminal /."""
    ahead = _PATTERN_AHEAD.match(text, position)
    return bool(ahead and (not text.startswith("/", ahead.end()) or PATTERN.match(text, ahead.end() - 1)))


def _skip_type(draft: Draft, position: int) -> int | None:
    """The end of a Bison type such as <int>. Outside Bison files, only a bare name after it shows that it is one."""
    tag = _TYPE_TAG.match(draft.source.text, position)
    if tag and _NAME.match(draft.source.text, _skip(_GAP, draft, tag.end())):
        return tag.end()
    return None


def read_symbol(draft: Draft, position: int) -> tuple[Token, int]:
    """A directive's argument, and where it ends. Bison writes an alias to translate as _("text")."""
    text = draft.source.text
    if text.startswith('_("', position):
        token, end = read_symbol(draft, position + 2)
        return token, end + text.startswith(")", end)
    if text[position] in OPENING_QUOTES:
        token, end = read_quoted(draft.source, position)
        if not token.text:
            raise draft.source.error(position, "A name cannot be empty.")
        return token, end
    if match := _ANGLED.match(text, position):
        return read_angled(draft.source, position, match[0]), match.end()
    if match := _NAME.match(text, position):
        return Token("word", plain_primes(match[0]), position), match.end()
    end = _skip(_BARE, draft, position)
    return Token("mark", text[position:end], position), end


def _declare_tokens(draft: Draft, arguments: list[Token]) -> None:
    """%token NAME ["alias"] …"""
    name = None
    for token in arguments:
        if name and token.kind == "quoted" and draft.source.text[token.offset] == '"':
            draft.aliases[token.text] = name
            draft.terminals.add(token.text)
            name = None
        else:
            draft.declare(token)
            name = (
                token.text if token.kind == "word" or (token.kind == "mark" and DOTTED.fullmatch(token.text)) else None
            )


def _set_default(draft: Draft, name: str, arguments: list[Token]) -> None:
    choices = get_args(_DEFAULTS[name])
    if name in draft.defaults or len(arguments) > 1 or arguments[0].text not in choices:
        raise draft.source.error(arguments[0].offset, f"A grammar takes one %{name}, with one of {', '.join(choices)}.")
    draft.defaults[name] = arguments[0].text


def _declare_helpers(draft: Draft, arguments: list[Token]) -> None:
    kind: HelperKind | None = next((kind for kind in get_args(HelperKind) if kind == arguments[0].text), None)
    if kind is None or len(arguments) < 2:
        raise draft.source.error(arguments[0].offset, "%helper takes group, option or repetition, then names.")
    for name in arguments[1:]:
        if draft.helpers.setdefault(name.text, kind) != kind:
            raise draft.source.error(name.offset, f"{name.text} is declared as two kinds of helper.")
        draft.helper_offsets[name.text] = name.offset


def _read_pattern(draft: Draft, name: Token | None, position: int) -> int:
    match = PATTERN.match(draft.source.text, position)
    if not match:
        raise draft.source.error(position, _PATTERN_ADVICE)
    draft.add_pattern(name, f"(?{match[2]}){match[1]}" if match[2] else match[1], position)
    return match.end()
