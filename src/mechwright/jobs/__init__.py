"""Runs builds and checks: the disk cache, the worker processes, and the work that they are given."""
