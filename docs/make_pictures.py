"""Redraws the README's pictures: `make pictures`, or `python docs/make_pictures.py [NAME ...]`."""

import sys
from pathlib import Path

from PIL import Image, ImageChops

import mechwright
from mechwright.exporters.pictures.figures import Studio
from mechwright.exporters.pictures.gallery import assembled
from mechwright.exporters.pictures.render import Camera, Canvas
from mechwright.machines.registry import machines

FOLDER = Path(__file__).parent / "images"
WIDTH, HEIGHT = 880, 660
OVERSIZE = 2  # drawn larger and reduced, for finer lines
POSES = {"watch": {"time": 10 * 3600 + 9 * 60 + 36, "rotor": -110}, "wrapper": {"carriage": 900}}
BOTH_SIDES = {"watch"}
SIDE = 0.54  # of the width, for each of two sides set corner to corner
GRIP = "vise-workpiece"
GRIP_EYE = (0.0, -0.45, 1.0)  # steep, to show each segment's swing


def grip_picture(size: tuple[int, int]) -> Image.Image:
    """Close on the jaws."""
    figures = Studio(mechwright.build(FOLDER.parents[1] / "assemblies" / f"{GRIP}.toml")).figures()
    jaws = [figure.points for figure in figures if "/rocker/" in figure.path]
    return Canvas(Camera.framing(jaws, GRIP_EYE, size)).draw(figures).image()


def picture(name: str) -> Image.Image:
    size = (OVERSIZE * WIDTH, OVERSIZE * HEIGHT)
    if name == GRIP:
        return grip_picture(size).reduce(OVERSIZE)
    figures = Studio(mechwright.build(name)).figures(POSES.get(name))
    if name not in BOTH_SIDES:
        return assembled(figures, size).reduce(OVERSIZE)
    side = round(SIDE * size[0])
    sheets = [Image.new("RGB", size, "white") for _ in range(2)]
    sheets[0].paste(assembled(figures, (side, side), reverse=True), (0, 0))
    sheets[1].paste(assembled(figures, (side, side)), (size[0] - side, size[1] - side + side // 40))
    return ImageChops.darker(*sheets).reduce(OVERSIZE)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for machine in sys.argv[1:] or [*machines(), GRIP]:
        picture(machine).save(FOLDER / f"{machine}.png", optimize=True)
        print(FOLDER / f"{machine}.png")
