import base64
import datetime
import io
import math
import re
from pathlib import Path
from unittest.mock import Mock

import pytest
from PIL import Image

import ssrel_edu as ss
from ssrel_edu.lessons.own_data import Lab, figures
from ssrel_edu.reader import limits
from ssrel_edu.widgets import guard

FILES = Path(__file__).parents[1] / "reader" / "files"
# Exponential means of 30 and 10, so R = 30 / (30 + 10).
TABLE = "load,resistance\n4,10\n6,20\n20,60\n"


@pytest.fixture(scope="module")
def shared_lab():
    return Lab()


@pytest.fixture
def lab(shared_lab, monkeypatch):
    """A lab whose pictures wait, as in a kernel, until a test calls `draw`."""
    monkeypatch.setattr("ssrel_edu.lessons.own_data.lab.running_loop", Mock)
    guard.UNEXPECTED.clear()
    shared_lab.reset()
    yield shared_lab
    assert not guard.UNEXPECTED


def upload(lab, content, name="tests.csv", kind="text/csv"):
    file = {"name": name, "type": kind, "size": len(content), "content": memoryview(content)}
    lab.intake.upload.value = (file | {"last_modified": datetime.datetime(2024, 1, 1)},)


def download(lab, suffix):
    lab.draw()
    link = re.search(rf'\.{suffix}" href="data:[^,]*,([^"]*)"', lab.views["downloads"].value)
    return base64.b64decode(link[1])


def page(lab):
    return {name: view.value for name, view in lab.views.items()}


def mle(lab):
    return lab.report.estimates["mle"].value


def test_an_upload_takes_its_roles_from_its_names_and_they_can_be_swapped(lab):
    lab.set(family="exponential")
    upload(lab, TABLE.encode("utf-16"))
    assert mle(lab) == pytest.approx(0.75)
    lab.roles["strength"].value = "load"
    assert lab.roles["stress"].value == "resistance"
    assert mle(lab) == pytest.approx(0.25)
    assert "0.2500" in lab.views["answer"].value


def test_pasted_numbers_outlive_a_look_at_an_example(lab):
    lab.intake.text.value = "strength: 10, 20, 60+\nstress: 4 6 20"
    lab.intake.paste()
    lab.intake.menu.value = "Steel fatigue"
    assert lab.report.samples["stress"].name == "level 35"
    lab.intake.menu.value = "Your pasted numbers"
    assert lab.report.samples["strength"].read.n_censored == 1


def test_a_failed_upload_keeps_the_page(lab):
    upload(lab, TABLE.encode())
    lab.draw()
    before = page(lab)
    for content, kind, message in [
        (b"a,b\n1,2\n3,oops\n4,5\n", "text/csv", "Row 3, column 2"),
        (b"a\n1\n2\n", "text/csv", "Only one sample"),
        (b"", "text/csv", "empty"),
        (bytes(limits.MAX_BYTES + 1), "text/csv", "10 MB"),
        (b"", "application/x-too-large", "10 MB"),
    ]:
        upload(lab, content, "bad.csv", kind)
        assert message in lab.intake.message.value
        assert page(lab) == before


def test_a_slip_in_a_third_sample_is_shown_and_does_not_block_the_others(lab):
    upload(lab, b"a,b,c\n1,2,3\n4,5,oops\n2,3,4\n")
    assert lab.report is not None
    assert "Row 3, column 3" in lab.views["read"].value


def test_an_option_settles_an_ambiguous_upload_and_ends_with_that_file(lab):
    upload(lab, b"a\tb\n1,234\t800\n900\t1,100\n")
    assert "ambiguous" in lab.intake.message.value
    lab.intake.options["decimal"].value = "point"
    assert list(lab.source.samples["a"].times) == [1234, 900]
    upload(lab, b"a;b\n1,5;2\n3;4,5\n", "other.csv")
    assert list(lab.source.samples["a"].times) == [1.5, 3]


def test_impossible_choices_leave_no_stale_result_to_download(lab):
    upload(lab, b"a,b\n1,2\n3+,4\n5,7\n")
    lab.set(design="records")
    assert lab.report is None
    assert "censored" in lab.views["fit"].value and "href" not in lab.views["downloads"].value
    lab.reset()
    assert b"MLE" in download(lab, "csv")


def test_prior_and_loss_reach_the_estimates(lab):
    upload(lab, TABLE.encode())
    lab.set(family="exponential", prior="Gamma(a, b)", a=2.0, b=60.0, loss="LINEX", c=10.0)
    model = ss.StressStrength(ss.Exponential(), [10, 20, 60], [4, 6, 20])
    expected = ss.posterior(model, ss.Gamma(2, 60)).estimate(ss.Linex(10))
    assert lab.report.estimates["posterior"].value == pytest.approx(expected)


@pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")  # from the script
def test_names_stay_text(lab, capsys):
    upload(lab, "<img src=x onerror=1>,$\\bad{$ 応\n4,10\n6,20\n20,60\n".encode(), "<b>.csv")
    upload(lab, b"<i>,b\nx,y\n", "<u>.csv")
    lab.draw()
    shown = "".join([*page(lab).values(), lab.intake.message.value])
    assert "&lt;img src=x" in shown
    assert not re.search("<img src=x|<b>|<i>|<u>", shown)
    exec(download(lab, "py").decode(), {})
    assert f"MLE: {mle(lab)!r}" in capsys.readouterr().out
    upload(lab, b"$\\bad{$,_x\n4,10\n6,20\n20,60\n")
    assert Image.open(io.BytesIO(download(lab, "png"))).width == 1350
    assert figures.label("stress", "$x$") == r"stress: \$x\$"


def test_the_script_for_a_long_file_reads_that_file(lab, tmp_path, monkeypatch, capsys):
    content = ("a,b\n" + "".join(f"{i}.5,{i * i % 97 + 1}\n" for i in range(1, 200))).encode()
    upload(lab, content)
    (tmp_path / "tests.csv").write_bytes(content)
    monkeypatch.chdir(tmp_path)
    python = download(lab, "py").decode()
    exec(python, {})
    assert "read_samples('tests.csv'" in python
    assert f"MLE: {mle(lab)!r}" in capsys.readouterr().out


def visible(lab):
    return {name for name, w in lab.controls.items() if "ssrel-hidden" not in w._dom_classes}


def test_a_control_is_shown_and_counts_only_where_it_applies(lab):
    lab.set(family="exponential")
    upload(lab, TABLE.encode())
    always = {"question", "family", "stress_family", "design", "prior", "loss", "level"}
    assert visible(lab) == always
    lab.set(question="parts", parts=2, needed=2)
    assert visible(lab) == always | {"parts", "needed"}
    assert mle(lab) == pytest.approx(0.6)  # the weaker of two has the mean 15
    lab.set(question="ordinary")
    assert mle(lab) == pytest.approx(0.75)
    lab.roles["stress"].label = "a fixed value"
    assert lab.report is None and "Give the fixed stress" in lab.views["answer"].value
    lab.set(stress_value=15)
    assert visible(lab) == always - {"stress_family"} | {"stress_value"}
    assert mle(lab) == pytest.approx(math.exp(-0.5))
    assert download(lab, "png") and b"stress = 15.0" in download(lab, "py")


def test_with_no_failure_the_lab_asks_for_a_prior_and_forgets_it_with_the_file(lab):
    upload(lab, (FILES / "no-failures.csv").read_bytes())
    assert lab.report is None and "90% sure" in lab.views["answer"].value
    assert {"median_low", "cv_high"} <= visible(lab)
    lab.set(median_low="1,200")
    assert "needs a number" in lab.views["answer"].value
    lab.set(median_low=800, median_high=1600, cv_low=0.05, cv_high=0.25)
    assert "rests on the prior" in lab.views["answer"].value
    assert b"posterior quantile" in download(lab, "csv")
    upload(lab, TABLE.encode(), "other.csv")
    assert lab.report.settings.prior is None and "median_low" not in visible(lab)


def test_accelerated_tests(lab):
    lab.set(family="exponential")
    upload(lab, TABLE.encode())
    lab.set(question="two-arm")
    assert "Acceleration factor: 3," in lab.views["answer"].value
    lab.set(question="step-stress", tau=15)
    # One failure in 10 + 15 + 15 before the step, and two in 5 + 45 after it.
    assert lab.report.acceleration.factor == pytest.approx((2 / 50) / (1 / 40))
    assert download(lab, "png")


def test_negative_values_are_not_taken_for_reversed_roles(lab):
    lab.set(family="normal")
    upload(lab, (FILES / "compression.csv").read_bytes())
    assert "reverses the question" in lab.views["answer"].value
    assert "look reversed" not in lab.views["reversed"].value and download(lab, "png")


def pick(lab, column, role):
    lab.intake.columns.menus[column].label = role


def test_a_column_takes_the_role_that_the_user_picks(lab):
    lab.set(family="exponential")
    upload(lab, b"part,hours,z,k\na,10,p,2\na,20,p,1\na,25,q,2\nb,4,p,1\nb,6,p,1\nb,20,p,1\n")
    pick(lab, "part", "groups")
    assert "--failed z=p" in lab.views["read"].value and "--count k" in lab.views["read"].value
    pick(lab, "z", "q = censored")
    pick(lab, "k", "counts")
    assert mle(lab) == pytest.approx(0.75) and not lab.report.doubts  # means of 90 / 3 and 30 / 3
    assert "counts=[2, 1, 2]" in download(lab, "py").decode()
    pick(lab, "k", "let the reader decide")
    assert lab.report.samples["strength"].read.n_censored == 1


def test_a_repeated_largest_value_can_be_marked_as_run_outs(lab):
    lab.set(family="exponential")
    lives = [*range(11, 19), 100, 100, 100]
    upload(lab, ("a,b\n" + "".join(f"{x},{k + 0.5}\n" for k, x in enumerate(lives))).encode())
    pick(lab, "a", "100 = censored")
    assert lab.report.samples["strength"].read.n_censored == 3


def test_a_column_picked_as_values_joins_the_samples(lab):
    upload(lab, b"id,a,b\n7,10,4\n9,20,6\n8,60,20\n")
    pick(lab, "id", "values")
    assert list(lab.source.samples) == ["id", "a", "b"]


def test_a_file_for_each_sample(lab):
    lab.set(family="exponential")
    upload(lab, TABLE.encode())
    upload(lab, b"time,event,qty\n10,1,2\n20,1,1\n25,0,2\n", "hinge.csv")
    assert "3 failed, 2 censored" in lab.intake.message.value
    upload(lab, b"time\n4\n6\n20\n", "latch.csv")
    assert list(lab.source.samples) == ["hinge", "latch"] and mle(lab) == pytest.approx(0.75)


def test_roles_that_look_reversed_are_said_until_they_are_swapped(lab):
    upload(lab, b"a,b\n1,50\n2,60\n3,45\n4,80\n2.5,3\n1.5,70\n")
    assert "look reversed" in lab.views["reversed"].value
    lab.swap_button.click()
    assert lab.report.samples["strength"].name == "b" and mle(lab) > 0.5
    assert "look reversed" not in lab.views["reversed"].value
    pick(lab, "a", "values")
    assert lab.report.samples["strength"].name == "b"
