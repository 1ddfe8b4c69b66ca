import shutil

import pytest
from support.browser import ROOT


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the project in which someone has used JupyterLab and left files behind."""
    copy = tmp_path_factory.mktemp("checkout")
    for folder in ("ssrel_edu", "notebooks", "binder"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, copy)
    checkpoints = copy / "notebooks/.ipynb_checkpoints"
    checkpoints.mkdir(exist_ok=True)
    (checkpoints / "index-checkpoint.ipynb").write_text("{}")
    (copy / "notebooks/marks.csv").write_text("private")
    return copy
