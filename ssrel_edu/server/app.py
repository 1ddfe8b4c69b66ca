"""The stand-alone server: Voilà with a start page, a fixed kernel and a clean exit."""

import asyncio
import errno
import ipaddress
import logging
import os
import signal
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application, RedirectHandler
from traitlets import default
from traitlets.config import Config
from voila.app import Voila

from ssrel_edu.core.errors import SettingError
from ssrel_edu.server import TORNADO_SETTINGS, configure

# A kernel that no page is connected to is stopped after this long without work. An open page
# keeps its kernel however long the student reads.
ABANDONED_AFTER_SECONDS = 180


class _ThisPython(KernelSpecManager):
    """With no folder to search, the only kernel is the interpreter that runs the server."""

    @default("kernel_dirs")
    def _kernel_dirs_default(self) -> list[str]:
        return []


class _Kernels(AsyncMappingKernelManager):
    """A page's kernel has nothing to save, and a busy one that is asked politely complains."""

    async def shutdown_kernel(  # type: ignore[override]
        self, kernel_id: str, now: bool = True, restart: bool = False
    ) -> None:
        await super().shutdown_kernel(kernel_id, now=True, restart=restart)


def serve(folder: Path, host: str, ports: Sequence[int], open_browser: bool) -> None:
    """Serve a folder's notebooks on the first free port, until a signal asks to stop."""
    voila = Voila(config=_config(), config_file_paths=[], root_dir=str(folder))
    voila.initialize([])
    # Jupyter warns of routine things, such as a page's second request to stop its kernel.
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory(prefix="ssrel-edu-") as voila.connection_dir:
        asyncio.run(_serve(voila, host, ports, open_browser))


def _config() -> Config:
    config = Config()
    configure(config)
    config.VoilaConfiguration.kernel_spec_manager_class = _ThisPython
    config.VoilaConfiguration.multi_kernel_manager_class = _Kernels
    # Other JupyterLab extensions in the environment would only slow the page, or break it.
    config.VoilaConfiguration.extension_allowlist = [
        "anywidget",
        "@jupyter-widgets/jupyterlab-manager",
        "@voila-dashboards/widgets-manager8",
    ]
    config.MappingKernelManager.cull_idle_timeout = ABANDONED_AFTER_SECONDS
    config.MappingKernelManager.cull_interval = max(1, ABANDONED_AFTER_SECONDS // 6)
    # Keeps other users of the machine out of the kernels' sockets, where Jupyter can.
    config.KernelManager.transport_encryption = "auto"
    # Notebook signatures would be written into the user's home, and no page needs them.
    config.NotebookNotary.db_file = ":memory:"
    config.NotebookNotary.secret = os.urandom(32)
    return config


async def _serve(voila: Voila, host: str, ports: Sequence[int], open_browser: bool) -> None:
    stop = _stop_signal()
    sockets = _bind(host, ports)
    address, port = sockets[0].getsockname()[:2]
    private = ipaddress.ip_address(address).is_loopback
    server = HTTPServer(_application(voila, private))
    server.add_sockets(sockets)
    try:
        url = _url(address, port)
        if ports[0] not in (0, port):
            print(f"Port {ports[0]} is in use, so this server has port {port}.")
        if not private:
            print("There is no password: anyone who can reach this machine can open the lessons.")
        print(f"The lessons are at {url}\nPress Ctrl-C to stop.", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        await stop.wait()
    finally:
        server.stop()
        # Pages that are cut off in mid-load report errors that are of no use to anyone.
        logging.disable()
        await server.close_all_connections()
        await voila.kernel_manager.shutdown_all(now=True)


def _application(voila: Voila, private: bool) -> Application:
    settings = voila.init_settings() | TORNADO_SETTINGS
    # A private server refuses other host names, by which a web site could reach it.
    settings.update(xsrf_cookies=True, allow_remote_access=not private)
    handlers = voila.init_handlers()
    if Path(voila.root_dir, "index.ipynb").is_file():
        start_page = {"url": "voila/render/index.ipynb", "permanent": False}
        handlers.insert(0, ("/", RedirectHandler, start_page))
    return Application(handlers, **settings)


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
