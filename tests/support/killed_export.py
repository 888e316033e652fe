"""Replaces an export again and again, each time killed one call later. Run as: killed_export.py FOLDER FILE_SYSTEM."""

import errno
import os
import signal
import sys
from itertools import count
from pathlib import Path

from mechwright.exporters.folder import disk
from mechwright.exporters.folder.swap import Folder

OLD = {"bom.csv": "old", "parts/a.stl": "old", "gone/b.stl": "old", "report.json": "old"}
NEW = {"bom.csv": "new", "parts/a.stl": "new", "report.json": "new"}
USERS = {"notes.txt": "mine", "parts/a.gcode": "mine", "cam/deep/job.nc": "mine"}
EDITED = {"bom.csv": "prices"}
CHANGES = ("os.rename", "os.link", "os.remove", "os.mkdir", "os.rmdir", "os.chmod", "fcntl.flock")


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def export(place, files):
    with Folder(place, "vise").replacing() as new:
        put(new, files)


def is_killed(place, calls):
    """Exports in a child process that is killed just before that many calls that change the disk."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, -signal.SIGKILL)
        return bool(status)
    seen = count(1)
    sys.addaudithook(lambda event, _: event in CHANGES and next(seen) == calls and os.kill(os.getpid(), signal.SIGKILL))
    export(place, NEW)
    os._exit(0)


def no_links(*_, **__):
    raise OSError(errno.EPERM, "no links here")


if __name__ == "__main__":
    os.fsync = lambda descriptor: None  # only the process dies, not the computer
    if sys.argv[2] == "plain":
        disk.exchange, os.link = lambda one, other: False, no_links
    for calls in count(1):
        place = Path(sys.argv[1], str(calls), "vise")
        export(place, OLD)
        put(place, USERS | EDITED)
        if not is_killed(place, calls):
            break
