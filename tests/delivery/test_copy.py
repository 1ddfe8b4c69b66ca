import base64
import os
import re
import shlex
import sys
from types import SimpleNamespace

import nbformat
from bs4 import BeautifulSoup
from support.browser import NOTEBOOKS, ROOT
from support.coursework import lesson
from support.installs import run

from ssrel_edu.cli import main
from ssrel_edu.commands import copy


def contents(files):
    return {file.name: file.read_bytes() for file in files}


def test_copies_every_notebook_into_a_new_folder(tmp_path):
    folder = tmp_path / "my course" / "week 1"
    assert main(["copy", str(folder)]) == 0
    assert len(NOTEBOOKS) == 8
    assert contents(folder.iterdir()) == contents(NOTEBOOKS)


def test_keeps_a_students_work_and_adds_what_is_missing(tmp_path, capsys):
    (tmp_path / "index.ipynb").write_bytes(b"my work")
    assert main(["copy", str(tmp_path)]) == 0
    assert contents(tmp_path.iterdir()) == contents(NOTEBOOKS) | {"index.ipynb": b"my work"}
    assert "left as they are: index.ipynb." in capsys.readouterr().out


def test_a_file_in_the_folders_place_is_refused(tmp_path, capsys):
    file = tmp_path / "notes"
    file.write_text("mine")
    assert main(["copy", str(file)]) == 2
    assert "it is not a folder" in capsys.readouterr().err
    assert file.read_text() == "mine"


def test_copies_without_solutions_switch_them_off_first(tmp_path, monkeypatch):
    assert main(["copy", str(tmp_path), "--no-solutions"]) == 0
    for source in NOTEBOOKS:
        original, copied = (nbformat.read(path, 4) for path in (source, tmp_path / source.name))
        nbformat.validate(copied)
        before, after = (
            [c.source for c in n.cells if c.cell_type == "code"] for n in (original, copied)
        )
        assert after[0].endswith(before[0]) and after[1:] == before[1:]
    monkeypatch.setenv("SSREL_EDU_NO_SOLUTIONS", "")
    exec(after[0].removesuffix(before[0]), {})
    assert "Recorded" in lesson().check(2, "Level").message


def test_under_uvx_the_advice_does_not_rest_on_uvs_cache(tmp_path, monkeypatch, capsys):
    origin = '{"url": "file:///src/x", "vcs_info": {"vcs": "git", "commit_id": "abc"}}'
    monkeypatch.setattr(sys, "prefix", "/home/a/.cache/uv/archive-v0/Xy12")
    monkeypatch.setattr(copy, "distribution", lambda _: SimpleNamespace(read_text=lambda _: origin))
    main(["copy", str(tmp_path)])
    advice = capsys.readouterr().out
    assert 'uvx --from jupyterlab --with "ssrel-edu @ git+file:///src/x@abc" jupyter-lab' in advice
    assert "pip" not in advice and sys.executable not in advice


def test_the_documented_export_of_a_copied_lesson_shows_its_pictures(tmp_path):
    main(["copy", str(tmp_path)])
    manual = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    arguments = shlex.split(re.search(r"^jupyter (nbconvert .*)", manual, re.MULTILINE)[1])
    no_user_kernels = {"JUPYTER_DATA_DIR": str(tmp_path / "jupyter")}
    run(sys.executable, "-m", *arguments, cwd=tmp_path, env=os.environ | no_user_kernels)

    (export,) = tmp_path.glob("*.html")
    html = BeautifulSoup(export.read_text(encoding="utf-8"), "html.parser")
    pictures = {image["src"].partition(",")[2] for image in html.select("img[src^='data:']")}
    assert len(pictures) >= 4
    assert all(base64.b64decode(picture).startswith(b"\x89PNG") for picture in pictures)
    assert not html.select("script[type='application/vnd.jupyter.widget-view+json']")
