"""Runs a plan: takes the rows that the folder holds, has the others worked out, and writes the table and the plot."""

import platform
import sys
from collections.abc import Callable, Generator, Mapping
from contextlib import closing
from dataclasses import fields

from pydantic import BaseModel

from mechwright.jobs.cache.key import digest
from mechwright.sweep.folder import SweepFolder, writing_to
from mechwright.sweep.inputs import Inputs
from mechwright.sweep.plan import Plan, Variant
from mechwright.sweep.rows import Row
from mechwright.sweep.table import table_csv

TABLE = "sweep.csv"
PLOT = "sweep.png"
Runner = Callable[[Mapping[int, Variant]], Generator[tuple[int, Row], None, None]]
"""Works out these variants, and gives each one's number and row as it ends."""


class ParameterSweep:
    """`rows` are those known so far, by the variant's number. `resumed` of them come from an earlier run."""

    def __init__(self, plan: Plan, folder: SweepFolder, software: Mapping[str, str], *, afresh: bool) -> None:
        self.plan, self.folder = plan, folder
        self._inputs = Inputs(path for variant in plan.variants for path in variant.inputs)
        self._keys = {n: self._key(each, software) for n, each in enumerate(plan.variants) if each.recipe}
        if afresh:
            self._forget()
        self.rows = {number: folder.rows[key] for number, key in self._keys.items() if key in folder.rows}
        self.resumed = len(self.rows)

    def run(self, runner: Runner, finished: Callable[[int, Row], None]) -> list[Row]:
        """Gives every row, in the plan's order. `finished` is told of each new one once it is safe on the disk."""
        for number, variant in enumerate(self.plan.variants):
            if not variant.recipe:
                self.rows[number] = Row("refused", variant.refusal)
                finished(number, self.rows[number])
        if left := {number: each for number, each in enumerate(self.plan.variants) if number not in self.rows}:
            with closing(runner(left)) as results:
                for number, row in results:
                    self._inputs.require_unchanged(left[number].inputs)
                    if row.lasting:
                        with writing_to(self.folder.path):
                            self.folder.record(self._keys[number], row)
                    self.rows[number] = row
                    finished(number, row)
        return [self.rows[number] for number in range(len(self.plan.variants))]

    @property
    def saved(self) -> int:
        """How many variants the next run would not have to build."""
        return sum(key in self.folder.rows for key in self._keys.values())

    def write(self, rows: list[Row]) -> list[str]:
        """Writes the table and the plot, and gives notes for the user."""
        from mechwright.sweep.plot import plot_png

        files = {TABLE: table_csv(self.plan, rows), PLOT: plot_png(self.plan, rows)}
        with writing_to(self.folder.path):
            kept = self.folder.publish(files)
        if self.plan.runs_code:  # it may read what no key covers, so its rows serve only to finish this sweep
            self._forget()
        return [f"a file that no sweep wrote, or that was edited, is kept as {path}" for path in kept]

    def _forget(self) -> None:
        with writing_to(self.folder.path):
            self.folder.forget(self._keys.values())

    def _key(self, variant: Variant, software: Mapping[str, str]) -> str:
        """Covers what the cache's key does, but reads the code and each input file once for all variants."""
        assert variant.recipe
        members = {field.name: getattr(variant.recipe, field.name) for field in fields(variant.recipe)}
        recipe = {
            name: each.model_dump(mode="json") if isinstance(each, BaseModel) else each
            for name, each in members.items()
        }
        inputs = [(str(path), self._inputs.digests[path]) for path in variant.inputs]
        return digest(dict(software), sys.platform, platform.machine(), recipe, inputs)
