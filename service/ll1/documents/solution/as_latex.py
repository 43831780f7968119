"""A solution as an article for pdflatex. Tables run over pages, and nothing is wider than one."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ll1.documents.fitting import bands, narrowed
from ll1.documents.formats import branches, label, walk
from ll1.documents.latex import forest_lines
from ll1.documents.sheets import Sheet, is_conflict
from ll1.documents.solution.parts import Drawing, Heading, Listing, ParsingTable, Part, Points, Prose, pieces
from ll1.documents.typesetting import escaped, length, typewritten
from ll1.trees.nodes import Node

# In characters of the small typewriter font: a line of the page, and what parts two columns.
LINE, GAP = 100, 2
# A larger tree could not be read once it was shrunk to the page, so it is given as an outline.
WIDEST_DRAWN, DEEPEST_DRAWN = 170, 22

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=2cm]{geometry}
\usepackage{array, longtable, graphicx, forest}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\tabcolsep}{3pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{6pt}
\setlength{\LTpost}{0pt}
\setcounter{secnumdepth}{1}
\raggedright
\frenchspacing
% A column of so many characters. With every width given, one run of pdflatex is enough.
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{\dimexpr 0.5em * #1 + 3pt\relax}}
\newenvironment{fixed}{\par\small\ttfamily}{\par}
\newenvironment{lines}{\begin{fixed}\vspace{6pt}\setlength{\parskip}{0pt}\everypar{\hangindent=2em}}{\end{fixed}}
\newcommand{\conflict}[1]{{\setlength{\fboxsep}{1pt}\fbox{#1}}}
% The branches of an outline.
\newcommand{\stem}[2]{\makebox[0.5em]{\smash{\rule[#1]{0.4pt}{#2}}}}
\newcommand{\twig}{\hspace{-0.25em}\rule[2pt]{0.75em}{0.4pt}}
\newcommand{\pipe}{\stem{-3pt}{11pt}}
\newcommand{\tee}{\pipe\twig}
\newcommand{\elbow}{\stem{2pt}{6pt}\twig}
\newsavebox{\tree}
\begin{document}
"""
_BRANCHES = str.maketrans({"│": r"\pipe", "├": r"\tee", "└": r"\elbow", "─": "", " ": "~"})


def write(parts: Iterable[Part]) -> Iterator[str]:
    yield _PREAMBLE
    for part in parts:
        yield "\n" + "".join(f"{line}\n" for line in _part(part))
    yield "\n\\end{document}\n"


def _part(part: Part) -> Iterable[str]:
    match part:
        case Heading(1, text):
            return [rf"{{\LARGE\bfseries {_prose(text)}\par}}"]
        case Heading(level, text):
            return [rf"\{'sub' * (level - 2)}section{{{_prose(text)}}}"]
        case Prose(text):
            return [_prose(text)]
        case Points(items):
            lines = (rf"\item {_guarded(_prose(item))}" for item in items)
            return [r"\begin{itemize}\setlength{\itemsep}{0pt}\setlength{\parskip}{1pt}", *lines, r"\end{itemize}"]
        case Listing(texts):
            return _lines(re.sub("^ | (?= )|(?<= ) ", "~", escaped(text)) for text in texts)
        case Sheet():
            return _table([part.header, *part.rows], is_grid=False)
        case ParsingTable(sheet):
            return _in_bands([sheet.header, *sheet.rows])
        case Drawing(tree):
            return _drawing(tree)


def _prose(text: str) -> str:
    return "".join(typewritten(piece) if is_quoted else escaped(piece) for piece, is_quoted in pieces(text))


def _guarded(text: str) -> str:
    """These would be read as an option of the command before them."""
    return f"{{}}{text}" if text.lstrip().startswith(("[", "*")) else text


def _lines(lines: Iterable[str]) -> list[str]:
    return [r"\begin{lines}", *(rf"{line or '~'}\par" for line in lines), r"\end{lines}"]


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(length, column)) for column in zip(*rows, strict=True)]


def _in_bands(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The rows that are empty in a band are left out of it: most of an LR table's are."""
    all_bands = list(bands(_widths(rows), GAP, LINE - GAP))
    for band in all_bands:
        cut = ([row[column] for column in band] for row in rows)
        yield from _table([row for row in cut if any(row[1:]) or len(all_bands) == 1], is_grid=True)


def _table(rows: Sequence[Sequence[str]], is_grid: bool) -> Iterator[str]:
    widths = narrowed(_widths(rows), LINE - GAP * len(rows[0]))
    columns = "|".join(f"P{{{size}}}" for size in widths)
    yield rf"\begin{{fixed}}\begin{{longtable}}{{|{columns}|}} \hline"
    for number, row in enumerate(rows):
        cells = [_guarded(escaped(cell, size)) for cell, size in zip(row, widths, strict=True)]
        if is_grid and number:
            cells[1:] = (rf"\conflict{{{cell}}}" if is_conflict(cell) else cell for cell in cells[1:])
        yield " & ".join(cells) + (r" \\ \hline" if number else r" \\ \hline \hline \endhead")
    yield r"\end{longtable}\end{fixed}"


def _drawing(tree: Node) -> list[str]:
    nodes = list(walk(tree))
    # A branch that ends in ε is as wide as its nonterminal.
    tips = (node for _, node, _ in nodes if "text" in node or node.get("children") == [])
    if sum(length(label(node)) + 4 for node in tips) > WIDEST_DRAWN or max(d for d, _, _ in nodes) > DEEPEST_DRAWN:
        outline = branches(nodes, DEEPEST_DRAWN)
        return _lines(margin.translate(_BRANCHES) + escaped(label(node)) for margin, _, node in outline)
    return [
        r"\begin{lrbox}{\tree}\small",
        *forest_lines(tree, typewritten),
        r"\end{lrbox}",
        r"\resizebox{\ifdim\wd\tree>\linewidth \linewidth\else\wd\tree\fi}{!}{\usebox{\tree}}",
    ]
