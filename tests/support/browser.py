"""Start a server, open its pages in Chromium with no network, and say what is wrong with them."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psutil

ROOT = Path(__file__).resolve().parents[2]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
COMMAND = (sys.executable, "-m", "ssrel_edu")
PATIENCE = 240  # seconds; only a failing test waits this long
TOKEN = "for-the-tests"
# Blocking by Playwright's routes would also lose the request that a page makes as it closes.
OFFLINE = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
NO_CHROMIUM = (
    "Chromium was not found. Install it (`apt install chromium` or `playwright install chromium`), "
    "or set CHROMIUM to the path of Chromium or Chrome."
)


def wait_until(condition, what, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting until {what}"
        time.sleep(0.1)
    return result


@dataclass
class Server:
    process: subprocess.Popen
    log_file: Path
    url: str = ""

    def log(self):
        return self.log_file.read_text(encoding="utf-8", errors="replace")

    def page_url(self, stem):
        return f"{self.url}voila/render/{stem}.ipynb"

    def kernels(self, spare=False):
        """The pages' kernels, or the spare one, which waits beside its connection file."""
        found = set()
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                command = child.cmdline()
                if "ipykernel_launcher" in command:
                    file = Path(command[command.index("-f") + 1]).resolve()
                    given = file.with_suffix(".page").exists() or file.parent != Path(child.cwd())
                    if given != spare:
                        found.add(child)
        return found


@contextmanager
def running(command, env=None, cwd=None):
    """Run a server until the block ends. Its URL is the first loopback one that it prints."""
    with tempfile.TemporaryDirectory() as scratch:
        log_file = Path(scratch, "log")
        with log_file.open("w") as log:
            process = subprocess.Popen(
                [str(part) for part in command],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=os.environ | (env or {}),
                cwd=cwd or scratch,
            )
        server = Server(process, log_file)

        def address():
            assert process.poll() is None, server.log()
            return re.search(r"http://127\.0\.0\.1:[1-9]\d*/(user/\w+/)?", server.log())

        try:
            server.url = wait_until(address, "the server prints its address")[0]
            yield server
        finally:
            process.terminate()
            try:
                process.wait(60)
            except subprocess.TimeoutExpired:
                process.kill()
                raise


def serving(folder=None, env=None, command=COMMAND):
    """`ssrel-edu serve` on a free port, with the lessons or with a folder of notebooks."""
    options = ["--max-pages", "20"]  # whatever memory the other tests have left
    options += ["--dir", folder] if folder else []
    return running([*command, "serve", "--no-browser", "--port", "0", *options], env)


@contextmanager
def jupyter_lab(folder, *options, python=sys.executable, env=None):
    """JupyterLab on a free port, apart from the user's own settings. Log in with `TOKEN`."""
    with tempfile.TemporaryDirectory() as home:
        private = {f"JUPYTER_{name}_DIR": home for name in ("CONFIG", "DATA", "RUNTIME")}
        command = [
            *(
                python,
                "-m",
                "jupyterlab",
                "--no-browser",
                "--allow-root",
                "--expose-app-in-browser",
            ),
            *("--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={TOKEN}"),
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
            *options,
        ]
        with running(command, private | (env or {}), cwd=folder) as server:
            wait_until(lambda: _listens(server.url), "JupyterLab listens")  # it prints first
            yield server


def _listens(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", urlsplit(url).port)) == 0


def find_chromium(playwright):
    names = ("chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path)
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    """A headless browser that can reach only 127.0.0.1, or None where there is no browser."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if path := find_chromium(playwright):
            with playwright.chromium.launch(executable_path=path, args=OFFLINE) as browser:
                yield browser
        else:
            yield None


@contextmanager
def offline_page(browser, width=1280, height=800):
    """A new visitor's page, which lists what went wrong.

    `page.outside` has the blocked URLs, `page.failed` the refused ones, and `page.errors` the
    uncaught JavaScript errors.
    """
    with browser.new_context(viewport={"width": width, "height": height}) as context:
        context.set_default_timeout(PATIENCE * 1000)
        page = context.new_page()
        page.outside, page.failed, page.errors = [], [], []

        def note_if_outside(request):
            if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
                page.outside.append(request.url)

        page.on("request", note_if_outside)
        page.on("response", lambda reply: reply.status >= 400 and page.failed.append(reply.url))
        page.on("pageerror", lambda error: page.errors.append(str(error)))
        try:
            yield page
        finally:
            if not page.is_closed():
                page.goto("about:blank")  # as a visitor leaves, so that the kernel is stopped


def start_loading(page, url):
    """Go to a URL without waiting for an answer, so that many pages can load at once."""
    page.evaluate("url => { setTimeout(() => location.href = url) }", url)


def open_notebook(page, url):
    page.goto(url, wait_until="commit")
    wait_until_rendered(page)
    return page


def wait_until_rendered(page):
    """Wait until Voilà has drawn every output and the page has stopped changing."""
    page.wait_for_selector("#rendered_cells", state="visible")
    page.wait_for_load_state()
    waiting = ".ssrel-pending, script[type$='voila.cell-output+json']"
    page.wait_for_function("waiting => !document.querySelector(waiting)", arg=waiting, polling=200)
    wait_until_still(page)
    wake_panels(page)


def wake_panels(page):
    """Have every waiting panel drawn, as printing does."""
    page.wait_for_function(
        """() => dispatchEvent(new Event('ssrel-draw-all'))
            && !document.querySelector('.ssrel-waiting')""",
        polling=100,
    )


def wait_until_still(page):
    page.wait_for_function("!/Loading widget/.test(document.body.innerText)", polling=200)
    page.wait_for_function(
        """() => {
            const now = document.querySelectorAll('*').length;
            window.stillFor = now === window.elements ? window.stillFor + 1 : 0;
            window.elements = now;
            if (window.stillFor < 5) return false;
            window.elements = 0;
            return true;
        }""",
        polling=200,
    )


def run_in_lab(page, server, name, before=lambda: None):
    """Open a notebook in JupyterLab, call `before`, and run all of its cells."""
    # Otherwise JupyterLab draws only the cells that are in view.
    settings = f"{server.url}lab/api/settings/@jupyterlab/notebook-extension:tracker?token={TOKEN}"
    assert page.request.put(settings, data={"raw": '{"windowingMode": "none"}'}).ok
    page.goto(f"{server.url}lab/tree/{name}?token={TOKEN}")
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.status === 'idle'", polling=200)
    page.evaluate("jupyterapp.shell.collapseLeft()")
    before()
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {})")
    wait_until_still(page)


def move_a_slider(page):
    """Press an arrow key on the first slider, and wait until a picture changes."""
    pictures = "[...document.querySelectorAll('.jupyter-widgets img')].map(img => img.src).join()"
    handle = page.locator("[role=slider]:visible").first
    handle.wait_for()
    wait_until_still(page)  # a picture that is still arriving must not count as a change
    before = page.evaluate(pictures)
    at_top = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
    handle.focus()
    page.keyboard.press("ArrowLeft" if at_top else "ArrowRight")
    page.wait_for_function(f"before => {pictures} !== before", arg=before)


def findings(page, root="#rendered_cells"):
    """Everything on the page that a reader should never see, one line each."""
    script = Path(__file__).with_name("page_findings.js").read_text(encoding="utf-8")
    return page.evaluate(script, root)


def serious_barriers(page, contrast=True):
    """What axe-core rates serious or critical, one line for each element."""
    from axe_playwright_python.sync_playwright import Axe

    # A formula is hundreds of elements that a screen reader is told to skip.
    context = {"exclude": ["mjx-math", "mjx-assistive-mml"]}
    options = {"resultTypes": ["violations"], "rules": {"color-contrast": {"enabled": contrast}}}
    found = Axe().run(page, context, options).response["violations"]
    return [
        f"{fault['id']}: {node['html'][:160]}"
        for fault in found
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"]
    ]


def broken_links(page, folder):
    """Links to this server that lead to no notebook in the folder, or to no place on the page."""
    links = page.eval_on_selector_all(
        "#rendered_cells a[href]:not(.anchor-link)",
        """links => links.filter(a => a.origin === location.origin).map(a => [a.href,
            !a.hash || !!document.getElementById(decodeURIComponent(a.hash.slice(1)))])""",
    )
    here = urlsplit(page.url).path
    pages = {f"{here.rpartition('/')[0]}/{path.name}" for path in folder.glob("*.ipynb")}
    return [
        link
        for link, has_anchor in links
        if (path := urlsplit(link).path) not in pages or (path == here and not has_anchor)
    ]
