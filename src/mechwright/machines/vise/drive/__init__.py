"""The motor drive."""
