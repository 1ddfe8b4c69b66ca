"""An IPython extension for the spare kernel: it does the imports before a visitor comes."""

import gc
import json
import os
import pkgutil
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from IPython.core.interactiveshell import InteractiveShell

from ssrel_edu.server import HANDOVER


def load_ipython_extension(shell: InteractiveShell) -> None:
    handover = Path(os.environ.pop(HANDOVER))

    def become_the_pages_kernel() -> None:
        shell.events.unregister("pre_execute", become_the_pages_kernel)
        page = json.loads(handover.read_text(encoding="utf-8"))
        os.environ.update(page["env"])
        os.chdir(page["cwd"])
        handover.unlink()

    shell.events.register("pre_execute", become_the_pages_kernel)
    for step in _STEPS:
        if handover.exists():  # a visitor is waiting, and needs only some of this
            break
        # What fails here fails again in the cell that needs it, where it can be shown.
        with suppress(Exception):
            step()
    gc.freeze()  # spares every later collection a walk through the libraries


def _import_widgets() -> None:
    import_module("ssrel_edu.widgets")


def _draw_a_picture() -> None:
    """The first picture also loads fonts, the parser of formulas and the PNG writer."""
    from ssrel_edu.plots.picture import Picture

    picture = Picture("A line", lambda axes: axes.set_xlabel("$x$"))
    picture.draw(lambda axes: axes.plot([0, 1], label="line"))


def _import_lessons() -> None:
    lessons = import_module("ssrel_edu.lessons")
    for lesson in pkgutil.iter_modules(lessons.__path__, "ssrel_edu.lessons."):
        import_module(lesson.name)


def _import_statistics() -> None:
    """The core leaves this slow import until a lesson's first posterior."""
    import_module("scipy.stats")


_STEPS = (_import_widgets, _draw_a_picture, _import_lessons, _import_statistics)
