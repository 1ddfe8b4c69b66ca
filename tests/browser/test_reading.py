"""A served lesson behaves as a document: keys, anchors, contents, printing and narrow windows."""

import re

import pytest
from playwright.sync_api import expect
from support import browser as web
from support.long_notebook import METHOD, write_long_notebook

expect.set_options(timeout=web.PATIENCE * 1000)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("long")
    write_long_notebook(folder / "index.ipynb")
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with web.serving(folder) as started:
        yield started


@pytest.fixture(scope="module")
def opened(server, browser):
    with web.offline_page(browser) as page:
        yield web.open_notebook(page, server.page_url("index"))
        assert page.errors == []


@pytest.fixture
def lesson(opened):
    opened.set_viewport_size({"width": 1280, "height": 800})
    opened.evaluate("document.activeElement.blur(), scrollTo(0, 0)")
    return opened


def wait_until_at_top(page, heading):
    near = "h => Math.abs(h.getBoundingClientRect().top - 40) < 40"
    page.wait_for_function(near, arg=page.get_by_role("heading", name=heading).element_handle())


def assert_speaks_real_values(page):
    slider = page.get_by_role("slider", name="Prior b")
    expect(slider).to_have_attribute("aria-valuenow", "0.2")
    spoken = [slider.get_attribute(f"aria-value{part}") for part in ("text", "min")]
    assert spoken == ["0.200", "0.01"]
    slider.press("Home")
    expect(slider).to_have_attribute("aria-valuetext", "0.0100")


def assert_shows_only_the_method(page):
    (method,) = page.locator(".ssrel-method").all()
    assert method.locator("pre").first.inner_text().strip() == METHOD
    assert "42.0" in method.inner_text()
    colours = method.evaluate(
        "m => [...m.querySelectorAll('span')].map(s => getComputedStyle(s).color)"
    )
    assert len(set(colours)) > 3
    assert "time.sleep" not in page.locator("#rendered_cells").text_content()
    assert page.get_by_text("Run All Cells").is_hidden()


def test_the_keys_scroll_before_any_click(lesson):
    lesson.keyboard.press("PageDown")
    lesson.wait_for_function("scrollY > 500")
    lesson.keyboard.press("End")
    expect(lesson.get_by_text("The end.")).to_be_in_viewport()
    web.wait_until_still(lesson)


def test_only_a_method_cell_shows_its_code(lesson):
    assert_shows_only_the_method(lesson)


def test_a_slider_has_its_name_and_its_real_value(lesson):
    assert_speaks_real_values(lesson)


def test_the_keyboard_moves_a_dependent_slider_and_reset_restores_it(lesson):
    n, r = (lesson.get_by_role("slider", name=name) for name in ("Units n", "Failures r"))
    for shown in ("4 of 4", "3 of 3", "2 of 2"):
        n.press("ArrowLeft")
        lesson.get_by_text(shown).wait_for()
    lesson.get_by_role("button", name="Reset").first.press("Enter")
    lesson.get_by_text("4 of 5").wait_for()
    r.press("ArrowRight")
    lesson.get_by_text("5 of 5").wait_for()


def test_a_drag_leaves_no_queue_of_old_frames(lesson):
    def frames():
        return int(lesson.get_by_text(re.compile("^frame")).inner_text().split()[1])

    lesson.get_by_role("slider", name="Slow x").hover()
    box = lesson.get_by_role("slider", name="Slow x").bounding_box()
    lesson.mouse.down()
    lesson.mouse.move(box["x"] + 400, box["y"], steps=50)
    lesson.mouse.up()
    at_release = frames()
    lesson.get_by_text(" at 100.").wait_for()
    assert frames() - at_release <= 2  # the one being drawn, and the last


def test_the_contents_show_the_place_and_the_answers_and_lead_back(lesson):
    contents = lesson.get_by_role("navigation", name="Contents")
    optional = contents.get_by_role("list", name="Optional").get_by_role("link")
    assert optional.all_inner_texts() == ["The γ study"]
    assert contents.get_by_role("link").last.inner_text() == "Sources"
    current = contents.locator("[aria-current]")

    lesson.get_by_role("heading", name="The method").evaluate("h => h.scrollIntoView()")
    expect(current).to_have_text("The method")
    place = lesson.evaluate("scrollY")
    contents.get_by_role("link", name="Exercises").press("Enter")
    expect(current).to_contain_text("0 of 2 answered")
    assert lesson.evaluate("document.activeElement.id") == "Exercises"
    optional.click()
    expect(current).to_have_text("The γ study")
    contents.get_by_role("button", name="Back to my place").click()
    assert lesson.evaluate("scrollY") == pytest.approx(place, abs=2)
    lesson.go_back()
    wait_until_at_top(lesson, "the γ study")

    lesson.get_by_role("radio", name="That").first.check()
    lesson.get_by_role("button", name="Check").first.click()
    expect(contents).to_contain_text("1 of 2 answered")


def test_a_narrow_window_marks_what_is_cut_off_and_folds_the_contents(lesson):
    assert web.serious_barriers(lesson) == []
    short, wide = lesson.locator("mjx-container[display]").all()
    cue = "box => getComputedStyle(box, '::before').content"
    assert wide.evaluate(cue) == "none"
    lesson.set_viewport_size({"width": 390, "height": 700})
    expect(wide).to_have_attribute("data-cut", "right")
    assert "Scroll" in wide.evaluate(cue) and short.evaluate(cue) == "none"
    wide.press("ArrowRight")
    lesson.wait_for_function("box => box.scrollLeft > 0", arg=wide.element_handle())

    link = lesson.get_by_role("link", name="Exercises")
    expect(link).to_be_hidden()
    lesson.locator("nav summary").click()
    link.click()
    wait_until_at_top(lesson, "Exercises")
    assert link.is_hidden() and web.findings(lesson) == []


def test_an_anchor_is_reached_all_is_printed_and_a_reload_keeps_the_place(server, page):
    # A reader who keeps busy, so that only printing can ask for the far panel.
    page.add_init_script("""setInterval(() => dispatchEvent(new Event('input')), 200);
        window.print = () => window.printed = [...document.images].map(image => image.alt)""")
    page.goto(server.page_url("index") + "#Exercises")
    page.get_by_alt_text("A rising line").wait_for()
    web.wait_until_still(page)
    wait_until_at_top(page, "Exercises")
    assert page.get_by_alt_text("A falling line").count() == 0

    page.keyboard.press("Control+p")
    printed = page.wait_for_function("window.printed").json_value()
    assert printed == ["Empty axes", "A rising line", "A falling line"]
    page.evaluate("printed = null")
    page.get_by_role("button", name="Print").click()
    page.wait_for_function("window.printed")
    fold = "document.querySelector('.jp-RenderedMarkdown details').open"
    page.evaluate(f"addEventListener('beforeprint', () => window.unfolded = {fold})")
    pdf = page.pdf()
    assert len(re.findall(rb"/Type /Page\b", pdf)) > 4
    assert len(re.findall(rb"/Subtype /Image\s+/Width 816\b", pdf)) == 3  # a plot is this wide
    assert page.evaluate(f"[unfolded, {fold}]") == [True, False]

    page.get_by_role("heading", name="the γ study").evaluate("h => h.scrollIntoView()")
    page.wait_for_function("history.state?.place.cell >= 10")
    page.reload()
    web.wait_until_rendered(page)
    wait_until_at_top(page, "the γ study")


def test_on_a_jupyter_server_in_voila_and_in_a_dark_jupyterlab(folder, page):
    with web.jupyter_lab(folder, f"--config={web.ROOT}/binder/jupyter_server_config.py") as hub:
        page.goto(f"{hub.page_url('index')}?token={web.TOKEN}")
        page.get_by_alt_text("A falling line").wait_for()  # unasked, as nobody scrolls
        assert_shows_only_the_method(page)

        theme = f"{hub.url}lab/api/settings/@jupyterlab/apputils-extension:themes?token={web.TOKEN}"
        assert page.request.put(theme, data={"raw": '{"theme": "JupyterLab Dark"}'}).ok
        notice = page.locator(".ssrel-how-to-run")
        web.run_in_lab(page, hub, "index.ipynb", before=lambda: expect(notice).to_be_visible())
        assert_speaks_real_values(page)
        assert notice.is_hidden()
        scheme = "element => getComputedStyle(element).colorScheme"
        assert page.locator(".jp-Notebook").evaluate(scheme) == "dark"
        assert page.get_by_role("radio").first.evaluate(scheme) == "light"
