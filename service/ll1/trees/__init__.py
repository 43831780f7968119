"""What is drawn from a left parse and its tokens, whichever method made it: trees, their JSON and derivations."""
