"""LaTeX as courses write grammars in it, translated to the text that it would print."""

import re

from ll1.limits import Limits
from ll1.notation.directives import is_directive
from ll1.notation.lexical import ACTION, BARS, TRUE_ARROW
from ll1.notation.source import Source
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Page
from ll1.notation.typed.page.tex_commands import ARROWS, FONTS, SYMBOLS
from ll1.notation.typed.tokenizer import HEAD

_ARROW = rf"\\(?:{'|'.join(ARROWS)}|Coloneqq)(?![A-Za-z])|{TRUE_ARROW}"
_MARKUP = re.compile(r"[$&~]|\\[\\,;: {\[(]|\\[A-Za-z]++\{|[_^]\{|\\(?:q?quad|langle|[lc]?dots)")
_ENVIRONMENT = re.compile(r"^[ \t]*+\\begin\{grammar\}[ \t]*+$", re.MULTILINE)
_OPENING = re.compile(r"\$|\\[\[(]|\\begin\{(?!verbatim|lstlisting|document|minted)")
_TYPESET_RULE = re.compile(rf"\\(?:{'|'.join(ARROWS)}|Coloneqq)(?![A-Za-z])|(?:&|^\$.*?) *+(?:{TRUE_ARROW})")
_DEFINITION = re.compile(r"\\(?:(?:re)?newcommand|def)\{?(\\[A-Za-z]++)\}?\{((?:[^{}\n]|\{[^{}\n]{0,40}+\}){0,40}+)\}")
_COMMAND = re.compile(r"\\(?:[A-Za-z]++|.)")
_INLINE = re.compile(r"\\.|(?<!\$)\$(?P<math>(?:\\.|[^$\\\n])++)\$(?!\$)[ \t]*+")
_WHOLE_RULE = re.compile(rf"[^\s\\]\s*+&?\s*+(?:{_ARROW})\s*+\S")
_STANDS_ALONE = re.compile(rf"^[-*\d.() \t]*+(?:\\item\s*+)?\$*+[^\s$]++[ \t&]*+(?:{_ARROW})", re.MULTILINE)
_PIECE = re.compile(
    rf"""
      ^%(?!prec\b|label\b)(?P<directive>\w++).*
    | (?P<kept> %(?:prec|label|empty)\b
        | (?s:{ACTION.pattern}) )
    | (?P<layout> %.* | \$ | \\right\. | \\(?:documentclass|usepackage)\b.*
        | \\begin\{{(?:array|tabular|alignat|alignedat)\*?\}} (?:\[\w\])? \{{(?:[^{{}}\n]|\{{[^{{}}\n]*+\}})*+\}}
        | \\(?:begin|end|label|tag|[hv]space|[hv]?phantom|(?:text)?color)\*? \{{[^{{}}\n]*+\}} )
    | (?P<remark> \\(?:(?:re)?newcommand|def)\b.*
        | (?:&&?|\\q?quad) [ ]*+ \\text\w*+\{{ [ ]*+ (?:\(|（|//) (?:\d++|[^{{}}\n]{{3}}) [^{{}}\n]*+ \}} )
    | (?P<row> \\\\\*? (?:\[[-\d.]++\w\w\])? [ \t]*+ \n? )
    | \\verb (?P<fence>[^\w\s]) (?P<verbatim>.{{1,40}}?) (?P=fence)
    | \\texttt\{{ (?P<typed>[|&~]++) \}}
    | `` (?P<quoted>[^`'\n]{{1,40}}+) ''
    | (?P<primes> \^?\{{(?:'|\\prime[ ]?)++\}} | \^\\prime\b )
    | \^ (?P<postfix> [*+?] | \\(?:ast|star)\b | \{{(?:[*+?]|\\ast|\\star)\}} )
    | _ (?P<index> \d++ | \{{\w++\}} | \{{\\\w++\{{\w++\}}\}} )
    | \\ (?P<command>[A-Za-z]++|(?s:.)) (?P<argument>\*?\{{)?
    | (?P<sign> [{{}}&~] )
    """,
    re.VERBOSE | re.MULTILINE,
)
# Stands where markup parts two symbols with no space. No source has it.
_SEAM = "\0"
_SEAMS = re.compile(rf"(?P<between>(?<=[^\W_]|'){_SEAM}++(?=[^\W_]))|{_SEAM}++")
_SIDE_BY_SIDE = re.compile(rf"(?P<arrow>{TRUE_ARROW})|\n|\t[ \t]*+(?P<rule>(?=(?:{HEAD})[ \t]*+(?:{TRUE_ARROW})))?")
_TABULAR = re.compile(r"\\begin\{tabular\}(?:(?!\\(?:begin|end)\{tabular\}).)*+\\end\{tabular\}", re.DOTALL)
_CASES = re.compile(
    rf"(?P<arrow>{_ARROW})\s*+\\begin\{{cases\}}(?P<rows>(?:(?!\\begin|\\end).)*+)\\end\{{cases\}}", re.DOTALL
)
# In the environment `grammar`, a rule is a paragraph.
_LINE_BREAK = re.compile(rf"\\\\[ \t]*+\n(?![ \t]*+(?:\n|\\alt|\\end|(?:{HEAD})[ \t]*+::?=))")
_LONE_SYMBOL = re.compile(r"\$\\([A-Za-z]++)\$")


def translate_latex(page: Page, asides: Asides, limits: Limits) -> None:
    """Rewrite a source whose rules are typeset. Among plain rules, only a lone `$\\epsilon$` is."""
    source = page.source
    if not _is_typeset(page):
        source.substitute(_LONE_SYMBOL, lambda match: SYMBOLS.get(match[1], match[0]))
        return
    if macros := dict(_DEFINITION.findall(source.text)):
        source.substitute(_DEFINITION, lambda _: "")
        source.substitute(_COMMAND, lambda match: macros[match[0]] + _SEAM if match[0] in macros else match[0])
        limits.check("max_grammar_chars", len(source.text))
    _pass_over_tables(source, asides)
    source.substitute(_CASES, _alternatives)
    _free_inline_rules(source)
    if _ENVIRONMENT.search(source.text):
        source.substitute(_LINE_BREAK, lambda _: " ")
    source.substitute(_PIECE, _Translator(asides).translate)
    source.substitute(_SEAMS, lambda match: " " if match["between"] else "")
    _part_columns(source)


def _is_typeset(page: Page) -> bool:
    """A grammar of LaTeX has its commands too, but between plain arrows and outside any formula."""
    text = page.source.text
    if _ENVIRONMENT.search(text):
        return True
    if not _MARKUP.search(text) or ("\\" not in text and "$" not in text):
        return False
    typeset = plain = 0
    in_formula = False
    for line in page.lines:
        in_formula = in_formula or (not plain and bool(_OPENING.match(line.text) or _DEFINITION.match(line.text)))
        if line.has_true_arrow and line.arrow[0] != "\\" and not (in_formula and "\\" in line.text):
            plain += 1
        elif line.text[:1] not in BARS and not (line.arrow in (":", "=") and not in_formula):
            typeset += bool(_TYPESET_RULE.search(line.text) or (in_formula and "\\" in line.text))
    return typeset > plain


def _pass_over_tables(source: Source, asides: Asides) -> None:
    """A table with no arrow holds sets or a parser's actions. Its indented rows would continue the rule above."""
    tables = [table for table in _TABULAR.finditer(source.text) if not re.search(rf"{_ARROW}|\\mid", table[0])]
    tables = [table for table in tables if not re.search(r"&[\s$]*+(?::?=|:|\\coloneqq)[\s$]*+&", table[0])]
    for table in tables:
        for row in re.finditer(".+", table[0]):
            asides.add(table.start() + row.start(), row[0])
    source.rewrite((*table.span(), "\n") for table in tables)


def _alternatives(cases: re.Match[str]) -> str:
    """The rows of a `cases` after an arrow, with bars between them."""
    rows = [row for row in cases["rows"].split("\\\\") if row.strip()]
    return f"{cases['arrow']} " + "\n| ".join(row.strip() for row in rows) + "\n"


def _free_inline_rules(source: Source) -> None:
    """Give a line of its own to each `$S \\to a$`, unless it is only mentioned in the prose around other rules."""
    in_prose_too = not _STANDS_ALONE.search(source.text)
    last_end = 0

    def free(match: re.Match[str]) -> str:
        nonlocal last_end
        if not match["math"] or not _WHOLE_RULE.search(match["math"]):
            return match[0]
        before = source.text[max(last_end, match.start() - 20) : match.start()]
        follows_rule = last_end > 0 and not re.search(r"[\w\n]{2}|\n", before)
        if not (in_prose_too or follows_rule):
            last_end = match.end() if re.search(r"(?:^|\n)[\W\d]*$", before) else last_end
            return match[0]
        last_end = match.end()
        return f"\n\n{match[0]}\n\n"

    source.substitute(_INLINE, free)


class _Translator:
    """Gives the text of each piece of markup, in order."""

    def __init__(self, asides: Asides) -> None:
        self._asides = asides
        self._closers: list[str] = []

    def translate(self, piece: re.Match[str]) -> str:
        if piece["command"]:
            return self._command(piece)
        if piece["directive"]:
            return piece[0] if is_directive(piece["directive"]) else ""
        if piece["sign"]:
            return self._sign(piece)
        if piece["remark"]:
            self._asides.add(piece.start(), piece[0].lstrip("&"))
        if literal := piece["verbatim"] or piece["typed"]:
            return f" '{literal}' " if "|" in literal else f" {literal} "
        if piece["quoted"]:
            return f'"{piece["quoted"]}"'
        if piece["primes"]:
            return "'" * (piece[0].count("'") + piece[0].count("prime"))
        if piece["postfix"]:
            return "*" if "\\" in piece[0] else piece["postfix"].strip("{}")
        if piece["index"]:
            return f"_{piece['index'].rpartition('{')[2].rstrip('}')}{_SEAM}"
        return piece["kept"] or ("\n" if piece["row"] else "")

    def _command(self, piece: re.Match[str]) -> str:
        name, argument = piece["command"], piece["argument"] or ""
        if argument:
            self._closers.append(_SEAM)
        if name in SYMBOLS:
            return _SEAM + SYMBOLS[name] + _SEAM + argument[:-1]
        if argument and name not in FONTS:
            self._asides.add(piece.start(), f"\\{name}")
        return _SEAM if argument or name in FONTS else piece[0]

    def _sign(self, piece: re.Match[str]) -> str:
        if piece[0] == "{":
            # LaTeX would hide them, but whoever puts spaces inside braces means them to show.
            shows = piece.string.startswith(" ", piece.end())
            self._closers.append("}" if shows else _SEAM)
            return "{" if shows else _SEAM
        if piece[0] == "}":
            return self._closers.pop() if self._closers else "}"
        return "\t" if piece[0] == "&" else " "


def _part_columns(source: Source) -> None:
    """Rules may stand side by side in a row."""
    in_rule = False

    def part(match: re.Match[str]) -> str:
        nonlocal in_rule
        parts = in_rule and match["rule"] is not None
        in_rule = bool(match["arrow"]) or (in_rule and not parts and match[0] != "\n")
        return "\n" if parts else match[0]

    source.substitute(_SIDE_BY_SIDE, part)
