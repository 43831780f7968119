"""The numbers that the loops and their callers agree on. A compiled module copies those that it imports into C."""

# A cell of an LR table that is neither a shift nor a reduction; ERROR is an empty LL(1) cell too.
ERROR, ACCEPT = range(2)

# The role of a production on the way back. What it opens or closes is a left recursion's rounds, or a chain of links.
PLAIN, OPEN, CLOSE, ROUND, LINK = range(5)
# A link's pull where it has no operand.
NO_PULL = -1

# The steps of a body, each of which ends in END.
TERMINAL, NONTERMINAL, END = range(3)
# What becomes of a leaf. One that recovery SKIPPED stands for no terminal, and goes before the next that does.
OMITTED, KEPT, SKIPPED = range(3)

# The class of no character: before the source, and after it.
EDGE = 0
# In the scanner's table: a move that is not known yet, and one after which no rule can match.
UNKNOWN, DEAD = -1, 0
# What the scanner finds, besides the code of a token's kind.
NO_MATCH, IGNORED = -1, -2
