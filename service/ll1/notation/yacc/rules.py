"""The rules of a yacc grammar."""

from ll1.notation.draft import Alternative, Draft, Rule, Token
from ll1.notation.yacc.asides import warn_of_asides, warn_of_skipped
from ll1.notation.yacc.declarations import Declarations
from ll1.notation.yacc.ending import read_end_token
from ll1.notation.yacc.scanning import Aside, scan

# A terminal that no declaration can name, since Bison's names have no spaces; so it has no level.
_NO_LEVEL = "no level"


def read_yacc(draft: Draft) -> list[Alternative]:
    pieces = list(scan(declarations := Declarations(draft)))
    tokens = [piece for piece in pieces if isinstance(piece, Token)]
    rules = _rules(draft, tokens)
    draft.terminals |= {"error"} - {rule.head.text for rule in rules}
    draft.terminals.discard("%empty")  # The alias "%empty" does not take the place of the bare word.
    for offset, text in declarations.unread:
        warn_of_skipped(draft.source, offset, text, "since it is no declaration that the reader takes")
    symbols = draft.terminals | {token.text for token in tokens if token.kind == "word"}
    warn_of_asides(draft.source, (piece for piece in pieces if isinstance(piece, Aside)), symbols)
    alternatives = [alternative for rule in rules for alternative in draft.alternatives(rule, rule.body)]
    # In a grammar whose terminals are digits, `%token a 0` numbers nothing.
    read_end_token(draft, alternatives, None if "0" in symbols else declarations.end_token)
    if draft.precedence and not declarations.has_default_prec:
        for alternative in alternatives:
            alternative.prec = alternative.prec or _NO_LEVEL
    return alternatives


def _rules(draft: Draft, tokens: list[Token]) -> list[Rule]:
    """rules = { name ":" body { "|" body } [ ";" ] }"""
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
    return rules
