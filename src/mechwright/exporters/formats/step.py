"""STEP AP214 in mm, with names, colours and one product for all the repeats of a part.

The same design gives the same bytes. The kernel translates each solid, and the assembly around them is written here:
its own writer would translate every solid again, and order and number the entities differently on each run.
"""

from pathlib import Path

import cadquery as cq
import numpy as np

from mechwright.exporters.formats.step_product import Anchors, product_of
from mechwright.exporters.formats.step_text import APPLICATION, reals, string, write_file
from mechwright.measure.topology import RESOLUTION
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance
from mechwright.model.part import Part
from mechwright.model.placement import matrix_of
from mechwright.model.tree import Group


def write_part(part: Part, path: Path) -> None:
    write_file(path, [product_of(part, part.solid).named(part.name)])


def write_assembly(design: Design, path: Path) -> None:
    assembly = _Assembly(design.pose)
    assembly.add_group(design.root, design.name)
    write_file(path, assembly.entities)


class _Assembly:
    """Products and their placings. `entities` follow the header."""

    def __init__(self, pose: Pose) -> None:
        self.entities: list[bytes] = []
        self._pose, self._last, self._placings = pose, APPLICATION, 0
        self._products: dict[tuple[Part, cq.Solid], Anchors] = {}

    def add_group(self, group: Group, name: str) -> Anchors:
        children = [child for child in group.children.values() if child.instances()]
        # A STEP root has no place of its own, so its children take it on.
        frame = np.eye(4) if group.parent else matrix_of(group.local(self._pose))
        places = [self._add_axes(frame @ matrix_of(child.local(self._pose))) for child in children]
        parent = self._add_product(name, places)
        for child, place in zip(children, places, strict=True):
            if isinstance(child, Instance):
                self._add_placing(child.name, parent, self._add_part(child.part, child.solid(self._pose)), place)
            elif isinstance(child, Group):
                self._add_placing(child.name, parent, self.add_group(child, child.name), place)
        return parent

    def _add_part(self, part: Part, solid: cq.Solid) -> Anchors:
        if (part, solid) not in self._products:
            product = product_of(part, solid).shifted(self._last - APPLICATION)
            self.entities.append(product.named(part.name))
            self._products[part, solid], self._last = product.anchors, product.last
        return self._products[part, solid]

    def _add_product(self, name: str, places: list[int]) -> Anchors:
        field = self._add(f"PRODUCT_CONTEXT('',#{APPLICATION},'mechanical')")
        product = self._add(f"PRODUCT({string(name)},{string(name)},'',(#{field}))")
        self._add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        version = self._add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        stage = self._add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{APPLICATION},'design')")
        definition = self._add(f"PRODUCT_DEFINITION('design','',#{version},#{stage})")
        origin = self._add_axes(np.eye(4))
        items = ",\n  ".join(f"#{item}" for item in (origin, *places))
        shape = self._add(f"SHAPE_REPRESENTATION('',({items}),#{self._add_units()})")
        aspect = self._add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        self._add(f"SHAPE_DEFINITION_REPRESENTATION(#{aspect},#{shape})")
        return Anchors(definition, shape, origin)

    def _add_units(self) -> int:
        length = self._add("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )")
        angle = self._add("( NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.) )")
        solid_angle = self._add("( NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT() )")
        accuracy = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE{reals([RESOLUTION])},#{length},'distance_accuracy_value','')"
        )
        return self._add(
            f"( GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{accuracy}))\n"
            f"  GLOBAL_UNIT_ASSIGNED_CONTEXT((#{length},#{angle},#{solid_angle})) REPRESENTATION_CONTEXT('','3D') )"
        )

    def _add_axes(self, matrix: np.ndarray) -> int:
        x_axis, _, z_axis, origin = matrix[:3].T.tolist()
        point = self._add(f"CARTESIAN_POINT('',{reals(origin)})")
        z, x = (self._add(f"DIRECTION('',{reals(axis)})") for axis in (z_axis, x_axis))
        return self._add(f"AXIS2_PLACEMENT_3D('',#{point},#{z},#{x})")

    def _add_placing(self, name: str, parent: Anchors, child: Anchors, place: int) -> None:
        self._placings += 1
        usage = self._add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._placings}',{string(name)},'',"
            f"#{parent.definition},#{child.definition},$)"
        )
        aspect = self._add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{usage})")
        move = self._add(f"ITEM_DEFINED_TRANSFORMATION('','',#{child.origin},#{place})")
        relation = self._add(
            f"( REPRESENTATION_RELATIONSHIP('','',#{child.shape},#{parent.shape})\n"
            f"  REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{move}) SHAPE_REPRESENTATION_RELATIONSHIP() )"
        )
        self._add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{aspect})")

    def _add(self, entity: str) -> int:
        self._last += 1
        self.entities.append(f"#{self._last} = {entity};\n".encode())
        return self._last
