"""What can be tested of Binder without Docker."""

import os
import re
import sys

import pytest
from support import browser as web
from support.installs import install, posix_only, run

pytestmark = posix_only


def test_the_plan_installs_the_project_and_runs_post_build(checkout):
    options = ("--no-build", "--debug", "--user-id", "1000", "--user-name", "jovyan")
    plan = run(sys.executable, "-m", "repo2docker", *options, checkout)
    assert "python=3.11" in plan
    # The requirements name the project's folder, so it must be in the image by then.
    steps = [
        re.search(step, plan).start()
        for step in (
            r"COPY .*src/ \$\{REPO_DIR\}",
            r'pip install .*-r "binder/requirements.txt"',
            r"RUN .*binder/postBuild",
        )
    ]
    assert steps == sorted(steps)


@pytest.fixture(scope="module")
def hub(checkout, tmp_path_factory):
    """The plan's steps in a new environment, then its server behind a base URL."""
    prefix = tmp_path_factory.mktemp("binder")
    assert install(prefix, "-r", "binder/requirements.txt", cwd=checkout).is_dir()
    env = {"NB_PYTHON_PREFIX": str(prefix), "PATH": f"{prefix / 'bin'}:{os.environ['PATH']}"}
    run(checkout / "binder/postBuild", cwd=checkout, env=os.environ | env)
    options = ("--ServerApp.base_url=/user/student/",)
    with web.jupyter_lab(checkout, *options, python=prefix / "bin/python", env=env) as server:
        yield server


def test_voila_shows_the_lessons_behind_a_base_url(hub, page):
    web.open_notebook(page, f"{hub.page_url('notebooks/index')}?token={web.TOKEN}")
    assert "/user/student/voila/" in page.url
    assert web.broken_links(page, web.ROOT / "notebooks") == []

    with page.expect_navigation(url="**/notebooks/1-gompertz-type2.ipynb", wait_until="commit"):
        page.locator("a[href^='1-gompertz-type2']").first.click()
    web.wait_until_rendered(page)
    assert page.locator("mjx-container").count() > 10
    assert web.findings(page) == []
    web.move_a_slider(page)

    page.goto("about:blank")
    web.wait_until(lambda: not hub.kernels(), "both pages' kernels have stopped")


def test_jupyterlab_runs_the_start_page(hub, page):
    web.run_in_lab(page, hub, "notebooks/index.ipynb")
    assert page.locator("mjx-container").count() > 0
    assert web.findings(page, ".jp-Notebook") == []
    web.move_a_slider(page)
