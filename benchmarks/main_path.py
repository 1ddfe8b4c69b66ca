"""How long each lesson's main path is: screens of a served page, from its top to its summary."""

import argparse
import re
import sys
from pathlib import Path

import nbformat
from playwright.sync_api import Page

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import browser as web

WIDTH, HEIGHT = 1366, 768
_TOP = "element => element.getBoundingClientRect().top + scrollY"
_CELLS = """cells => cells.filter(cell => cell.offsetHeight).map(cell => [
    Math.round(cell.getBoundingClientRect().top + scrollY), cell.offsetHeight,
    cell.innerText.trim().replace(/\\s+/g, ' ')])"""


def summary_heading(path: Path) -> str | None:
    """The heading of the cell tagged `summary`, if the notebook has one."""
    cells = nbformat.read(path, as_version=4).cells
    tagged = [cell.source for cell in cells if "summary" in cell.metadata.get("tags", [])]
    return re.findall(r"^## (.*)", tagged[0], re.MULTILINE)[0] if tagged else None


def save_screens(page: Page, folder: Path, stem: str) -> None:
    """The whole page, as pictures of two screens each."""
    folder.mkdir(parents=True, exist_ok=True)
    length = page.evaluate("document.documentElement.scrollHeight")
    for number, top in enumerate(range(0, length, 2 * HEIGHT), 1):
        clip = {"x": 0, "y": top, "width": WIDTH, "height": 2 * HEIGHT}
        page.screenshot(path=folder / f"{stem}-{number:02}.png", full_page=True, clip=clip)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lessons", nargs="*", help="lesson numbers (default: all)")
    parser.add_argument("--cells", action="store_true", help="list each cell's top and height")
    parser.add_argument("--pictures", type=Path, metavar="DIR", help="save the page as pictures")
    options = parser.parse_args()
    chosen = [p for p in web.NOTEBOOKS if p.stem[0] in options.lessons or not options.lessons]
    with web.serving() as server, web.chromium() as browser:
        if browser is None:
            sys.exit(web.NO_CHROMIUM)
        for path in chosen:
            if (heading := summary_heading(path)) is None:
                print(f"{path.stem}: no cell is tagged `summary`")
                continue
            with web.offline_page(browser, WIDTH, HEIGHT) as page:
                web.open_notebook(page, server.page_url(path.stem))
                if options.cells:
                    for top, height, text in page.eval_on_selector_all(".jp-Cell", _CELLS):
                        print(f"{top:6} {height:5}  {text:.60}")
                if options.pictures:
                    save_screens(page, options.pictures, path.stem[0])
                pixels = page.locator(".jp-Cell h2", has_text=heading).first.evaluate(_TOP)
                print(f"{path.stem}: {pixels / HEIGHT:.1f} screens of {WIDTH} × {HEIGHT} px")


if __name__ == "__main__":
    main()
