import csv
import io

import pytest
from support.engineering import NORMAL

import ssrel_edu as ss
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.report import script
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.formats import as_csv
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.results import METHODS
from ssrel_edu.report.settings import Settings

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")

JUTE = ss.datasets.jute_fibre()
LABELS = {"strength": "10 mm", "stress": "20 mm", "upper_stress": "5 mm"}


@pytest.fixture(autouse=True)
def no_bootstrap(monkeypatch):
    """No script repeats the tests of fit, and their refits are slow."""
    monkeypatch.setattr("ssrel_edu.report.fits.bootstrap_size", lambda sample: 0)


def assert_prints_the_report(python, report, capsys):
    exec(python, {})
    lines = (line.split(": ") for line in capsys.readouterr().out.splitlines())
    printed = {name: [float(x) for x in numbers.split()] for name, numbers in lines}
    expected = {"Lower bound": [report.bound.value, report.bound.failure_chance]}
    for method, found in report.estimates.items():
        expected[METHODS[method]] = [found.value, found.failure_chance, *(found.interval or ())]
    if factor := report.acceleration:
        expected["Acceleration factor"] = [factor.factor, *factor.interval]
    rivals = (fit for fit in report.models if fit is not report.chosen)
    assert printed == expected | {fit.label: [fit.value, fit.failure_chance] for fit in rivals}


@pytest.mark.parametrize(
    "settings",
    [
        Settings(),
        Settings("gompertz", "type-2", level=0.9, loss=ss.BalancedLinex(0.3, -2.0), seed=5),
        Settings("exp-exponential", "type-1", prior=ss.Gamma(2, 0.5), loss=ss.Precautionary()),
        Settings(design="records", prior=ss.EmpiricalBayes(2), loss=ss.Melo()),
        Settings(separate_shapes=True),
    ],
)
def test_the_script_gives_the_same_numbers(settings, capsys):
    report = Analysis({r: (name, JUTE[name]) for r, name in LABELS.items()}).report(settings)
    python = script.as_python(report, script.from_dataset("jute_fibre"), arrays=True)
    assert_prints_the_report(python, report, capsys)


UNFAILED = ss.Sample([900], failed=[False], counts=[12])
INSPECTED = ss.Sample.between([0, 600, 800, 900], [600, 800, 900, None], counts=[1, 6, 14, 9])


@pytest.mark.parametrize(
    ("strength", "stress", "settings"),
    [
        (NORMAL[0], NORMAL[1], Settings("normal", stress_family="lognormal", loads=50)),
        (NORMAL[0], 740.0, Settings("lognormal", "type-2", parts=4, needed=3)),
        (NORMAL[0], [740, 740], Settings(prior=Judgement((700, 900)), loss=ss.Linex(3))),
        (800.0, NORMAL[0], Settings("normal")),
        (INSPECTED, 500.0, Settings("lognormal")),
        (UNFAILED, NORMAL[1], Settings(prior=Judgement((800, 1600), (0.05, 0.2)), level=0.9)),
        (UNFAILED, NORMAL[1], Settings("exponential", prior=ss.Gamma(1, 900))),
        (JUTE["10 mm"], JUTE["20 mm"], Settings("gompertz", test="step-stress", tau=400)),
        (JUTE["10 mm"], JUTE["20 mm"], Settings(design="type-2", test="two-arm")),
    ],
)
def test_the_script_repeats_every_kind_of_analysis(strength, stress, settings, capsys):
    given = {"strength": strength, "stress": stress}
    named = {role: x if isinstance(x, float) else (role, x) for role, x in given.items()}
    report = Analysis(named).report(settings)
    loading = script.from_values({fit.name: fit.read for fit in report.samples.values()})
    assert_prints_the_report(script.as_python(report, loading), report, capsys)
    assert "lower bound on R" in as_csv(report)


def test_the_script_carries_censoring_and_awkward_names(capsys):
    names = ["'\"]); raise SystemExit #\\", "two\nlines {x}"]
    samples = {
        names[0]: ss.Sample([1e-5, 3e-5, 2.5e-5, 4e-5], failed=[1, 0, 1, 1]),
        names[1]: ss.Sample([1e-5, 2e-5, 1.5e-5], removed=[2, 0, 1], counts=[1, 7, 2]),
    }
    report = Analysis(dict(zip(LABELS, samples.items(), strict=False))).report(Settings())
    assert_prints_the_report(script.as_python(report, script.from_values(samples)), report, capsys)


def test_the_script_carries_intervals():
    space = {"ss": ss}
    sample = ss.Sample.between([None, 1, 2.5, 3], [1, 2, 2.5, None], counts=[2, 5, 1, 4])
    exec(script.from_values({"a": sample}), space)
    assert [list(part) for part in space["data"]["a"].spans] == [list(p) for p in sample.spans]


def test_the_script_reads_a_file_with_the_same_options(tmp_path, capsys):
    path = tmp_path / "it's.txt"
    path.write_text("a\tb\n1,234\t800\n900\t1,100\n1,500\t700\n")
    reading = ss.read_samples(path, decimal="point")
    report = Analysis(dict(zip(LABELS, reading.items(), strict=False))).report(
        Settings(design="type-2")
    )
    loading = script.from_file(str(path), ["a", "b"], ReadOptions(decimal="point"))
    assert_prints_the_report(script.as_python(report, loading), report, capsys)


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1"])
def test_the_csv_has_the_numbers_and_keeps_a_name_as_text(name):
    named = {"strength": (name, JUTE["10 mm"]), "stress": ("x;=1", JUTE["20 mm"])}
    text = as_csv(Analysis(named).report(Settings()))
    rows = {(row["section"], row["name"]): row for row in csv.DictReader(io.StringIO(text))}
    assert float(rows["estimate of R", "MLE"]["value"]) == pytest.approx(0.516857, abs=1e-6)
    assert float(rows["estimate of R", "Exact posterior"]["low"]) == pytest.approx(0.391, abs=1e-3)
    apart = rows["R under each model", "Weibull, separate shapes"]
    assert [float(apart[k]) for k in ("value", "1 - R")] == pytest.approx(
        [0.546692, 0.453308], abs=1e-6
    )
    assert rows["strength", "name"]["value"] == f"'{name}"
    assert '"x;=1"' in text and text.index("censored") < text.index("estimate of R")
