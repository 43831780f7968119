"""Formats that no reader takes. They look enough like BNF or yacc to be misread, so they are refused by name."""

import re
from typing import NamedTuple

from ll1.notation.source import Source

# Strings, comments, token rules and attribute expressions, in which nothing is a sign.
_OPAQUE = re.compile(
    r"""(?P<string>"(?:\\.|[^\\"\n]){0,200}+"|(?<![\w'])'(?:\\.|[^\\'\n]){0,200}+')"""
    r"|/\*(?s:.*?)(?:\*/|\Z)|\{:(?s:.*?)(?::\}|\Z)"
    r"|(?:(?<!\S)//|^[ \t]*+(?:[#;]|%(?:token|ignore)\b(?=[^/\n]*+/[^/\n]))).*+"
    r"|(?P<remark>(?<=\s);(?= *+\w++ ++\w++ ++\w).*+)",
    re.MULTILINE,
)
_LINE = r"^[ \t]*+"
_EQUATION = rf"{_LINE}[A-Za-z][\w-]*+[ \t]*+="
_CORE_RULE = r"(?:ALPHA|BIT|CHAR|CRLF|CTL|DIGIT|DQUOTE|HEXDIG|HTAB|LWSP|OCTET|SP|VCHAR|WSP)\b"
_BACK_ARROW = rf"{_LINE}\w++\s*+(?:<-|←)(?!-)"
_SECTION = rf"{_LINE}%%"
_YACC = re.compile(rf"{_SECTION}|\A(?:\s++|%.*+)*+\w++\s*+:(?![:=])", re.MULTILINE)
# A PEG has no lexer, so it speaks of characters somewhere.
_CHARACTERS = r'""|\[\^?\w-\w|\b(?:ASCII_\w|ANY\b|[SE]OI\b)'
_BAR_OR_ARROW = rf"\||{_LINE}\S++[ \t]*+(?:::=|->|→)"
# In ABNF a star comes before its item, so `*)` can only close a comment of EBNF.
_NOT_ABNF = rf"{_BAR_OR_ARROW}|\*\)"


class Format(NamedTuple):
    """A text is in it if it has all the `signs`, and nothing that speaks `against` it. The last sign is the place."""

    name: str
    advice: str
    signs: tuple[str, ...]
    against: str = "(?!)"


_ABNF = "Write | for /, x* for *x and x+ for 1*x, and give characters as strings or token rules."
_PEG = "Its choice is ordered and it can look ahead, so the same rules as a context-free grammar may mean otherwise."

FORMATS = (
    Format(
        "a Coco/R grammar",
        "Its PRODUCTIONS are EBNF: give them alone, without attributes and actions.",
        (r"\bPRODUCTIONS\b", rf"{_LINE}COMPILER\s++\w"),
    ),
    Format(
        "a Lemon grammar",
        "Give its rules alone, as BNF, without the names in brackets and the code.",
        (
            rf"{_LINE}\w++(?:\(\w++\))?[ \t]*+::=[\w\s()|]{{0,2000}}+\.",
            rf"{_LINE}(?:[a-z]\w*+\([A-Z]\w*+\)[ \t]*+::="
            r"|[a-z]\w*+[ \t]*+::=[\w ()|]*+\.\s*+(?:\[[A-Z_]++\]\s*+)?\{.*?;"
            r"|%(?:token_type|token_prefix|include|name|extra_argument|syntax_error|start_symbol|fallback|type)\s"
            r"|%(?:left|right|nonassoc)[A-Z_\d \t]++(?<=\w)\."
            r"|[a-z]\w*+[ \t]*+::=[\w ]*+\. *+\[[A-Z_]++\])",
        ),
    ),
    Format(
        "a grmtools grammar",
        "Without the types after -> and the directives that Bison lacks, it is read as yacc.",
        (
            _SECTION,
            rf"{_LINE}(?:%grmtools\b"
            r"|\w++[ \t]*+->[ \t]*+[\w(&][^\n|]{0,200}?(?<!:)(?::[ \t]*+$|(?<=\S):[^:{\n]*+\{))",
        ),
        against=rf"\A(?!\s*+%grmtools)(?s:.*?){_SECTION}\s*+\w++\s*+:",
    ),
    Format(
        "a parol grammar",
        "Its rules are EBNF: give them alone, with %token rules for its patterns.",
        (
            _SECTION,
            rf"{_LINE}%start\b",
            rf"{_LINE}%(?:title|comment|line_comment|block_comment|grammar_type|user_type|scanner|auto_\w++)\s"
            r'|"" *+\^|: *+/[^/\n]++/ *+;',
        ),
        against=rf"{_LINE}%(?:token|union|type|left|right|nonassoc|\{{)|\$[$\d]|{_SECTION}(?s:.*?){_SECTION}",
    ),
    Format("ABNF", _ABNF, (_EQUATION, r'(?<![\w%])%(?:x[0-9A-Fa-f]{2}|d[0-9]|b[01]{2}|[si]"")'), _NOT_ABNF),
    Format(
        "ABNF",
        _ABNF,
        (
            _EQUATION,
            rf'""|\b\d*+{_CORE_RULE}|{_LINE}[A-Za-z]++-[A-Za-z]',
            rf'{_EQUATION}/\s|(?<=[\s(\[=])(?:\d*+(\*)\d*+(?:[A-Za-z(\[]|"")|\d++{_CORE_RULE})',
        ),
        _NOT_ABNF,
    ),
    Format("ABNF", _ABNF, (_EQUATION, r'"" *+/ |/ ""', r"(?<=\s); *+\w[\w ,.-]*+$"), _NOT_ABNF),
    Format("a PEG", _PEG, (_BACK_ARROW, r'(?<![^\s(])[!&](?:[\w(\[.]|"")|\[\w-\w'), _BAR_OR_ARROW),
    Format("a PEG", _PEG, (_BACK_ARROW, r'""|[\w)][*+?](?:\s|$)', r"(?<!<)/"), _BAR_OR_ARROW),
    Format(
        "a PEG for pest",
        _PEG,
        (
            _CHARACTERS,
            rf"{_LINE}\w++[ \t]*+=[ \t]*+(?:[_@$]\{{|\{{[^{{}}]{{0,500}}?\s~\s)",
        ),
    ),
    Format(
        "a PEG for Peggy",
        _PEG,
        (_CHARACTERS, rf'{_LINE}\w++(?: "")?\s*+=', r"\{\s*+return\b[^{}\n]{0,200}?[;(]"),
        _BAR_OR_ARROW,
    ),
)


def refuse_foreign(source: Source) -> None:
    text = _OPAQUE.sub(_blank, source.text)
    # The host code of a yacc file can have any sign, so only the formats with yacc's sections are tried on one.
    is_like_yacc = bool(_YACC.search(text))
    for name, advice, signs, against in FORMATS:
        if is_like_yacc and _SECTION not in signs:
            continue
        places = []
        for sign in signs:
            if not (found := re.search(sign, text, re.MULTILINE)):
                break
            places.append(found.start(found.lastindex or 0))
        if len(places) == len(signs) and not re.search(against, text, re.MULTILINE):
            detail = f"This looks like {name}, which is not read. {advice} If it is something else, set `notation`."
            raise source.error(places[-1], detail)


def _blank(match: re.Match[str]) -> str:
    """As long as what it replaces, so that offsets hold."""
    return ('""' if match["string"] else "; x" if match["remark"] else "").ljust(len(match[0]))
