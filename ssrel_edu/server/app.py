"""The stand-alone server: Voilà with a start page, a fixed kernel and a clean exit."""

import asyncio
import errno
import ipaddress
import logging
import mimetypes
import os
import signal
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import zmq
from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from traitlets.config import Config
from voila.app import Voila

from ssrel_edu.core.errors import SettingError
from ssrel_edu.server import TEMPLATE, THREAD_LIMITS, find_template, prepare_page
from ssrel_edu.server.kernels import PageKernels, ThisPython
from ssrel_edu.server.memory import pages_that_fit
from ssrel_edu.server.routes import application
from ssrel_edu.server.templates import compile_templates_once

# A kernel that no page is connected to is stopped after this long without work. An open page
# keeps its kernel however long the student reads.
ABANDONED_AFTER_SECONDS = 180
# A class that opens its pages all at once starts its kernels slowly.
STARTUP_SECONDS = 300


def serve(
    folder: Path,
    host: str,
    ports: Sequence[int],
    open_browser: bool,
    max_pages: int | None = None,
) -> None:
    """Serve a folder's notebooks on the first free port, until a signal asks to stop."""
    sockets = _bind(host, ports)
    os.environ.update(dict.fromkeys(THREAD_LIMITS, "1") | os.environ)
    os.environ.setdefault("PYDEVD_DISABLE_FILE_VALIDATION", "1")  # or early ipykernel 6 warns
    find_template()
    compile_templates_once()
    _mend_file_types()
    config = _config(max_pages or pages_that_fit())
    voila = Voila(config=config, config_file_paths=[], root_dir=str(folder))
    voila.initialize([])
    # Jupyter warns of routine things, such as a page's second request to stop its kernel.
    logging.disable(logging.WARNING)
    # On Windows a kernel that was just killed may still hold its file.
    scratch = tempfile.TemporaryDirectory(prefix="ssrel-edu-", ignore_cleanup_errors=True)
    with scratch as voila.connection_dir:
        asyncio.run(_serve(voila, sockets, ports[0], open_browser))


def _config(max_pages: int) -> Config:
    config = Config()
    config.VoilaConfiguration.template = TEMPLATE
    config.VoilaConfiguration.prelaunch_hook = prepare_page
    config.VoilaConfiguration.show_tracebacks = True
    config.VoilaConfiguration.kernel_spec_manager_class = ThisPython
    config.VoilaConfiguration.multi_kernel_manager_class = PageKernels
    # Other JupyterLab extensions in the environment would only slow the page, or break it.
    config.VoilaConfiguration.extension_allowlist = [
        "@jupyter-widgets/jupyterlab-manager",
        "@voila-dashboards/widgets-manager8",
        "anywidget",
    ]
    config.VoilaExecutor.startup_timeout = STARTUP_SECONDS
    config.Exporter.optimistic_validation = True  # check a notebook once, not after each step
    config.PageKernels.max_pages = max_pages
    config.MappingKernelManager.kernel_info_timeout = STARTUP_SECONDS
    config.MappingKernelManager.cull_idle_timeout = ABANDONED_AFTER_SECONDS
    config.MappingKernelManager.cull_interval = max(1, ABANDONED_AFTER_SECONDS // 6)
    # A restarted kernel has none of its page's widgets, and would only keep its place.
    config.KernelRestarter.restart_limit = 0
    # The limit drops messages, and a widget whose message was dropped never appears.
    config.ZMQChannelsWebsocketConnection.limit_rate = False
    if zmq.has("curve"):  # keeps other users of the machine out of the kernels' sockets
        config.KernelManager.transport_encryption = "auto"
    # Notebook signatures would be written into the user's home, and no page needs them.
    config.NotebookNotary.db_file = ":memory:"
    config.NotebookNotary.secret = os.urandom(32)
    return config


def _mend_file_types() -> None:
    """Some Windows registries call these text/plain, and a browser then loads no widget."""
    mimetypes.add_type("text/css", ".css")
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("image/svg+xml", ".svg")


async def _serve(
    voila: Voila, sockets: list[socket.socket], first_choice: int, open_browser: bool
) -> None:
    stop = _stop_signal()
    asyncio.get_running_loop().set_exception_handler(_report)
    address, port = sockets[0].getsockname()[:2]
    private = ipaddress.ip_address(address).is_loopback
    server = HTTPServer(application(voila, private))
    kernels = voila.kernel_manager
    try:
        await kernels.start_spare()
        server.add_sockets(sockets)
        url = _url(address, port)
        if first_choice not in (0, port):
            print(f"Port {first_choice} is in use, so this server has port {port}.")
        if not private:
            print("There is no password: anyone who can reach this machine can open the lessons.")
            print(f"Up to {kernels.max_pages} pages can be open at once; --max-pages changes that.")
        print(f"The lessons are at {url}\nPress Ctrl-C to stop.", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        while not stop.is_set():
            # On Windows Ctrl-C does not wake a loop that is waiting, so wake it now and then.
            with suppress(TimeoutError):
                await asyncio.wait_for(stop.wait(), 0.5)
    finally:
        server.stop()
        # Pages that are cut off in mid-load report errors that are of no use to anyone.
        logging.disable()
        await server.close_all_connections()
        await kernels.close()


def _report(loop: asyncio.AbstractEventLoop, context: dict[str, object]) -> None:
    """Say nothing of a visitor who left while the page's kernel was starting."""
    if "Kernel died before replying" not in str(context.get("exception")):
        loop.default_exception_handler(context)


def _stop_signal() -> asyncio.Event:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()

    def handle(*_: object) -> None:
        if not loop.is_closed():
            loop.call_soon_threadsafe(stop.set)

    signal.signal(signal.SIGINT, handle)
    signal.signal(signal.SIGTERM, handle)
    # Closing the terminal stops the server too, unless it was started with nohup.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, handle)
    return stop


def _bind(host: str, ports: Sequence[int]) -> list[socket.socket]:
    for port in ports:
        try:
            return bind_sockets(port, host)
        except (OSError, UnicodeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                raise SettingError(
                    f"Cannot listen on {host}, port {port}: {error}. Check --host and --port."
                ) from error
    taken = f"Port {ports[0]} is" if len(ports) == 1 else f"Ports {ports[0]} to {ports[-1]} are"
    raise SettingError(
        f"{taken} already in use, perhaps by another `ssrel-edu serve`. "
        "Stop that program, or choose another --port (0 picks a free one)."
    )


def _url(address: str, port: int) -> str:
    if ipaddress.ip_address(address).is_unspecified:
        address = socket.gethostname()
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
