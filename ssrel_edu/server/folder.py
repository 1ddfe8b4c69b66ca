"""What visitors may see of a folder: its own notebooks, and the pictures that those name."""

import json
import re
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote

from jupyter_server.services.contents.filemanager import FileContentsManager
from tornado.web import HTTPError, StaticFileHandler

PICTURES = {".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"}


def notebooks(folder: Path) -> list[str]:
    """Names are compared with these exactly, so no spelling of a path leads anywhere else."""
    return [path.name for path in folder.glob("[!.]*.ipynb") if path.is_file()]


def is_used_picture(folder: Path, path: str) -> bool:
    """Whether a notebook of the folder gives this path, whole, in its text or code."""
    if PurePosixPath(path).suffix.lower() not in PICTURES or re.search(r"[\\:]", path):
        return False
    if any(not part or part.startswith(".") for part in path.split("/")):
        return False
    mention = re.compile(rf"""(?:[("'<=]|\]:)\s*(?:\./)?{re.escape(path)}(?![\w./-])""")
    return any(mention.search(unquote(_source(folder / name))) for name in notebooks(folder))


def _source(notebook: Path) -> str:
    with suppress(OSError, ValueError, LookupError, TypeError):  # a damaged one uses no pictures
        cells = json.loads(notebook.read_bytes())["cells"]
        return "\n".join("".join(cell["source"]) for cell in cells)
    return ""


class OwnContents(FileContentsManager):
    """The folder as Voilà reads it, to list notebooks, run them and embed their pictures."""

    def dir_exists(self, path: str) -> bool:
        return not path.strip("/")

    def file_exists(self, path: str = "") -> bool:
        folder, path = Path(self.root_dir), path.strip("/")
        allowed = path in notebooks(folder) or is_used_picture(folder, path)
        return allowed and (folder / path).is_file()

    def get(self, path: str, *args: Any, **options: Any) -> dict[str, Any]:  # Jupyter's own types
        if not (self.dir_exists(path) or self.file_exists(path)):
            raise HTTPError(404)
        return super().get(path, *args, **options)

    def _dir_model(self, path: str, content: bool = True) -> dict[str, Any]:
        model = super()._dir_model(path, content=False)
        if content:
            listed = [self.get(name, content=False) for name in notebooks(Path(self.root_dir))]
            model.update(content=listed, format="json")
        return model


class PictureHandler(StaticFileHandler):
    async def get(self, path: str, include_body: bool = True) -> None:
        if not is_used_picture(Path(self.root), path):
            raise HTTPError(404)
        await super().get(path, include_body)
