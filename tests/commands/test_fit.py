"""`ssrel-edu fit`. The jute values come from a separate NumPy and SciPy implementation."""

import io
import json
import re
import sys

import numpy as np
import pytest
from scipy import stats

import ssrel_edu as ss
from ssrel_edu.cli import main

pytestmark = pytest.mark.filterwarnings("error")

JUTE = ss.datasets.jute_fibre()
ROLES = ("--strength", "10 mm", "--stress", "20 mm")
AB = ("--strength", "a", "--stress", "b")
METHODS = ["mle", "lindley", "posterior", "mcmc", "e_bayes", "nonparametric"]


def long_file(samples, scale=1.0):
    rows = (f"{name},{float(x) * scale!r}\n" for name, values in samples.items() for x in values)
    return "group,value\n" + "".join(rows)


@pytest.fixture
def fit(tmp_path, capsys):
    def run(text, *options):
        path = tmp_path / "data.csv"
        path.write_text(text, encoding="utf-8")
        try:
            code = main(["fit", str(path), *options])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def result(fit):
    def run(text, *options):
        code, out, err = fit(text, *options, "--json")
        assert (code, err) == (0, "")
        return json.loads(out, parse_constant=pytest.fail)

    return run


@pytest.mark.parametrize("scale", [1, 1e-6, 145.04, 1e250])
def test_jute_in_any_unit(result, scale):
    found = result(long_file(JUTE, scale), *ROLES)
    estimates = found["estimates"]
    assert list(estimates) == METHODS
    assert estimates["mle"]["value"] == pytest.approx(0.516857, abs=1e-6)
    assert estimates["mle"]["se"] == pytest.approx(0.06448, abs=1e-5)
    assert estimates["posterior"]["value"] == pytest.approx(0.5165, abs=1e-4)
    assert estimates["posterior"]["interval"] == pytest.approx([0.391, 0.641], abs=1e-3)
    assert estimates["lindley"]["value"] == pytest.approx(0.5165, abs=2e-4)
    assert estimates["lindley"]["interval"] is None
    assert estimates["mcmc"]["value"] == pytest.approx(0.5165, abs=3e-3)
    assert estimates["nonparametric"]["value"] == pytest.approx(0.548889, abs=1e-6)
    assert found["parameters"]["shape"] == pytest.approx(1.480981, abs=1e-6)
    assert found["warnings"] == [] or scale == 1e250


@pytest.mark.parametrize("family", ["weibull", "exponential", "gompertz", "exp-exponential"])
def test_every_estimate_is_free_of_the_unit(result, family):
    one, other = (result(long_file(JUTE, k), *ROLES, "--family", family) for k in (1, 1e6))
    for method in METHODS:
        first, second = one["estimates"][method], other["estimates"][method]
        assert first["value"] == pytest.approx(second["value"], abs=1e-5)


def test_a_parameter_beyond_floating_point_is_null(result):
    assert result(long_file(JUTE, 1e-250), *ROLES)["parameters"]["strength"] is None


def test_records_between_two_stresses(result):
    found = result(long_file(JUTE), *ROLES, "--upper", "5 mm", "--records")
    assert found["estimates"]["mle"]["value"] == pytest.approx(0.364121, abs=1e-6)
    assert found["log_likelihood"] == pytest.approx(-64.580660, abs=1e-6)
    assert [sample["records"] for sample in found["samples"].values()] == [3, 6, 2]
    assert "nonparametric" not in found["estimates"]
    assert any("Nonparametric" in w and "records" in w for w in found["warnings"])
    assert any("common shape is rejected" in w and "p = 0.031" in w for w in found["warnings"])
    assert any("rejects too often; by simulation" in w for w in found["warnings"])


def test_separate_shapes_keep_only_the_methods_of_a_pair(result):
    found = result(long_file(JUTE), *ROLES, "--separate-shapes")
    assert list(found["estimates"]) == ["mle", "posterior", "nonparametric"]
    assert found["estimates"]["mle"]["value"] == pytest.approx(0.546692, abs=1e-6)
    assert "Left out: Lindley, MCMC, E-Bayes" in found["warnings"][-1]


def test_separate_shapes_in_a_family_without_one(result):
    found = result(long_file(JUTE), *ROLES, "--separate-shapes", "--family", "exponential")
    assert list(found["estimates"]) == METHODS
    assert any("has no shape" in warning for warning in found["warnings"])


def test_censored_exponential_data_against_the_closed_form(result):
    text = "group,time,removed\na,10,2\na,30,0\na,50+,0\nb,5,0\nb,8,1\nb,20,0\n"
    found = result(text, *AB, "--family", "exponential")
    strength, stress = 2 / (3 * 10 + 30 + 50), 3 / (5 + 2 * 8 + 20)
    assert found["estimates"]["mle"]["value"] == pytest.approx(stress / (strength + stress))
    assert [(s["failures"], s["censored"]) for s in found["samples"].values()] == [(2, 3), (3, 1)]
    assert any("Nonparametric" in w and "censored" in w for w in found["warnings"])


def test_the_level_sets_the_interval(result):
    mle = result(long_file(JUTE), *ROLES, "--level", "0.8")["estimates"]["mle"]
    half = stats.norm.ppf(0.9) * 0.06448 / (0.516857 * 0.483143)
    expected = stats.logistic.cdf(stats.logistic.ppf(0.516857) + np.array([-half, half]))
    assert mle["interval"] == pytest.approx(expected, abs=1e-4)


def test_runs_repeat_and_the_seed_moves_only_the_chains(result):
    first, again, other = (result(long_file(JUTE), *ROLES, *s) for s in ((), (), ("--seed", "7")))
    assert first == again
    assert [m for m in METHODS if first["estimates"][m] != other["estimates"][m]] == ["mcmc"]


def test_the_readable_report(fit):
    code, out, err = fit(long_file(JUTE), *ROLES)
    assert (code, err) == (0, "")
    bound, estimate, *_ = out.split("\n\n")[1].splitlines()
    assert bound.startswith("Lower bound: with 95% confidence, R is at least 0.41")
    assert estimate == "R = P(stress < strength) = 0.516857 (1 − R = 0.4831)"
    assert re.search(r"Weibull, separate shapes +0.546692 +0.4533", out)
    assert out.splitlines()[1].split()[:5] == ["strength", "10", "mm", "30", "0"]
    assert "Warning" not in out and len(out.splitlines()) < 45


def test_a_doubt_of_the_reader_is_a_warning_and_an_option_ends_it(result):
    text = "a;b\n1,234;2,345\n3,456;1,111\n2,222;4,321\n"
    assert "read as 1.234" in result(text, *AB)["warnings"][0]
    assert not any("read as" in w for w in result(text, *AB, "--decimal", "comma")["warnings"])


def test_a_doubt_about_the_counts_comes_before_r_and_with_a_refusal(fit):
    text = "g,t,cens\na,3,1\na,5,0\na,9,1\na,7,0\nb,2,1\nb,4,0\nb,6,1\nb,1,0\n"
    _, out, _ = fit(text, *AB, "--family", "exponential")
    assert out.index("Censored") < out.index("--failed cens") < out.index("R = ")
    code, _, err = fit(text.replace("a,5,0", "a,5,1").replace("a,7,0", "a,7,1"), *AB)
    assert code == 2 and "no failure" in err and "--failed cens" in err


def test_a_count_of_millions_is_a_weight_in_the_whole_report(result):
    text = "a,p,q,b,r,s\n10,1,3e6,5,1,2e6\n30,1,1e6,8,1,5e6\n50,0,9e8,20,1,1e6\n"
    options = ("--failed", "p", "--failed", "r", "--count", "q", "--count", "s")
    found = result(text, *AB, *options, "--family", "exponential")
    strength, stress = 4 / (30 + 30 + 50 * 900), 8 / (10 + 40 + 20)
    assert found["estimates"]["mle"]["value"] == pytest.approx(stress / (strength + stress))
    assert found["samples"]["strength"]["censored"] == 900_000_000


@pytest.mark.parametrize(
    "arguments",
    [
        "a.csv b.csv",
        "b.csv a.csv --strength a --stress b",
        "a.csv b.csv --strength time --stress time",
        "--strength a.csv --stress b.csv",
    ],
)
def test_a_file_for_each_sample(arguments, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("time,event,qty\n10,1,2\n20,1,1\n25,0,2\n")
    (tmp_path / "b.csv").write_text("time\n4\n6\n20\n")
    assert main(["fit", *arguments.split(), "--family", "exponential"]) == 0
    assert "= 0.750000" in capsys.readouterr().out  # mean lives of 90 / 3 and 30 / 3


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(long_file(JUTE).encode())))
    assert main(["fit", "-", *ROLES]) == 0
    assert "0.516857" in capsys.readouterr().out


def test_a_name_cannot_control_the_terminal(fit):
    name = "a\x1b[2J"
    code, out, _ = fit(f"{name},b\n1,2\n3,5\n4,1\n", "--strength", name, "--stress", "b")
    assert code == 0 and "\x1b" not in out


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b\n1,2\n3,x\n4,5\n", AB, "Row 3, column 2"),
        ("a,b\n1,2\n0,4\n3,5\n", AB, "Row 3, column 1"),
        ("a,b\n1,2\n3,4\n", AB[:2], "--stress"),
        ("a,n,b,m\n1,2,3,1\n3,1,4,1\n", (*AB, "--records"), "several units"),
        ("a,b\n5,3\n", AB, "no finite maximum"),
        ("a,b\n9,3\n5,2\n", (*AB, "--records"), "no finite maximum"),
        ("a,b\n5+,3\n6+,4\n", AB, "no failure"),
        ("a,b\n5,3\n5,4\n", AB, "Every value"),
        ("a,b\n5+,3\n6,4\n", (*AB, "--records"), "censored"),
        ("a,b\n1,2\n3,4\n", ("--strength", "a", "--stress", "c"), "'a', 'b'"),
        ("a,b\n1,2\n3,4\n", ("--strength", "a", "--stress", "A"), "named twice"),
        ("a,b\n1,2\n3,4\n", (*AB, "--upper", ""), "empty"),
        ("a,b\n1,2\n3,4\n", (*AB, "--level", "95"), "level"),
        ("a,b\n1,2\n3,4\n", (*AB, "--level", "nan"), "level"),
        ("a,b\n1,2\n3,4\n", (*AB, "--seed", "-1"), "seed"),
        ("a,b\n1,2\n3,4\n", (*AB, "--family", "cauchy"), "weibull"),
        ("a,b\n1,2\n3,4\n", (*AB, "--stress-value", "2"), "not both"),
        ("a,b\n1,2\n3,4\n", (*AB[:2], "--stress-value", "nan"), "The stress"),
        ("a,b\n1,2\n3,4\n", (*AB, "--parts", "2", "--needed", "3"), "must hold"),
        ("a,b\n1,2\n3,4\n", (*AB, "--loads", "0"), "loads"),
        ("a,b\n1,2\n3,4\n", (*AB[:2], "--stress-value", "-2"), "give the magnitude"),
        ("a,b\n1,2\n3,4\n", (*AB, "--prior-median", "9", "5"), "9 to 5"),
        ("a,b\n1,2\n3,4\n", (*AB, "--prior-cv", "0.1", "0.2"), "--prior-median"),
        ("a,b\n1,2\n3,4\n", (*AB, "--prior-median", "1", "5", "--prior-cv", "5", "20"), "10%"),
        ("a,b\n1,2\n3,4\n", (*AB, "--step-at", "9"), "No strength failed after"),
        ("a,b\n1,2\n3,4\n", (*AB, "--two-arm", "--family", "normal"), "normal family"),
        ("a,b\n1,2\n3,4\n", (*AB, "--shape", "2"), "two-arm"),
    ],
)
def test_bad_input_exits_2_with_one_message(fit, text, options, message):
    code, out, err = fit(text, *options, "--json")
    assert (code, out) == (2, "")
    assert message in err and err.count("\n") == 1
