"""Replaces an export folder in one step, and keeps the files of the user that lie in it. Knows no design."""
