"""The README and docs/: their examples run, their links lead somewhere, and what is generated is up to date."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
from markdown_it import MarkdownIt
from typer.main import get_command

from mechwright.cli.main import _recipe, app
from mechwright.cli.schema import FOLDER
from mechwright.machines import registry
from mechwright.recipe import read_recipe

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
PAGES = [README, ROOT / "exports/README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TOKENS = {page: MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8")) for page in PAGES}
SLOW_KINDS = {
    *registry.machines(),
    "fractal-jaw",
    "chair-base",
    "lead-screw",
    "lead-nut",
    "mainspring",
    "compression-spring",
    "python",
}
REPOSITORY_PATH = re.compile(
    r"(?<![\w/.>-])(?:assemblies|docs|examples|src|tests|\.vscode|\.ci)/[\w./-]*\w|parts/[\w-]+\.toml"
)


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, *languages):
    return [token for token in TOKENS[page] if token.type in ("fence", "code_block") and token.info in languages]


def examples(language):
    return [
        pytest.param(block.content, id=f"{name(page)}:{block.map[0] + 1}")
        for page in PAGES
        for block in blocks(page, language)
    ]


def commands(page):
    lines = [line for block in blocks(page, "sh", "") for line in block.content.splitlines()]
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("mechwright ")]


def links(page):
    """The local links and images: the file, and the heading in it."""
    for token in TOKENS[page]:
        for child in token.children or ():
            address = child.attrs.get("href") or child.attrs.get("src")
            if address and "://" not in address:
                file, _, heading = address.partition("#")
                yield (page.parent / file).resolve() if file else page, heading


def headings(page):
    tokens = TOKENS[page]
    titles = [tokens[index + 1].content for index, token in enumerate(tokens) if token.type == "heading_open"]
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def recipes(verb, arguments):
    """What a command would build, read by its own parser."""
    given = get_command(app).commands[verb].make_context(verb, list(arguments)).params
    targets = [given["target"]] if "target" in given else given["targets"] or registry.machines()
    return [_recipe(target, given["sets"], given["poses"], given["process"], given["scale"]) for target in targets]


@pytest.fixture
def checkout(cli, tmp_path):
    """The command line, in a folder with the shipped design files."""
    for folder in ("assemblies", "examples", "parts"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    return cli


@pytest.mark.parametrize("code", examples("python"))
def test_python_example_runs(code, checkout):
    exec(code, {})


@pytest.mark.parametrize("text", examples("toml"))
def test_design_file_example_is_accepted(text, tmp_path):
    (tmp_path / "example.toml").write_text(text, encoding="utf-8")
    assert f'"{read_recipe(tmp_path / "example.toml", {}).kind}"' in text


@pytest.mark.parametrize("in_full", [False, pytest.param(True, marks=pytest.mark.ranges)], ids=["quick", "full"])
@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name)
def test_commands_run(page, in_full, checkout):
    """Nothing is sent to a viewer or a scheduler, since it would be that of whoever runs the tests."""
    for verb, *arguments in commands(page):
        wanted = recipes(verb, arguments) if verb in ("build", "check", "view", "sweep") else []
        if verb == "view" or "--scheduler" in arguments:
            assert not in_full or all(recipe.build() for recipe in wanted)
        elif in_full or not any(recipe.kind in SLOW_KINDS for recipe in wanted):
            status, out, err = checkout(verb, *arguments)
            is_reference = any(recipe.name.endswith("-reference") for recipe in wanted)
            assert status == (1 if is_reference else 0), (verb, arguments, out, err)


def test_the_failure_in_the_readme_is_what_the_command_prints(checkout):
    (block,) = blocks(README, "console")
    command, *shown = block.content.splitlines()
    status, out, _ = checkout(*shlex.split(command.removeprefix("$ mechwright ")))
    assert status == 1
    quoted = [line for line in shown if line != "..."]
    assert any(line.startswith("FAIL") for line in quoted)
    assert [line for line in out.replace("\\", "/").splitlines() if line in quoted] == quoted


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_and_named_files_exist(page):
    for file, heading in links(page):
        assert file.exists()
        assert not heading or heading in headings(file)
    named = REPOSITORY_PATH.findall(page.read_text(encoding="utf-8"))
    assert [path for path in named if not (ROOT / path).exists()] == []


def test_every_page_is_within_two_links_of_the_readme():
    first = {file for file, _ in links(README) if file in TOKENS}
    second = {file for page in first for file, _ in links(page)}
    assert set((ROOT / "docs").rglob("*.md")) - first - second == set()


def test_schemas_and_parameter_tables_are_up_to_date():
    files = runpy.run_path(str(ROOT / "docs/generate.py"))["generated"]()
    stale = [path for path, text in files.items() if not path.exists() or path.read_text(encoding="utf-8") != text]
    assert [*stale, *(set(FOLDER.glob("*.json")) - set(files))] == [], "run: make docs"


@pytest.mark.parametrize("kind", registry.TARGETS)
def test_every_design_has_its_parameter_table(kind):
    pages = [ROOT / f"docs/{kind}.md"] if kind in registry.machines() else PAGES
    assert any(f"<!-- parameters of {kind}: " in page.read_text(encoding="utf-8") for page in pages)
