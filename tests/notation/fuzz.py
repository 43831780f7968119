"""Fuzz the readers and the writer: `make fuzz ARGS="ROUNDS SEED"`."""

import random
import re
import sys

from ll1.errors import ActionError, GrammarError, LimitError
from ll1.notation import from_productions, read_grammar, write_grammar
from ll1.notation.draft import Draft
from ll1.notation.options import Options
from ll1.notation.source import Source
from ll1.notation.yacc import is_yacc
from tests.notation.samples import PAGES, SAMPLES

PIECES = [
    *"SABEaben01_ '\"|/\\#;.,:=<>()[]{}*+?-$%^&@~ε€λ∈’′“”⟨⟩∣→é①\n\t\r\0\u0301\u00a0\u2028\ufeff\ud800",
    *["->", "::=", ":=", " -> ", " | ", "\n  ", "//", "/*", "*/", "(*", "*)", "{:", ":}", "{: $1 :}", "''", "..."],
    *["`", "«", "»", " ' ", "#x41", ":: =", "N1", "t0"],
    *[
        "↑",
        "↑n",
        " n := ",
        "\\to ",
        "\\\\",
        "\\text{",
        " | ... | ",
        "\nP = {",
        "\nSome words: ",
        "**",
        " #mark ",
        "(:",
        ":)",
    ],
    *["%%", "%{", "%}", "%prec ", "%empty", "\n%token ", "\n%left ", "\n%start ", "\n%ignore ", "\n%lexer ", " /x/"],
    *["[a-z]", "[0-9]+", "\\d", "<!--", "-->", "*x*", "\nExamples\n", "<+>", "{x}", "<x>+, )", " . . . ", "? ab ?"],
    *["\n%helper group ", "eps", "lambda", "null", "empty", "id", "if", "E'", "<x>", "aS", "a-z", "\\n", "\\x", "\\u"],
]
OPTIONS = {
    "notation": ["bnf", "compact", "ebnf", "yacc"],
    "end_marker": ["#", "EOF", "a"],
    "epsilon": ["e", "@"],
    "separator": ["|", "/"],
    "terminals": [["if", ";"], ["<", "S", "ε"]],
    "start": ["A", "sum"],
}
NOT_ABOUT_THE_READING = {"misspelt-nonterminal", "undefined-nonterminal", "doubtful-start"}

# No sample has this letter, so wherever it turns up, it has come from where it was put.
TRACER = "ж"
# What may stand between the sign of a plain comment and the tracer. LaTeX also hides the arguments of some commands.
PLAIN_COMMENT = re.compile(
    r"(?:(?:^[^\S\n]*(?:#|--\s|;;|```)|#[ \t#]|&#(?!\w)|//|%)[^\n]*"
    r"|/\*(?:(?!\*/).)*|\(\*.*|\\(?:begin|end|label|tag)\{[^\n]*)\Z",
    re.MULTILINE | re.DOTALL,
)


def assert_reads_back(grammar):
    text = write_grammar(grammar)
    again = read_grammar(text, end_marker=grammar.end_marker)
    assert again == grammar, text
    assert {notice.code for notice in again.warnings} <= NOT_ABOUT_THE_READING, (text, again.warnings)


def assert_nothing_is_dropped(text, place):
    """A word that is put anywhere must be refused, read as a symbol, plainly a comment, or quoted in a warning."""
    before = f"{text[:place]} "
    traced = f"{before}{TRACER * 2} {text[place:]}"
    try:
        grammar = read_grammar(traced)
    except (GrammarError, ActionError, LimitError):
        return
    # Bison's files have code in the host language, which is skipped by design.
    is_host_code = is_yacc(Draft(Source(traced), Options()))
    is_name = before.rstrip().endswith("↑")
    if not (is_host_code or is_name or PLAIN_COMMENT.search(before.replace("\r", "\n"))):
        assert TRACER in write_grammar(grammar) + "".join(notice.message for notice in grammar.warnings), traced


def noise(rng, most):
    return "".join(rng.choices(PIECES, k=rng.randint(1, most)))


def damaged_sample(rng):
    text = rng.choice([*SAMPLES.values(), *PAGES.values()])
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice([0, 0, 1, 2, 20])
        text = text[:start] + rng.choice(["", noise(rng, 2), text[start:end] * 2]) + text[end:]
    return text


def random_rules(rng):
    arrow = rng.choice(["->", " -> ", " = ", ": "])
    return "\n".join(head + arrow + noise(rng, 8) for head in rng.sample(["S", "A", "E'", "<x>"], rng.randint(1, 2)))


def random_productions(rng):
    names = [noise(rng, rng.choice([1, 1, 1, 3])) for _ in range(rng.randint(1, 6))]
    heads = ["S", *rng.sample(names, rng.randint(0, 1))]
    bodies = [rng.choices(names + heads, k=rng.choice([0, 1, 1, 2, 3, 5])) for _ in range(rng.randint(1, 4))]
    return [(rng.choice(heads), body) for body in bodies]


def attempt(rng):
    """Read one random input, and say whether it was a grammar."""
    options = {name: rng.choice(values) for name, values in OPTIONS.items() if rng.random() < 0.1}
    given = rng.choice([damaged_sample, random_rules, random_productions, lambda rng: noise(rng, 12)])(rng)
    try:
        try:
            grammar = read_grammar(given, **options) if isinstance(given, str) else from_productions(given)
        except (GrammarError, ActionError, LimitError):
            return False
        assert_reads_back(grammar)
        if isinstance(given, str):
            assert_nothing_is_dropped(given, rng.randrange(len(given) + 1))
    except Exception as error:
        error.add_note(f"given {given!r} with {options}")
        raise
    return True


def fuzz(rounds, seed):
    """The number of inputs that were grammars."""
    rng = random.Random(seed)
    return sum(attempt(rng) for _ in range(rounds))


if __name__ == "__main__":
    rounds = int(sys.argv[1]) if len(sys.argv) > 1 else 300_000
    seed = int(sys.argv[2]) if len(sys.argv) > 2 else random.randrange(10**9)
    print(f"seed {seed}", flush=True)
    print(f"{fuzz(rounds, seed):,} of {rounds:,} inputs were grammars, and all of those read back")
