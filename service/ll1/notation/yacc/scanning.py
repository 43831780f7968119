"""From the text to the tokens of its rules. Declarations are taken in on the way."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ll1.notation.directives import DIRECTIVE, read_prec
from ll1.notation.draft import Token
from ll1.notation.lexical import BARS, BLANK, plain_primes, read_action, read_quoted
from ll1.notation.yacc.declarations import GAP, NAME, REFERENCE, TAG, Declarations, read_name
from ll1.notation.yacc.host_code import end_of_block, end_of_prologue

_TOKEN = re.compile(
    rf"""(?:\s|{BLANK})*+(?:
      (?P<word> {NAME}(?:(?!'[;:|]'(?![^'\s]*+'))['’′]++(?=[\s:;|]|\Z))? | %empty\b )
    | (?P<skipped> /\*.*?\*/ | //[^\n]*+ | (?:{TAG}|=)(?=\s*+\{{) )
    | (?P<remark> \#[^\n]*+ )
    | (?P<reference> {REFERENCE} )
    | (?P<choice> %(?:dprec\s++\d++|\?(?=\s*+\{{)) )
    | (?P<unclosed> /\* )
    | (?P<prologue> %\{{ )
    | (?P<section> %% )
    | %prec\b{GAP}(?P<prec> (?=[\w.'"]) )
    | (?P<label> %(?:prec|label)\b )
    | (?P<directive> %[A-Za-z] )
    | (?P<action> \{{:(?!:\w) )
    | (?P<code> \{{ )
    | (?P<quote> ['"‘“] )
    | (?P<bar> [{BARS}] )
    | (?P<mark> ::= | . ))""",
    re.VERBOSE | re.DOTALL,
)


class Aside(NamedTuple):
    """Text that is no part of a rule. A `choice` is a %dprec or a predicate, and a `remark` begins with #."""

    kind: Literal["code", "reference", "remark", "choice", "epilogue"]
    text: str
    offset: int


def scan(declarations: Declarations) -> Iterator[Token | Aside]:
    draft = declarations.draft
    source, text = draft.source, draft.source.text
    position, in_rules = 0, False
    while match := _TOKEN.match(text, position):
        offset, position = match.span(match.lastgroup or 0)
        match match.lastgroup:
            case "word":
                in_rules = True
                yield Token("word", plain_primes(match["word"]), offset)
            case "bar" | "mark" as kind:
                yield Token(kind, match[kind], offset)
            case "quote" | "action" as kind:
                token, position = (read_quoted if kind == "quote" else read_action)(source, offset)
                yield token
            case "prec":
                token, position = read_name(draft, offset)
                yield Token("prec", token.text, offset)
            case "label":
                token, position = read_prec(draft, offset)
                yield token
            case "code":
                position = end_of_block(source, offset)
                yield Aside("code", text[offset:position], offset)
            case "reference" | "remark" | "choice" as kind:
                yield Aside(kind, match[kind], offset)
            case "prologue":
                position = end_of_prologue(source, offset)
            case "directive" if directive := DIRECTIVE.match(text, offset):
                position = declarations.read(directive, in_rules)
            case "section" if in_rules:
                yield Aside("epilogue", text[position:], position)
                return
            case "unclosed":
                raise source.error(offset, "/* is not closed.")
