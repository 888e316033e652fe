"""A STEP file as text: whether it is whole, and what it says of itself. Importing this needs no CAD kernel.

The kernel reads a damaged file without complaint, and leaves out what it cannot resolve.
"""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from mechwright.errors import InputError
from mechwright.importers.step_names import AUTO, in_utf8
from mechwright.runtime.limits import STEP_FILE_BYTES, require_file_size

SUFFIXES = (".step", ".stp", ".p21")
START = b"ISO-10303-21"
END = b"END-ISO-10303-21"
PEEK = 1 << 16  # bytes at each end of a file, within which its first and last words must stand
OTHER_FORMATS = {
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"PK\x03\x04": "a zip archive; unpack it first",
    b"version https://git-lfs": "a Git LFS pointer; fetch the file with 'git lfs pull'",
    b"solid": "an STL mesh",
    b"<": "XML or a web page",
}

STRING_OR_COMMENT = re.compile(rb"'[^']*'|/\*.*?\*/", re.DOTALL)
RECORD = re.compile(rb"#(\d+)\s*=((?:'[^']*'|[^';])*);")
# A line's end means nothing in STEP, so a writer may fold its lines within a word or a number.
FOLD = re.compile(rb"\n(?<=[\w#.+-]\n)([\w.+-]* *[=;]|[\w.+-]+)")
DEFINITION = re.compile(rb"#(\d+)\s*=")
REFERENCE = re.compile(rb"#(\d+)")
# Writers often leave loose ends in these, and they hold no shape.
COSMETIC = re.compile(
    rb"STYLE|(?<!RE)PRESENTATION|COLOUR|DRAUGHTING|ANNOTATION|INVISIBILITY|CAMERA|TOLERANCE|APPROVAL|PERSON|DATE|SECURITY"
    rb"|CATEGORY|ORGANIZATION|PROPERTY_DEFINITION|DATUM|SHAPE_ASPECT|ITEM_SPECIFIC_USAGE"
)
SOLID = re.compile(rb"=\s*(?:\([^;]*?)?(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
# Shapes that the kernel passes over.
UNREAD = {
    "datum set": re.compile(rb"=\s*CONSTRUCTIVE_GEOMETRY_REPRESENTATION\s*\("),
    "swept or CSG solid": re.compile(rb"=\s*(?:CSG_SOLID|(?:EXTRUDED|REVOLVED|SWEPT)_(?:AREA|FACE|DISK)_SOLID)\s*\("),
}
COMPONENT = b"NEXT_ASSEMBLY_USAGE_OCCURRENCE"
PLACEMENT = b"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"
MOVE = b"_WITH_TRANSFORMATION"
PROTOCOLS = {b"AP242": "AP242", b"AUTOMOTIVE_DESIGN": "AP214", b"AP203": "AP203", b"CONFIG_CONTROL_DESIGN": "AP203"}
LINK = re.compile(rb"(?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT)\s*\(\s*'([^']+)'")


@dataclass(frozen=True)
class StepText:
    """`data` is UTF-8. `guessed` is the code page that the names were taken to be in, if that had to be guessed."""

    data: bytes
    guessed: str = ""


@dataclass(frozen=True)
class Header:
    """What the text says of itself: its protocol, how many solids it defines, and its shapes of unread kinds."""

    protocol: str
    solids: int
    unread: dict[str, int]


def is_step(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES


def require_step(path: Path) -> None:
    """Refuses a file that is missing, too large, empty, of another format or without its end. Reads only its ends."""
    try:
        require_file_size(path, STEP_FILE_BYTES, "a STEP file")
        if not path.is_file():
            raise InputError(f"{path} is {'a folder' if path.is_dir() else 'a device or a pipe'}, not a STEP file")
        with path.open("rb") as file:
            head = file.read(PEEK)
            file.seek(max(0, path.stat().st_size - PEEK))
            tail = file.read()
    except FileNotFoundError:
        raise InputError(f"there is no STEP file {path}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    for mark, what in OTHER_FORMATS.items():
        if head.lstrip().startswith(mark):
            raise InputError(f"{path} is not a STEP file: it is {what}")
    head, tail = (end.replace(b"\0", b"").upper() for end in (head, tail))  # which also serves for UTF-16
    if not (words := head.lstrip(codecs.BOM_UTF8 + codecs.BOM_UTF16).strip()):
        raise InputError(f"{path} is empty")
    if not (STRING_OR_COMMENT.sub(b"", words).lstrip().startswith(START) or START.startswith(words)):
        raise InputError(f"{path} is not a STEP file: it does not begin with {START.decode()}")
    if END not in tail.translate(None, b"\r\n"):
        raise InputError(f"{path} is cut off: it does not end with {END.decode()}")


def read_text(path: Path, encoding: str = AUTO) -> StepText:
    """Refuses a file from which a piece is missing."""
    require_step(path)
    try:
        data, guessed = in_utf8(path.read_bytes(), encoding)
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is not {error.encoding} text (byte {error.start})") from None
    data = FOLD.sub(rb"\1\n", data.replace(b"\r\n", b"\n"))
    _require_whole(path, data)
    return StepText(data, guessed)


def records_of(data: bytes) -> tuple[bytes, dict[bytes, bytes]]:
    """The text without its comments, and the body of each entity by its number."""
    text = STRING_OR_COMMENT.sub(lambda found: found[0] if found[0].startswith(b"'") else b"", data)
    return text, {found[1]: found[2] for found in RECORD.finditer(text)}


def references(body: bytes) -> list[bytes]:
    return REFERENCE.findall(STRING_OR_COMMENT.sub(b"", body))


def header(data: bytes) -> Header:
    named = re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", data[:PEEK])
    schema = named[1].upper() if named else b""
    protocol = next((name for word, name in PROTOCOLS.items() if word in schema), "unknown protocol")
    bare = STRING_OR_COMMENT.sub(b"", data)
    unread = {kind: count for kind, pattern in UNREAD.items() if (count := len(pattern.findall(bare)))}
    return Header(protocol, len(SOLID.findall(bare)), unread)


def linked_files(path: Path) -> list[Path]:
    """The STEP files in which an assembly keeps its parts, and theirs in turn, whether they exist or not."""
    found = [path]
    for file in found:
        try:
            require_step(file)
            data = file.read_bytes()
        except (InputError, OSError):
            continue
        found += [linked for linked in dict.fromkeys(_links(file, data).values()) if linked not in found]
    return found[1:]


def _links(path: Path, data: bytes) -> dict[str, Path]:
    """Each STEP file that the text names, and where to look: as written, or else beside the assembly."""
    found = {}
    for raw in LINK.findall(data) if b"DOCUMENT_FILE" in data or b"EXTERNAL_IDENTIFICATION" in data else ():
        name = raw.decode(errors="replace").replace("\r", "").replace("\n", "")
        if is_step(written := path.parent / name.replace("\\", "/")):
            found[name] = (written if written.exists() else path.parent / written.name).resolve()
    return found


def _require_whole(path: Path, data: bytes) -> None:
    bare = STRING_OR_COMMENT.sub(b"", data)
    if b"\0" in bare.rstrip(b"\0"):
        raise InputError(f"{path} is damaged: part of it is overwritten with zeros")
    if b"'" in bare.partition(END)[0]:
        raise InputError(f"{path} is damaged or cut off: a name has no closing quote")
    components = bare.count(COMPONENT) - bare.count(b"MAPPED_ITEM")
    if min(components, bare.count(MOVE)) > bare.count(PLACEMENT):
        raise InputError(f"{path} is damaged or cut off: the placement of a component is incomplete")
    defined = {b"0", *DEFINITION.findall(bare)}  # #0 is how some writers say "none"
    if not (missing := {match[1] for match in REFERENCE.finditer(bare)} - defined):
        return
    for record in bare.split(b";"):
        number, _, body = record.partition(b"=")
        if (lost := missing.intersection(REFERENCE.findall(body))) and not COSMETIC.search(body):
            user = number.strip().decode(errors="replace")
            raise InputError(f"{path} is damaged or cut off: {user} refers to #{min(lost).decode()}, which is missing")
