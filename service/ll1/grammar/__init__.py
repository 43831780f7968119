"""The model of a grammar. `notation` reads and writes its text."""
