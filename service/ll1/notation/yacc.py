"""Bison files and PLY docstrings. Code in the host language is skipped."""

import re
from collections.abc import Iterator

from ll1.errors import GrammarError
from ll1.notation.directives import DIRECTIVE, is_directive, read_directive, read_prec
from ll1.notation.draft import Alternative, Draft, Rule, Token
from ll1.notation.lexical import ACTION, BARS, BLANK, plain_primes, read_action, read_quoted
from ll1.notation.typed.tokenizer import RULE_START

_TOKEN = re.compile(
    rf"""(?:\s|{BLANK})*+(?:
      (?P<word> [\w.][\w.-]*+(?:['’′]++(?=[\s:;|]|\Z))? | %empty\b )
    | (?P<skipped> /\*.*?\*/ | (?://|\#)[^\n]*+ | %\{{.*?%\}} | \[[\w.-]++\] | <[^<>\n]*+>(?=\s*+\{{)
                 | %(?:dprec\s++\d++|merge\s*+<\w++>|\?(?=\s*+\{{)) )
    | (?P<unclosed> /\* | %\{{ )
    | (?P<section> %% )
    | (?P<prec> %(?:prec|label)\b )
    | (?P<directive> %[A-Za-z] )
    | (?P<action> \{{:(?!:\w) )
    | (?P<code> \{{ )
    | (?P<quote> ['"‘“] )
    | (?P<bar> [{BARS}] )
    | (?P<mark> ::= | . ))""",
    re.VERBOSE | re.DOTALL,
)
_STRING = r""""(?:\\.|[^\\"\n])*+"?|'(?:\\.[^'\n]{0,8}|[^\\'\n]{1,40})'"""
_OPAQUE = rf"{_STRING}|/\*.*?(?:\*/|\Z)|//[^\n]*+"
_IN_CODE = re.compile(rf"[{{}}]|{_OPAQUE}", re.DOTALL)
_IN_DIRECTIVE = re.compile(rf"(?P<end>%[%{{A-Za-z]|^[ \t]*+[\w.]++\s*+:(?!:))|\{{|{_OPAQUE}", re.DOTALL | re.MULTILINE)
_BISON_LINE = re.compile(r"^[ \t]*+%(?:%|\{|(?:union|code|define|type|nterm|expect)\b)", re.MULTILINE)
_SECTION = re.compile(r"^[ \t]*+%%", re.MULTILINE)
_QUOTED = re.compile(_STRING)
_HOST_CODE = re.compile(r"\$[$\d<]|\)\s*+;|\w;|=.*;|\w\(\)|\w\[0\]")


def is_yacc(draft: Draft) -> bool:
    """Whether the text has what only the yacc reader can skip: Bison's sections, or code in braces."""
    text = ACTION.sub("", draft.source.text)
    section = _SECTION.search(text)
    first = RULE_START.search(text, section.end() if section else 0)
    if first and first["arrow"] != ":":
        return False
    if _BISON_LINE.search(text):
        return True
    if not first or "{" not in text:
        return False
    has_code = False
    try:
        for token in _scan(Draft(draft.source, draft.options)):
            if token.mark.startswith("{"):
                has_code = has_code or bool(_HOST_CODE.search(_QUOTED.sub("", token.text[:500])))
            elif token.mark not in ("", ":", ";"):
                break
    except GrammarError:
        # The other readers say better what is wrong, unless this is already known to be yacc.
        pass
    return has_code


def read_yacc(draft: Draft) -> list[Alternative]:
    """rules = { name ":" body { "|" body } [ ";" ] }"""
    tokens = [token for token in _scan(draft) if not token.mark.startswith("{")]
    rules: list[Rule] = []
    for index, token in enumerate(tokens):
        if token.kind == "word" and index + 1 < len(tokens) and tokens[index + 1].mark in (":", "::="):
            rules.append(Rule(token, tokens[index + 1], []))
        elif token.mark == ";":
            if rules:
                rules[-1].terminated = True
        elif not rules or (rules[-1].terminated and token.kind != "bar"):
            raise draft.source.error(token.offset, "A rule begins with a name and a colon.")
        elif token is not rules[-1].arrow:
            if token.mark not in ("", draft.options.end_marker, draft.options.epsilon):
                raise draft.source.error(token.offset, f"{token.text} means nothing in yacc; quote a terminal.")
            rules[-1].body.append(token)
            rules[-1].terminated = False
    if not rules:
        raise draft.source.error(0, "The grammar has no rules; a rule looks like s : 'a' s | 'b' ;")
    heads = {rule.head.text for rule in rules}
    draft.terminals |= {"error"} - heads
    return [alternative for rule in rules for alternative in draft.alternatives(rule, rule.body)]


def _scan(draft: Draft) -> Iterator[Token]:
    """The tokens of the rules. A block of code is one mark."""
    source, text = draft.source, draft.source.text
    position, in_rules = 0, False
    while match := _TOKEN.match(text, position):
        kind = match.lastgroup or ""
        offset, position = match.span(kind)
        if kind == "section" and in_rules:
            return
        if kind == "unclosed":
            raise source.error(offset, f"{match[kind]} is not closed.")
        if kind == "directive" and (directive := DIRECTIVE.match(text, offset)):
            if is_directive(directive[1]):
                position = read_directive(draft, directive, bison=True)
            else:
                position = _skip_directive(draft, directive.end())
        elif kind in ("quote", "action", "prec"):
            read = read_quoted if kind == "quote" else read_action
            token, position = read_prec(draft, offset) if kind == "prec" else read(source, offset)
            yield token
        elif kind == "code":
            position = _skip_code(draft, offset)
            yield Token("mark", text[offset:position], offset)
        elif kind == "word":
            in_rules = True
            yield Token("word", plain_primes(match[kind]), offset)
        elif kind in ("bar", "mark"):
            yield Token("bar" if kind == "bar" else "mark", match[kind], offset)


def _skip_code(draft: Draft, offset: int) -> int:
    """The end of the block that opens at an offset. Braces in strings and comments do not count."""
    depth = 0
    for match in _IN_CODE.finditer(draft.source.text, offset):
        depth += (match[0] == "{") - (match[0] == "}")
        if depth == 0:
            return match.end()
    raise draft.source.error(offset, "The code that this { opens is not closed.")


def _skip_directive(draft: Draft, position: int) -> int:
    """The end of a directive that only concerns the generated parser, such as %union or %define."""
    while match := _IN_DIRECTIVE.search(draft.source.text, position):
        if match["end"] is not None:
            return match.start()
        position = _skip_code(draft, match.start()) if match[0] == "{" else match.end()
    return len(draft.source.text)
