"""Token rules as automata: one NFA for all of a lexer, and a DFA that is built as the source needs it."""
