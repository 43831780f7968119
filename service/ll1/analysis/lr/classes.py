"""Which classes a grammar is in, by its rules as they are written and without precedence."""

from ll1.analysis.lr.table import Tables, WholeTable
from ll1.analysis.masks import Sets
from ll1.errors import LimitError
from ll1.grammar.model import LRMethod
from ll1.limits import Limits

# Each class holds those before it.
_CLASSES: tuple[LRMethod, ...] = ("lr0", "slr1", "lalr1", "lr1")


def classify(sets: Sets, limits: Limits) -> dict[str, bool | None]:
    """None is a class whose table is past a limit."""
    tables = Tables(sets, sets.grammar.rules, limits)
    verdicts: list[bool | None] = []
    try:
        for method in _CLASSES:
            table = tables.whole(method, with_precedence=False)
            verdicts.append(table.is_deterministic)
            if table.is_deterministic or (method == "lalr1" and not may_be_lr1(table)):
                break
    except LimitError:
        verdicts.append(None)
    verdicts += verdicts[-1:] * (len(_CLASSES) - len(verdicts))
    return {"ll1": sets.is_ll1, **dict(zip(_CLASSES, verdicts, strict=True))}


def may_be_lr1(lalr: WholeTable) -> bool:
    """Merging states makes no shift-reduce conflict, so LR(1) has any that LALR(1) has, unless its items are idle."""
    has_idle_items = any(len(lalr.sets.productive_rules[head]) < len(rule) for head, rule in lalr.items.rules.items())
    return has_idle_items or not any(row.clashes & row.shifts for row in lalr.rows)
