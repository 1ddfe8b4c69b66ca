"""What only a browser shows: it keeps its own copy of each slider's value and bounds."""

import nbformat
from support.browser import open_notebook, serving

CELL = """
from ssrel_edu.widgets import Panel, Slider
controls = {"n": Slider("n", 2, 9, 5), "r": Slider("r", 2, lambda n: n, 4)}
Panel(lambda ax, n, r: f"{r} of {n}", controls, alt="Empty axes")
"""


def test_the_keyboard_moves_a_dependent_slider_and_reset_restores_it(page, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "index.ipynb")
    with serving(tmp_path) as server:
        open_notebook(page, server.page_url("index"))
        n, r = page.get_by_role("slider").all()
        for shown in ("4 of 4", "3 of 3", "2 of 2"):
            n.press("ArrowLeft")
            page.get_by_text(shown).wait_for()
        page.get_by_role("button", name="Reset").press("Enter")
        page.get_by_text("4 of 5").wait_for()
        r.press("ArrowRight")
        page.get_by_text("5 of 5").wait_for()
        assert page.errors == []
