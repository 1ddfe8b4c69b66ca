"""The server and the page checks themselves, on small notebooks made for the purpose."""

import pytest
from support import browser as web
from support.sample_notebooks import write_samples


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    return write_samples(tmp_path_factory.mktemp("samples"))


@pytest.fixture(scope="module")
def sample_server(samples):
    with web.serving(samples) as server:
        yield server


@pytest.fixture
def server(sample_server):
    web.wait_until(lambda: not sample_server.kernels(), "earlier visitors have left")
    return sample_server


def test_the_checks_find_every_fault_of_a_faulty_page(server, browser, samples):
    with web.offline_page(browser) as page:
        web.open_notebook(page, server.page_url("faulty"))
        assert {finding.partition(":")[0] for finding in web.findings(page)} == {
            "raw mathematics",
            "bad mathematics",
            "error",
            "picture with no text alternative",
            "broken picture",
            "overflow",
        }
        assert any(line.startswith("image-alt") for line in web.serious_barriers(page))
        assert web.broken_links(page, samples) == [server.page_url("gone"), f"{page.url}#nowhere"]

        by_name = server.url.replace("127.0.0.1", "localhost")  # any name counts as outside
        attempt = "url => fetch(url, {mode: 'no-cors'}).then(() => 'sent', () => 'blocked')"
        assert page.evaluate(attempt, by_name) == "blocked"
        assert page.outside == [by_name]


@pytest.mark.parametrize("stem", ["index", "slow"], ids=["loaded", "still loading"])
def test_closing_a_page_stops_its_kernel(stem, server, page):
    page.goto(server.page_url(stem), wait_until="commit")
    page.wait_for_selector("#jupyter-config-data", state="attached")
    if stem == "index":
        web.wait_until_rendered(page)
    (kernel,) = server.kernels()
    page.close(run_before_unload=stem == "slow")  # a phone closes a page without that event
    # Sooner than the server would cull it.
    web.wait_until(lambda: not kernel.is_running(), "the kernel stops", seconds=60)
    web.open_notebook(page.context.new_page(), server.url).goto("about:blank")
    assert server.log().endswith("Press Ctrl-C to stop.\n")


def test_the_text_and_its_formulas_show_before_any_cell_has_ended(server, page):
    page.goto(server.page_url("slow"), wait_until="commit")
    page.wait_for_selector("p:has-text('meanwhile') mjx-container")
    assert page.evaluate("document.readyState") == "loading"


def test_a_slider_works_while_later_cells_run_and_no_change_is_lost(server, page, samples):
    page.goto(server.page_url("busy"), wait_until="commit")
    page.get_by_role("slider").press("ArrowRight")
    page.wait_for_selector("text=moved to 1")
    assert page.get_by_text("last cell").count() == 0
    (samples / "end").touch()
    for text in ("80 rows", "last cell", "caught"):
        page.wait_for_selector(f"text={text}")
    web.wait_until_rendered(page)
    assert page.get_by_text("row", exact=True).count() == 80
    assert page.get_by_text("caught").count() == 1
    assert web.findings(page) == []


def test_a_file_twice_the_data_limit_reaches_the_kernel(server, page, tmp_path):
    file = tmp_path / "large.csv"
    file.write_bytes(b"1\n" * 10_000_000)
    web.open_notebook(page, server.url)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload").click()
    chooser.value.set_files(file)
    assert page.get_by_text("got ").inner_text() == "got 20000000"


def test_a_page_whose_kernel_has_died_says_so(server, page):
    web.open_notebook(page, server.url)
    assert page.get_by_role("alert").count() == 0
    (kernel,) = server.kernels()
    kernel.kill()
    assert "Reload" in page.get_by_role("alert").inner_text()
    assert not server.kernels(), "a kernel without the page's widgets must not take its place"


def test_a_page_whose_kernel_was_stopped_says_so(server, page):
    web.open_notebook(page, server.url)
    page.evaluate("dispatchEvent(new Event('pagehide'))")
    web.wait_until(lambda: not server.kernels(), "the kernel stops")
    page.evaluate("setInterval(() => dispatchEvent(new Event('focus')), 200)")
    assert "Reload" in page.get_by_role("alert").inner_text()
