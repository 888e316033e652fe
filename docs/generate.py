"""Writes what follows from the source: the schemas, the parameter tables in these pages, and the API reference."""

import re
import runpy
from pathlib import Path

from mechwright.cli.schema import FOLDER, schema_path, schema_text
from mechwright.machines import registry
from mechwright.model.parameters import literal, settings

DOCS = Path(__file__).resolve().parent
TABLE = re.compile(r"(<!-- parameters of (\S+): written by make docs -->\n).*?(<!-- end -->)", re.DOTALL)


def parameter_table(kind: str) -> str:
    rows = [("Parameter", "Default", "Allowed", "Meaning")]
    for setting in settings(registry.target(kind).defaults()):
        rows.append((f"`{setting.key}`", f"`{literal(setting.value)}`", setting.allowed or "text", setting.meaning))
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |\n" for row in rows]
    return "".join([lines[0], "|---|---|---|---|\n", *lines[1:]])


def generated() -> dict[Path, str]:
    """Each file that is generated in whole or in part, with the text that it should have."""
    files = {schema_path(kind): schema_text(kind) for kind in (None, *registry.TARGETS)}
    for page in sorted(DOCS.rglob("*.md")):
        text, tables = TABLE.subn(
            lambda found: f"{found[1]}\n{parameter_table(found[2])}\n{found[3]}", page.read_text(encoding="utf-8")
        )
        if tables:
            files[page] = text
    files[DOCS / "api.md"] = runpy.run_path(str(DOCS / "api_reference.py"))["page"]()
    return files


def main() -> None:
    files = generated()
    for orphan in set(FOLDER.glob("*.json")) - set(files):
        orphan.unlink()
    for path, text in files.items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8", newline="\n")
            print(f"Wrote {path}")


if __name__ == "__main__":
    main()
