"""LaTeX documents that pdflatex compiles as they are, and whose one environment can be pasted into another."""

import unicodedata
from collections.abc import Callable

from ll1.documents.formats import label, walk
from ll1.documents.sheets import Sheet
from ll1.positions import visible
from ll1.trees.nodes import Node

_GREEK = "alpha beta gamma delta zeta eta theta iota kappa mu nu xi pi rho sigma tau upsilon phi chi psi omega"
_ESCAPES = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # Braces keep these from forming ligatures, and from being read by forest or babel.
    **{character: f"{{{character}}}" for character in "-<>,[]!?;:"},
    **{unicodedata.lookup(f"GREEK SMALL LETTER {name}"): f"$\\{name}$" for name in _GREEK.split()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "ε": r"$\varepsilon$",
    "λ": r"$\lambda$",
    "→": r"$\to$",
}


def escape(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    return character if ord(character) < 0x100 or character in "Œœ€" else f"U+{ord(character):04X}"


def _text(text: str) -> str:
    return rf"\texttt{{{''.join(map(escape, visible(text).replace(' -> ', ' → ')))}}}" if text else ""


def _document(lines: list[str], *packages: str) -> str:
    preamble = [r"\documentclass[border=6pt]{standalone}", r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern}"]
    preamble += (rf"\usepackage{{{package}}}" for package in packages)
    return "\n".join([*preamble, r"\begin{document}", *lines, "\\end{document}\n"])


def tabular(sheet: Sheet, write: Callable[[str], str] = _text) -> str:
    header, *rows = (" & ".join(map(write, row)) + r" \\ \hline" for row in (sheet.header, *sheet.rows))
    opening = rf"\begin{{tabular}}{{|{'l|' * len(sheet.header)}}} \hline"
    return _document([opening, rf"{header} \hline", *rows, r"\end{tabular}"])


def forest(tree: Node) -> str:
    return _document(forest_lines(tree, _text), "forest")


def forest_lines(tree: Node, write: Callable[[str], str]) -> list[str]:
    """The environment alone. `write` escapes a label."""
    lines = [r"\begin{forest}"]
    previous = -1
    for depth, node, _ in walk(tree):
        lines[-1] += "]" * (previous - depth + 1)
        lines.append(f"{' ' * min(depth, 40)}[{{{write(label(node))}}}{', draw, rounded corners' * ('text' in node)}")
        previous = depth
    lines[-1] += "]" * (previous + 1)
    return [*lines, r"\end{forest}"]
