"""Which product holds which, read from the text before the kernel meets it. Importing this needs no CAD kernel."""

import re
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from mechwright.errors import InputError
from mechwright.importers.step_text import COMPONENT, MOVE, PLACEMENT, RECORD, STRING_OR_COMMENT, records_of, references
from mechwright.runtime.limits import STEP_DEPTH, STEP_PIECES

PARENT_AND_CHILD = re.compile(COMPONENT + rb"\s*\([^#;]*#(\d+)\s*,\s*#(\d+)")


def require_tree(path: Path, data: bytes) -> None:
    """The kernel crashes on an assembly that holds itself, and takes hours to unfold one that doubles at each level."""
    children = defaultdict(list)
    for parent, child in PARENT_AND_CHILD.findall(STRING_OR_COMMENT.sub(b"", data)):
        children[parent].append(child)
    try:
        order = list(TopologicalSorter(children).static_order())
    except CycleError as error:
        raise InputError(f"{path} is damaged: the assembly #{error.args[1][0].decode()} holds itself") from None
    depth: dict[bytes, int] = {}
    pieces: dict[bytes, int] = {}
    for product in order:
        depth[product] = max((depth[child] + 1 for child in children[product]), default=0)
        pieces[product] = sum(pieces[child] for child in children[product]) or 1
        require_within_limits(path, depth[product], pieces[product])


def require_within_limits(path: Path, depth: int = 0, pieces: int = 0) -> None:
    if depth > STEP_DEPTH:
        raise InputError(f"{path} nests its assemblies deeper than the limit of {STEP_DEPTH}")
    if pieces > STEP_PIECES:
        raise InputError(f"{path} places more solids than the limit of {STEP_PIECES:,}; check it in portions")


def with_placements(data: bytes) -> tuple[bytes, int]:
    """The text with every component in a form that the kernel reads, and how many had to be put at the origin.

    The kernel drops a component that has no placement, and reads one twice whose placement has no transformation.
    One that its parent's shape holds as a mapped item loses its name, unless it is not called a component.
    """
    if data.count(COMPONENT) <= min(data.count(PLACEMENT), data.count(MOVE)):
        return data, 0
    text = _Text(data)
    owners = {number: used[-1] for number, used in text.all_of(b"PRODUCT_DEFINITION_SHAPE").items()}
    shapes = {owners.get(used[0]): used[-1] for used in text.all_of(b"SHAPE_DEFINITION_REPRESENTATION").values()}
    relations = {owners.get(used[-1]): used[0] for used in text.all_of(PLACEMENT).values()}
    unmoved, mapped_items = text.all_of(b"SHAPE_REPRESENTATION_RELATIONSHIP"), text.all_of(b"MAPPED_ITEM").keys()
    mapping = {shape for shape in shapes.values() if mapped_items & references(text.records.get(shape, b""))}
    at_origin = 0
    for number, used in text.all_of(COMPONENT).items():
        if number in relations:
            if related := unmoved.get(relations[number]):
                text.replaced[relations[number]] = _standing_still(text, related[0], related[-1])
        elif shapes.get(parent := used[0]) in mapping or not shapes.keys() >= {parent, used[-1]}:
            text.replaced[number] = b"PRODUCT_DEFINITION_RELATIONSHIP('','','',#%b,#%b)" % (parent, used[-1])
        else:
            relation = text.add(_standing_still(text, shapes[used[-1]], shapes[parent]))
            owner = text.add(b"PRODUCT_DEFINITION_SHAPE('','',#%b)" % number)
            text.add(b"%b(#%d,#%d)" % (PLACEMENT, relation, owner))
            at_origin += 1
    return text.rewritten(), at_origin


class _Text:
    """A file's entities, and changes to them."""

    def __init__(self, data: bytes) -> None:
        self._text, self.records = records_of(data)
        self._last = max(map(int, self.records), default=0)
        self._added: list[bytes] = []
        self.replaced: dict[bytes, bytes] = {}

    def all_of(self, kind: bytes) -> dict[bytes, list[bytes]]:
        """What each entity of that kind refers to."""
        begins = re.compile(rb"\s*%b\s*\(" % kind).match
        return {number: used for number, body in self.records.items() if begins(body) and (used := references(body))}

    def add(self, body: bytes) -> int:
        self._last += 1
        self._added.append(b"#%d=%b;" % (self._last, body))
        return self._last

    def rewritten(self) -> bytes:
        def current(old: re.Match[bytes]) -> bytes:
            return b"#%b=%b;" % (old[1], self.replaced[old[1]]) if old[1] in self.replaced else old[0]

        entities, end, rest = RECORD.sub(current, self._text).rpartition(b"ENDSEC")
        return b"".join((entities, *self._added, end, rest))


def _standing_still(text: _Text, child: bytes, parent: bytes) -> bytes:
    """A relation that puts one shape at the origin of the other."""
    origin = text.add(b"AXIS2_PLACEMENT_3D('',#%d,$,$)" % text.add(b"CARTESIAN_POINT('',(0.,0.,0.))"))
    move = text.add(b"ITEM_DEFINED_TRANSFORMATION('','',#%d,#%d)" % (origin, origin))
    return b"(REPRESENTATION_RELATIONSHIP('','',#%b,#%b)" % (
        child,
        parent,
    ) + b"REPRESENTATION_RELATIONSHIP%b(#%d)SHAPE_REPRESENTATION_RELATIONSHIP())" % (MOVE, move)
