"""Sizes past which input is refused at once. A parameter's own range stands with the parameter."""

from pathlib import Path

from mechwright.errors import InputError

__all__ = ["WORKPIECE_CORNERS"]

MEGABYTE = 1_000_000

DESIGN_FILE_BYTES = 1 * MEGABYTE
OUTLINE_FILE_BYTES = 100 * MEGABYTE  # a workpiece as DXF, STL or STEP
OUTLINE_ENTITIES = 100_000  # of a DXF, each copy of a block's counted
OUTLINE_POINTS = 1_000_000  # of a DXF's curves as chords
OUTLINE_MM = 10_000  # across
STEP_FILE_BYTES = 500 * MEGABYTE
STEP_PIECES = 10_000  # placed solids: the checker keeps a table of every pair
STEP_DEPTH = 100  # assemblies within assemblies
WORKPIECE_CORNERS = 5_000
"""The most corners that the outline of a gripped workpiece may have."""

JOINT_POSES = 100_000  # of one joint of a Python design, swept alone
SWEEP_VARIANTS = 10_000  # combinations of one `mechwright sweep`

STALL_SECONDS = 300  # for one step, such as one part, before it counts as hung


def require_file_size(path: Path, most: int, what: str) -> None:
    """Refuses a file of over `most` bytes without reading it. Raises OSError if there is no such file."""
    if (size := path.stat().st_size) > most:
        raise InputError(f"{path} has {size:,} bytes, and the limit for {what} is {most / MEGABYTE:g} MB")
