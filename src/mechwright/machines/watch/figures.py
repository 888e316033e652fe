"""The figures by which a movement is listed: its height and its jewels."""

from dataclasses import dataclass

import mechwright as mw

JEWEL_MATERIAL = "ruby"


@dataclass(frozen=True)
class Figures:
    """A calculation. As in a maker's catalogue, the height leaves out the dial and what passes through it."""

    dial: mw.Instance

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        boxes = [mw.bounds(design.placed(instance)) for instance in design.instances]
        top, bottom = max(box.high[2] for box in boxes), min(box.low[2] for box in boxes)
        back = max(design.placed(self.dial).faces("+Z"), key=lambda face: face.Area()).Center().z
        for id, title, low in (
            ("movement.height", "Height of the movement, from the dial's back", back),
            ("movement.overall_height", "Height with dial and hands", bottom),
        ):
            sheet.result(id, title, top - low, "mm", "z1 − z0", z1=mw.measured(top, "mm"), z0=mw.measured(low, "mm"))
        jewels = sum(instance.part.material.name == JEWEL_MATERIAL for instance in design.instances)
        sheet.result("movement.jewels", "Jewels", jewels, "", "n", n=mw.measured(jewels))
