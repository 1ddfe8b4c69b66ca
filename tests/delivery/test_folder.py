"""`serve --dir` shows a folder's own notebooks and their pictures, and nothing else in it."""

import base64

import pytest
import requests
from support.browser import PATIENCE, serving
from support.sample_notebooks import write_notebook

PROSE = """# Pictures
![embedded](figures/embedded.png) <img src="./figures/two%20words.JPG"> [large](large.svg)
![hidden](.hidden/named.png) ![outside](../outside.png) [a table](marks.csv) <img src="my-key.png">
"""
USED = ["figures/embedded.png", "figures/two words.JPG", "large.svg", "my-key.png", "in-code.gif"]
WITHHELD = [
    *("unused.png", "key.png", "embedded.png", "figures/unused.png", "private/answer.png"),
    *(".hidden/named.png", ".hidden/unnamed.png", "marks.csv", "../outside.png"),
]
OTHER_NOTEBOOKS = ["private/solutions.ipynb", ".draft.ipynb", "../outside.ipynb"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A folder with no start page, so that the server lists it."""
    folder = tmp_path_factory.mktemp("teacher") / "course"
    for name in USED + WITHHELD:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"bytes of {name}")
    write_notebook(folder / "lesson.ipynb", PROSE, "picture = 'in-code.gif'")
    (folder / "damaged.ipynb").write_text("{")
    for name in OTHER_NOTEBOOKS:
        write_notebook(folder / name, "# Secret\n![](private/answer.png) ![](unused.png)")
    with serving(folder) as started:
        yield started


def get(server, route, path=""):
    # Encoded, or the client itself would resolve the dots.
    return requests.get(f"{server.url}{route}{path.replace('../', '..%2F')}", timeout=PATIENCE)


def test_only_the_folders_own_notebooks_are_listed(server):
    listed = get(server, "voila/api/contents").json()["content"]
    assert [entry["name"] for entry in listed] == ["damaged.ipynb", "lesson.ipynb"]
    page = get(server, "?classic-tree=true").text
    assert "lesson.ipynb" in page
    assert "private" not in page


@pytest.mark.parametrize("route", ["voila/render/", "voila/api/contents/", "voila/tree/"])
def test_no_other_notebook_or_folder_is_reached(route, server):
    for path in [
        *OTHER_NOTEBOOKS,
        "private",
        "private/../.draft.ipynb",
        "private\\solutions.ipynb",
    ]:
        assert get(server, route, path).status_code == 404, path
    assert not server.kernels()


@pytest.mark.parametrize("route", ["voila/render/", "voila/files/"])
def test_only_pictures_that_a_notebook_names_are_served(route, server):
    for path in USED:
        assert get(server, route, path).text == f"bytes of {path}"
    for path in WITHHELD:
        assert get(server, route, path).status_code == 404, path


def test_a_notebooks_source_is_not_served(server):
    assert get(server, "voila/files/lesson.ipynb").status_code == 404
    assert "in-code" not in get(server, "voila/api/contents/lesson.ipynb").text


def test_a_page_embeds_only_the_pictures_that_may_be_served(server):
    html = get(server, "voila/render/lesson.ipynb").text
    assert html.count("data:image/png;base64,Ynl0") == 1  # "byt"
    assert base64.b64encode(b"bytes of figures/embedded.png").decode() in html
