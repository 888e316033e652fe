"""Writes STEP files as other programs do: as plain text, where every entity can be chosen, or through the kernel."""

from itertools import product

import cadquery as cq
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

BOX_FACES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
NORMALS = ((-1, 0, 0), (1, 0, 0), (0, -1, 0), (0, 1, 0), (0, 0, -1), (0, 0, 1))
PREFIXES = {"mm": ".MILLI.", "cm": ".CENTI.", "m": "$"}
IN_MM = {"INCH": 25.4, "FOOT": 304.8}


class StepText:
    """An AP203 file of boxes. A box is its low corner and its size."""

    def __init__(self):
        self.records = []
        application = self.add("APPLICATION_CONTEXT('')")
        self.context = self.add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self.stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('',{application},'design')")

    def add(self, record):
        self.records.append(record)
        return f"#{len(self.records)}"

    def triple(self, kind, values):
        return self.add(f"{kind}('',({','.join(f'{value:.9f}' for value in values)}))")

    def frame(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        axes = ",".join(self.triple("DIRECTION", each) for each in (z, x))
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.triple('CARTESIAN_POINT', origin)},{axes})")

    def units(self, unit):
        if unit is None:
            return self.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)REPRESENTATION_CONTEXT('',''))")
        length = self.add(f"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({PREFIXES.get(unit, '.MILLI.')},.METRE.))")
        if unit in IN_MM:
            measure = self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({IN_MM[unit]}),{length})")
            powers = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
            length = self.add(f"(CONVERSION_BASED_UNIT('{unit}',{measure})LENGTH_UNIT()NAMED_UNIT({powers}))")
        angle = self.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
        assigned = f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))"
        return self.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3){assigned}REPRESENTATION_CONTEXT('',''))")

    def box(self, low, size, sides=6):
        corners = list(product(*((start, start + length) for start, length in zip(low, size, strict=True))))
        points, faces = [self.triple("CARTESIAN_POINT", corner) for corner in corners], []
        for face, normal in zip(BOX_FACES[:sides], NORMALS, strict=False):
            loop = self.add(f"POLY_LOOP('',({','.join(points[index] for index in face)}))")
            bound = self.add(f"FACE_OUTER_BOUND('',{loop},.T.)")
            plane = self.add(f"PLANE('',{self.frame(corners[face[0]], normal, normal[1:] + normal[:1])})")
            faces.append(self.add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
        shell = self.add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return self.add(f"FACETED_BREP('',{shell})")

    def product(self, name, *items, unit="mm"):
        """With no items it is an assembly. Gives the product's definition, its representation and its origin."""
        named = self.add(f"PRODUCT('{name}','{name}','',({self.context}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('','',{named})")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{self.stage})")
        origin = self.frame()
        kind = "FACETED_BREP_SHAPE_REPRESENTATION" if items else "SHAPE_REPRESENTATION"
        representation = self.add(f"{kind}('',({','.join((origin, *items))}),{self.units(unit)})")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        return definition, representation, origin

    def block(self, name, size=(10, 10, 10), unit="mm", low=(0, 0, 0)):
        return self.product(name, self.box(low, size), unit=unit)

    def place(self, parent, child, at=(0, 0, 0), name="", axes=None, scale=1.0):
        """`axes` makes the placement an operator, which may mirror and scale."""
        if axes:
            x, y, z = (self.triple("DIRECTION", axis) for axis in axes)
            origin = self.triple("CARTESIAN_POINT", at)
            move = self.add(f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{x},{y},{origin},{scale},{z})")
        else:
            self._hold(parent, frame := self.frame(at))
            move = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{child[2]},{frame})")
        relation = self.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child[1]},{parent[1]})"
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        use = self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{len(self.records)}','{name}','',{parent[0]},{child[0]},$)")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{use})")
        self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def use(self, parent, child):
        """Makes it a component, and says nothing of where it stands."""
        return self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{len(self.records)}','','',{parent[0]},{child[0]},$)")

    def map(self, parent, child, at):
        """Places a component the older way, as an item of its parent's shape."""
        source = self.add(f"REPRESENTATION_MAP({child[2]},{child[1]})")
        self._hold(parent, self.add(f"MAPPED_ITEM('',{source},{self.frame(at)})"))
        self.use(parent, child)

    def _hold(self, parent, item):
        row = int(parent[1][1:]) - 1
        self.records[row] = self.records[row].replace("),", f",{item}),", 1)

    def link(self, part, file):
        """Says that the product's shape is in another file."""
        kind = self.add("DOCUMENT_TYPE('')")
        document = self.add(f"DOCUMENT_FILE('{file}','','',{kind},'',$)")
        self.add(f"DOCUMENT_REPRESENTATION_TYPE('digital',{document})")
        source, role = self.add("EXTERNAL_SOURCE(IDENTIFIER(''))"), self.add("IDENTIFICATION_ROLE('',$)")
        self.add(f"APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('{file}',{role},{source},({document}))")
        self.add(f"APPLIED_DOCUMENT_REFERENCE({document},'',({part[0]}))")

    def __str__(self):
        head = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
        head += "FILE_SCHEMA(('CONFIG_CONTROL_DESIGN'));\n"
        data = "".join(f"#{number}={record};\n" for number, record in enumerate(self.records, start=1))
        return f"ISO-10303-21;\nHEADER;\n{head}ENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"

    def save(self, path, encoding="utf-8"):
        path.write_bytes(str(self).encode(encoding))
        return path


def row_of_cubes(*starts, names=()):
    """10 mm cubes along x. Without `names` they are one part."""
    text = StepText()
    top, cubes = text.product("top"), [text.block(name) for name in names] or [text.block("cube")] * len(starts)
    for cube, x in zip(cubes, starts, strict=True):
        text.place(top, cube, (x, 0, 0))
    return text


def by_kernel(path, *shapes, schema="AP214IS", unit="MM"):
    """One nameless product of all the shapes."""
    STEPControl_Writer()  # the first writer defines the settings
    settings = {"write.step.schema": schema, "write.step.unit": unit, "write.step.assembly": "Off"}
    before = {key: Interface_Static.CVal_s(key) for key in settings}
    try:
        for key, value in settings.items():
            Interface_Static.SetCVal_s(key, value)
        writer = STEPControl_Writer()
        writer.Model(True)
        writer.Transfer(cq.Compound.makeCompound(shapes).wrapped, STEPControl_AsIs)
        writer.Write(str(path))
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)
    return path
