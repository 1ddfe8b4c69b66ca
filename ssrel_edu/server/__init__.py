"""How Voilà shows the lessons, both alone and as an extension of a Jupyter server."""

import os
import re
from pathlib import Path
from typing import Any

__all__ = ["configure"]

TORNADO_SETTINGS = {
    # A larger message closes the socket in silence. This is well above the limit on a data file,
    # so that the kernel sees a file that is too large and can say so.
    "websocket_max_message_size": 64 * 2**20,
    # With no address, Voilà uses its own copy of MathJax.
    "mathjax_url": None,
    "mathjax_config": None,
}

# Every page has its own kernel, and its matrices are tiny: more threads would only compete.
THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def configure(config: Any) -> None:
    """Apply the lessons' settings to `c`, the configuration in a `jupyter_server_config.py`."""
    for name in THREAD_LIMITS:
        os.environ.setdefault(name, "1")
    # Voilà looks for voila/templates/ in the folders of JUPYTER_PATH.
    folders = [str(Path(__file__).parent), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, folders))

    os.environ["SSREL_EDU_TEMPLATE"] = "1"  # lets panels wait until the reader nears them
    config.VoilaConfiguration.template = "ssrel-edu"
    config.VoilaConfiguration.prelaunch_hook = _prepare_page
    config.VoilaConfiguration.show_tracebacks = True
    # A class that opens its pages all at once starts its kernels slowly.
    config.VoilaExecutor.startup_timeout = 300
    # The limit drops messages, and a widget whose message was dropped never appears.
    config.ZMQChannelsWebsocketConnection.limit_rate = False
    config.ServerApp.tornado_settings.update(TORNADO_SETTINGS)


def _prepare_page(request: Any, notebook: Any, cwd: str) -> None:
    # Reading the token sets its cookie. Without it the server refuses the closing page's request
    # to stop its kernel.
    _ = request.xsrf_token
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    if heading := re.search(r"^# +(.+)", prose, re.MULTILINE):
        notebook.metadata.setdefault("title", re.sub(r"[$*`]", "", heading[1]))
