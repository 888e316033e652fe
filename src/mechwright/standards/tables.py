"""Reads the data files. Each is CSV with a header row; lines that start with # give units and sources."""

import csv
from importlib.resources import files

from mechwright.runtime.cache import cached


@cached
def read_table(name: str) -> tuple[dict[str, str], ...]:
    """The rows of `data/<name>.csv`."""
    text = (files("mechwright.standards") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(line for line in text.splitlines() if line and not line.startswith("#")))
