"""The stand-alone server's kernels: one for each page up to a limit, and a spare."""

import asyncio
import json
import os
import uuid
from collections.abc import Mapping
from pathlib import Path

from jupyter_client.kernelspec import NATIVE_KERNEL_NAME, KernelSpecManager
from jupyter_core.utils import ensure_async
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import ApiPath
from traitlets import Integer, default
from voila import __version__ as voila_version

from ssrel_edu.server import HANDOVER


class ThisPython(KernelSpecManager):
    """With no folder to search, the only kernel is the interpreter that runs the server."""

    @default("kernel_dirs")
    def _kernel_dirs_default(self) -> list[str]:
        return []


class NoRoomError(Exception):
    """As many pages are open as the server allows."""


class PageKernels(AsyncMappingKernelManager):
    """Gives a page the spare kernel if there is one, and refuses a page too many."""

    max_pages = Integer(1, config=True)

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self._pages: set[str] = set()
        self._spare: str | None = None
        self._starting = asyncio.Lock()
        self._closed = False

    @property
    def full(self) -> bool:
        self._pages &= set(self.list_kernel_ids())  # a kernel that died has left by itself
        return len(self._pages) >= self.max_pages

    async def start_kernel(  # type: ignore[override]
        self, *, kernel_name: str, path: ApiPath, env: Mapping[str, str]
    ) -> str:
        async with self._starting:
            if self.full or self._closed:
                raise NoRoomError
            kernel_id, self._spare = self._spare, None
            if kernel_id is not None and await self._is_alive(kernel_id):
                page = {"cwd": self.cwd_for_path(path), "env": dict(env)}
                self._handover(kernel_id).write_text(json.dumps(page), encoding="utf-8")
            else:
                kernel_id = await super().start_kernel(kernel_name=kernel_name, path=path, env=env)
            self._pages.add(kernel_id)
            return kernel_id

    async def start_spare(self) -> None:
        """Start a kernel for the next visitor, unless there is one or there is no room."""
        async with self._starting:
            if self.full or self._closed or self._spare is not None:
                return
            kernel_id = str(uuid.uuid4())
            env = {
                HANDOVER: str(self._handover(kernel_id)),
                "SERVER_SOFTWARE": f"voila/{voila_version}",
            }
            self._spare = await super().start_kernel(
                kernel_id=kernel_id,
                kernel_name=NATIVE_KERNEL_NAME,
                cwd=self.connection_dir,
                env=os.environ | env,
                extra_arguments=["--IPKernelApp.extra_extensions=ssrel_edu.server.spare"],
            )

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        """The spare's long wait is not its page's idleness, which counts from the first cell."""
        if kernel_id != self._spare and not self._handover(kernel_id).exists():
            await super().cull_kernel_if_idle(kernel_id)

    async def shutdown_kernel(  # type: ignore[override]
        self, kernel_id: str, now: bool = True, restart: bool = False
    ) -> None:
        """A page's kernel has nothing to save, and a busy one that is asked politely complains."""
        if kernel_id in self._pages and kernel_id in self:
            self._pages.remove(kernel_id)
            await super().shutdown_kernel(kernel_id, now=True)

    async def close(self) -> None:
        """Stop every kernel, and start no more."""
        async with self._starting:
            self._closed = True
            await self.shutdown_all(now=True)

    async def _is_alive(self, kernel_id: str) -> bool:
        return kernel_id in self and await ensure_async(self.get_kernel(kernel_id).is_alive())

    def _handover(self, kernel_id: str) -> Path:
        return Path(self.connection_dir, f"kernel-{kernel_id}.page")
