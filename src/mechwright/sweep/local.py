"""Builds and checks variants in worker processes on this computer."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from mechwright import api
from mechwright.errors import InputError, SetupError
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.protocol import Job, Link, Outcome
from mechwright.jobs.workers.resources import limit_kernel_threads, release_memory
from mechwright.jobs.workers.settings import explained
from mechwright.recipe import Recipe
from mechwright.runtime.cache import clear_caches
from mechwright.runtime.kernel import load_kernel
from mechwright.sweep.plan import Variant
from mechwright.sweep.rows import Row
from mechwright.sweep.software import differences, software


@dataclass(frozen=True)
class Terms:
    """How each variant is worked out. `software` is the command's own, which the worker's must equal."""

    software: Mapping[str, str]
    threads: int
    no_cache: bool


def run_locally(
    variants: Mapping[int, Variant], terms: Terms, workers: Workers, cores: int
) -> Generator[tuple[int, Row], None, None]:
    """Gives each variant's number and row as it ends. Cores that have no variant of their own help the checker."""
    terms = replace(terms, threads=max(1, cores // min(workers.count, len(variants))))
    numbers = {Job(partial(assess, each.recipe, terms)): number for number, each in variants.items() if each.recipe}
    for outcome in workers.each(numbers):
        yield numbers[outcome.job], row_of(outcome)


def assess(recipe: Recipe, terms: Terms, link: Link) -> Row:
    """Runs in the worker."""
    _require_software(terms)
    load_kernel()
    limit_kernel_threads(terms.threads)
    if terms.no_cache:
        clear_caches()
    link.progress("building", 0, 1)
    try:
        return Row.of(api.check(recipe.build(), jobs=terms.threads, progress=link.progress))
    finally:
        release_memory()
        _require_software(terms)  # modules are loaded as they are needed, so an update may have got in


def _require_software(terms: Terms) -> None:
    if unlike := differences(terms.software, software()):
        raise SetupError(f"a worker has other software than the sweep began with: {unlike}")


def row_of(outcome: Outcome[Row]) -> Row:
    """What the computer lacks, it lacks for every variant, so that ends the sweep. Any other error is one row."""
    if outcome.error is None:
        return outcome.value
    if isinstance(outcome.error, SetupError):
        raise outcome.error
    return Row("refused" if isinstance(outcome.error, InputError) else "crashed", explained(outcome.error))
