"""Choose where a page keeps its work, and link the kernel to the browser for it."""

import os
from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path

import anywidget
import traitlets
from IPython.core.getipython import get_ipython

from ssrel_edu.coursework.sitting import Sitting
from ssrel_edu.coursework.stores import PREFIX, BrowserStore, Changes, FolderStore, Store
from ssrel_edu.coursework.switches import work_stays_in_browsers
from ssrel_edu.coursework.work import LARGEST_FILE, LONGEST_TEXT
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.parts import needs_still


def on_binder() -> bool:
    return "BINDER_REPO_URL" in os.environ


def page_store() -> Store:
    """Files if the kernel is the student's own, and otherwise the browser.

    In a plain script no browser listens, so nothing outlasts the script.
    """
    shell = get_ipython()
    if shell is None or not hasattr(shell, "kernel") or work_stays_in_browsers():
        return BrowserStore()
    # A hub's users share one web address, and so one browser storage, but each has a home.
    on_hub = "JUPYTERHUB_USER" in os.environ and not on_binder()
    if needs_still():  # not Voilà, so the student's cells may have changed the directory
        return FolderStore(Path(shell.starting_dir))
    return FolderStore(Path.cwd()) if on_hub else BrowserStore()


class Keeper(anywidget.AnyWidget):
    """The kernel's end of keeper.js. It works without being shown; shown, it is the Load button."""

    _esm = (files(__package__) / "browser" / "keeper.js").read_text(encoding="utf-8")

    # To the browser: where work goes, the limits, and the entry that each text box would make.
    settings = traitlets.Dict().tag(sync=True)
    drafts = traitlets.Dict().tag(sync=True)
    revision = traitlets.Int().tag(sync=True)

    def __init__(self, sitting: Sitting, **traits: object) -> None:
        store = sitting.store
        settings = {
            "sitting": sitting.id,
            "prefix": PREFIX if isinstance(store, BrowserStore) else None,
            "largestFile": LARGEST_FILE,
            "longestText": LONGEST_TEXT,
        }
        super().__init__(settings=settings, **traits)
        self.on_file: Callable[[str, bytes], None] = lambda name, content: None
        self._sitting = sitting
        self._refusal = ""
        if isinstance(store, BrowserStore):
            store.send = self._put
        self.on_msg(self._hear)

    @property
    def fault(self) -> str:
        """Why work is not being kept, or nothing if it is."""
        return self._sitting.fault or self._refusal

    def _put(self, changes: Changes) -> None:
        self.send({"changes": changes})

    def _hear(self, _: object, message: dict[str, object], buffers: Sequence[memoryview]) -> None:
        sitting = self._sitting
        with guard("Keeping answers"):
            match message:
                case {"file": str(name)}:
                    self.on_file(name, bytes(buffers[0]))
                    return
                case {"refusal": str(refusal)}:
                    self._refusal = refusal
                case {"stored": dict(changes)} if isinstance(sitting.store, BrowserStore):
                    self._receive(sitting.store, changes, opening=bool(message.get("opening")))
            sitting.refresh()

    def _receive(self, store: BrowserStore, changes: Changes, opening: bool) -> None:
        before, early = store.remembered(), store.items() if opening else {}
        store.receive({**changes, **early})
        if early:  # recorded before the browser was listening
            self._put(early)
        # Another tab may work under another number, but when it forgets, so does this one.
        if opening or (before and not store.remembered()):
            self._sitting.sign_in(store.remembered(), remember=False)
