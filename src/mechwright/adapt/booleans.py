"""Booleans that leave their operands as they are, since the parts of a built design are shared with later builds."""

from collections.abc import Sequence

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse


def difference(solid: cq.Shape, tools: Sequence[cq.Shape]) -> cq.Shape:
    """It may hold any number of solids."""
    return _combined(BRepAlgoAPI_Cut(), solid, tools)


def union(solid: cq.Shape, additions: Sequence[cq.Shape]) -> cq.Shape:
    """It may hold any number of solids."""
    return _combined(BRepAlgoAPI_Fuse(), solid, additions)


def _combined(boolean: BRepAlgoAPI_BooleanOperation, first: cq.Shape, others: Sequence[cq.Shape]) -> cq.Shape:
    boolean.SetNonDestructive(True)
    boolean.SetToFillHistory(False)
    return first._bool_op((first,), others, boolean, parallel=False)
