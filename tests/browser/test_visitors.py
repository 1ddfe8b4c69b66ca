"""Visitors come and go on the start page."""

from support import browser as web


def test_a_link_opens_a_lesson_and_back_opens_a_working_start_page(server, page):
    web.open_notebook(page, server.url)
    with page.expect_navigation(url=server.page_url("6-your-own-data"), wait_until="commit"):
        page.locator("a[href^='6-your-own-data']").first.click()
    web.wait_until_rendered(page)
    page.go_back(wait_until="commit")
    web.move_a_slider(page)
    web.wait_until(lambda: len(server.kernels()) == 1, "only the open page has a kernel")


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
