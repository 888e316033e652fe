"""Reads the files that other programs write."""
