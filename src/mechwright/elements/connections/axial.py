"""The base of the connections that lie along one axis, which is fixed in their first part."""

import cadquery as cq

from mechwright.elements.connections.site import Site
from mechwright.model.connection import Connection
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance


class AxialConnection(Connection):
    """`axis_frame` has Z on the axis, and stands in the frame of the first part. `make` sets it."""

    axis_frame: cq.Location

    def frame(self, design: Design) -> cq.Location:
        return self.axis_frame

    def site(self, part: Instance, design: Design | None = None, pose: Pose | None = None) -> Site:
        """A part seen along the axis: as it is in the design, or without one as it is while it is built."""
        if design is None:
            return Site(part, self.located(self.parts[0], part) * self.axis_frame)
        first, part = design.instance(self.parts[0]), design.instance(part)
        return Site(part, first.seen_from(part, pose or design.rest) * self.axis_frame)

    def in_group(self, place: cq.Location) -> cq.Location:
        """A place in the axis' frame, in the group's frame."""
        return self.located(self.parts[0]) * self.axis_frame * place
