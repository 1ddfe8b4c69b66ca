"""The manual's examples run and its links lead somewhere."""

import os
import re
import sys
import textwrap
from urllib.parse import unquote, urlsplit

import pytest
from support.browser import ROOT
from support.installs import run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^ *```(\w*)[^\n]*\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


def examples(page):
    """A page's Python as one script, in which each line keeps its number."""
    text, script = page.read_text(encoding="utf-8"), ""
    for block in FENCE.finditer(text):
        if block[1] == "python":
            script += "\n" * (text.count("\n", 0, block.start(2)) - script.count("\n"))
            script += textwrap.dedent(block[2])
    return script


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    text = re.sub(r"`[^`]*`|\$\$.*?\$\$|\$[^$\n]+\$", "", prose(page), flags=re.DOTALL)
    for link in re.findall(r'(?:\]\(|(?:src|href)=")([^)"\s]+)', text):
        url = urlsplit(link)
        if url.scheme:
            continue
        target = page.parent / unquote(url.path) if url.path else page
        if not target.exists() or (
            url.fragment and target.suffix == ".md" and url.fragment not in anchors(target)
        ):
            yield link


def run_examples(page, folder):
    script = folder / "examples.py"
    script.write_text(examples(page), encoding="utf-8")
    env = os.environ | {"MPLBACKEND": "agg", "PYTHONUTF8": "1"}
    run(sys.executable, script, cwd=folder, env=env, encoding="utf-8")


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_examples_run(page, tmp_path):
    run_examples(page, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert list(broken_links(page)) == []


def test_a_faulty_page_is_caught(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# The `top`\n[a](#the-top) [b](#end) [c](gone.md) [d](page.md)\n"
        "```python\nx = 0\n```\n```sh\nnot Python\n```\n```python\n1 / x\n```\n"
    )
    assert list(broken_links(page)) == ["#end", "gone.md"]
    with pytest.raises(AssertionError, match=r"(?s)line 10.*ZeroDivisionError"):
        run_examples(page, tmp_path)
