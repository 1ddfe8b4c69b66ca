"""A notebook several screens long, with one of each thing that a lesson's page must handle."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from support.browser import ROOT

FILLER = "\n\n".join(["A paragraph that only takes up room."] * 50)
PANELS = """
import time
from ssrel_edu.widgets import *

controls = {
    "n": Slider("Units n", 2, 9, 5),
    "r": Slider("Failures r", 2, lambda n: n, 4),
    "b": LogSlider("Prior b", 0.01, 10, 0.2),
}
Panel(lambda ax, n, r: f"{r} of {n}", controls, alt="Empty axes")
"""
SLOW = """
frames = []

def slow(_, x):
    time.sleep(0.15)
    frames.append(x)
    return f"frame {len(frames)} at {x}."

Panel(slow, {"x": Slider("Slow x", 0, 100, 0)}, axes=0)
"""
EXERCISES = """
def question(rng):
    return MultipleChoice("Which?", answer="This", mistakes=[("That", "No.")], solution="It is.")

exercises = ExerciseSet("long", [question, question])
exercises
"""
METHOD = "def mean(x):\n    return sum(x) / len(x)  # <b>$as$ typed\n\n\nmean([40, 44])"
WIDE = "$$" + " + ".join(f"x_{{{i}}}" for i in range(14)) + "$$"
FOLD = "<details><summary>The algebra</summary>\n\nFolded away.\n\n</details>"


def write_long_notebook(path):
    text, code = new_markdown_cell, new_code_cell
    cells = [
        nbformat.read(ROOT / "notebooks" / "index.ipynb", 4).cells[0],
        text("# A long lesson\n$$y = 1$$"),
        code(PANELS),
        code(SLOW),
        text(f"## The method\n{WIDE}\n\n{FOLD}"),
        code(METHOD, metadata={"tags": ["method"]}),
        text(FILLER),
        code("Panel(lambda ax: ax.plot([1, 2]) and None, alt='A rising line')"),
        text("## Exercises"),
        code(EXERCISES),
        text(FILLER),
        text(f"## Optional: the γ study\n{FILLER}"),
        code("Panel(lambda ax: ax.plot([2, 1]) and None, alt='A falling line')"),
        text("## Sources\nThe end."),
    ]
    notebook = new_notebook(cells=cells)
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "3", "language": "python"}
    nbformat.write(notebook, path)
