"""The ways to run a check, and what they return."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from support.papers import quick_report

import ssrel_edu as ss
from ssrel_edu import papers
from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.simulation import SettingResults, Simulation, Study
from ssrel_edu.plots.published import picture
from ssrel_edu.widgets.published import table_check

KEY = "gompertz-type2"


def toy_results(analyse, full=False):
    """Ten exponential strengths and ten stresses; 400 replicates of ours, 100 of the paper's."""

    def build(setting, rng):
        plan = ss.StressStrength(ss.Exponential(), ss.Complete(10), ss.Complete(10))
        return plan, {"strength": 1.0, "stress": setting["stress"]}, analyse

    simulation = Simulation(("stress",), 100, (Study(build, quick=400, chunk=200),))
    summaries = {}
    list(simulation.run((("stress", 1.0),), full, summaries))
    return SettingResults(summaries)


def toy_number(statistic):
    return Number("1", "0.5", statistic, target="R", method="mle")


def test_the_error_combines_ours_and_the_papers():
    results = toy_results(lambda model: {"mle": ss.mle(model).value})
    # The MLE is Beta(10, 10), whose variance is 1/84.
    expected = np.sqrt((1 / 400 + 1 / 100) / 84)
    assert results.read(toy_number("mean")).error == pytest.approx(expected, rel=0.12)
    assert results.read(toy_number("bias")).size == pytest.approx(0.5)


def test_a_full_check_uses_the_papers_count():
    results = toy_results(lambda model: {"mle": ss.mle(model).value}, full=True)
    assert results.read(toy_number("mse")).replicates == 100


def test_interval_ends_are_averaged_and_full_coverage_still_has_an_error():
    results = toy_results(lambda model: {"mle": ss.mle(model).interval(0.999999)})
    lower, upper, length, coverage = (
        results.read(toy_number(name)) for name in ("lower", "upper", "length", "coverage")
    )
    assert upper.value - lower.value == pytest.approx(length.value)
    assert coverage.value == 1 and coverage.error > 0


def test_failed_replicates_are_counted():
    def analyse(model):
        estimates = ss.mle(model).value
        return {"mle": np.where(np.arange(len(estimates)) < 5, np.nan, estimates)}

    value = toy_results(analyse).read(toy_number("mean"))
    assert (value.failed, value.replicates) == (10, 400)


def test_the_panel_runs_a_table_and_agrees_with_the_whole_paper():
    panel = table_check(KEY, [2])
    report = panel.run_to_end()
    assert report.checks == quick_report(KEY).select(table=2).checks
    assert report.summary() in panel.readout and "<img" in panel.picture.html
    opening = panel.readout.split("<details>")[0]
    assert opening.count('<td class="column ') == 14 and "0.009701" not in opening


def test_progress_comes_in_chunks():
    steps = papers.iter_check(KEY, 1)
    first, second = next(steps), next(steps)
    assert 0 < first.done < second.done < first.total == 9000
    assert first.report is None


def test_one_setting_spans_the_tables_that_share_it():
    report = papers.check_setting(KEY, [3, 6], n2=30, r1=8)
    assert {(c.number.table, c.number["r2"]) for c in report} == {("3", "27"), ("6", "27")}
    assert len(report + report + papers.check_real_data(KEY)) == 14 + 12 + 33


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: papers.check("gompertz"), "Choose one of: gompertz-type2"),
        (lambda: papers.check(KEY, 12), "Choose from: 1, 2"),
        (lambda: papers.check(KEY, []), "Choose from: 1, 2"),
        (lambda: papers.check_setting(KEY, n1=11), "printed values"),
        (lambda: papers.check_setting(KEY, size=10), "printed values"),
        (lambda: papers.check_setting(KEY, 8), "No simulation setting"),
        (lambda: quick_report(KEY).select("wrong"), "Choose from: reproduced"),
        (lambda: quick_report(KEY).select(methd="mle"), "spelling"),
    ],
)
def test_bad_requests_say_what_is_possible(call, message):
    with pytest.raises(SettingError, match=message):
        call()


def test_reasons_stay_text_in_the_page():
    report = quick_report(KEY)
    report = replace(report, checks=(replace(report.checks[0], notes=('P(Y<X) > "½"',)),))
    assert "P(Y&lt;X) &gt; &quot;½&quot;" in report._repr_html_()
    assert "Y<X" not in report._repr_html_()


def test_the_picture_puts_printed_against_computed():
    report = quick_report(KEY).select("differs", table=4)
    points = picture(report).tiles[0].ax.lines[0].get_xydata()
    assert points.tolist() == [[check.computed, check.number.value] for check in report]


def test_an_empty_report_can_be_shown():
    empty = quick_report(KEY).select("reproduced", table=8)
    assert empty.summary() == "0 numbers" and "<td" not in empty._repr_html_()
    assert "No number" in picture(empty).tiles[0].ax.texts[0].get_text()


def test_papers_load_lazily_and_without_matplotlib():
    code = (
        "import sys; from ssrel_edu import papers; papers.load('gompertz-type2');"
        "print([m for m in sys.modules if 'matplotlib' in m or 'weibull_records' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
