"""The lab under Voilà, in Chromium. The tests share one page, and each loads its own data."""

import csv
import io

import pytest
from playwright.sync_api import expect
from support import browser as web

import ssrel_edu as ss

WAIT = {"timeout": web.PATIENCE * 1000}
JUTE = ss.datasets.jute_fibre()
# 20 mm against 10 mm, as a German spreadsheet saves it: R = 1 - 0.516857.
SWAPPED = "Zugversuche\r\n\r\nLänge 20;Länge 10\r\n" + "".join(
    f"{x};{y}\r\n".replace(".", ",") for x, y in zip(JUTE["20 mm"], JUTE["10 mm"], strict=True)
)


@pytest.fixture(scope="module")
def lab(server, browser):
    with web.offline_page(browser) as page:
        yield web.open_notebook(page, server.page_url("6-your-own-data"))
        assert (page.outside, page.errors) == ([], [])


@pytest.fixture
def upload(lab, tmp_path):
    def choose(name, content):
        (tmp_path / name).write_bytes(content)
        with lab.expect_file_chooser() as chooser:
            lab.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(tmp_path / name)

    return choose


def answer(lab):
    return lab.locator(".ssrel-rows dd").nth(2)


def download(lab, text):
    with lab.expect_download() as started:
        lab.get_by_role("link", name=text).click()
    return started.value.path().read_bytes()


def test_upload_read_r_and_download(lab, upload):
    upload("jute.csv", SWAPPED.encode("cp1252"))
    expect(answer(lab)).to_have_text("0.4831", **WAIT)
    expect(lab.locator(".ssrel-lab pre")).to_contain_text("Länge 20", **WAIT)
    rows = list(csv.reader(io.StringIO(download(lab, "Results (CSV)").decode("utf-8-sig"))))
    (mle,) = (row for row in rows if row[1] == "MLE")
    assert float(mle[2]) == pytest.approx(1 - 0.516857, abs=1e-6)
    assert download(lab, "Figure (PNG)").startswith(b"\x89PNG")
    assert b"ss.mle(model)" in download(lab, "Script (Python)")


def test_a_role_can_be_changed_and_reversed_samples_swapped(lab, upload):
    rows = (f"a,{k},{k % 3 > 0:d}\nb,{20 * k},{k % 4 > 0:d}\n" for k in range(1, 13))
    upload("life.csv", f"part,hours,cens\n{''.join(rows)}".encode())
    expect(lab.get_by_text("--failed cens")).to_be_visible(**WAIT)
    lab.get_by_label("cens", exact=True).select_option("1 = failed")
    expect(lab.get_by_text("--failed cens")).to_have_count(0, **WAIT)
    lab.get_by_role("button", name="Swap").click()
    expect(answer(lab)).to_contain_text("0.9", **WAIT)
    expect(lab.get_by_role("button", name="Swap")).to_be_hidden()


def test_a_bad_file_gets_a_message_and_the_result_stays(lab, upload):
    before = answer(lab).inner_text()
    upload("bad.csv", b"a,b\n1,2\n3,<b>oops</b>\n4,5\n")
    expect(lab.get_by_role("alert")).to_contain_text(
        "Row 3, column 2 ('b'): '<b>oops</b>' is not a number", **WAIT
    )
    assert answer(lab).inner_text() == before


def test_a_file_too_large_for_the_connection_is_refused_and_the_page_lives(lab, upload):
    upload("huge.csv", bytes(70_000_000))  # more than the server takes in one message
    expect(lab.get_by_role("alert")).to_contain_text("the limit is 10 MB", **WAIT)
    lab.get_by_label("Data", exact=True).select_option("Jute fibres: three lengths")
    expect(answer(lab)).to_have_text("0.1748", **WAIT)


def test_paste_numbers_under_names_that_look_like_markup(lab):
    lab.get_by_role("button", name="Paste numbers").click()
    lab.locator(".ssrel-paste textarea").fill("<i>x</i>\t$y^2$\n10\t4\n20\t6\n60\t20")
    lab.get_by_role("button", name="Use these numbers").click()
    lab.get_by_label("Family", exact=True).select_option("Exponential")
    expect(answer(lab)).to_have_text("0.7500", **WAIT)  # the means are 30 and 10
    names = lab.locator(".ssrel-lab table").first.locator("tbody th")
    assert names.all_inner_texts() == ["<i>x</i>", "$y^2$"]
