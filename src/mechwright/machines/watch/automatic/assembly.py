"""Places the automatic work in phase, turns it with the rotor and the ratchet wheel, and states its rules."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

import mechwright as mw
from mechwright.machines.watch.automatic import dimensions as sizes
from mechwright.machines.watch.automatic import wheels
from mechwright.machines.watch.automatic.bridges import Bridges, add_bridges, stations
from mechwright.machines.watch.automatic.clutch import HUB_PITCH
from mechwright.machines.watch.automatic.reverser import Reverser, add_reverser
from mechwright.machines.watch.automatic.rotor import Rotor, add_rotor
from mechwright.machines.watch.automatic.strength import AutomaticStrength, Mesh
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.motions import CROWN_RATIO, ROTOR, WINDING_JOINTS, ratchet_angle
from mechwright.machines.watch.plan import bearing, xy
from mechwright.machines.watch.winding.dimensions import RATCHET

PITCH_STEPS = 8
TURN_STEPS = 7  # over both ways of the rotor, so that no two steps show it in the same place
ROTOR_GAP = 0.12  # to all that it passes over
WHEEL_GAP = 0.04  # from a wheel to the bridges


def _sweep(name: str, joint: str, end: float) -> mw.Sweep:
    return mw.Sweep(name, (mw.through(joint, np.linspace(0, end, PITCH_STEPS + 1)),))


def _leaf(name: str, pitch_angle: float) -> mw.Sweep:
    return _sweep(
        f"one leaf of the {name} pinion", "rotor", pitch_angle / abs(sizes.TURNS[name] * sizes.RATCHET_PER_ROTOR)
    )


# The idle reverser's discs turn against each other, so a tooth of its hub passes in half the time.
SLIP = HUB_PITCH / abs(2 * sizes.UPPER_PER_ROTOR)
ANTICLOCKWISE, CLOCKWISE = _sweep("rotor anticlockwise", "rotor", SLIP), _sweep("rotor clockwise", "rotor", -SLIP)
MAIN_LEAF = _leaf("main", sizes.MAIN_PINION.pitch_angle)
REDUCTION_LEAF = _leaf("reduction", sizes.REDUCTION_PINION.pitch_angle)
# A leaf of the driving pinion takes over two turns of the rotor, so the crown rolls it.
DRIVING_LEAF = _sweep("one leaf of the driving pinion", "crown", RATCHET.pitch_angle / CROWN_RATIO)
ROTOR_TURN = mw.Sweep("a turn of the rotor", (mw.through("rotor", np.linspace(ROTOR.min, ROTOR.max, TURN_STEPS + 1)),))


@dataclass(frozen=True, eq=False)
class AutomaticRig:
    """`meshes` run from the ratchet wheel to the rotor."""

    parent: mw.Group
    group: mw.Group
    rotor: Rotor
    bridges: Bridges
    reversers: tuple[Reverser, Reverser]
    bearings: dict[str, Bearings]
    meshes: dict[str, Mesh]
    efficiency: float

    @property
    def sweeps(self) -> list[mw.Sweep]:
        return [ANTICLOCKWISE, CLOCKWISE, MAIN_LEAF, REDUCTION_LEAF, DRIVING_LEAF, ROTOR_TURN]

    @property
    def clearances(self) -> list[mw.Clearance]:
        """Ask for them once the movement is whole: the rotor must clear all that `parent` then holds."""
        rotor, bridges = self.rotor, (self.bridges.lower, self.bridges.upper)
        own = {*rotor.group.instances(), *rotor.bearing.instances()}
        others = [instance for instance in self.parent.instances() if instance not in own]
        wheels = [mesh.wheel for mesh in self.meshes.values() if self.group in mesh.wheel.lineage]
        return [
            *(clearance for clearance, _ in self._mesh_rules),
            *(rule for reverser in self.reversers for rule in reverser.clearances),
            *(rule for pair in self.bearings.values() for rule in pair.clearances),
            mw.Clearance("rotor over the movement", (rotor.plate, rotor.weight), others, ROTOR_GAP, over=ROTOR_TURN),
            mw.Clearance("automatic wheels and bridges", wheels, bridges, WHEEL_GAP, over=MAIN_LEAF),
        ]

    @property
    def engagements(self) -> list[mw.Engagement]:
        main, auxiliary = self.reversers
        return [
            *(engagement for _, engagement in self._mesh_rules),
            *self.rotor.engagements,
            *main.engagements(driving=CLOCKWISE, slipping=ANTICLOCKWISE),
            *auxiliary.engagements(driving=ANTICLOCKWISE, slipping=CLOCKWISE),
            *(rule for pair in self.bearings.values() for rule in pair.engagements),
        ]

    @property
    def calculations(self) -> list[mw.Calculation]:
        """They follow the barrel's."""
        strength = AutomaticStrength(self.rotor, self.reversers, self.meshes, self.bearings, self.efficiency)
        return [strength, *(pair.calculation for pair in self.bearings.values())]

    @cached_property
    def _mesh_rules(self) -> list[tuple[mw.Clearance, mw.Engagement]]:
        return [
            mw.mesh_rules(f"automatic {name} mesh", mesh.gear, mesh.pinion, mesh.wheel, mesh.sweep)
            for name, mesh in self.meshes.items()
        ]


def add_automatic(parent: mw.Group, layout: Layout, ratchet: mw.Instance, efficiency: float) -> AutomaticRig:
    """`ratchet` has its tooth 0 on +X at rest. `efficiency` is that of one mesh."""
    group, where = parent.group("automatic"), stations(layout)
    places = {**where.arbors, "ratchet": layout.places["barrel"], "rotor": 0j}
    bridges, rotor = add_bridges(group, where), add_rotor(group, layout.radius)

    def phase(name: str, gear: mw.CycloidalGear, mate: str) -> float:
        """Of `gear` on the named arbor, when its mate's tooth 0 is on +X."""
        return mw.driven_phase(gear.mate, 0, bearing(places[name] - places[mate]))

    meshes, bearings, reversers = {}, {}, []
    mate, mate_name = ratchet, "ratchet"
    leaves = {"driving": DRIVING_LEAF, "reduction": REDUCTION_LEAF, "main": MAIN_LEAF}
    for size, following in zip(sizes.ARBORS, (sizes.REDUCTION_PINION, sizes.MAIN_PINION, None, None), strict=True):
        name, angle = size.name, _angle(size.name)
        station, motion = group.group(name, mw.at(*xy(places[name]))), _turning(angle)
        own_phase = phase(name, size.pinion or sizes.LOWER_DISC, mate_name)
        arbor = station.add(wheels.arbor(size), mw.turned(mw.Z, own_phase), motion=motion)
        bearings[name] = Bearings(name, arbor, *bridges.jewels[name])
        if following:
            wheel = station.add(wheels.wheel(size, following.mate), mw.at(z=size.wheel_level.low), motion=motion)
        else:
            hand, lower_phase = (1, 0.0) if size.pinion else (-1, own_phase)
            phases = lower_phase, phase(name, sizes.UPPER_DISC, "rotor")
            reversers.append(add_reverser(station, arbor, hand, phases, angle))
            wheel = reversers[-1].lower
        if size.pinion:
            meshes[name] = Mesh(size.pinion, arbor, mate, leaves[name])
        mate, mate_name = wheel, name

    main, auxiliary = reversers
    meshes["lower discs"] = Mesh(sizes.LOWER_DISC, auxiliary.lower, main.lower, ANTICLOCKWISE)
    meshes["main upper disc"] = Mesh(sizes.ROTOR_PINION, rotor.pinion, main.upper, CLOCKWISE)
    meshes["auxiliary upper disc"] = Mesh(sizes.ROTOR_PINION, rotor.pinion, auxiliary.upper, ANTICLOCKWISE)
    return AutomaticRig(parent, group, rotor, bridges, (main, auxiliary), bearings, meshes, efficiency)


def _angle(name: str) -> Callable[..., float]:
    return lambda *pose: sizes.TURNS[name] * ratchet_angle(*pose)


def _turning(angle: Callable[..., float]) -> mw.Motion:
    return mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, angle(*pose)))
