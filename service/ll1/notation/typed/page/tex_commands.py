"""What LaTeX's commands mean to a grammar."""

import html


def _meaning(text: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), text)


_GREEK = """alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega
    Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega"""
_SIGNS = """times × cdot · ast * star * div ÷ pm ± circ ∘ bullet • oplus ⊕ otimes ⊗ cup ∪ cap ∩ in ∈ equiv ≡ sim ~
    lor ∨ vee ∨ land ∧ wedge ∧ neg ¬ lnot ¬ top ⊤ bot ⊥ perp ⊥ vdash ⊢ dashv ⊣ forall ∀ exists ∃ emptyset ∅ varnothing ∅
    lt < gt > le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ textless < textgreater > langle ⟨ rangle ⟩
    lbrace { rbrace } lbrack [ rbrack ] lparen ( rparen ) colon : coloneqq := Coloneqq ::= backslash \\ textbackslash \\
    uparrow ↑ downarrow ↓ leftarrow ← gets ← leftrightarrow ↔ Leftrightarrow ⇔ prime ' { { } } $ $ % % & & # # _ _"""

ARROWS = _meaning("→", "to rightarrow longrightarrow rarr mapsto textrightarrow")
ARROWS |= _meaning("⇒", "Rightarrow Longrightarrow implies")

# Commands that take no argument, and the text that each stands for. A tab is a wide gap.
SYMBOLS = {
    **ARROWS,
    **{name: html.unescape(f"&{name};") for name in _GREEK.split()},
    **dict(zip(_SIGNS.split()[::2], _SIGNS.split()[1::2], strict=True)),
    **_meaning("ε", "epsilon varepsilon textepsilon"),
    **_meaning("|", "mid vert lvert rvert textbar alt |"),
    **_meaning("...", "dots ldots cdots"),
    **_meaning("\t", "quad qquad"),
    **_meaning("\n", "newline cr par"),
    **_meaning(" ", ", ; : > space enspace thinspace hfill"),
    **_meaning("", "! [ ] ( ) left right big Big bigl bigr bigm Bigl Bigr middle item hline nonumber notag"),
    **_meaning("", "bf it rm tt sf em displaystyle small footnotesize large centering noindent maketitle"),
    " ": " ",
    "\n": "\n",
}

# Commands whose argument is read as it stands.
FONTS = frozenset(
    """text textbf textit texttt textrm textsf textsc textsl textnormal emph underline mbox mathbf mathit mathtt mathrm
    mathsf mathcal mathbb boldsymbol bm operatorname mathrel mathbin mathop ensuremath boxed
    chapter section subsection subsubsection paragraph title caption""".split()  # noqa: SIM905
)
