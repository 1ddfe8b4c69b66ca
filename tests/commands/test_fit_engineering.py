"""`ssrel-edu fit` on an engineer's data. The expected values are from SciPy or closed forms."""

import json
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats
from support.engineering import BOLTS, FAR_APART, NORMAL, UNFAILED_STRESS

from ssrel_edu.cli import main

pytestmark = pytest.mark.filterwarnings("error")

FILES = Path(__file__).parents[1] / "reader" / "files"
ROLES = "--strength strength --stress stress"


@pytest.fixture
def fit(tmp_path, capsys):
    """Runs on a file's name or on two samples. Returns the JSON, the text or the refusal."""

    def run(data, options="", roles=ROLES):
        path = FILES / data if isinstance(data, str) else tmp_path / "data.txt"
        if not isinstance(data, str):
            lists = (" ".join(map(str, values)) for values in data)
            path.write_text("strength: {}\nstress: {}\n".format(*lists))
        code = main(["fit", str(path), *shlex.split(f"{roles} {options}")])
        out, err = capsys.readouterr()
        assert (code, bool(out)) == ((2, False) if err else (0, True))
        return json.loads(out) if "--json" in options and out else " ".join((out + err).split())

    return run


@pytest.mark.parametrize(
    ("data", "options", "right"),
    [
        (NORMAL, "--family normal", 0.985595),
        (NORMAL, "--family lognormal", 0.990767),
        (NORMAL, "--stress-family lognormal", 0.969358),
        (BOLTS, "--family normal --stress-family lognormal", 0.988838),
        ("fixed-load.csv", "", 0.859867),
        ("fixed-load-once.csv", "", 0.859867),
    ],
)
def test_any_two_distributions(fit, data, options, right):
    found = fit(data, f"{options} --json")
    assert found["estimates"]["mle"]["value"] == pytest.approx(right, abs=1e-6)
    assert found["lower_bound"]["value"] < right
    for estimate in found["estimates"].values():
        assert estimate["failure_chance"] == pytest.approx(1 - estimate["value"])
        ends = [1 - end for end in estimate["interval"][::-1]]
        assert estimate["failure_interval"] == pytest.approx(ends)


@pytest.mark.parametrize(
    ("file", "roles"),
    [
        ("fixed-load.csv", ROLES),
        ("fixed-load-once.csv", ROLES),
        ("fixed-load.csv", "--strength strength --stress-value 740"),
    ],
)
def test_a_fixed_load_has_the_exact_bound(fit, file, roles):
    found = fit(file, "--family normal --json", roles)
    assert found["estimates"]["mle"]["value"] == pytest.approx(0.864136, abs=1e-6)
    assert found["lower_bound"] == {
        "value": pytest.approx(0.724322, abs=1e-6),
        "failure_chance": pytest.approx(0.275678, abs=1e-6),
        "level": 0.95,
        "method": "exact (noncentral t)",
    }
    assert found["fixed"] == {"stress": 740}
    assert ("taken as a fixed load" in found["warnings"][0]) == (roles == ROLES)


def test_many_nines_keep_their_digits(fit):
    mle = fit(FAR_APART, "--separate-shapes --json")["estimates"]["mle"]
    assert mle["failure_chance"] == pytest.approx(5.801e-9, rel=1e-3)
    assert mle["failure_interval"] == pytest.approx([2.5e-11, 1.3e-6], rel=0.03)
    logs = np.log(FAR_APART)
    tail = stats.norm.sf(-np.diff(logs.mean(axis=1))[0] / np.sqrt(logs.var(axis=1).sum()))
    text = fit(FAR_APART, "--family lognormal")
    assert f"> 0.999999999999 (1 − R = {tail:.2e})" in text
    assert not re.search(r" 1\.0{4,} ", text)


def test_rivals_that_disagree_and_a_shortfall_are_said(fit):
    text = fit(BOLTS)
    assert "The models disagree on the chance of failure by a factor of" in text
    assert "Exact posterior, MCMC, E-Bayes: With this few failures" in text
    assert "MCMC *" in text and "ss." not in text


def test_inspections_with_the_plain_command(fit):
    text = fit("inspections.csv", roles="--strength hinge --stress latch")
    assert text.index("Assumed: Some failures") < text.index("< strength) = 0.699701")
    assert "each sample is fitted on its own" in text


def test_signs_reverse_the_question(fit):
    assert "the question is reversed" in fit("compression.csv")
    text = fit("compression.csv", "--family normal")
    assert text.index("reverses the question") < text.index("Lower bound")


def test_no_failure_is_refused_with_the_prior_that_would_answer(fit):
    assert "--prior-median LOW HIGH" in fit("no-failures.csv")
    assert "--prior-cv LOW HIGH" in fit("no-failures.csv", "--prior-median 800 1600")
    survived = fit("no-failures.csv", roles="--strength strength --stress-value 900")
    assert f"at least {stats.beta(12, 1).ppf(0.05):.4f}" in survived


def test_no_failure_with_a_prior_against_importance_sampling(fit):
    prior = "--prior-median 800 1600 --prior-cv 0.05 0.25"
    found = fit("no-failures.csv", f"--family normal {prior} --json")
    rng, size, y = np.random.default_rng(1), 200_000, UNFAILED_STRESS

    def between(low, high):
        return np.sqrt(low * high) * (high / low) ** (rng.normal(size=size) / (2 * 1.644854))

    mean, sd = between(800, 1600), between(0.05, 0.25) * np.sqrt(800 * 1600)
    variance = y.var() * y.size / rng.chisquare(y.size - 1, size)
    margin = mean - rng.normal(y.mean(), np.sqrt(variance / y.size))
    risks, weights = (
        stats.norm.sf(margin / np.sqrt(sd**2 + variance)),
        stats.norm(mean, sd).sf(900) ** 12,
    )
    assert list(found["estimates"]) == ["posterior"]
    mean_risk = found["estimates"]["posterior"]["failure_chance"]
    assert mean_risk == pytest.approx(np.average(risks, weights=weights), rel=0.02)
    covered = np.average(risks < found["lower_bound"]["failure_chance"], weights=weights)
    assert covered == pytest.approx(0.95, abs=0.003)
    assert sum("rests on the prior" in warning for warning in found["warnings"]) == 1


def test_repeated_loads_and_several_parts(fit):
    x, y = (stats.norm(values.mean(), values.std()) for values in NORMAL)
    loads = fit(NORMAL, "--family normal --loads 100 --json")["estimates"]["mle"]
    assert loads["value"] == pytest.approx(x.expect(lambda t: y.cdf(t) ** 100))
    parts = fit("fixed-load.csv", "--family normal --parts 4 --needed 3 --json")
    assert parts["estimates"]["mle"]["value"] == pytest.approx(stats.binom(4, x.sf(740)).sf(2))
    assert parts["event"] == "P(at least 3 of 4 parts survive one shared load)"


def test_a_step_stress_test_with_an_unknown_shape(fit):
    x, y, tau = np.array([3, 5, 6, 8, 8.5, 9, 9.5, 11]), np.array([1, 2, 2.5, 4, 5, 7]), 7.5

    def deviance(logs):
        strength, stress, factor, k = np.exp(logs)
        hazard = strength * k * x ** (k - 1) * np.where(x > tau, factor, 1)
        spent = np.where(x > tau, tau**k + factor * (x**k - tau**k), x**k)
        of_stress = stats.weibull_min(k, scale=stress ** (-1 / k)).logpdf(y).sum()
        return strength * spent.sum() - np.log(hazard).sum() - of_stress

    strength, stress, factor, shape = np.exp(optimize.minimize(deviance, [-4, -3, 1, 0.7]).x)
    found = fit((x, y), "--step-at 7.5 --json")
    assert found["acceleration"]["factor"] == pytest.approx(factor, rel=1e-3)
    in_use = found["acceleration"]["without_step"]["value"]
    assert in_use == pytest.approx(stress / (strength + stress), rel=1e-4)
    assert f"estimated at {shape:.4g}" in found["warnings"][0]
    assert any("this bound is approximate" in warning for warning in found["warnings"])
    known = fit((x, y), f"--step-at 7.5 --shape {shape} --json")
    assert found["lower_bound"]["value"] < known["lower_bound"]["value"] - 0.005


def test_two_weibull_arms_are_two_samples_with_one_shape(fit):
    arms, ordinary = fit(NORMAL, "--two-arm --json"), fit(NORMAL, "--json")
    assert arms["lower_bound"] == ordinary["lower_bound"]
    medians = [sample["median"] for sample in ordinary["samples"].values()]
    assert arms["acceleration"]["factor"] == pytest.approx(medians[0] / medians[1], rel=1e-5)
