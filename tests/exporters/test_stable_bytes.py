"""An export's bytes depend on the design alone, so that version control shows only real changes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.tiny_designs import PegboardParameters, PegParameters, build_pegboard

import mechwright as mw
from mechwright.exporters.formats import FORMATS, step, stl
from mechwright.runtime.cache import clear_caches

# Runs in a process whose clock is a year ahead, and which has written something else before.
ELSEWHERE = """
import sys, time
now = time.time
time.time = lambda: now() + 365 * 86400
import mechwright as mw, support.tiny_designs as tiny
mw.export(tiny.build_pegboard(tiny.PegboardParameters()), sys.argv[1], formats="step")
mw.export(tiny.build_pegboard(tiny.PegboardParameters(corner_radius=2)), sys.argv[1], formats=sys.argv[2], jobs=2)
"""


def python(*arguments, seed):
    paths = os.pathsep.join([str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH", "")])
    environment = os.environ | {"PYTHONHASHSEED": str(seed), "PYTHONPATH": paths, "TZ": f"UTC+{seed}"}
    subprocess.run([sys.executable, *map(str, arguments)], env=environment, check=True)


def differing(one, other):
    return sorted(name for name in one.keys() | other.keys() if one.get(name) != other.get(name))


def test_every_format_is_the_same_from_another_process(tmp_path, snapshot):
    formats = ",".join(FORMATS)
    mw.export(build_pegboard(PegboardParameters(corner_radius=2)), tmp_path / "here", formats=formats, jobs=1)
    python("-c", ELSEWHERE, tmp_path / "there", formats, seed=7)
    here = snapshot(tmp_path / "here")
    assert {Path(name).suffix[1:] for name in here} >= {*FORMATS, "glb", "html", "json", "csv"}
    assert differing(here, snapshot(tmp_path / "there")) == []


def test_a_part_keeps_its_bytes_when_another_changes(tmp_path, snapshot):
    exports = []
    for length in (20, 30):
        clear_caches()
        design = build_pegboard(PegboardParameters(peg=PegParameters(length=length)))
        exports.append(snapshot(mw.export(design, tmp_path).folder / "parts"))
    assert differing(*exports) == ["peg.step", "peg.stl"]


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("machine", "change"),
    [
        ("vise", {"max_opening": 171.3}),
        ("watch", {"seconds_offset": 9.6}),
        ("chair", {"base": {"leg_length": 321.7}}),
        ("wrapper", {"load": {"height": 2713.3}}),
    ],
)
def test_a_machine_keeps_its_bytes(machine, change, tmp_path, snapshot):
    for jobs in (1, 2):
        python(
            "-m", "mechwright", "build", machine, "--no-cache", "--jobs", jobs, "--out", tmp_path / str(jobs), seed=jobs
        )
    exported = snapshot(tmp_path / "1" / machine)
    assert differing(exported, snapshot(tmp_path / "2" / machine)) == []

    # The parts that a change leaves alone, here of a machine that has not been checked.
    records = {record.name: record for record in mw.read_report(tmp_path / "1" / machine).parts}
    before, after, alone = mw.build(machine).parts, mw.build(machine, **change).parts, {}
    for name in records.keys() & after.keys():
        if corners(before[name]) == corners(after[name]):
            for suffix, writer in (("step", step), ("stl", stl)):
                file = records[name].files[suffix]
                writer.write_part(after[name], path := tmp_path / Path(file).name)
                alone[file] = path.read_bytes()
    assert len(records) < len(alone) < 2 * len(records)
    assert differing(alone, {file: exported[file] for file in alone}) == []


def corners(part):
    return sorted(tuple(round(length, 6) for length in corner.toTuple()) for corner in part.solid.Vertices())
