"""The rules of the checker. Each turns what the engine finds into a check."""
