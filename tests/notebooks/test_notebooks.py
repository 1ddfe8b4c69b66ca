"""Every notebook, executed once. Pick one with, say, ``-k weibull``."""

import re
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from support.notebooks import NOTEBOOKS, TESTS, run_notebook

CHECKS = TESTS / "notebooks" / "checks"
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def read(path):
    return nbformat.read(path, as_version=4)


@each_notebook
def test_runs_and_every_control_works(path, tmp_path):
    checks = CHECKS / f"{path.stem}.py"
    source = checks.read_text(encoding="utf-8") if checks.exists() else ""
    faults = run_notebook(read(path), tmp_path, source)
    assert not faults, "\n\n".join(faults)


@each_notebook
def test_is_stored_clean(path):
    notebook = read(path)
    nbformat.validate(notebook)
    assert notebook.metadata.kernelspec.name == "python3"
    assert "widgets" not in notebook.metadata
    for cell in notebook.cells:
        assert not cell.get("outputs") and cell.get("execution_count") is None


@each_notebook
def test_links_resolve(path):
    prose = "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")
    prose = re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose, flags=re.DOTALL)
    links = [urlsplit(link) for link in re.findall(r'(?:\]\(|href=")([^)"\s]+)', prose)]
    targets = {unquote(link.path) for link in links if link.path and not link.scheme}
    assert targets, "a notebook links to the start page, and the start page to the lessons"
    # Only notebooks travel with `ssrel-edu copy`, so a link to any other file would break.
    assert targets <= {notebook.name for notebook in NOTEBOOKS}


def test_each_file_of_checks_has_its_notebook():
    assert {path.stem for path in CHECKS.glob("*.py")} <= {path.stem for path in NOTEBOOKS}


@each_notebook
def test_opens_by_saying_how_to_run_it(path):
    notice = read(path).cells[0]
    assert notice.cell_type == "markdown"
    assert notice.source.startswith('<div class="ssrel-how-to-run')
    assert "Run All Cells" in notice.source and notice.source.endswith("</div>")
