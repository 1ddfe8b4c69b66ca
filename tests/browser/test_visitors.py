"""Visitors come and go on the start page."""

from contextlib import ExitStack

from support import browser as web


def test_a_link_opens_a_lesson_and_back_opens_a_working_start_page(server, page):
    web.open_notebook(page, server.url)
    with page.expect_navigation(url=server.page_url("6-your-own-data"), wait_until="commit"):
        page.locator("a[href^='6-your-own-data']").first.click()
    web.wait_until_rendered(page)
    page.go_back(wait_until="commit")
    web.move_a_slider(page)
    web.wait_until(lambda: len(server.kernels()) == 1, "only the open page has a kernel")


def test_ten_pages_opened_at_once_all_work_and_leave_no_kernel(server, browser):
    web.wait_until(lambda: not server.kernels(), "earlier visitors have left")
    with ExitStack() as stack:
        pages = [stack.enter_context(web.offline_page(browser)) for _ in range(10)]
        for page in pages:
            web.start_loading(page, server.url)
        for page in pages:
            web.move_a_slider(page)
        assert len(server.kernels()) == 10
    web.wait_until(lambda: not server.kernels(), "every kernel has stopped")


def test_a_widget_that_arrives_while_the_page_is_busy_is_found(server, page):
    web.open_notebook(page, server.url)
    assert page.evaluate(
        """async () => {
            const manager = jupyterapp.widgetManager, model = {once() {}};
            const wanted = manager.get_model("late"), busyUntil = Date.now() + 2200;
            while (Date.now() < busyUntil);
            manager.register_model("late", Promise.resolve(model));
            return (await wanted) === model;
        }"""
    )
