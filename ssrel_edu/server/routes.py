"""What the stand-alone server answers to each address."""

import asyncio
import ipaddress
from contextlib import suppress
from pathlib import Path

from tornado.httputil import HTTPServerRequest
from tornado.web import Application, ErrorHandler, RedirectHandler, _HandlerDelegate, authenticated
from voila.app import Voila
from voila.static_file_handler import AllowListFileHandler
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from ssrel_edu.server.folder import OwnContents, PictureHandler
from ssrel_edu.server.kernels import NoRoomError, PageKernels

RETRY_SECONDS = 15
# A visitor who follows a link may ask for the new page just before giving up the old one.
CHANGEOVER_SECONDS = 0.5


def application(voila: Voila, private: bool) -> Application:
    settings = voila.init_settings()
    settings.update(
        xsrf_cookies=True,
        compress_response=not private,  # worth its time only over a network
        contents_manager=OwnContents(parent=voila),
        # With no address, Voilà uses its own copy of MathJax.
        mathjax_url=None,
        mathjax_config=None,
    )
    routes = []
    if Path(voila.root_dir, "index.ipynb").is_file():
        routes.append(
            ("/", RedirectHandler, {"url": "voila/render/index.ipynb", "permanent": False})
        )
    for pattern, handler, *options in voila.init_handlers():
        if handler is AllowListFileHandler:
            handler, options = PictureHandler, [{"path": voila.root_dir}]
        elif handler is TornadoVoilaHandler:
            handler = PageHandler
        elif handler is VoilaKernelWebsocketHandler:
            handler = KernelSocket
        routes.append((pattern, handler, *options))
    return (PrivateApplication if private else Application)(routes, **settings)


class PrivateApplication(Application):
    """Refuses other names than this machine's own, by which a web site could reach the server."""

    def find_handler(self, request: HTTPServerRequest, **options: object) -> _HandlerDelegate:
        if _is_loopback(request.host_name):
            return super().find_handler(request, **options)
        return self.get_handler_delegate(request, ErrorHandler, {"status_code": 403})


def _is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    return host == "localhost"


class KernelSocket(VoilaKernelWebsocketHandler):
    async def open(self, kernel_id: str) -> None:
        self.set_nodelay(True)  # or a picture waits up to 40 ms behind the slider's small echo
        await super().open(kernel_id)


class PageHandler(TornadoVoilaHandler):
    """A notebook's page, if there is room for its kernel."""

    _sending: "asyncio.Future[None] | None" = None

    @authenticated
    async def get(self, path: str | None = None) -> None:
        kernels: PageKernels = self.kernel_manager
        if kernels.full and "Referer" in self.request.headers:
            await asyncio.sleep(CHANGEOVER_SECONDS)
        self._sending = asyncio.ensure_future(super().get(path))
        try:
            with suppress(asyncio.CancelledError):
                await self._sending
        except NoRoomError:
            self.set_status(503)
            self.set_header("Retry-After", RETRY_SECONDS)
            self.set_header("Refresh", RETRY_SECONDS)
            self.write(self.render_template("full.html", pages=kernels.max_pages))
        self.finish()
        await kernels.start_spare()  # only now, so as not to slow this page

    def on_connection_close(self) -> None:
        """Voilà would wait for ever for a kernel that was stopped before its first answer."""
        if self._sending and self._headers_written:  # never while its kernel is being started
            self._sending.cancel()
