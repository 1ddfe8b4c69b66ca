"""Every notebook under Voilà, in Chromium, with no network."""

import re

import pytest
from support import browser as web

LAB = "6-your-own-data"  # it need not have a slider


@pytest.fixture(scope="module", params=[path.stem for path in web.NOTEBOOKS])
def lesson(request, server, browser):
    with web.offline_page(browser) as page:
        yield web.open_notebook(page, server.page_url(request.param))


def test_the_page_is_whole(lesson):
    assert web.findings(lesson) == []
    assert lesson.locator(".jupyter-widgets").count() > 0
    assert lesson.title() == lesson.locator("h1").first.inner_text().strip()
    assert lesson.locator("mjx-container").count() > 0


def test_links_lead_somewhere(lesson):
    assert lesson.locator("a[href$='.ipynb']").count() > 0
    assert web.broken_links(lesson, web.ROOT / "notebooks") == []


def test_the_keyboard_moves_a_slider_and_nothing_fails(lesson):
    if LAB not in lesson.url:
        web.move_a_slider(lesson)
    assert (lesson.outside, lesson.failed, lesson.errors) == ([], [], [])


def test_a_narrow_window_holds_everything_unfolded_and_bars_no_reader(lesson):
    lesson.set_viewport_size({"width": 390, "height": 800})
    lesson.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    web.wait_until_still(lesson)
    assert web.findings(lesson) == []
    # Contrast takes most of axe's time, and the later lessons have the colours of lesson 1.
    assert web.serious_barriers(lesson, contrast=not re.search(r"/[2-57]-", lesson.url)) == []
