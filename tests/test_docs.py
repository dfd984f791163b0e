"""The manual's examples run, its links lead somewhere, and its generated tables are current."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from docs.build import refreshed

ROOT = Path(__file__).parent.parent
PAGES = {page.name: page for page in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def text(name):
    return PAGES[name].read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(name), flags=re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "python")])
def test_python_examples_run_and_print(name, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    scope = {}
    for block in blocks(name, "python"):
        exec(block, scope)
    assert capsys.readouterr().out


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "console")])
def test_commands_run(name, tmp_path):
    """A `console` block is run in order, in a folder that holds the shipped workbooks and templates."""
    for folder in ("workbooks", "report_templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    lines = [line for block in blocks(name, "console") for line in block.splitlines()]
    commands = [
        match[1] for line in lines if (match := re.match(r"(?:python run\.py|rcxl) (?!test\b)(.*)", line))
    ]
    assert commands
    for command in commands:
        done = subprocess.run(
            [sys.executable, "-m", "rcxl", *shlex.split(command, comments=True)],
            cwd=tmp_path,
            capture_output=True,
        )
        assert done.returncode == 0, (command, done.stderr)


@pytest.mark.parametrize("name", PAGES)
def test_links_and_generated_tables(name):
    assert refreshed(text(name)) == text(name), "Run: python run.py docs"
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text(name)):
        page = PAGES[name].parent / target if target else PAGES[name]
        assert page.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), flags=re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ]
