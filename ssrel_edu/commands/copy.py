"""`ssrel-edu copy DIR`: a student's own copy of the notebooks."""

import argparse
import json
import re
import sys
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from ssrel_edu.commands import notebook_folder
from ssrel_edu.core.errors import SettingError

_WITHHOLD = """\
from ssrel_edu.coursework import withhold_solutions

withhold_solutions()  # set by your teacher: answers are recorded, and marked after you hand in

"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        help="created if it is missing; a file that is already there is never overwritten",
    )
    parser.add_argument(
        "--no-solutions",
        action="store_true",
        help="the copies record answers without showing verdicts, hints or solutions",
    )


def run(args: argparse.Namespace) -> int:
    notebooks = sorted(notebook_folder().glob("*.ipynb"))
    folder = args.folder.expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        read = _without_solutions if args.no_solutions else Path.read_bytes
        kept = [each.name for each in notebooks if not _write_new(folder / each.name, read(each))]
    except OSError as error:
        cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise SettingError(
            f"Cannot copy into {folder}: {cause}. Choose a folder that you can write to."
        ) from error
    print(f"Copied {len(notebooks) - len(kept)} of {len(notebooks)} notebooks to {folder}.")
    if kept:
        print(f"Already there, and left as they are: {', '.join(kept)}.")
        print("For a fresh copy of one, rename yours and run this again.")
        if args.no_solutions:
            print("--no-solutions has not been applied to those.")
    print(_how_to_start(folder / "index.ipynb"))
    return 0


def _without_solutions(source: Path) -> bytes:
    """The switch goes into the first code cell, so it travels with the notebook and is run."""
    notebook = json.loads(source.read_bytes())
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell["source"] = [*_WITHHOLD.splitlines(keepends=True), *cell["source"]]
            break
    return f"{json.dumps(notebook, indent=1, ensure_ascii=False)}\n".encode()


def _how_to_start(notebook: Path) -> str:
    # uvx runs a tool from uv's cache, which has no pip and may be emptied at any time.
    if any(re.fullmatch(r"(archive|environments)-v\d+", part) for part in Path(sys.prefix).parts):
        return f'Start with: uvx --from jupyterlab --with "{_source()}" jupyter-lab "{notebook}"'
    python = f'"{sys.executable}"'
    start = f'Start with: {python} -m jupyterlab "{notebook}"'
    if find_spec("jupyterlab"):
        return start
    install = (
        f"{python} -m pip install" if find_spec("pip") else f"uv pip install --python {python}"
    )
    return f"Add JupyterLab with: {install} jupyterlab\n{start}"


def _source() -> str:
    """A requirement that installs this same ssrel-edu again, from where it came."""
    installed = distribution("ssrel-edu")
    origin = json.loads(installed.read_text("direct_url.json") or "{}")
    if "url" not in origin:
        return f"ssrel-edu=={installed.version}"
    if vcs := origin.get("vcs_info"):
        return f"ssrel-edu @ {vcs['vcs']}+{origin['url']}@{vcs['commit_id']}"
    return f"ssrel-edu @ {origin['url']}"


def _write_new(target: Path, content: bytes) -> bool:
    """Copy the content alone, so that a read-only install gives copies that can be saved."""
    try:
        file = target.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        target.unlink()  # the next run would keep half a notebook as the student's work
        raise
    return True
