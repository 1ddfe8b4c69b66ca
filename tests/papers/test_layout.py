"""The largest table of any paper, as a browser lays it out."""

from support.papers import quick_report


def test_a_table_opens_short_and_its_cells_scroll_under_their_headers(page):
    report = quick_report("exp-exponential-hybrid").select(table=2)
    page.set_content(report._repr_html_())
    whole = page.locator(".ssrel-check")
    assert whole.bounding_box()["height"] < 600
    assert page.locator("td.column:visible").count() == 65
    assert not page.locator("span.tolerance:visible").count()

    page.get_by_text("All 520 numbers").press("Enter")
    box = page.get_by_role("region", name="Table 2")
    assert box.locator("span.tolerance").first.inner_text().startswith("±")
    box.evaluate("box => box.scrollTo(1e4, 1e4)")
    frame = box.bounding_box()
    assert box.evaluate("box => box.scrollTop") > 1000 and frame["width"] <= 900
    assert box.locator("thead").bounding_box()["y"] == frame["y"]
    assert box.locator("th[scope=row]").last.bounding_box()["x"] == frame["x"]
