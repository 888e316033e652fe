"""The posed assembly as binary glTF: in metres, Y up, named and coloured, with one mesh for all of a part's repeats.

The file is put together here because trimesh's writer spends most of its time hashing the arrays.
"""

import json
import struct
from collections.abc import Sequence
from typing import Any

import numpy as np

from mechwright.exporters.pictures.figures import Figure, Skin
from mechwright.model.design import Design
from mechwright.model.node import Instance, Node
from mechwright.model.part import Part
from mechwright.model.tree import Group

METRES_PER_MM = 0.001
Y_UP = np.array([[1.0, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]])
METALLIC = 0.3  # a full metal is black in a viewer that has no surroundings to reflect
ROUGHNESS = 0.5
DECIMALS = 12
# The numbers of glTF 2.0.
VERSION = 2  # of glTF
ALIGNMENT = 4  # bytes
VERTEX_BUFFER = 34962  # glTF's ARRAY_BUFFER
INDEX_BUFFER = 34963  # glTF's ELEMENT_ARRAY_BUFFER
COMPONENT_TYPES = {"<u2": 5123, "<u4": 5125, "<f4": 5126}
FILE_HEAD = struct.Struct("<4sII")  # magic, version, length
CHUNK_HEAD = struct.Struct("<I4s")  # length, type


def glb(design: Design, figures: Sequence[Figure]) -> bytes:
    """Nodes are nested as the design's groups are, and named by their paths."""
    model = _Model(figures)
    taken = design.name in design.root.children
    return model.file(model.add_group(design.root, f"/{design.name}" if taken else design.name, matrix=_columns(Y_UP)))


class _Model:
    def __init__(self, figures: Sequence[Figure]) -> None:
        self._figures = {figure.path: figure for figure in figures}
        self._lists: dict[str, list[dict[str, Any]]] = {}
        self._meshes: dict[tuple[str, Skin], int] = {}
        self._materials: dict[tuple[str, str], int] = {}
        self._named: set[str] = set()
        self._data = bytearray()

    def add_group(self, group: Group, name: str, **fields: object) -> int:
        children = [index for child in group.children.values() if (index := self._add_node(child)) is not None]
        return self._add("nodes", name=name, **fields, **({"children": children} if children else {}))

    def file(self, root: int) -> bytes:
        head = {"asset": {"version": f"{VERSION}.0", "generator": "mechwright"}, "scene": 0}
        tree = head | {"scenes": [{"nodes": [root]}], "buffers": [{"byteLength": len(self._data)}]} | self._lists
        text = json.dumps(tree, separators=(",", ":"), allow_nan=False).encode()
        text += b" " * (-len(text) % ALIGNMENT)
        chunks = (CHUNK_HEAD.pack(len(text), b"JSON"), text, CHUNK_HEAD.pack(len(self._data), b"BIN\0"), self._data)
        return b"".join([FILE_HEAD.pack(b"glTF", VERSION, FILE_HEAD.size + sum(map(len, chunks))), *chunks])

    def _add_node(self, node: Node) -> int | None:
        if isinstance(node, Group):
            return self.add_group(node, node.path)
        if not isinstance(node, Instance) or not (figure := self._figures.get(node.path)):
            return None
        matrix = figure.matrix.copy()
        matrix[:3, 3] *= METRES_PER_MM
        return self._add("nodes", name=figure.path, mesh=self._mesh(node.part, figure), matrix=_columns(matrix))

    def _mesh(self, part: Part, figure: Figure) -> int:
        skin = figure.skin
        if (part.name, skin) not in self._meshes:
            points = (skin.points * METRES_PER_MM).astype("<f4")
            box = {"min": [float(row.min()) for row in points.T], "max": [float(row.max()) for row in points.T]}
            index_type = "<u2" if len(points) <= np.iinfo(np.uint16).max else "<u4"
            primitive = {
                "attributes": {
                    "POSITION": self._add_array(points, VERTEX_BUFFER, type="VEC3", **box),
                    "NORMAL": self._add_array(skin.normals.astype("<f4"), VERTEX_BUFFER, type="VEC3"),
                },
                "indices": self._add_array(skin.triangles.ravel().astype(index_type), INDEX_BUFFER, type="SCALAR"),
                "material": self._material(part.material.name, figure.colour),
            }
            # A spring may stand in two shapes at once.
            name = f"{part.name} ({figure.path})" if part.name in self._named else part.name
            self._named.add(name)
            self._meshes[part.name, skin] = self._add("meshes", name=name, primitives=[primitive])
        return self._meshes[part.name, skin]

    def _material(self, name: str, colour: str) -> int:
        if (name, colour) not in self._materials:
            srgb = np.array(list(bytes.fromhex(colour.removeprefix("#")))) / 255
            linear = np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)  # IEC 61966-2-1
            rgba = [*linear.round(DECIMALS).tolist(), 1.0]
            look = {"baseColorFactor": rgba, "metallicFactor": METALLIC, "roughnessFactor": ROUGHNESS}
            self._materials[name, colour] = self._add("materials", name=name, pbrMetallicRoughness=look)
        return self._materials[name, colour]

    def _add_array(self, array: np.ndarray, target: int, **fields: object) -> int:
        view = self._add("bufferViews", buffer=0, byteOffset=len(self._data), byteLength=array.nbytes, target=target)
        self._data += array.tobytes()
        self._data += bytes(-array.nbytes % ALIGNMENT)
        kind = COMPONENT_TYPES[array.dtype.str]
        return self._add("accessors", bufferView=view, componentType=kind, count=len(array), **fields)

    def _add(self, kind: str, /, **fields: object) -> int:
        self._lists.setdefault(kind, []).append(fields)
        return len(self._lists[kind]) - 1


def _columns(matrix: np.ndarray) -> list[float]:
    return (matrix.T.ravel().round(DECIMALS) + 0.0).tolist()
