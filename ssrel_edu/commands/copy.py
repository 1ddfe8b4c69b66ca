"""`ssrel-edu copy DIR`: a student's own copy of the notebooks."""

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path

from ssrel_edu.commands import notebook_folder
from ssrel_edu.core.errors import SettingError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        type=Path,
        help="created if it is missing; a file that is already there is never overwritten",
    )


def run(args: argparse.Namespace) -> int:
    notebooks = sorted(notebook_folder().glob("*.ipynb"))
    folder = args.folder.expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        kept = [source.name for source in notebooks if not _copy_new(source, folder / source.name)]
    except OSError as error:
        cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise SettingError(
            f"Cannot copy into {folder}: {cause}. Choose a folder that you can write to."
        ) from error
    print(f"Copied {len(notebooks) - len(kept)} of {len(notebooks)} notebooks to {folder}.")
    if kept:
        print(f"Already there, and left as they are: {', '.join(kept)}.")
        print("For a fresh copy of one, rename yours and run this again.")
    if not find_spec("jupyterlab"):
        print('To add JupyterLab, install the project again with its extra: pip install ".[lab]"')
    print(f'Start with: "{sys.executable}" -m jupyterlab "{folder / "index.ipynb"}"')
    return 0


def _copy_new(source: Path, target: Path) -> bool:
    """Copy the content alone, so that a read-only install gives copies that can be saved."""
    content = source.read_bytes()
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
