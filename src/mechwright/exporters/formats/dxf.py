"""Outlines for a laser, a wire or a router: mm, z = 0, closed loops of lines and arcs."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf import units
from ezdxf.filemanagement import new

from mechwright.errors import InputError, MeasureError
from mechwright.exporters.batch import Batch
from mechwright.measure.flat import flat_of
from mechwright.mechanics.contours import Contour, area, is_circle, place, points
from mechwright.mechanics.kerf import kerf_paths
from mechwright.model.part import Part
from mechwright.model.sheet import Bend

OUTLINE = "OUTLINE"
HOLES = "HOLES"
BEND = "BEND"
COLOURS = {OUTLINE: 7, HOLES: 5, BEND: 1}  # the format's black, blue and red
APPLICATION = "MECHWRIGHT"
DECIMALS = 9
MOST_NAMED = 6


def write(batch: Batch) -> None:
    kerf = batch.design.profile.kerf
    flats = {}
    for done, part in enumerate(batch.design.parts.values()):
        batch.progress("finding flat parts", done, len(batch.design.parts))
        with batch.writing(f"parts/{batch.stems[part.name]}.dxf", part):
            if flat := flat_of(part):
                flats[part] = flat
    batch.progress("finding flat parts", len(batch.design.parts), len(batch.design.parts))

    def write_part(part: Part, path: Path) -> None:
        try:
            paths, notches = kerf_paths(flats[part].contours, kerf)
        except InputError as error:
            # A MeasureError lets a forced export go on without this file.
            raise MeasureError(f"in {part.name}, {error}") from error
        if notches:
            batch.notes.append(f"a kerf of {kerf:g} mm cannot enter {part.name} at {_some(map(place, notches))}")
        write_contours(paths, flats[part].bends, path)

    batch.write_parts("dxf", write_part, parts=list(flats))
    if not flats:
        batch.notes.append(
            f"no DXF is written: no made part of {batch.design.name} is flat, toothed or bent from sheet"
        )
    if blanks := [part.name for part, flat in flats.items() if not flat.finished]:
        batch.notes.append(f"the DXF is only the outline of {_some(blanks)}; the STEP file has the other features")


def write_contours(contours: Sequence[Contour], bends: Sequence[Bend], path: Path) -> None:
    """Holes come first, since a part that is cut free can move."""
    with _undated():
        document = new("R2000", units=units.MM)
        space = document.modelspace()
        document.appids.add(APPLICATION)
        document.linetypes.add("DASHED", [6.0, 4.0, -2.0], description="Bend down")
        for name, colour in COLOURS.items():
            document.layers.add(name, color=colour)
        for contour in sorted(contours, key=lambda contour: area(contour) > 0):
            layer = {"layer": OUTLINE if area(contour) > 0 else HOLES}
            if is_circle(contour):
                space.add_circle(_xy(contour[0].centre), round(contour[0].radius, DECIMALS), dxfattribs=layer)
            else:
                vertices = [(*_xy(each.start), round(math.tan(each.sweep / 4), 12)) for each in contour]
                space.add_lwpolyline(vertices, format="xyb", close=True, dxfattribs=layer)
        for bend in bends:
            style = {"layer": BEND, "linetype": "Continuous" if bend.angle > 0 else "DASHED"}
            line = space.add_line(bend.start, bend.end, dxfattribs=style)
            line.set_xdata(APPLICATION, [(1000, "angle"), (1040, bend.angle), (1000, "radius"), (1040, bend.radius)])
        rim = np.concatenate([points(contour, 1e-4) for contour in contours if area(contour) > 0])
        low, high = complex(rim.real.min(), rim.imag.min()), complex(rim.real.max(), rim.imag.max())
        space.reset_extents((*_xy(low), 0), (*_xy(high), 0))
        document.set_modelspace_vport(abs(high - low), _xy((low + high) / 2))
        document.saveas(path)


@contextmanager
def _undated() -> Iterator[None]:
    """This option is ezdxf's only way to leave out the time and the random ids."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, DECIMALS) + 0.0, round(point.imag, DECIMALS) + 0.0


def _some(names: Iterable[str]) -> str:
    listed = list(names)
    more = len(listed) - MOST_NAMED
    return ", ".join(listed[:MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
