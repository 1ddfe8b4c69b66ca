"""A class that arrives all at once at `ssrel-edu serve`."""

from contextlib import ExitStack

from support import browser as web


def test_ten_pages_opened_at_once_all_work_and_leave_no_kernel(server, browser):
    with ExitStack() as stack:
        pages = [stack.enter_context(web.offline_page(browser)) for _ in range(10)]
        for page in pages:
            web.start_loading(page, server.url)
        for page in pages:
            web.move_a_slider(page)
        assert len(server.kernels()) == 10
    web.wait_until(lambda: not server.kernels(), "every kernel has stopped")
