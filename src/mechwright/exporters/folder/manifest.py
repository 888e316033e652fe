"""Tells the files that mechwright wrote in a folder from the user's.

Each folder holds a manifest with the checksum of every file that mechwright wrote in it. The manifest is only
compared with what is found in the folder; no path is ever taken from it.
"""

import hashlib
import json
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from mechwright.exporters.folder.disk import flush

MANIFEST = ".mechwright.json"
READERS = 2  # threads
THREADED_BYTES = 10_000_000  # less is read on one thread; a machine's files are hundreds of megabytes


def write_manifest(folder: Path, design: str) -> dict[str, str]:
    """Lists every file in the folder, and sees it onto the disk. Gives the checksums."""
    files = _checksums(folder, _files(folder))
    text = json.dumps({"design": design, "files": files}, indent=2)
    (folder / MANIFEST).write_text(text + "\n", encoding="utf-8")
    for name in (*files, MANIFEST):
        flush(folder / name)
    return files


def read_manifest(folder: Path) -> tuple[str | None, dict[str, str]]:
    """The design's name and the checksums. Without a sound manifest, every file counts as the user's."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        return str(manifest["design"]), dict(manifest["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return None, {}


def own_files(folder: Path) -> list[Path]:
    """The files that are still as mechwright wrote them. The manifest comes last."""
    checksums = read_manifest(folder)[1]
    found = _checksums(folder, [name for name in _files(folder) if name in checksums])
    own = [name for name in found if found[name] == checksums[name]]
    return [folder / name for name in (*own, MANIFEST)]


def written_folders(folder: Path) -> set[Path]:
    """The folders below this one that mechwright wrote files in."""
    return {folder / parent for name in read_manifest(folder)[1] for parent in Path(name).parents}


def delete_own(folder: Path) -> None:
    """Deletes those files, and the folders that this leaves empty. If it is cut short, a second call finishes it."""
    *files, manifest = own_files(folder)
    for file in files:
        file.unlink(missing_ok=True)
    written = written_folders(folder) - {folder}
    for parent, _, _ in os.walk(folder, topdown=False):
        if Path(parent) in written:
            with suppress(OSError):
                Path(parent).rmdir()
    manifest.unlink(missing_ok=True)
    with suppress(OSError):
        folder.rmdir()


def _files(folder: Path) -> list[str]:
    """The plain files below a folder. Links are neither listed nor followed."""
    paths = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return sorted(path.relative_to(folder).as_posix() for path in paths if path.is_file() and not path.is_symlink())


def _checksums(folder: Path, names: list[str]) -> dict[str, str]:
    paths = [folder / name for name in names]
    if sum(path.stat().st_size for path in paths) < THREADED_BYTES:
        return dict(zip(names, map(_checksum, paths), strict=True))
    with ThreadPoolExecutor(READERS) as readers:
        return dict(zip(names, readers.map(_checksum, paths), strict=True))


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
