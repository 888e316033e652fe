"""From a STEP file's products to a design that the checker, the viewer and the exporters take."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from pathlib import Path

import cadquery as cq
import numpy as np
from scipy.spatial import KDTree

from mechwright.importers.step import Placing, Product, StepFile, read_step, scaled
from mechwright.importers.step_parameters import USUAL_CLEARANCE, StepParameters
from mechwright.measure.topology import RESOLUTION
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.source import ProductRecord, SourceRecord, UnweighedRecord
from mechwright.model.tree import Group
from mechwright.standards.materials import Material

UNNAMED = "part"


def step_design(path: Path, material: Material, parameters: StepParameters) -> Design:
    """Each solid becomes a part. The solids of one product stand in a group of its name."""
    file = read_step(path, parameters.encoding)
    name = file.root.name or path.stem
    assembler, root = _Assembler(material), Group(name)
    assembler.fill(root, file.root, name, 1.0)
    stated = parameters.min_clearance
    source = SourceRecord(
        file=path.name,
        protocol=file.header.protocol,
        units=file.units,
        assumptions=tuple(_assumptions(file, material)),
        min_clearance_mm=USUAL_CLEARANCE if isinstance(stated, str) else stated,
        clearance_stated=not isinstance(stated, str),
        products=tuple(
            ProductRecord(title, assembler.quantities[title], tuple(part.name for part in parts))
            for title, parts in assembler.parts.items()
        ),
        unweighed=tuple(_unweighed(file, name)),
        # A file that is nothing but solids is how many programs write an assembly, so those do not hold each other.
        wholes=tuple(group.path for group in assembler.wholes if len(group.children) < file.root.pieces),
        lost_solids=file.lost,
    )
    return Design(path.stem, root, source=source)


class _Assembler:
    """Products of one name and shape are one part. Those of one name and another shape are told apart by number."""

    def __init__(self, material: Material) -> None:
        self.material = material
        self.parts: dict[str, list[Part]] = {}
        self.quantities: Counter[str] = Counter()
        self.wholes: list[Group] = []
        self._titles: dict[tuple[Product, float], str] = {}
        self._namesakes: dict[str, list[tuple[str, list[np.ndarray]]]] = defaultdict(list)
        self._taken: set[str] = set()

    def fill(self, group: Group, product: Product, name: str, factor: float) -> None:
        if product.solids:
            parts = self._use(product, name, factor)
            self.wholes += [group] if len(parts) > 1 else []
            for part in parts:
                group.add(part, name=_free_name(part.name, group.children))
        for child in (each.within(factor) for each in product.children if each.product.pieces):
            title = _title(child, product, name)
            label = _free_name(child.name or title, group.children)
            if len(child.product.solids) == 1:
                group.add(self._use(child.product, title, child.factor)[0], child.at, name=label)
            else:
                self.fill(group.group(label, child.at), child.product, title, child.factor)

    def _use(self, product: Product, name: str, factor: float) -> list[Part]:
        if (product, factor) not in self._titles:
            changes = [*(["mirrored"] if factor < 0 else []), *([f"× {abs(factor):g}"] if abs(factor) != 1 else [])]
            name += f" ({', '.join(changes)})" if changes else ""
            self._titles[product, factor] = self._enter(name, [scaled(s, factor) for s in product.solids], product)
        title = self._titles[product, factor]
        self.quantities[title] += 1
        return self.parts[title]

    def _enter(self, name: str, solids: list[cq.Solid], product: Product) -> str:
        marks = [_landmarks(solid) for solid in solids]
        for title, theirs in self._namesakes[name]:
            if len(theirs) == len(marks) and all(map(_same_points, marks, theirs)):
                return title
        title = self._claim(name)
        self._namesakes[name].append((title, marks))
        names = [self._claim(f"{title} [{n}]") for n in range(1, len(solids) + 1)] if len(solids) > 1 else [title]
        self.parts[title] = [
            Part(each, solid, self.material, Process.UNSTATED, colour)
            for each, solid, colour in zip(names, solids, product.colours, strict=True)
        ]
        return title

    def _claim(self, name: str) -> str:
        free, repeat = name, 1
        while free in self._taken:
            repeat += 1
            free = f"{name} ({repeat})"
        self._taken.add(free)
        return free


def _title(placing: Placing, parent: Product, parent_name: str) -> str:
    """An assembly's own shapes come as one nameless child, which takes the assembly's name."""
    alone = sum(not (each.product.name or each.name) for each in parent.children) == 1
    return placing.product.name or placing.name or (parent_name if alone else UNNAMED)


def _free_name(name: str, taken: Container[str]) -> str:
    stem = name.replace("/", "\N{DIVISION SLASH}")  # a slash would divide the path
    free, repeat = stem, 1
    while free in taken:
        repeat += 1
        free = f"{stem}.{repeat}"
    return free


def _landmarks(solid: cq.Solid) -> np.ndarray:
    """Its corners and the centres of its edges and faces, which two solids share only if they are alike."""
    return np.array([each.Center().toTuple() for each in (*solid.Vertices(), *solid.Edges(), *solid.Faces())])


def _same_points(a: np.ndarray, b: np.ndarray) -> bool:
    if a.shape != b.shape or np.abs(a.mean(axis=0) - b.mean(axis=0)).max() > RESOLUTION:
        return False
    return bool(KDTree(a).query(b)[0].max() <= RESOLUTION)


def _unweighed(file: StepFile, name: str) -> Iterator[UnweighedRecord]:
    found: Counter[tuple[str, str]] = Counter({(name, kind): count for kind, count in file.header.unread.items()})
    seen: set[Product] = set()

    def walk(product: Product, title: str) -> None:
        if product not in seen:
            seen.add(product)
            empty = not (product.solids or product.children or product.others)
            found.update({(title, kind): n for kind, n in ({"empty part": 1} if empty else product.others).items()})
            for child in product.children:
                walk(child.product, _title(child, product, title))

    walk(file.root, name)
    return (UnweighedRecord(title, kind, count) for (title, kind), count in found.items())


def _assumptions(file: StepFile, material: Material) -> Iterator[str]:
    yield f"Every part is taken to be solid {material.name}, {material.density:,g} kg/m³"
    if not file.units:
        yield "The file states no unit of length, so it is read in mm"
    if file.unplaced:
        yield f"Components that have no placement stand at their assembly's origin: {file.unplaced}"
    if file.guessed_encoding:
        yield f"Names are read in the code page {file.guessed_encoding}; if they look wrong, set encoding"
