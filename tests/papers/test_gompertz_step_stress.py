"""Hassan and Abd Elghaffar (2025): the verdicts, and that a fault in the core changes them."""

import numpy as np
import pytest
from pytest import approx
from support.papers import departures, lost, only, quick_report, tallies, verdicts

import ssrel_edu as ss
from ssrel_edu import papers
from ssrel_edu.papers.gompertz_step_stress import contradictions, simulated
from ssrel_edu.papers.gompertz_step_stress.real_data import DAYS, EARLY_TAU, FAMILY, PRIOR, TAU
from ssrel_edu.papers.printed import Number

KEY = "gompertz-step-stress"
EARLY, ROOT = "step before the first death", "root of the mean"

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")


@pytest.fixture(scope="module")
def real():
    return papers.check_real_data(KEY)


@pytest.fixture(scope="module")
def lives():
    return [days / DAYS for days in ss.datasets.head_neck_cancer().values()]


def test_tallies():
    assert tallies(quick_report(KEY)) == {
        "1": (5, 5, 0, 1, 0),
        "B.1.1": (0, 0, 21, 24, 0),
        "B.1.2": (0, 0, 21, 24, 0),
        "B.1.3": (0, 0, 36, 36, 0),
        "B.1.4": (0, 0, 36, 30, 6),
        "B.2.1": (0, 0, 2, 45, 1),
        "B.2.2": (9, 0, 2, 32, 5),
        "text": (11, 6, 0, 10, 4),
    }
    assert departures(quick_report(KEY)) == {EARLY: 5, ROOT: 3, f"{ROOT} + printed mean": 3}


def test_table_1(real):
    assert list(verdicts(real.select(sample="Y")).values()) == ["reproduced"] * 5
    assert list(verdicts(real.select(sample="X")).values()) == [EARLY, "differs", *[EARLY] * 4]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"statistic": "true"}, ["reproduced"] * 2),
        ({"method": "mle"}, ["differs"]),
        ({"method": "wald"}, ["differs"] * 3 + ["unchecked"]),
        ({"method": "lindley"}, ["differs", f"{ROOT} + printed mean"]),
        ({"method": "mcmc"}, ["reproduced", ROOT]),
        ({"method": "ebayes_lindley"}, ["differs"] * 2 + [f"{ROOT} + printed mean"] * 2),
        ({"method": "ebayes_mcmc"}, ["reproduced"] * 2 + [ROOT] * 2),
        ({"method": "equal_tailed", "prior": "vague"}, ["reproduced"] * 3 + ["unchecked"]),
        ({"method": "equal_tailed", "prior": "S1"}, ["reproduced"] * 3 + ["unchecked"]),
        ({"method": "equal_tailed", "prior": "S2"}, ["differs"] * 3 + ["unchecked"]),
    ],
)
def test_the_text(real, columns, expected):
    assert list(verdicts(real.select(table="text", **columns)).values()) == expected


def test_the_likelihood_equations_have_a_closed_form_root(real, lives):
    x = lives[0]
    theta = (x <= TAU).sum() / np.expm1(np.minimum(x, TAU)).sum()
    late = 1 / (np.exp(x[x > TAU]) - np.exp(TAU)).mean()
    assert only(real, target="theta").computed == approx(theta, rel=1e-6)
    assert only(real, target="lambda").computed == approx(late / theta, rel=1e-6)


def test_the_step_of_table_1_leaves_no_estimate(lives):
    with pytest.raises(ss.DataError, match="before tau"):
        ss.mle(ss.StepStress(FAMILY, *lives, tau=EARLY_TAU))


def test_the_printed_gibbs_mean_needs_an_unrestricted_factor(lives):
    free = ss.posterior(ss.StepStress(FAMILY, *lives, tau=TAU), PRIOR)
    held = ss.posterior(ss.StepStress(FAMILY, *lives, tau=TAU, above_one=True), PRIOR)
    assert np.mean(free.sample(20000, 1)["acceleration"] > 1) == approx(0.02, abs=0.005)
    assert held.value == approx(0.508, abs=1e-3)


def test_every_printed_mse_and_simulated_precautionary_mean_is_inconsistent():
    report = quick_report(KEY)
    assert len(report.select("inconsistent", statistic="mse")) == 78
    assert len(report.select("inconsistent", statistic="mean", loss="precautionary")) == 36


@pytest.mark.parametrize(("table", "true"), [("B.1.1", 0.209346), ("B.1.2", 0.643934)])
def test_the_mle_is_nearly_unbiased(table, true):
    for check in quick_report(KEY).select(table=table, method="mle", statistic="mean"):
        assert check.computed == approx(true, abs=0.01)
        assert true - check.number.value > 0.05


def test_few_points_give_the_mean_and_length_of_the_exact_posterior():
    plan = ss.StepStress(FAMILY, ss.Complete(50), ss.Complete(50), tau=simulated.TAU)
    batch = plan.simulate(simulated.CASES["II"], rng=1, size=60)
    quick = simulated.analyse(batch)
    for label, prior, exact in (
        ("mcmc", "informative", ss.posterior(batch, simulated.PRIOR, points=8192)),
        ("ebayes_mcmc", "S1", ss.e_bayes(batch, simulated.HYPERPRIORS["S1"], points=8192)),
    ):
        assert np.mean(quick[f"{label} {prior} squared"] - exact.value) == approx(0, abs=1e-4)
        gaps = quick[f"equal_tailed {prior}"].length - exact.interval().length
        assert gaps.mean() == approx(0, abs=8e-4)  # about 3.5 standard errors


def test_wald_intervals_cover():
    for check in quick_report(KEY).select(method="wald", statistic="coverage", tau=0.4):
        assert 91 < check.computed < 98 and check.number.value < 0.3


@pytest.mark.parametrize(("printed", "found"), [("0.476", 0), ("0.687", 1)])
def test_only_an_impossible_precautionary_estimate_is_doubted(printed, found):
    numbers = [
        Number("t", "0.472", "estimate", loss="squared"),
        Number("t", printed, "estimate", loss="precautionary"),
    ]
    assert len(list(contradictions.precautionary_far_above_mean(numbers))) == found


@pytest.mark.parametrize(("at_90", "found"), [("0.09", 0), ("0.15", 1)])
def test_only_an_interval_that_grows_is_doubted(at_90, found):
    numbers = [
        Number("t", printed, "length", (("n", size), ("m", size)))
        for size, printed in (("50", "0.12"), ("90", at_90))
    ]
    assert len(list(contradictions.longer_with_more_data(numbers))) == found


def test_an_r_that_ignores_the_step_loses_the_true_values(real, monkeypatch):
    monkeypatch.setattr(ss.StepStress, "log_odds", lambda _, p: p["stress"] - p["strength"])
    assert {"I", "II"} <= {c.number["case"] for c in lost(real, papers.check_real_data(KEY))}


def test_a_likelihood_that_miscounts_loses_table_1(real, monkeypatch):
    sound = ss.StepStress._plain_slice

    def doubled(self, rows, log_factor):
        return sound(self, rows._replace(leaving=2 * rows.leaving), log_factor)

    monkeypatch.setattr(ss.StepStress, "_plain_slice", doubled)
    assert "alpha" in {c.number.target for c in lost(real, papers.check_real_data(KEY))}


def test_a_wrong_loss_loses_the_gibbs_means(real, monkeypatch):
    monkeypatch.setattr(ss.Squared, "minimiser", lambda _, given: 1 / given.moment(-1))
    methods = {c.number.method for c in lost(real, papers.check_real_data(KEY))}
    assert {"mcmc", "ebayes_mcmc"} <= methods
