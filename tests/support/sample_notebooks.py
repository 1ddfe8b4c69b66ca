"""Small notebooks for the tests of the server, which need no lesson."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

PLAIN = """
import os, sys
import ipywidgets as w

upload, size = w.FileUpload(), w.Label("no file")
upload.observe(lambda _: setattr(size, "value", f"got {len(upload.value[0].content)}"), "value")
print("python:", sys.executable, "threads:", os.environ["OPENBLAS_NUM_THREADS"])
print("page:", os.environ["SCRIPT_NAME"], "folder:", os.getcwd())
picture = "named.png"
w.VBox([upload, size])
"""
# Cells that go on making and changing widgets while the page connects, until they are told to end.
BUSY = [
    """
import os, time
import ipywidgets as w

layout, count, box = w.Layout(), w.Label("none"), w.VBox()
slider, heard = w.IntSlider(), w.Label("unmoved")
slider.observe(lambda change: setattr(heard, "value", f"moved to {change.new}"), "value")


def step():
    box.children += (w.Label("row", layout=layout),)
    count.value = f"{len(box.children)} rows"
    time.sleep(0 if os.path.exists("end") else 0.5)


w.VBox([slider, heard, count, box])
""",
    *["step()"] * 80,
    "out = w.Output()\nwith out:\n    print('caught')\nprint('last cell')\nout",
]


def write_notebook(path, prose, *code):
    notebook = new_notebook(cells=[new_markdown_cell(prose), *map(new_code_cell, code)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "3", "language": "python"}
    nbformat.write(notebook, path)


def write_samples(folder):
    write_notebook(folder / "index.ipynb", "# The *start* page\n$x^2$, [on](slow.ipynb)", PLAIN)
    write_notebook(
        folder / "slow.ipynb", "# Slow\nRead $x$ meanwhile.", "import time; time.sleep(600)", "1"
    )
    (folder / "named.png").touch()
    write_notebook(folder / "busy.ipynb", "# Busy", *BUSY)
    write_notebook(
        folder / "faulty.ipynb",
        "# Faulty\n[gone](gone.ipynb), [nowhere](#nowhere), $\\frac{1}$\n\n"
        '<p style="min-width: 3000px">wide</p><img src="data:image/png;base64,AAAA" width="9">',
        "import ipywidgets; ipywidgets.HTML('$x^2$')",
        "1 / 0",
    )
    return folder
