"""What `configure` changes on a Jupyter server, and what a page's kernel is given."""

import os
import sys
import tomllib
from unittest.mock import Mock

import ipywidgets
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from packaging.requirements import Requirement
from support.browser import ROOT
from support.installs import run
from traitlets.config import Config

from ssrel_edu import SettingError
from ssrel_edu.server import configure
from ssrel_edu.widgets import Panel, Slider


@pytest.fixture(autouse=True)
def environment(monkeypatch):
    monkeypatch.setattr(os, "environ", {"JUPYTER_PATH": "theirs"})


def through_the_hook(cells, config=None, asked=None, **metadata):
    config = Config() if config is None else config
    configure(config)
    request = Mock(settings={}, get_argument=lambda _, default: asked or default)
    notebook = new_notebook(cells=cells, metadata=metadata)
    return config.VoilaConfiguration.prelaunch_hook(request, notebook=notebook, cwd="")


def test_it_leaves_the_server_and_other_kernels_alone():
    configure(config := Config())
    configure(config)
    assert {name: list(section) for name, section in config.items()} == {
        "VoilaConfiguration": ["prelaunch_hook"]
    }
    os.environ.pop("PYTEST_CURRENT_TEST")
    assert os.environ == {"JUPYTER_PATH": f"{ROOT / 'ssrel_edu/server'}{os.pathsep}theirs"}


def test_another_notebook_meets_only_the_administrators_own_hook():
    config = Config()
    config.VoilaConfiguration.prelaunch_hook = lambda _, notebook, cwd: notebook.metadata.update(
        a=1
    )
    cells = [new_markdown_cell("# About ssrel_edu"), new_code_cell("import math")]
    notebook = through_the_hook(list(cells), config)
    assert (notebook.metadata, notebook.cells) == ({"a": 1}, cells)


def test_a_lesson_loses_its_saved_outputs_and_keeps_a_chosen_thread_limit():
    saved = new_code_cell("import ssrel_edu", outputs=[new_output("stream", text="old")])
    setup, cell = through_the_hook([saved]).cells
    assert cell.outputs == []
    os.environ["OMP_NUM_THREADS"] = "4"
    exec(setup.source)
    assert (os.environ["OMP_NUM_THREADS"], os.environ["MKL_NUM_THREADS"]) == ("4", "1")


@pytest.mark.parametrize("choice", [{"asked": "lab"}, {"voila": {"template": "lab"}}])
def test_under_another_template_no_panel_waits_for_our_scripts(choice):
    assert len(through_the_hook([new_code_cell("import ssrel_edu")], **choice).cells) == 1


def test_the_spare_imports_the_lessons_and_makes_no_widget_before_its_page():
    """In the spare a failing step is silent, and would only make pages slow."""
    script = (
        "import sys, ipywidgets; from ssrel_edu.server import spare; "
        "ipywidgets.Widget.on_widget_constructed(print); [step() for step in spare._STEPS]; "
        "print('ssrel_edu.lessons.gompertz_type2.exercises' in sys.modules)"
    )
    assert run(sys.executable, "-c", script).splitlines() == ["True"]


def test_only_the_faulty_releases_of_ipykernel_are_excluded():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    (wanted,) = [each for each in map(Requirement, listed) if each.name == "ipykernel"]
    releases = ["6.17.1", "6.29.5", "6.31.0", "7.0.0", "7.0.1", "7.1.0", "7.2.0", "7.3.0", "7.4.0"]
    assert list(wanted.specifier.filter(releases)) == ["6.17.1", "6.29.5", "6.31.0", "7.4.0"]


def test_under_ipywidgets_7_a_panel_says_what_to_upgrade(monkeypatch):
    monkeypatch.setattr(ipywidgets, "__version__", "7.7.1")
    with pytest.raises(SettingError, match=r"has 7\.7\.1.*upgrade \"ipywidgets>=8\.1\".*restart"):
        Panel(lambda _, x: x, {"x": Slider("x", 0, 1, 0.5)}, axes=0)
