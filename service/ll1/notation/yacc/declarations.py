"""Bison's declarations. They may span lines, and may stand between rules."""

import re
from dataclasses import dataclass, field

from ll1.notation.directives import apply_directive, has_pattern, is_directive, read_directive, read_symbol
from ll1.notation.draft import Draft, Token
from ll1.notation.yacc.host_code import COMMENT, STRING, end_of_block

NAME = r"[\w.][\w.-]*+"
REFERENCE = rf"\[\s*+{NAME}\s*+\]"
# The types of C++ nest, and a regular expression cannot count: six levels are written out.
_IN_TAG = r"(?:->|[^<>\n]|<" * 5 + r"[^<>\n]{0,200}+" + r">){0,200}+" * 5
TAG = rf"<(?:[A-Za-z_:\[*]{_IN_TAG})?>"
GAP = r"(?:\s++|/\*(?s:.*?)(?:\*/|\Z)|//[^\n]*+|\#(?:[ \t]|line\b)[^\n]*+)*+"
RULE_HEAD = rf"{NAME}'*+(?:\s*+{REFERENCE})?{GAP}(?:::=|:(?!:))"

_SYNONYMS = {"term": "token", "binary": "nonassoc"}
_LEVELS = ("left", "right", "nonassoc", "precedence")
_SYMBOLS = rf"(?:\s|,|{TAG}|{NAME}|\"\")*+"
# What follows each declaration that concerns only the generated parser, once its code and strings are emptied.
_SKIPPED = {
    name: re.compile(rf"\s*+(?:{shape})[\s;]*+")
    for shape, names in {
        "": "debug default-prec error-verbose fixed-output-files glr-parser locations no-default-prec no-lines "
        "nondeterministic-parser pure-parser token-table verbose yacc",
        r'(?:=?\s*+"")?': "defines file-prefix header language name-prefix output require skeleton",
        r"\d++": "expect expect-rr",
        rf'(?:{NAME}|"")\s*+(?:{NAME}|""|\{{\}})?': "define",
        rf"(?:{NAME})?(?:\s*+\{{\}})++": "code initial-action lex-param param parse-param union",
        rf"\{{\}}{_SYMBOLS}": "destructor printer",
        _SYMBOLS: "nterm type",
    }.items()
    for name in names.split()
}

_GAP = re.compile(GAP)
_TAG = re.compile(TAG)
_NAME = re.compile(rf"{NAME}(?=[\s,;|<\"{{%]|/[/*]|'[^'\s]{{1,4}}'|\Z)")
_NUMBER = re.compile(r"\d++|0[xX][0-9a-fA-F]++")
_OF_A_RULE = re.compile(rf"%(?:merge\s*+{TAG}|expect(?:[-_]rr)?\s++\d++)")
_END = re.compile(rf";|%[%{{A-Za-z]|{RULE_HEAD}|\Z")
_STOP = rf"%[%{{A-Za-z]|^[ \t]*+{RULE_HEAD}"
_IN_SKIPPED = {
    in_rules: re.compile(rf"(?P<end>{stop})|\{{|{STRING}|{COMMENT}|^\#[^\n]*+", re.DOTALL | re.MULTILINE)
    for in_rules, stop in [(False, _STOP), (True, rf"{_STOP}|[;|]")]
}


@dataclass(slots=True)
class Declarations:
    """What Bison's declarations say beyond the `Draft`. `unread` is the text that was skipped, with its offsets."""

    draft: Draft
    # The token that has the number 0.
    end_token: str | None = None
    has_default_prec: bool = True
    unread: list[tuple[int, str]] = field(default_factory=list)

    def read(self, directive: re.Match[str], in_rules: bool) -> int:
        """Take in the declaration that `DIRECTIVE` matched, and say where it ends."""
        name, offset = _SYNONYMS.get(directive[1], directive[1]), directive.start()
        if name == "ignore":
            return read_directive(self.draft, directive)
        if in_rules and (number := _OF_A_RULE.match(self.draft.source.text, offset)):
            return number.end()
        if not is_directive(name):
            return self._skip(directive, in_rules)
        arguments, end = self._read_arguments(name, directive.end(), in_rules)
        if name == "start" and (others := arguments[not self.draft.start :]):
            # Bison makes a parser for each. The first is the one that `yyparse` runs.
            self.unread.append((offset, f"%start {' '.join(other.text for other in others)}"))
            self.draft.start = self.draft.start or arguments[0]
            return end
        return apply_directive(self.draft, name, offset, arguments, end)

    def _read_arguments(self, name: str, position: int, in_rules: bool) -> tuple[list[Token], int]:
        """arguments = { TAG | symbol [ number ] | "_(" string ")" }"""
        text, arguments, spans_lines = self.draft.source.text, list[Token](), False
        while not (name == "token" and len(arguments) == 1 and has_pattern(text, position)):
            gap = text[position : (position := _end_of(_GAP, text, position))]
            spans_lines |= "\n" in gap
            if _END.match(text, position) or (in_rules and "\n" in gap and text[position] == "|"):
                return arguments, position
            if name != "start" and (tag := _TAG.match(text, position)) and tag[0] != "<>":
                position = tag.end()
                continue
            symbol, position = read_name(self.draft, position)
            position += text.startswith(",", position)
            if name in ("token", *_LEVELS) and arguments and self._is_number_of(arguments[-1], symbol):
                continue
            if symbol.kind == "mark" and spans_lines:
                message = f"{symbol.text} is read as one more name in the %{name} above. If it is one, quote it."
                self.draft.source.warn(symbol.offset, "doubtful-declaration", message)
            arguments.append(symbol)
        return arguments, text.index("/", position)

    def _is_number_of(self, last: Token, symbol: Token) -> bool:
        """Bison's tokens may be given their numbers. Where digits are terminals, as in `%token 0 1`, they are not."""
        if symbol.kind != "word" or not _NUMBER.fullmatch(symbol.text) or last.kind == "mark" or last.text.isdigit():
            return False
        if not symbol.text.strip("0xX"):
            self.end_token = last.text
        return True

    def _skip(self, directive: re.Match[str], in_rules: bool) -> int:
        source, name = self.draft.source, directive[1].replace("_", "-")
        position, end, emptied = directive.end(), len(source.text), ""
        while match := _IN_SKIPPED[in_rules].search(source.text, position):
            emptied += source.text[position : match.start()]
            if match["end"] is not None:
                end = position = match.start()
                break
            position = end_of_block(source, match.start()) if match[0] == "{" else match.end()
            emptied += {"{": "{}", '"': '""', "'": '""'}.get(match[0][0], " ")
        if name not in _SKIPPED or not _SKIPPED[name].fullmatch(emptied + source.text[position:end]):
            self.unread.append((directive.start(), source.text[directive.start() : end]))
        if name.endswith("default-prec"):
            self.has_default_prec = name == "default-prec"
        return end


def read_name(draft: Draft, position: int) -> tuple[Token, int]:
    """A symbol in a declaration, and where it ends. Bison needs no space after a name."""
    if word := _NAME.match(draft.source.text, position):
        return Token("word", word[0], position), word.end()
    return read_symbol(draft, position)


def _end_of(pattern: re.Pattern[str], text: str, position: int) -> int:
    match = pattern.match(text, position)
    return match.end() if match else position
