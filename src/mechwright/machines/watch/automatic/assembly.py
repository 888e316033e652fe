"""Places the automatic work in phase, turns it with the rotor and the ratchet wheel, and meshes it."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.automatic import strength, wheels
from mechwright.machines.watch.automatic.bridges import add_bridges, stations
from mechwright.machines.watch.automatic.reverser import ANTICLOCKWISE, CLOCKWISE, PITCH_STEPS, add_reverser
from mechwright.machines.watch.automatic.rotor import add_rotor
from mechwright.machines.watch.frame.assembly import Frame
from mechwright.machines.watch.frame.bearings import Bearings, add_bearings
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.motions import CROWN_RATIO, ROTOR, WINDING_JOINTS, spin, wound
from mechwright.machines.watch.plan import bearing, xy
from mechwright.machines.watch.rules import PRESS_FIT, sweep
from mechwright.machines.watch.train.parts import wheel as crossed_wheel
from mechwright.machines.watch.winding.dimensions import RATCHET

TURN_STEPS = 7  # over both ways of the rotor, so that no two steps show it in the same place
ROTOR_TURN = sweep("a turn of the rotor", "rotor", np.linspace(ROTOR.min, ROTOR.max, TURN_STEPS + 1))
ROTOR_GAP = 0.12  # to all that it passes over
WHEEL_GAP = 0.04  # from a wheel to the bridges


def add_automatic(parent: mw.Group, frame: Frame, layout: Layout, ratchet: mw.Instance, efficiency: float) -> mw.Group:
    """Add it last, as the rotor must clear all that `parent` holds. `ratchet` has its tooth 0 on +X at rest."""
    group, where = parent.group("automatic"), stations(layout)
    places = {**where.arbors, "ratchet": layout.places["barrel"], "rotor": 0j}
    bridges = add_bridges(group, frame, where)
    lower_bridge = bridges.find("automatic-lower-bridge")
    upper_bridge = bridges.find("automatic-upper-bridge")
    rotor, rotor_bearing = add_rotor(group, layout.radius, upper_bridge)
    group.state(ANTICLOCKWISE, CLOCKWISE, ROTOR_TURN)
    meshes: dict[str, tuple[mw.Instance, mw.Instance]] = {}  # pinion and wheel, from the ratchet wheel to the rotor

    def phase(name: str, gear: mw.CycloidalGear, mate: str) -> float:
        """Of `gear` on the named arbor, when its mate's tooth 0 is on +X."""
        return mw.driven_phase(gear.mate, 0, bearing(places[name] - places[mate]))

    def mesh(name: str, pinion: mw.Instance, wheel: mw.Instance, over: mw.Sweep) -> None:
        group.connect(mw.GearMesh(pinion, wheel, over=over, name=f"automatic {name} mesh"))
        meshes[name] = pinion, wheel

    bearings, leaves, mate, mate_name = {}, {}, ratchet, "ratchet"
    for size in dim.ARBORS:
        name, turning = size.name, spin(WINDING_JOINTS, wound, -dim.TURNS[size.name])
        station = group.group(name, mw.at(*xy(places[name])))
        own_phase = phase(name, size.pinion or dim.LOWER_DISC, mate_name)
        arbor = station.add(wheels.arbor(size), mw.turned(mw.Z, own_phase), motion=turning)
        jewels = bridges.find(f"{name}-lower-jewel"), bridges.find(f"{name}-upper-jewel")
        bearings[name] = add_bearings(station, name, Bearings(arbor, *jewels), size.pivot)
        if size.wheel:
            part = crossed_wheel(name, size.wheel, size.wheel_level.thickness, dim.WHEEL_SEAT)
            wheel = station.add(part, mw.at(z=size.wheel_level.low), motion=turning)
        else:
            hand, lower_phase = (1, 0.0) if size.pinion else (-1, own_phase)
            wheel = add_reverser(station, arbor, hand, lower_phase, phase(name, dim.UPPER_DISC, "rotor"))
        station.connect(mw.PressFit(arbor, wheel, dim.WHEEL_SEAT, PRESS_FIT))
        if size.pinion:
            leaves[name] = group.own(_one_leaf(name, size.pinion))
            mesh(name, arbor, mate, leaves[name])
        else:
            mesh("lower discs", wheel, mate, ANTICLOCKWISE)
        mate, mate_name = wheel, name
    for name, driving in ("main", CLOCKWISE), ("auxiliary", ANTICLOCKWISE):
        mesh(f"{name} upper disc", rotor.find("rotor-pinion"), group.find(f"{name}/upper-disc"), driving)

    own = {*rotor.instances(), *rotor_bearing.instances()}
    swinging = rotor.find("rotor"), rotor.find("rotor-weight")
    others = [instance for instance in parent.instances() if instance not in own]
    group.clearance("rotor over the movement", swinging, others, ROTOR_GAP, over=ROTOR_TURN)
    driven = [wheel for _, wheel in meshes.values() if wheel is not ratchet]
    group.clearance(
        "automatic wheels and bridges", driven, (lower_bridge, upper_bridge), WHEEL_GAP, over=leaves["main"]
    )
    passed = mw.parameter(efficiency, "", "train.efficiency")
    group.calculation(strength.check_ratio, meshes)
    group.calculation(strength.check_loads, meshes, bearings, passed)
    group.calculation(strength.check_winding, group, rotor, passed)
    return group


def _one_leaf(name: str, pinion: mw.CycloidalGear) -> mw.Sweep:
    joint, end = "rotor", pinion.pitch_angle / abs(dim.TURNS[name] * dim.RATCHET_PER_ROTOR)
    if name == "driving":  # its leaf takes over two turns of the rotor, so the crown rolls it
        joint, end = "crown", RATCHET.pitch_angle / CROWN_RATIO
    return sweep(f"one leaf of the {name} pinion", joint, np.linspace(0, end, PITCH_STEPS + 1))
