"""From a design as it is machined to the print or display model that its profile asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from mechwright.adapt.detail import SMALLEST_PIECE, as_bush, too_small, without_thread
from mechwright.adapt.holes import with_holes_filled
from mechwright.adapt.opening import opened
from mechwright.adapt.scaling import scaled
from mechwright.adapt.thickening import thickened
from mechwright.errors import InputError
from mechwright.model.design import Design
from mechwright.model.results import Check, Finding, Status, Worksheet, figure


def adapted(design: Design) -> Design:
    """Scales the design by its profile's scale, and then opens its running gaps to the profile's clearance."""
    profile = design.profile
    notes: list[_Note] = []
    if profile.scale != 1:
        design, notes = _display_model(design)
    if profile.clearance and len(design.instances) > 1 and (design.joints or design.clearances):
        design, cuts = opened(design, profile.clearance)
        if profile.scale < 1 and cuts:
            # A cut may be deeper than a small shoulder is wide, and so bring two new faces to face each other.
            design, more = opened(design, profile.clearance)
            cuts = {name: cuts.get(name, 0.0) + more.get(name, 0.0) for name in cuts | more}
        changes = [Finding(f"{name}: skimmed by up to {figure(cut, 'mm')}", value=cut) for name, cut in cuts.items()]
        message = f"{len(cuts)} parts are skimmed to open their running gaps to {figure(profile.clearance, 'mm')}"
        notes += [_Note("model.skimmed", message, changes)] if cuts else []
    return replace(design, calculations=[*notes, *design.calculations], adapted=True)


@dataclass(frozen=True)
class _Note:
    """Tells the reader of the report how the model differs from the machine."""

    id: str
    message: str
    findings: Sequence[Finding] = ()

    def __call__(self, design: Design, sheet: Worksheet) -> None:
        sheet.checks.append(Check(self.id, Status.WARN, None, None, "", self.message, findings=tuple(self.findings)))


def _display_model(design: Design) -> tuple[Design, list[_Note]]:
    factor, wall = design.profile.scale, design.profile.thinnest_wall
    notes = []
    if left_out := too_small(design, factor):
        if len(left_out) == len(design.parts):
            raise InputError(f"at a scale of {factor:g} every part of {design.name} is under {SMALLEST_PIECE:g} mm")
        findings = [Finding(f"{design.quantities[name]} × {name}") for name in left_out]
        count = sum(design.quantities[name] for name in left_out)
        message = f"{count} bought pieces under {SMALLEST_PIECE:g} mm are left out: {', '.join(left_out)}"
        notes.append(_Note("model.left-out", f"{message}. Glue what they held.", findings))
    springs = {instance.part.name for instance in design.instances if instance.flexure}
    plain = {
        name: replace(part, solid=solid)
        for name, part in design.parts.items()
        if factor < 1 and name not in {*left_out, *springs} and (solid := without_thread(part, wall / factor))
    }
    if plain:
        message = f"Threads under {figure(wall, 'mm')} deep are left plain, and slide: {', '.join(plain)}"
        notes.append(_Note("model.plain-threads", message))
        rules = [
            replace(rule, advisory=True)
            if any(each.part.name in plain for side in (rule.a, rule.b) for each in design.select(side))
            else rule
            for rule in design.engagements
        ]
        design = replace(design.with_parts(plain), engagements=rules)
    if factor < 1:
        bushes = {name: replace(part, solid=bush) for name, part in design.parts.items() if (bush := as_bush(part))}
        design = design.with_parts(bushes)
    if left_out:
        design = design.with_parts(with_holes_filled(design, left_out, SMALLEST_PIECE / factor))
    design = scaled(design, factor, left_out)
    if factor < 1 and wall:
        design, thinnest = thickened(design, wall)
        findings = [Finding(f"{name}: from {figure(thin, 'mm')}", value=thin) for name, thin in thinnest.items()]
        message = f"{len(thinnest)} parts have walls thickened to {figure(wall, 'mm')}"
        notes += [_Note("model.thickened", message, findings)] if thinnest else []
    return design, notes
