"""How Voilà shows the lessons, both alone and as an extension of a Jupyter server."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the spare kernel imports this package too
    from nbformat import NotebookNode
    from tornado.web import RequestHandler
    from traitlets.config import Config

__all__ = ["configure"]

TEMPLATE = "ssrel-edu"
# Names a file that the server writes when it gives the spare kernel to a page.
HANDOVER = "SSREL_EDU_HANDOVER"

# Every page has its own kernel, and its matrices are tiny: more threads would only compete.
THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)

# A larger message closes the socket in silence. This is well above the limit on a data file, so
# that the kernel sees a file that is too large and can say so.
MESSAGE_BYTES = 64 * 2**20

# Run first in a page's kernel, since a hub starts all of its kernels with the same environment.
_SETUP = f"""
import os
os.environ.update(dict.fromkeys({THREAD_LIMITS}, "1") | os.environ)
os.environ["SSREL_EDU_TEMPLATE"] = "1"  # lets panels wait until the reader nears them
"""


def configure(config: Config) -> None:
    """Give the lessons the pages of ``ssrel-edu serve`` on a Jupyter server that has Voilà.

    Only notebooks whose code names ``ssrel_edu`` are affected, and only under Voilà. Other
    notebooks keep their template, and other kernels their threads and output limits.

    Parameters
    ----------
    config
        ``c``, the configuration in a ``jupyter_server_config.py``. A ``prelaunch_hook`` that it
        already has for Voilà still runs, first.

    Examples
    --------
    >>> from traitlets.config import Config
    >>> c = Config()  # in jupyter_server_config.py, c = get_config()
    >>> configure(c)
    >>> list(c.VoilaConfiguration)
    ['prelaunch_hook']
    """
    find_template()
    earlier = config.VoilaConfiguration.get("prelaunch_hook")

    def hook(request: RequestHandler, notebook: NotebookNode, cwd: str) -> NotebookNode:
        if callable(earlier):
            notebook = earlier(request, notebook=notebook, cwd=cwd) or notebook
        if any(cell.cell_type == "code" and "ssrel_edu" in cell.source for cell in notebook.cells):
            prepare_page(request, notebook, cwd)
        return notebook

    config.VoilaConfiguration.prelaunch_hook = hook


def find_template() -> None:
    """Voilà looks for voila/templates/ in the folders of JUPYTER_PATH."""
    folders = [str(Path(__file__).parent), *os.environ.get("JUPYTER_PATH", "").split(os.pathsep)]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(dict.fromkeys(filter(None, folders)))


def prepare_page(request: RequestHandler, notebook: NotebookNode, cwd: str) -> None:
    """Make a notebook one of our pages, unless it or its address asks for another template."""
    from nbformat.v4 import new_code_cell

    # Reading the token sets its cookie. Without it the server refuses the closing page's request
    # to stop its kernel.
    _ = request.xsrf_token
    # Set here, because JupyterHub and Binder both write ServerApp.tornado_settings themselves.
    request.settings.setdefault("websocket_max_message_size", MESSAGE_BYTES)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    if heading := re.search(r"^# +(.+)", prose, re.MULTILINE):
        notebook.metadata.setdefault("title", re.sub(r"[$*`]", "", heading[1]))

    template = notebook.metadata.setdefault("voila", {}).setdefault("template", TEMPLATE)
    if request.get_argument("template", template) == TEMPLATE:
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = []  # the text is sent before the cells run
        notebook.cells.insert(0, new_code_cell(_SETUP))
