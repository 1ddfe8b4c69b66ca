"""Slider to picture, for every panel of every lesson, beside `interact` and pyplot.

python benchmarks/sliders.py [NOTEBOOK...]
"""

import shutil
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Browser, Locator
from timing import Row, faster, shown, table

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import browser as web
from support.sample_notebooks import write_notebook

PRESSES = 6  # for each panel, shared among its sliders
# The start page's first panel, with its own drawing code and first slider, in the usual way.
INTERACT = """
import matplotlib.pyplot as plt
from ipywidgets import interactive
from ssrel_edu.lessons import start
from ssrel_edu.widgets.parts import call

panel = start.pairs_panel()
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
"""
# Each slider in turn steps towards its far end and never back, so no setting comes up twice.
# The time is from the key to the decoded picture. A step that changes nothing is not counted.
MOVES = """async (panel, presses) => {
    const sleep = ms => new Promise(wake => setTimeout(wake, ms));
    const images = () => [...panel.querySelectorAll('img')];
    const sources = () => images().map(image => image.src).join()
        + panel.querySelector('.ssrel-readout')?.textContent;
    const sliders = [...panel.querySelectorAll('.noUi-target')].map(track => {
        const handle = track.querySelector('[role=slider]'), slider = track.noUiSlider;
        const key = slider.getPositions()[0] < 50 ? 'ArrowRight' : 'ArrowLeft';
        const atEnd = () => Math.abs(slider.getPositions()[0] - 100 * (key == 'ArrowRight')) < 0.01;
        return {handle, key, free: () => !track.hasAttribute('disabled') && !atEnd()};
    });
    panel.scrollIntoView({block: 'center'});
    await sleep(200);
    const times = [];
    for (let turn = 0; turn < Math.max(presses, sliders.length); turn++) {
        const free = sliders.filter(slider => slider.free());
        if (!free.length) break;
        const {handle, key} = free[turn % free.length], before = sources();
        const changed = new Promise(done => new MutationObserver((_, watcher) => {
            if (!images().length || sources() === before) return;
            watcher.disconnect();
            done(true);
        }).observe(panel, {subtree: true, childList: true, attributeFilter: ['src']}));
        const start = performance.now();
        handle.dispatchEvent(new KeyboardEvent('keydown', {key}));
        if (!await Promise.race([changed, sleep(3000)])) continue;
        await Promise.all(images().map(image => image.decode()));
        times.push((performance.now() - start) / 1000);
        await sleep(60);
    }
    return times;
}"""


class Timed(NamedTuple):
    seconds: float
    notebook: str
    title: str


def _seconds(panel: Locator) -> float:
    times = panel.evaluate(MOVES, PRESSES)
    return median(times) if times else float("inf")  # a dead panel is listed as the slowest


def _panels(browser: Browser, server: web.Server, stem: str) -> Iterator[Timed]:
    with web.offline_page(browser) as page:
        web.open_notebook(page, server.page_url(stem))
        # A job's sliders only choose what Run will do.
        for panel in page.locator(
            ".ssrel-panel:has([role=slider]:visible):has(img):not(:has(progress))"
        ).all():
            title = panel.locator(".ssrel-title, img").first.evaluate("e => e.alt ?? e.textContent")
            yield Timed(_seconds(panel), stem, title)


def measure(stems: Sequence[str] = ()) -> tuple[float, list[Timed]]:
    """The seconds of `interact`, and those of each panel, the slowest first."""
    with tempfile.TemporaryDirectory() as folder:
        for path in web.NOTEBOOKS:
            shutil.copy(path, folder)
        write_notebook(Path(folder, "interact.ipynb"), "# interact", INTERACT)
        with web.chromium() as browser, web.serving(folder) as server:
            if browser is None:
                sys.exit(web.NO_CHROMIUM)
            panels: list[Timed] = []
            baselines = []
            with web.offline_page(browser) as page:
                web.open_notebook(page, server.page_url("interact"))
                # The two take turns, so that they share the machine's noise.
                for stem in stems or [path.stem for path in web.NOTEBOOKS]:
                    panels += _panels(browser, server, stem)
                    baselines.append(_seconds(page.locator(".widget-interact")))
    return median(baselines), sorted(panels, reverse=True)


def comparisons(baseline: float, panels: Sequence[Timed]) -> Iterator[Row]:
    typical = median(panel.seconds for panel in panels)
    work = f"Slider to picture, the median of {len(panels)} panels"
    yield faster(work, typical, "`interact` and pyplot", baseline, 8)
    yield faster("The slowest panel", panels[0].seconds, "the same", baseline, 4)


def panel_table(baseline: float, panels: Sequence[Timed]) -> str:
    rows = [[p.notebook, p.title, shown(p.seconds), f"{baseline / p.seconds:.1f}×"] for p in panels]
    return table(["Notebook", "Panel", "Slider to picture", "Faster by"], rows)


if __name__ == "__main__":
    results = measure([Path(name).stem for name in sys.argv[1:]])
    print(panel_table(*results), end="\n\n")
    for row in comparisons(*results):
        print(f"{row.work}: {row.ours}; {row.peer}; {row.ratio} (target {row.target})")
