"""The regular right-hand sides that tools' formats share, and their way to productions and to token patterns."""
