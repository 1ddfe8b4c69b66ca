"""The project works away from its checkout, installed from a wheel or from a git URL."""

import shutil
import sys
from urllib.request import urlopen

import pytest
from support.browser import NOTEBOOKS, PATIENCE, ROOT, serving
from support.installs import install, posix_only, run

pytestmark = posix_only


def wheel(checkout):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=checkout)
    return next(checkout.glob("dist/*.whl"))


def git_url(checkout):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ("git", "-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false")
    for step in (["init"], ["add", "."], ["commit", "--no-verify", "-m", "Test"]):
        run(*git, *step, cwd=checkout)
    return f"git+{checkout.as_uri()}"


def files_in(folder):
    return {
        str(path.relative_to(folder))
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


def expected_files(checkout):
    return files_in(checkout / "ssrel_edu") | {f"notebooks/{path.name}" for path in NOTEBOOKS}


def test_an_install_from_git_has_everything(checkout, tmp_path):
    """The same files as the wheel's, so the next test speaks for both."""
    assert files_in(install(tmp_path / "env", git_url(checkout))) == expected_files(checkout)
    assert run(tmp_path / "env/bin/ssrel-edu", "--version", cwd=tmp_path).startswith("ssrel-edu ")


def test_a_wheel_has_everything_and_serves_without_writing_to_itself(checkout, tmp_path):
    package = install(tmp_path / "env", wheel(checkout))
    command = tmp_path / "env/bin/ssrel-edu"
    expected = expected_files(checkout)
    assert files_in(package) == expected
    for path in package.rglob("*"):
        path.chmod(0o555 if path.is_dir() else 0o444)

    script = "import ssrel_edu as ss; print(ss.__file__, len(ss.datasets.jute_fibre()['10 mm']))"
    found = run(tmp_path / "env/bin/python", "-c", script, cwd=tmp_path)
    assert found == f"{package / '__init__.py'} 30\n"

    run(command, "copy", "course", cwd=tmp_path)
    copy = tmp_path / "course/index.ipynb"
    assert copy.read_bytes() == (ROOT / "notebooks/index.ipynb").read_bytes()
    assert copy.stat().st_mode & 0o200, "a student must be able to save the copy"

    with serving(command=[command]) as server, urlopen(server.url, timeout=PATIENCE) as reply:
        html = reply.read().decode()
    assert "application/vnd.jupyter.widget-view+json" in html
    assert '"output_type": "error"' not in html
    assert files_in(package) == expected  # root can write whatever the permissions say
