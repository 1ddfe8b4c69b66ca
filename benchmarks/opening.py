"""How soon a lesson can be read and used under `ssrel-edu serve`, beside stock Voilà.

python benchmarks/opening.py [--loads 3]
"""

import argparse
import socket
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser
from timing import Row, shown, table

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import browser as web
from support.sample_notebooks import write_notebook

LESSONS = [path.stem for path in web.NOTEBOOKS if path.stem[0] not in "6i"]
PLAIN_PANEL = "from ssrel_edu.lessons import start\nstart.pairs_panel()"
# Runs before the page's own scripts. Times are seconds since the browser asked for the page.
STOPWATCH = """
const frame = () => new Promise(requestAnimationFrame), now = () => performance.now() / 1000;
const until = async (found) => { while (!found()) await frame(); return found(); };
const visible = (query) => [...document.querySelectorAll(query)].find(e => e.checkVisibility());
const painted = (found) => until(found).then(frame).then(now);

async function slider() {
    const panel = await until(() => visible('.ssrel-panel [role=slider]')?.closest('.ssrel-panel'));
    panel.scrollIntoView({block: 'nearest'});
    const images = () => [...panel.querySelectorAll('img')];
    const sources = () => images().map(image => image.src).join();
    const before = await until(sources), handle = panel.querySelector('[role=slider]');
    const atTop = handle.getAttribute('aria-valuenow') === handle.getAttribute('aria-valuemax');
    handle.dispatchEvent(new KeyboardEvent('keydown', {key: atTop ? 'ArrowLeft' : 'ArrowRight'}));
    await until(() => sources() !== before);
    await Promise.all(images().map(image => image.decode()));
    return now();
}
Promise.all([
    painted(() => visible('#rendered_cells h1 ~ p')),
    painted(() => visible('mjx-container')),
    slider(),
]).then(times => window.times = times);
"""


class Opening(NamedTuple):
    text: float
    formula: float
    slider: float
    megabytes: float


@contextmanager
def stock_voila() -> Iterator[web.Server]:
    """Voilà as it is installed, with one panel; only its thread limits are ours."""
    with tempfile.TemporaryDirectory() as folder:
        write_notebook(Path(folder, "plain.ipynb"), "# One panel\nIt shows $R$.", PLAIN_PANEL)
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        options = ("--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}")
        env = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "PYTHONUNBUFFERED": "1"}
        with web.running([sys.executable, "-m", "voila", folder, *options], env) as server:
            yield server


def settle(*servers: web.Server) -> None:
    """Wait until the servers are idle, as they are when a student has been reading."""

    def cpu_seconds() -> float:
        tops = [psutil.Process(server.process.pid) for server in servers]
        processes = tops + [child for top in tops for child in top.children()]
        return sum(sum(process.cpu_times()[:2]) for process in processes)

    def idle() -> bool:
        try:
            before = cpu_seconds()
            time.sleep(0.5)
            return abs(cpu_seconds() - before) < 0.015
        except psutil.NoSuchProcess:
            return False

    web.wait_until(idle, "the servers are idle")


def open_once(browser: Browser, server: web.Server, stem: str) -> Opening:
    """A first visit: the browser has nothing cached."""
    with web.offline_page(browser) as page:
        page.add_init_script(STOPWATCH)
        page.goto(server.page_url(stem), wait_until="commit")
        times = page.wait_for_function("window.times", polling=250).json_value()
        page.wait_for_load_state()
        kernel = max(server.kernels(), key=psutil.Process.create_time)
        return Opening(*times, kernel.memory_info().rss / 1e6)


def measure(loads: int = 3) -> dict[str, Opening]:
    """The medians for each lesson and for "plain", which take turns so that noise is shared."""
    with web.chromium() as browser, web.serving() as ours, stock_voila() as stock:
        if browser is None:
            sys.exit(web.NO_CHROMIUM)
        pages = {"plain": stock} | dict.fromkeys(LESSONS, ours)
        found: dict[str, list[Opening]] = {stem: [] for stem in pages}
        # A server's first page also pays for its imports.
        for stem in ["plain", LESSONS[0], *list(pages) * loads]:
            settle(ours, stock)
            found[stem].append(open_once(browser, pages[stem], stem))
    return {
        stem: Opening(*map(median, zip(*openings[-loads:], strict=True)))
        for stem, openings in found.items()
    }


def comparisons(opened: dict[str, Opening]) -> Iterator[Row]:
    plain = opened["plain"].slider
    beside = f"one plain panel under stock Voilà: {shown(plain)}"
    for work, wait, limit, target in [
        ("A lesson's opening text", max(opened[stem].text for stem in LESSONS), 1 / 3, "⅓"),
        ("The heaviest lesson's first slider", max(opened[s].slider for s in LESSONS), 1, "1×"),
    ]:
        ratio = wait / plain
        yield Row(
            work, shown(wait), beside, f"{ratio:.2f}× as long", f"under {target}", ratio < limit
        )


def lesson_table(opened: dict[str, Opening]) -> str:
    rows = [
        [stem, *map(shown, opening[:3]), f"{opening.megabytes:.0f} MB"]
        for stem, opening in opened.items()
    ]
    return table(["Page", "Text", "First formula", "First usable slider", "Kernel"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--loads", type=int, default=3, help="of each page (default: 3)")
    results = measure(max(1, parser.parse_args().loads))
    print(lesson_table(results), end="\n\n")
    for row in comparisons(results):
        print(f"{row.work}: {row.ratio} ({row.target}: {'met' if row.met else 'missed'})")
