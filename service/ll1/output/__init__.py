"""What is written for people and for other programs: generated parsers, documents and JSON."""
