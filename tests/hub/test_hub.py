"""Two students get the lessons, work one in Voilà and one in JupyterLab, and are marked."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from support import browser as web
from support.coursework import table
from support.installs import posix_only, run
from support.sample_notebooks import write_notebook

pytestmark = posix_only
expect.set_options(timeout=web.PATIENCE * 1000)

LESSON = "1-gompertz-type2.ipynb"
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
THREADS = "import os; print('threads:', os.environ.get('OPENBLAS_NUM_THREADS', 'any'))"


def answer(page, student, typed):
    """Sign in, and type an answer to each of some exercises."""
    progress = page.locator(".ssrel-hand-in")
    page.get_by_label("Your student number").fill(student)
    page.get_by_label("Your student number").press("Enter")
    expect(progress).to_contain_text(f"Student {student} has")
    for number, text in typed.items():
        box = page.locator(f".ssrel-exercise:has([data-exercise='{number}'])").get_by_role(
            "textbox"
        )
        box.fill(text)
        box.press("Enter")
    expect(progress).to_contain_text(f"answered {len(typed)} of")


def kernels_of(hub, user):
    return [
        kernel for kernel in hub.server.kernels() if kernel.environ()["JUPYTERHUB_USER"] == user
    ]


@pytest.fixture(scope="module")
def first(hub, browser):
    """The first student copies the lessons in a terminal, and works one in Voilà."""
    with web.offline_page(browser) as page:
        hub.follow(page, "first", "lab")
        page.wait_for_function("!!window.jupyterapp", polling=200)
        page.evaluate(
            """async line => {
                const terminal = await jupyterapp.serviceManager.terminals.startNew();
                terminal.send({type: "stdin", content: [line]});
            }""",
            # A login shell may reset PATH.
            f"{web.COMMAND[0]} -m ssrel_edu copy lessons && touch copied\r",
        )
        web.wait_until((hub.homes / "first/copied").exists, "the lessons are copied")
        web.open_notebook(page, hub.link(f"voila/render/lessons/{LESSON}"))
        answer(page, "1001", {1: "0.45", 2: "0.9"})
        yield page


@pytest.fixture(scope="module")
def second(hub, browser, tmp_path_factory):
    """The second follows an nbgitpuller link to the teacher's repository, into JupyterLab."""
    course = tmp_path_factory.mktemp("teacher") / "reliability"
    run(*web.COMMAND, "copy", course)
    git = ("git", "-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false")
    for step in (["init", "-b", "main"], ["add", "."], ["commit", "--no-verify", "-m", "Lessons"]):
        run(*git, *step, cwd=course)
    query = {"repo": course.as_uri(), "branch": "main", "urlpath": f"lab/tree/reliability/{LESSON}"}
    with web.offline_page(browser) as page:
        hub.follow(page, "second", f"git-pull?{urlencode(query)}")
        page.wait_for_url(f"**/user/second/lab/**/{LESSON}", wait_until="commit")
        page.wait_for_function(f"{KERNEL}?.status === 'idle'", polling=200)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {})")
        web.wait_until_still(page)
        answer(page, "1002", {1: "0.7647", 2: "-1"})
        yield page


def test_the_lesson_is_whole_in_voila(first):
    assert "/user/first/voila/" in first.url
    assert web.findings(first) == []
    assert first.locator("mjx-container").count() > 10
    web.move_a_slider(first)
    assert first.outside == []


def test_the_hub_lets_a_page_check_on_its_python(first):
    with first.expect_response(re.compile(r"/api/kernels/.*no_track_activity")) as check:
        first.evaluate("dispatchEvent(new Event('focus'))")
    assert check.value.status == 200
    assert first.locator("#kernel-lost").count() == 0


def test_a_page_says_when_the_hub_has_restarted_its_python(hub, first):
    (kernel,) = kernels_of(hub, "first")
    kernel.kill()
    expect(first.locator("#kernel-lost")).to_contain_text("Reload")


@pytest.mark.parametrize(("code", "ours"), [("import ssrel_edu", True), ("import math", False)])
def test_only_our_notebooks_get_our_page_and_one_thread(code, ours, hub, first):
    write_notebook(hub.homes / "first/probe.ipynb", "# Probe", code, THREADS)
    html = first.request.get(hub.link("voila/render/probe.ipynb")).text()
    assert ("ssrelOpening" in html) == ours
    assert ("threads: 1" if ours else "threads: any") in html


def test_the_lesson_is_whole_in_jupyterlab(second):
    assert web.findings(second, ".jp-Notebook") == []
    web.move_a_slider(second)


def test_a_kernel_in_jupyterlab_keeps_its_threads_and_its_output_limit(second):
    printed = second.evaluate(
        f"""async code => {{
            const request = {KERNEL}.requestExecute({{code}}), printed = [];
            request.onIOPub = ({{content}}) => printed.push(content.text?.slice(0, 50));
            await request.done;
            return printed.join();
        }}""",
        f"{THREADS}; import sys; sys.stdout.flush(); print('x' * 20_000_000)",
    )
    assert "threads: any" in printed
    assert "IOPub data rate exceeded" in printed


def test_their_files_are_marked_from_their_homes(hub, first, second):
    rows = table(run(*web.COMMAND, "mark", *sorted(hub.homes.glob("*/*/answers-*.json"))))
    columns = ("student", "exercise_1", "exercise_2", "total")
    assert [[row[name] for name in columns] for row in rows] == [
        ["1001", "1", "1", "2"],
        ["1002", "1", "0", "1"],
    ]
