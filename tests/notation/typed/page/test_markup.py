"""LaTeX, Markdown, and the arrows of word processors."""

import pytest

from ll1.grammar.model import Place
from ll1.notation import read_grammar
from ll1.notation.typed.page.markdown import MARKUPS
from tests.notation.reading import doubt, refusal, rules

LIST = "S: a S | b"


@pytest.mark.parametrize("arrow", ["🡪", "🡢", "➡", "⇨", "\uf0e0", ">", "<-", "←", "à", "®", "\t"])
def test_arrows(arrow):
    assert rules(f"S {arrow} a S\nS {arrow} b") == LIST


@pytest.mark.parametrize("text", ["S>aS|b", "1. S > a S\n2. S > b", "S\ta\tS\n\tb", "1\tS\ta S\n2\tS\tb"])
def test_stand_ins_for_the_arrow(text):
    assert rules(text) == LIST


def test_a_stand_in_is_a_terminal_in_a_body():
    assert rules("C > C > x | C <- x") == "C: C > x | C <- x"
    assert rules("c:\n\tx > c\n\t| x > y") == "c: x > c | x > y"


def test_the_header_of_columns():
    assert doubt("Head\tBody\nS\ta S\nS\tb") == (LIST, "text-passed-over")


@pytest.mark.parametrize("markup", MARKUPS, ids=lambda markup: markup.name)
def test_markup(markup):
    assert rules(markup.example) == LIST
    assert markup.pattern.search(markup.example)


@pytest.mark.parametrize("text", ["S -> a S <br>\nS -> b<br/>", "- `S -> a S`\n- `S -> b`", "（1）S → aS\n2、S → b"])
def test_lists_of_rules(text):
    assert rules(text) == LIST


@pytest.mark.parametrize(
    "table",
    [
        "| Rule |\n|---|\n| S → a S \\| b |",
        "| # | Rule |\n|--:|:--|\n| 1 | `S -> a S` |\n| 2 | `S -> b` |",
        "| Head | Body |\n|---|---|\n| S | a S |\n| | b |",
        "Head | Body\n--- | ---\n**S** | a S &#124; b",
        "| Head | Body |\n|---|---|\n| S | a S | b |",
        "| Head | Body |\n|---|---|\n| S | a S<br>b |",
        "| Head | | Body |\n|---|---|---|\n| S | ::= | a S |\n| | \\| | b |",
        "| Head | Body |\n|---|---|\n| S | → a S |\n| S | → b |",
        "| Rule | Why |\n|---|---|\n| $S \\to aS$ | more |\n| $S \\to b$ | the end |",
        "| X | First |\n|---|---|\n| S | a b |\n\n| Rule |\n|---|\n| S → a S |\n\n| Rule |\n|---|\n| S → b |",
    ],
)
def test_tables(table):
    assert doubt(table) == (LIST, "text-passed-over")


def test_a_table_without_a_header():
    assert rules("| S | → | a S |\n| S | → | b |") == LIST


def test_other_columns_are_quoted():
    assert "`one more`" in read_grammar("| Rule | Why |\n|---|---|\n| S → a | one more |").warnings[0].message


@pytest.mark.parametrize(
    "text",
    [
        r"$S \rightarrow aS \mid b$",
        r"$$S \to a\,S \;|\; b$$",
        r"\[ S \longrightarrow a~S \quad\vert\quad b \]",
        r"\(S \to aS\), \(S \to b\)",
        r"$S$ $\rightarrow$ $a$ $S$ $|$ $b$",
        r"S $\rightarrow$ a S \textbar{} b",
        r"$S \to aS$ \\ $S \to b$",
        r"S &\to aS \\ &\mid b",
        r"S &\to aS & S &\to b",
        r"$S \to \mathtt{a}S \mid {\bf b}$",
        "\\begin{align*}\n  S &\\to aS \\label{more} \\\\[2pt] % the usual case\n    &\\to b \\tag{2}\n\\end{align*}",
        "\\begin{array}{r@{\\,}cl}\nS & ::= & a\\ S \\\\\n  & | & b \\\\\n\\end{array}",
        "\\begin{itemize}\n\\item $S \\to aS$\n\\item $S \\to b$\n\\end{itemize}",
        "```math\n\\begin{aligned}\n&S &\\Rightarrow& aS \\\\\n&S &\\Rightarrow& b\n\\end{aligned}\n```",
        "\\newcommand{\\is}{\\rightarrow}\n$S \\is aS \\mid b$",
        "$$\nS -> aS \\mid b\n$$",
    ],
)
def test_latex(text):
    assert rules(text) == LIST


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"$E' \to +E^{\prime} \mid E^\prime E{'} \mid \varepsilon$", "E': + E' | E' E' | ε"),
        (r"$A_1 \to xA_{12}A_1 \\ A_{12} \to y$", "A_1: x A_12 A_1 ¶ A_12: y"),
        (r"$S \to \textbf{if}\,S\textbf{then}S \mid \text{go on}$", "S: if S then S | go on"),
        (
            r"$\langle \text{a list} \rangle \to \alpha \langle\text{a list}\rangle \mid \lambda$",
            "a list: α a list | ε",
        ),
        (r"$\textit{stmt\_list} \to \{ \textit{stmt\_list} \} \mid \verb|:=|$", "stmt_list: { stmt_list } | :="),
        (r"$R \to R \texttt{|} R \mid R \times R \mid x \& x$", "R: R | R | R × R | x & x"),
        (r"$S \to x^{*} \, y^+$", "S: S_rep1 S_rep2 ¶ S_rep1: x S_rep1 | ε ¶ S_rep2: y S_rep3 ¶ S_rep3: y S_rep3 | ε"),
        (r"$D \to 0 \mid \dots \mid 2$", "D: 0 | 1 | 2"),
        (r"S -> a S | $\epsilon$", "S: a S | ε"),
    ],
)
def test_symbols_in_latex(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        r"Consider the grammar $S \to aS \mid b$ over two letters.",
        "\\section{Lists}\nHere it is, with the rule $S \\to b$ last:\n$$S \\to aS \\mid b$$",
        r"$P = \{ S \to aS,\ S \to b \}$",
        "$$P = \\left\\{\\begin{array}{l} S \\to aS, \\\\ S \\to b \\end{array}\\right\\}$$",
        r"S &\to aS && \text{(one more)} \\ S &\to b \quad \text{(the end)}",
        r"$\nt{S} \to a\ \nt{S} \mid b$",
    ],
)
def test_what_surrounds_latex(text):
    assert doubt(text) == (LIST, "text-passed-over")


def test_a_grammar_of_latex_is_not_translated():
    assert rules("doc -> \\begin doc \\\\ | x & x | ~ x") == "doc: \\begin doc \\\\ | x & x | ~ x"


def test_places_are_those_of_the_text_as_written():
    grammar = read_grammar("\\begin{aligned}\nS &\\rightarrow x \\\\ S &\\rightarrow y\n\\end{aligned}")
    assert [production.place for production in grammar.productions] == [Place(2, 16), Place(2, 36)]
    error = refusal("A title\n$S \\rightarrow \\text{x} \\mid 'y$")
    assert (error.line, error.column) == (2, 30)
