"""What the viewer draws: the tree of parts, and the tracks that move it."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import reduce
from operator import mul

import cadquery as cq
from OCP.TopLoc import TopLoc_Location
from ocp_tessellate.cad_objects import OcpGroup, OcpInstancesGroup, OcpObject
from ocp_tessellate.utils import Color

from mechwright.errors import unknown
from mechwright.exporters.pictures.explode import explode_offsets
from mechwright.measure.fingerprint import fingerprint
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance, Node
from mechwright.model.placement import at
from mechwright.model.report import Report
from mechwright.model.results import Finding
from mechwright.model.tree import Group
from mechwright.viewer.playback import Playback, Track, flip_book, showing, tracks_through

RED = "#ff0000"
GHOST = "#b8c0c8"
GHOST_ALPHA = 0.12


@dataclass
class Scene:
    """`shown` are the parts to draw. If any are `guilty`, they are red and the others see-through."""

    design: Design
    playback: Playback
    shown: Collection[Instance]
    guilty: Collection[Instance] = ()
    offsets: dict[str, cq.Location] = field(default_factory=dict)
    tracks: list[Track] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        self._wanted = {node for instance in self.shown for node in instance.lineage}
        self._solids: dict[cq.Solid, int] = {}
        self._root = self._convert(self.design.root, self.design.name, "")
        unplaced = [cq.Shape.cast(solid.wrapped.Located(TopLoc_Location())) for solid in self._solids]
        self._shapes = [
            {"obj": solid.wrapped, "cache_id": fingerprint(solid).hex(), "name": "solid"} for solid in unplaced
        ]

    @property
    def model(self) -> OcpInstancesGroup:
        """Built node by node, because the viewer would wrap each part of a `cq.Assembly` in a group of its own."""
        return OcpInstancesGroup(self._shapes, self._root)

    def _convert(self, node: Node, name: str, parent: str) -> OcpGroup | OcpObject:
        path = f"{parent}/{name}"
        places = self._places(node)
        if isinstance(node, Instance):
            return self._part(node, path, places)
        assert isinstance(node, Group)
        self.tracks += tracks_through(path, self.playback.times, places)
        children = [self._convert(child, child.name, path) for child in node.children.values() if child in self._wanted]
        return OcpGroup(children, name, places[0].wrapped)

    def _places(self, node: Node) -> list[cq.Location]:
        """In its parent's frame, at each pose; or just one. Exploded parts each move alone, in the design's frame."""
        if not self.offsets:
            return self.playback.places(node)
        if not isinstance(node, Instance):
            return [cq.Location()]
        chain = [[self.offsets[node.path]], *map(self.playback.places, node.lineage)]
        frames = range(max(map(len, chain)))
        return [reduce(mul, (link[frame % len(link)] for link in chain)) for frame in frames]

    def _part(self, instance: Instance, path: str, places: list[cq.Location]) -> OcpGroup | OcpObject:
        solids, current = flip_book(instance, self.playback.poses)
        if len(solids) == 1:
            own = solids[0].location()
            self.tracks += tracks_through(path, self.playback.times, [place * own for place in places])
            return self._leaf(instance, instance.name, solids[0], places[0] * own)
        self.tracks += tracks_through(path, self.playback.times, places)
        pages = [self._leaf(instance, f"shape-{n}", solid, solid.location()) for n, solid in enumerate(solids, 1)]
        self.tracks += [showing(f"{path}/{p.name}", self.playback.times, current == n) for n, p in enumerate(pages)]
        return OcpGroup(pages, instance.name, places[0].wrapped)

    def _leaf(self, instance: Instance, name: str, solid: cq.Solid, place: cq.Location) -> OcpObject:
        colour = Color(instance.part.colour)
        if self.guilty:
            colour = Color(RED) if instance in self.guilty else Color(GHOST, GHOST_ALPHA)
        shape = self._solids.setdefault(solid, len(self._solids))
        return OcpObject("solid", ref=shape, name=name, loc=place.wrapped, color=colour)


def design_scene(design: Design, only: Collection[str], *, animate: bool, explode: bool) -> Scene:
    playback = Playback.of_cycle(design) if animate else Playback.still(design.pose)
    offsets = {path: at(*offset) for path, offset in explode_offsets(design).items()} if explode else {}
    return Scene(design, playback, chosen_parts(design, only), offsets=offsets)


def fault_scene(design: Design, only: Collection[str], faults: list[Finding]) -> Scene:
    """Assembled and still, whatever was asked for, and with the guilty parts even if `only` leaves them out."""
    guilty = {instance for fault in faults for path in fault.parts for instance in design.select(path)}
    pose: Pose = {**design.rest, **faults[0].pose}
    return Scene(design, Playback.still(pose), guilty.union(chosen_parts(design, only)), guilty)


def faults_to_show(report: Report) -> list[Finding]:
    """The first fault that names parts, and the others at its pose."""
    faults = [finding for check in report.failures for finding in check.findings if finding.parts]
    return [fault for fault in faults if fault.pose == faults[0].pose]


def chosen_parts(design: Design, names: Collection[str]) -> list[Instance]:
    """A name is a path in the tree, or the name of a group, of a placed part or of a part. None means all."""
    known: dict[str, list[Instance]] = {design.name: list(design.instances)}
    for node in design.root.walk():
        for name in {node.path, node.name, node.part.name if isinstance(node, Instance) else node.name}:
            known.setdefault(name, []).extend(node.instances())
    chosen = []
    for name in names or [design.name]:
        key = name.removeprefix(f"/{design.name}/").strip("/")
        if not known.get(key):
            raise unknown("part or group", name, [other for other in known if "/" in key or "/" not in other])
        chosen += known[key]
    return chosen
