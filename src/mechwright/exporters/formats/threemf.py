"""3MF for a slicer: one file for each build plate, since the format knows only one.

The XML is written here because CadQuery's 3MF has open edges, and trimesh's has no colours and random ids.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from mechwright.exporters.batch import Batch
from mechwright.exporters.formats.plates import Spot, arrange
from mechwright.exporters.formats.stl import part_mesh, watertight_mesh
from mechwright.exporters.report.bom import write_table
from mechwright.measure.mesh import Mesh
from mechwright.measure.position import print_position
from mechwright.model.part import Part

FIT_SLACK = 0.05  # mm: the checker judged the fit on another mesh
MODEL = "3D/3dmodel.model"
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
PACKAGE = {
    "[Content_Types].xml": (
        '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
    ),
    "_rels/.rels": (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="model" Target="/{MODEL}" '
        'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
    ),
}
NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
MATERIALS_ID = 1

Piece = tuple[Part, Spot]


def write_plates(batch: Batch) -> None:
    design, bed = batch.design, batch.design.profile.bed
    meshes = _laid_meshes(batch)
    if not meshes:
        batch.notes.append("no 3MF is written: there is no part to print")
        return
    pieces = [part for part in meshes for _ in range(design.quantities[part.name])]
    sizes = {part: np.ptp(mesh.vertices, axis=0) for part, mesh in meshes.items()}
    plates = arrange([(sizes[part][0], sizes[part][1]) for part in pieces], *bed[:2])
    (batch.folder / "plates").mkdir()
    rows = []
    for number, spots in enumerate(plates, start=1):
        file = f"plates/{design.name}-{number:0{len(str(len(plates)))}}.3mf"
        placed = [(pieces[spot.index], spot) for spot in spots]
        _write_package("".join(_model(f"{design.name}, plate {number}", placed, meshes)), batch.folder / file)
        for part, quantity in Counter(part for part, _ in placed).items():
            batch.files[part.name].setdefault("3mf", file)
            rows.append((number, Path(file).name, part.name, quantity, part.material.name, part.colour))
        batch.progress("writing plates", number, len(plates))
    write_table(batch.folder / "plates/plates.csv", ("plate", "file", "name", "quantity", "material", "colour"), rows)
    batch.notes += [
        f"{part.name} is larger than the bed; it lies alone in {batch.files[part.name]['3mf']}"
        for part, size in sizes.items()
        if (size > np.array(bed) + FIT_SLACK).any()
    ]


def _laid_meshes(batch: Batch) -> dict[Part, Mesh]:
    """A plate is for printing, so its parts take their printing position under any profile."""
    meshes = {}
    made = [part for part in batch.design.parts.values() if not part.bought]
    for done, part in enumerate(made, start=1):
        with batch.writing(f"the 3MF of {part.name}"):
            mesh = part_mesh(batch, part)
            if part.name not in batch.report.printing:
                mesh = watertight_mesh(part.solid, print_position(mesh, batch.design.profile.bed).rotation)
            meshes[part] = mesh
        batch.progress("meshing for plates", done, len(made))
    return meshes


def _model(title: str, pieces: Sequence[Piece], meshes: dict[Part, Mesh]) -> Iterator[str]:
    ids = {part: id for id, part in enumerate(dict.fromkeys(part for part, _ in pieces), start=MATERIALS_ID + 1)}
    yield '<model unit="millimeter" xml:lang="en" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n'
    yield f'<metadata name="Title">{escape(NOT_XML.sub("_", title))}</metadata>\n'
    yield '<metadata name="Application">mechwright</metadata>\n'
    yield f'<resources>\n<basematerials id="{MATERIALS_ID}">\n'
    for part in ids:
        yield f"<base name={_quoted(part.material.name)} displaycolor={_quoted(part.colour.upper())}/>\n"
    yield "</basematerials>\n"
    for index, (part, id) in enumerate(ids.items()):
        yield f'<object id="{id}" type="model" name={_quoted(part.name)} pid="{MATERIALS_ID}" pindex="{index}">\n'
        yield "<mesh>\n<vertices>\n"
        # Nine digits give back the single-precision number that was proved watertight.
        yield from (f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>\n' for x, y, z in meshes[part].vertices.tolist())
        yield "</vertices>\n<triangles>\n"
        yield from (f'<triangle v1="{a}" v2="{b}" v3="{c}"/>\n' for a, b, c in meshes[part].triangles.tolist())
        yield "</triangles>\n</mesh>\n</object>\n"
    yield "</resources>\n<build>\n"
    for part, spot in pieces:
        turn = "0 1 0 -1 0 0 0 0 1" if spot.turned else "1 0 0 0 1 0 0 0 1"
        yield f'<item objectid="{ids[part]}" transform="{turn} {spot.x:.4f} {spot.y:.4f} 0"/>\n'
    yield "</build>\n</model>\n"


def _quoted(text: str) -> str:
    return quoteattr(NOT_XML.sub("_", text))


def _write_package(model: str, path: Path) -> None:
    with ZipFile(path, "w") as package:
        for name, text in {**PACKAGE, MODEL: model}.items():
            package.writestr(ZipInfo(name), DECLARATION + text, ZIP_DEFLATED)  # a bare ZipInfo has a fixed date
