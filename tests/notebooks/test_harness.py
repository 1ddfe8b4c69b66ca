"""The harness must fail on a notebook broken on purpose, in each way that nbclient misses."""

import nbformat
from support.notebooks import run_notebook

PREAMBLE = """
import asyncio, sys, threading, warnings
import ipywidgets as ipw
import ssrel_edu.core.errors as errors
from ssrel_edu.widgets import *

def fail(name, when=True, kind=RuntimeError):
    if when:
        raise kind(name.upper())

def job(name):
    yield 0.0, 1
    fail(name)

def endless():
    while True:
        yield 0.5, 1

async def later(name):
    fail(name)

def panel(draw, **options):
    controls = dict(x=Slider("x", 0, 9, 5), y=Slider("y", 0, 9, 5), c=Choice("c", "abc"))
    return Panel(draw, controls, axes=0, **options)
"""

BROKEN = {
    "low_end": "panel(lambda _, x: fail('low_end', x == 0))",
    "high_end": "panel(lambda _, x: fail('high_end', x == 9))",
    "corner": "panel(lambda _, x, y: fail('corner', x == y == 9))",
    "menu": "panel(lambda _, c: fail('menu', c == 'b'))",
    "new_sample": "panel(lambda _, seed: fail('new_sample', seed > 1))",
    "action": "panel(lambda _: None, actions=[Action('Go', lambda: fail('action'))])",
    "in_a_job": "j = JobPanel(lambda: job('in_a_job'), lambda _, result: None, axes=0)",
    "overflow": "panel(lambda _: warnings.warn('OVERFLOW', RuntimeWarning))",
    "opens_refused": "panel(lambda _: fail('opens_refused', kind=errors.DataError))",
    "in_python": "panel(lambda _: note('IN_PYTHON: pass tuned=True'))",
    "interact": "ipw.interact(lambda x=5: fail('interact', x != 5))",
    "raw_button": "ipw.Button().on_click(lambda _: fail('raw_button'))",
    "output": "with ipw.Output():\n    fail('output')",
    "thread": "t = threading.Thread(target=fail, args=['thread']); t.start(); t.join()",
    "timer": "asyncio.get_running_loop().call_later(0, fail, 'timer')",
    "task": "asyncio.ensure_future(later('task'));",
    "stderr": "print('STDERR', file=sys.stderr)",
    "plain_cell": "fail('plain_cell')",
}


def faults_of(sources, folder, checks):
    cells = [nbformat.v4.new_code_cell(source) for source in [PREAMBLE, *sources]]
    return run_notebook(nbformat.v4.new_notebook(cells=cells), folder, checks)


def test_every_planted_fault_is_found(tmp_path):
    report = "\n".join(faults_of(BROKEN.values(), tmp_path, "fail('checks')"))
    assert [name for name in [*BROKEN, "checks"] if name.upper() not in report] == []


def test_refusals_warnings_and_a_cancelled_job_are_not_faults(tmp_path):
    sound = [
        "p = panel(lambda _, x: fail('too few', x == 0, errors.DataError))",
        "panel(lambda _: warnings.warn('doubtful', errors.SsrelWarning))",
        "JobPanel(endless, lambda _, result: result, axes=0)",
    ]
    assert faults_of(sound, tmp_path, "assert p.values['x'] == 5") == []
