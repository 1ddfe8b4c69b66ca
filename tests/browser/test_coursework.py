"""Work outlasts the page and the kernel, under `serve` and in JupyterLab, and can be marked."""

import json
import shutil

import nbformat
import pytest
from playwright.sync_api import expect
from support import browser as web
from support import coursework
from support.coursework import rates_in, table

from ssrel_edu.cli import main

ESSAY = '=SUM(A1), "no" <b>$5 and $6\nŁukasz agrees'
CELLS = [
    "from sample import EXERCISES\ncheck = EXERCISES.check\nEXERCISES.sign_in",
    'EXERCISES["guess"]',
    "EXERCISES[2]",
    "EXERCISES[1]",
    "EXERCISES[3]",
    "def rate(times):\n    return ...\n\ncheck(3, rate)",
    "EXERCISES[4]",
    "EXERCISES.hand_in",
]
START = """from ssrel_edu.widgets.progress import progress_card
progress_card({"sample": "Sample", "other": "Other"})"""
expect.set_options(timeout=web.PATIENCE * 1000)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "course"
    folder.mkdir()
    shutil.copy(coursework.__file__, folder / "sample.py")
    for name, cells in (("lesson", CELLS), ("index", [START])):
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, folder / f"{name}.ipynb")
    return folder


def card(page, number):
    return page.locator(f".ssrel-exercise:has([data-exercise='{number}'])")


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def sign_in(page, student):
    enter(page.get_by_label("Your student number"), student)
    expect(page.locator(".ssrel-hand-in")).to_contain_text(f"Student {student} has")


def answer_the_first(page):
    a, b = rates_in(card(page, 1).inner_text())
    enter(card(page, 1).get_by_role("textbox"), typed := f"R = {b}/({a} + {b})")
    return typed


def choose(page, option):
    card(page, 2).get_by_label(option).check()
    card(page, 2).get_by_role("button").click()


def download(page, path):
    with page.expect_download() as started:
        page.get_by_role("link", name="Download my answers").click()
    started.value.save_as(path)
    return started.value.suggested_filename


def load(page, path):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load my answers").click()
    chooser.value.set_files(path)


def marked(path, capsys):
    assert main(["mark", str(path), "--exercises", coursework.__file__]) == 0
    (row,) = table(capsys.readouterr().out)
    return row


def delay_the_widgets(page):
    """As on a slow network: the stored work is ready before the widgets that show it."""

    def delay(route):
        reply = route.fetch()
        if b"HTMLMathModel" in reply.body():
            page.wait_for_timeout(1500)
        route.fulfill(response=reply)

    page.route("**/jupyterlab-manager/static/*", delay)


def kill_kernels(server):
    for kernel in server.kernels():
        kernel.kill()


def test_served_work_outlasts_the_kernel_and_is_marked(page, folder, tmp_path, capsys):
    handed_in, before = tmp_path / "handed-in.json", set(folder.glob("*.*"))
    with web.serving(folder, env={"JUPYTERHUB_USER": "teacher"}) as server:
        url = server.page_url("lesson")
        web.open_notebook(page, url)
        expect(page.locator(".ssrel-sign-in")).to_contain_text("in this browser")
        assert "function above" not in page.inner_text("body")
        sign_in(page, "S-1001")
        assert page.get_by_text("Solution").count() == 0
        page.get_by_role("button", name="Wider").click()
        typed = answer_the_first(page)
        expect(card(page, 1)).to_contain_text("Correct.")
        expect(card(page, 1)).to_contain_text("Solution")

        other_tab = web.open_notebook(page.context.new_page(), url)
        choose(other_tab, "Up")
        expect(card(page, 2)).to_contain_text("Not up.")
        other_tab.close()

        kill_kernels(server)
        card(page, 4).get_by_role("textbox").fill(ESSAY)
        assert download(page, handed_in) == "answers-sample-s-1001.json"
        row = marked(handed_in, capsys)
        assert [row[f"exercise_{n}"] for n in (1, 2, 3)] == ["1", "0", "0"]
        assert (row["student"], row["total"], row["written_4"]) == ("S-1001", "1", f"'{ESSAY}")

        web.open_notebook(page, url)
        expect(card(page, 4).get_by_role("textbox")).to_have_value(ESSAY)
        expect(card(page, 1).get_by_role("textbox")).to_have_value(typed)
        expect(card(page, 2).get_by_label("Up")).to_be_checked()
        expect(page.locator(".ssrel-prediction")).to_contain_text("Yes. Less is known.")
        assert page.locator(".ssrel-question.ssrel-answered").count() == 3

        page.get_by_role("button", name="Forget my answers").click()
        page.get_by_role("button", name="Yes, forget them").click()
        expect(card(page, 4).get_by_role("textbox")).to_have_value("")
        page.wait_for_function("!Object.keys(localStorage).some(key => /^ssrel-edu.1/.test(key))")

        # A full store is announced, and the work can still be downloaded.
        page.evaluate("""() => {
            for (let size = 2 ** 22, n = 0; size >= 1; n++) {
                try { localStorage.setItem(n, "x".repeat(size)) } catch { size /= 2 }
            }
        }""")
        load(page, handed_in)
        expect(card(page, 1)).to_contain_text("storage is full")
        page.evaluate("localStorage.clear()")
        choose(page, "Level")
        expect(card(page, 2)).to_contain_text("Correct.")
        expect(card(page, 1)).not_to_contain_text("storage is full")

        delay_the_widgets(page)
        web.open_notebook(page, server.page_url("index"))
        expect(page.locator(".ssrel-lessons")).to_contain_text("Sample3 of 4 answeredOthernot")
        (tmp_path / "big.json").write_bytes(b" " * 80_000_000)
        load(page, tmp_path / "big.json")
        expect(page.locator(".ssrel-sign-in")).to_contain_text(
            "big.json was not loaded: it is over"
        )
    assert set(folder.glob("*.*")) == before
    assert page.errors == []


def test_refused_storage_is_announced_and_no_solution_is_sent(page, folder, tmp_path, capsys):
    page.add_init_script("""
        const setItem = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith("ssrel")) throw new DOMException("denied", "SecurityError");
            setItem.call(this, key, value);
        }""")
    heard = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda x: heard.append(str(x))))
    command = [*web.COMMAND, "serve", "--no-browser", "--port=0", "--no-solutions", "--dir", folder]
    with web.running(command) as server:
        web.open_notebook(page, server.page_url("lesson"))
        expect(page.locator(".ssrel-sign-in")).to_contain_text("refuses to store")
        sign_in(page, "7")
        answer_the_first(page)
        expect(page.locator(".ssrel-hand-in")).to_contain_text("answered 1 of 4")
        download(page, tmp_path / "mine.json")
        sent = "".join(heard) + page.content()
    assert "Recorded." in sent
    assert not any(secret in sent for secret in ("Correct.", "Divide the stress", "It cancels"))
    assert marked(tmp_path / "mine.json", capsys)["total"] == "1"


def test_work_in_jupyterlab_is_kept_beside_the_notebook(page, folder, tmp_path, capsys):
    def run(command):
        page.evaluate("name => jupyterapp.commands.execute(name)", command)

    kept = folder / "answers-sample-1001.json"
    with web.jupyter_lab(folder, env={"SSREL_EDU_SHARED": ""}) as server:
        web.run_in_lab(page, server, "lesson.ipynb")
        expect(page.locator(".ssrel-hand-in")).to_contain_text("answered 0 of 4")
        assert not list(folder.glob("*.json")), "an untouched starter counted as an attempt"
        sign_in(page, "1001")
        expect(page.locator(".ssrel-sign-in")).to_contain_text(kept.name)
        typed = answer_the_first(page)
        card(page, 4).get_by_role("textbox").press_sequentially("Yes, with care.")
        web.wait_until(lambda: kept.exists() and "care." in kept.read_text(), "the text is kept")
        page.evaluate(
            "code => jupyterapp.shell.currentWidget.model.cells.get(5).sharedModel.setSource(code)",
            CELLS[5].replace("...", "len(times) / sum(times)"),
        )
        run("docmanager:save")
        saved = json.loads((folder / "lesson.ipynb").read_bytes())["cells"][3]["outputs"]
        assert rates_in(str(saved)) == rates_in(card(page, 1).inner_text())

        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel().then(() => 0)")
        run("notebook:run-all-cells")
        expect(page.locator(".ssrel-hand-in")).to_contain_text("Student 1001 has answered 3 of 4")
        expect(card(page, 1).get_by_role("textbox")).to_have_value(typed)
        expect(card(page, 4).get_by_role("textbox")).to_have_value("Yes, with care.")
        # The dead kernel's script is still in the window, and must not call this text unsaved.
        page.clock.install()
        card(page, 4).get_by_role("textbox").fill("")
        expect(page.locator(".ssrel-hand-in")).to_contain_text("answered 2 of 4")
        page.clock.fast_forward(9000)
        assert page.locator(".ssrel-unheard").count() == 0
        download(page, tmp_path / "mine.json")
    assert (tmp_path / "mine.json").read_bytes() == kept.read_bytes()
    row = marked(kept, capsys)
    assert [row[key] for key in ("exercise_1", "exercise_3", "total")] == ["1", "1", "2"]
