"""Execute a notebook with nbclient, use its widgets, and collect every hidden failure."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

TESTS = Path(__file__).parents[1]
NOTEBOOKS = sorted((TESTS.parent / "notebooks").glob("*.ipynb"))

# Loaded by path, so that nothing of the tests can be imported by the notebook by accident.
_WATCH = f"""
import runpy as _runpy
_reader = _runpy.run_path({str(TESTS / "support" / "reader.py")!r})["Reader"](get_ipython())
"""
# The checks recompute intervals, with few failures too.
_QUIET = "__import__('warnings').filterwarnings('ignore', '.* than their level says')\n"
_TOOLS = f"globals().update(_runpy.run_path({str(TESTS / 'support' / 'readouts.py')!r})['TOOLS'])\n"


def run_notebook(notebook, folder, checks=""):
    """Run the cells, then ``checks``, then work every control. Return what went wrong."""
    cell = nbformat.v4.new_code_cell
    own = [(f"cell {number}", each) for number, each in enumerate(notebook.cells, 1)]
    steps = [
        ("set-up", cell(_WATCH)),
        *own,
        ("the lesson's checks", cell(_QUIET + _TOOLS + checks)),
        ("using the controls", cell("await _reader.use_everything()")),
    ]
    run = nbformat.v4.new_notebook(cells=[each for _, each in steps], metadata=notebook.metadata)
    NotebookClient(
        run,
        timeout=300,
        allow_errors=True,
        resources={"metadata": {"path": str(folder)}},
    ).execute()
    return [
        f"{name}: {fault}"
        for (name, _), executed in zip(steps, run.cells, strict=True)
        for fault in _faults(executed)
    ]


def _faults(cell):
    for output in cell.get("outputs", []):
        if output.output_type == "error":
            yield "\n".join([f"{output.ename}: {output.evalue}", *output.traceback[1:-1]])
        elif output.output_type == "stream" and output.name == "stderr":
            yield f"stderr: {output.text}"
