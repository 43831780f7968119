"""The LR automata and their tables: LR(0), SLR(1), LALR(1) and canonical LR(1)."""
