"""Sprockets. The axis is Z, and the first gap is centred on +X."""

import math

import cadquery as cq

from mechwright.elements.shapes import block, common, cut, one_solid, prism, rod, side_prism
from mechwright.elements.wires import circle
from mechwright.errors import InputError
from mechwright.mechanics.plane import Span, centred
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.placement import Z, turned
from mechwright.standards.fasteners import key_size

__all__ = ["hub_sprocket", "sprocket"]

LEAST_WALL = 0.25  # pitches, between the bore and the roots
RELIEF = 0.1  # pitches: the chamfer on each side of a tooth, which leads the plates on


def sprocket(form: Sprocket, bore: float = 0.0) -> cq.Solid:
    """From z = 0 up to the width of the teeth."""
    greatest = math.floor(form.root_diameter - 2 * LEAST_WALL * form.chain.pitch)
    if not 0 <= bore <= greatest:
        raise InputError(f"bore: under roots of Ø{form.root_diameter:.4g} it can be 0 to {greatest} mm, not {bore:g}")
    return prism(form.outline(), form.width, [circle(bore)] if bore else [])


def hub_sprocket(form: Sprocket, bore: float, hub_diameter: float, hub: Span) -> cq.Solid:
    """With relieved teeth, even about z = 0, on a hub between the heights `hub`. The keyway lies toward +X."""
    chain, key = form.chain, key_size(bore)
    keyway = bore / 2 + key.hub_depth
    least = 2 * math.hypot(keyway, key.width / 2)
    under_the_plates = chain.pitch / math.tan(math.pi / form.teeth) - chain.plate_height
    if not least < hub_diameter < under_the_plates:
        raise InputError(
            f"a hub of Ø{hub_diameter:g} must be over Ø{least:.4g} for its keyway, "
            f"and under Ø{under_the_plates:.4g} for the chain's plates"
        )
    face, hub_length = form.width / 2, hub[1] - hub[0]
    boss = rod(hub_diameter, hub_length, (0, 0, hub[0]))
    boss = cut(boss, rod(bore, hub_length, (0, 0, hub[0])), block((0, keyway), centred(key.width), hub))
    stubs = prism(form.stub_outline(), (-face, face), [circle(hub_diameter)])
    tip = _relieved_tip(form)
    tips = [tip.moved(turned(Z, (tooth + 0.5) * 360 / form.teeth)) for tooth in range(form.teeth)]
    return one_solid(stubs.fuse(boss, *tips, glue=True), "a sprocket")


def _relieved_tip(form: Sprocket) -> cq.Solid:
    """All its faces are flat: a turned chamfer would meet the flanks in splines, which are slow to cut and weigh."""
    (foot, top), face = form.tip(), form.width / 2
    narrow = face - RELIEF * form.chain.pitch
    plan = [(point.real, point.imag) for point in (foot.conjugate(), top.conjugate(), top, foot)]
    side = [(foot.real, -face), (top.real, -narrow), (top.real, narrow), (foot.real, face)]
    return common(prism(plan, (-face, face)), side_prism(side, centred(form.chain.pitch)))
