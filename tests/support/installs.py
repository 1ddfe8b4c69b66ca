"""Install the project apart from the checkout, with no download."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and paths")


def run(*command, **options):
    """Run a command that must succeed, and return all that it printed."""
    done = subprocess.run(
        [str(part) for part in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
    assert done.returncode == 0, done.stdout
    return done.stdout


def install(prefix, *requirements, cwd=None):
    """Make a new environment that borrows this one's libraries, but not its `ssrel_edu`."""
    venv.create(prefix, symlinks=True)
    # A folder named in a .pth file is searched, but its own .pth files, which are how an editable
    # install points to the checkout, are not read.
    libraries = next(prefix.glob("lib/python*/site-packages"))
    (libraries / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    (prefix / "share").symlink_to(Path(sys.prefix, "share"))
    extensions = "etc/jupyter/jupyter_server_config.d"
    shutil.copytree(Path(sys.prefix, extensions), prefix / extensions)
    offline = (
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--ignore-installed",
        "--no-compile",
    )
    run(prefix / "bin/python", "-m", "pip", "install", *offline, *requirements, cwd=cwd)
    return libraries / "ssrel_edu"
