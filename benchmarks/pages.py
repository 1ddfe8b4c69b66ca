"""What a student waits for, measured in Chromium under `ssrel-edu serve`."""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

import nbformat
from timing import Row, faster, shown

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import browser as web

LESSONS = [path for path in web.NOTEBOOKS if path.stem[0] in "12345"]
FORMULA = "from ssrel_edu.lessons import start\npanel = start.pairs_panel()\n"
NOTEBOOKS = {
    "formula": FORMULA + "panel",
    "estimators": "from ssrel_edu.lessons import gompertz_type2 as lesson\n"
    "lesson.four_estimators_panel()",
    # The formula panel's own drawing code and first slider, the usual way.
    "interact": FORMULA
    + """
import matplotlib.pyplot as plt
from ipywidgets import interactive
from ssrel_edu.widgets.parts import call

name, own = next(iter(panel.controls.items()))


def draw(value=own.value):
    _, axes = plt.subplots(1, 2, figsize=(8.6, 2.9), dpi=120, layout="constrained")
    panel.picture._setup(axes)
    call(panel._draw, {**panel._arguments(), name: value}, axes)
    plt.show()


# As `interact`, but with no first drawing: output caught while a cell runs can stall Voilà.
widget = interactive(draw, {"manual": True}, value=(own.min, own.max, own.step))
widget.manual = False
widget.children[0].observe(widget.update, "value")
widget
""",
}
# Press an arrow key on the first slider; resolve when a different picture has been decoded.
PRESS = """async key => {
    const images = () => [...document.querySelectorAll('.jupyter-widgets img')];
    const sources = () => images().map(image => image.src).join();
    const before = sources(), start = performance.now();
    const changed = new Promise(done => new MutationObserver((_, watcher) => {
        if (images().length && sources() !== before) { watcher.disconnect(); done(); }
    }).observe(document.body, {subtree: true, childList: true, attributes: true}));
    document.querySelector('[role=slider]').dispatchEvent(new KeyboardEvent('keydown', {key}));
    const late = new Promise((_, fail) => setTimeout(fail, 30000, 'no picture changed'));
    await Promise.race([changed, late]);
    await Promise.all(images().map(image => image.decode()));
    return (performance.now() - start) / 1000;
}"""


def slider_seconds(browser: Any, server: web.Server, stem: str) -> float:
    with web.offline_page(browser) as page:
        web.open_notebook(page, server.page_url(stem))
        page.locator("[role=slider]").first.wait_for()
        times = []
        for key in ["ArrowLeft"] * 6 + ["ArrowRight"] * 6 + ["ArrowLeft"] * 6 + ["ArrowRight"] * 3:
            times.append(page.evaluate(PRESS, key))
            page.wait_for_timeout(150)
    return median(times)


def opening(browser: Any, server: web.Server, stem: str) -> tuple[float, float]:
    """Seconds until the first slider has changed a picture, and the kernel's resident MB."""
    times = []
    for _ in range(3):
        web.wait_until(lambda: not server.kernels(), "the last page's kernel has stopped")
        with web.offline_page(browser) as page:
            start = time.perf_counter()
            page.goto(server.page_url(stem), wait_until="commit")
            for selector in ("[role=slider]", ".jupyter-widgets img"):
                page.locator(selector).first.wait_for()
            page.evaluate(PRESS, "ArrowLeft")
            times.append(time.perf_counter() - start)
            memory = max(kernel.memory_info().rss for kernel in server.kernels()) / 1e6
    return median(times), memory


def comparisons(lessons: list[list[str]]) -> Iterator[Row]:
    """The three comparisons. Each lesson's opening time and memory are added to `lessons`."""
    with tempfile.TemporaryDirectory() as folder:
        for path in web.NOTEBOOKS:
            shutil.copy(path, folder)
        for stem, source in NOTEBOOKS.items():
            notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
            notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
            nbformat.write(notebook, Path(folder, f"{stem}.ipynb"))
        with web.chromium() as browser, web.serving(folder) as server:
            if browser is None:
                sys.exit(web.NO_CHROMIUM)
            baseline = slider_seconds(browser, server, "interact")
            for stem, work, target in [
                ("formula", "Slider to picture, a formula panel", 6),
                ("estimators", "Slider to picture, all four estimators", 2),
            ]:
                yield faster(
                    work, slider_seconds(browser, server, stem), "`interact`", baseline, target
                )
            plain = opening(browser, server, "formula")[0]
            opened = {path.stem: opening(browser, server, path.stem) for path in LESSONS}
    lessons += [[stem, shown(wait), f"{size:.0f} MB"] for stem, (wait, size) in opened.items()]
    longest = max(wait for wait, _ in opened.values())
    ratio, peer = longest / plain, f"one plain panel: {shown(plain)}"
    yield Row(
        "Opening the heaviest lesson",
        shown(longest),
        peer,
        f"{ratio:.2f}× as long",
        "at most 2×",
        ratio <= 2,
    )
