"""The sub-commands. Each module has `add_arguments(parser)` and `run(args)`, for `cli.py`."""

from pathlib import Path


def notebook_folder() -> Path:
    """Find the lessons: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / "index.ipynb").is_file():
            return folder
    raise FileNotFoundError(f"The notebooks are missing from {package}. Install ssrel-edu again.")
