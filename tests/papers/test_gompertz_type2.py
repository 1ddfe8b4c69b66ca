"""Karimi Ezmareh and Yari (2022): the verdicts, the findings behind them, and planted faults."""

import numpy as np
import pytest
from support.papers import column_verdicts, departures, lost, only, quick_report, tallies, verdicts

import ssrel_edu as ss
from ssrel_edu import papers
from ssrel_edu.core.models import stress_strength
from ssrel_edu.core.models.likelihood import Slice
from ssrel_edu.papers.gompertz_type2.unsorted import fit_as_listed
from ssrel_edu.papers.tolerance import Z

KEY = "gompertz-type2"
MLE, UNIT = "data not sorted", "data not sorted + Gamma(1, 1) prior"
FIRST = {"beta1": 1, "beta2": 1, "n1": 10, "n2": 10, "r1": 10, "r2": 10}
SENSITIVE = {
    "n1": 10,
    "n2": 30,
    "r1": 8,
}  # unequal censoring, so that the samples are hit unequally


@pytest.fixture
def report():
    return quick_report(KEY)


def printed(report, **columns):
    return np.array([c.number.value for c in report.select(**columns) if c.number.simulated])


def test_tallies_of_the_simulated_tables(report):
    assert {name: tally for name, tally in tallies(report).items() if name in set("123456")} == {
        "1": (24, 0, 0, 25, 77),
        "2": (23, 0, 2, 43, 58),
        "3": (35, 0, 0, 40, 51),
        "4": (36, 18, 18, 12, 24),
        "5": (36, 18, 18, 13, 23),
        "6": (27, 18, 18, 17, 28),
    }
    assert departures(report)["swapped columns"] == 27


def test_verdicts_of_table_8(report):
    assert verdicts(report.select(table=8)) == {
        "R mle estimate": MLE,
        "R lindley conjugate squared estimate": UNIT,
        "R mc conjugate squared estimate": "unchecked",
        "R mcmc conjugate squared estimate": "unchecked",
        "R lindley jeffreys squared estimate": MLE,
        "R mc jeffreys squared estimate": "unchecked",
        "R mcmc jeffreys squared estimate": "unchecked",
    }


@pytest.mark.parametrize(
    ("method", "prior", "lower_upper_length"),
    [
        ("wald", "", [MLE, MLE, MLE]),
        ("exact", "", [MLE, MLE, MLE]),
        ("equal_tailed", "conjugate", [UNIT, UNIT, "inconsistent"]),
        ("equal_tailed", "jeffreys", [MLE, MLE, "inconsistent"]),
        ("hpd", "conjugate", ["unchecked", "unchecked", f"{UNIT} + swapped columns"]),
        ("hpd", "jeffreys", ["unchecked", "unchecked", f"{MLE} + swapped columns"]),
    ],
)
def test_verdicts_of_table_9(report, method, prior, lower_upper_length):
    column = report.select(table=9, method=method, prior=prior)
    assert list(verdicts(column).values()) == lower_upper_length


def test_verdicts_of_the_text(report):
    for check in report.select(table="text"):
        expected = {"p_value": "two-sample p-value", "distance": "differs", "estimate": MLE}
        assert (check.departure or check.verdict) == expected[check.number.statistic]


def test_the_unsorted_data_give_six_printed_numbers_at_once():
    fit = fit_as_listed(*ss.datasets.steel_fatigue().values(), 18)
    assert [fit.reliability, *fit.exact] == pytest.approx(
        [0.4169946, 0.2414667, 0.5554383], abs=5e-7
    )
    assert [f"{v:.2g}" for v in (fit.gamma, fit.beta1, fit.beta2)] == [
        "0.0027",
        "0.0013",
        "0.00093",
    ]


def test_the_same_equations_on_sorted_data_give_the_right_values():
    fit = fit_as_listed(*map(np.sort, ss.datasets.steel_fatigue().values()), 18, sum_all=False)
    assert [fit.reliability, *fit.exact] == pytest.approx([0.462593, 0.296168, 0.622861], abs=1e-6)


def test_table_8_follows_eq_63_only_with_one_sign_changed(report):
    estimate = 0.4169946  # each bracket of Eq. 63 is a polynomial in it, over r = 18
    first = estimate * (1 - estimate) * (2 - estimate)
    second = [estimate * (1 - estimate) * (sign - estimate) for sign in (1, -1)]
    as_printed, mended = (estimate + (first + term) / 18 for term in second)
    lindley = only(report, table=8, method="lindley", prior="jeffreys").number.value
    assert mended == pytest.approx(lindley, abs=1e-7) and round(as_printed, 5) == 0.44625


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"table": 8, "method": "mle"}, 0.462593),
        ({"table": 8, "method": "lindley", "prior": "conjugate"}, 0.463626),
        ({"table": 8, "method": "mc", "prior": "conjugate"}, 0.463547),
        ({"table": 8, "method": "mc", "prior": "jeffreys"}, 0.463599),
        ({"table": 9, "method": "wald", "statistic": "lower"}, 0.300177),
        ({"table": 9, "method": "exact", "statistic": "upper"}, 0.622861),
        ({"target": "gamma"}, 0.00363748),
        ({"target": "beta", "sample": "Y"}, 0.00127106),
    ],
)
def test_correct_values_agree_with_a_separate_implementation(report, columns, expected):
    assert only(report, **columns).computed == pytest.approx(expected, rel=5e-6)


def test_the_one_sample_tests_are_far_less_comfortable_than_the_printed_ones(report):
    computed = [check.computed for check in report.select(method="ks")]
    assert computed == pytest.approx([0.284, 0.064, 0.293, 0.052], abs=5e-4)


def test_the_printed_wald_length_implies_18_failures(report):
    estimate = only(report, table=8, method="mle").number.value
    length = only(report, table=9, method="wald", statistic="length").number.value
    assert 2 * (2 * 1.959964 * estimate * (1 - estimate) / length) ** 2 == pytest.approx(18, 1e-5)


def test_the_classical_intervals_reproduce_except_for_wald_coverage(report):
    for method, statistic in [("wald", "length"), ("exact", "length"), ("exact", "coverage")]:
        assert len(report.select("reproduced", method=method, statistic=statistic)) == 27
    coverage = report.select(method="wald", statistic="coverage")
    assert coverage.tally()["differs"] == 25
    assert all(0.78 < check.computed < 0.92 for check in coverage)


def test_the_mses_are_evidence_and_the_biases_are_not(report):
    for estimator in ({"method": "mle"}, {"method": "mc", "prior": "jeffreys"}):
        assert column_verdicts(report.select(statistic="mse", **estimator)) == {"reproduced": 3}
        assert column_verdicts(report.select(statistic="bias", **estimator)) == {"no evidence": 3}


def test_the_mcmc_columns_are_pulled_toward_one_half(report):
    def excess(table, statistic):
        mcmc, mc = (
            printed(report, table=table, method=method, statistic=statistic)
            for method in ("mcmc", "mc")
        )
        return mcmc - mc

    assert all(excess(1, "mse") < 0) and all(excess(2, "bias") < 0) and all(excess(3, "bias") > 0)


def test_lindley_minus_mle_shows_the_missing_term_in_every_design_with_unequal_failures(report):
    """Both columns come from the same samples, so their difference has almost no noise."""
    unequal = 0
    for mle in report.select(method="mle", statistic="bias"):
        setting = dict(mle.number.setting)
        if setting["r1"] != setting["r2"]:
            lindley = only(report, method="lindley", prior="jeffreys", statistic="bias", **setting)
            true = float(setting["beta2"]) / (float(setting["beta1"]) + float(setting["beta2"]))
            term = true * (1 - true) * (1 / int(setting["r2"]) - 1 / int(setting["r1"]))
            gap = (lindley.number.value - mle.number.value) - (lindley.computed - mle.computed)
            assert gap == pytest.approx(-term, rel=0.35)
            unequal += 1
    assert unequal == 15


def test_tables_1_to_3_scatter_more_than_their_replicates_allow(report):
    def scatter(method, statistic):
        checks = report.select(method=method, statistic=statistic)
        kept = [c for c in checks if c.number.simulated and c.verdict != "inconsistent"]
        return np.sqrt(
            np.mean([(Z * (c.number.value - c.computed) / c.tolerance) ** 2 for c in kept])
        )

    assert scatter("mle", "bias") > 1.6 and scatter("mle", "mse") > 2
    assert scatter("wald", "length") == pytest.approx(1, abs=0.2)


def test_the_tables_need_gamma_to_be_estimated(report):
    """With γ known the MSE is lower than printed, and the credible interval covers as it should."""

    def analyse(model):
        interval = ss.posterior(model, ss.Jeffreys(), points=16).interval(0.95)
        return {"mle": ss.mle(model).value, "interval": interval}

    plan = ss.StressStrength(ss.Gompertz(shape=1), ss.Complete(10), ss.Complete(10))
    known = ss.study(plan, {"strength": 1, "stress": 1}, analyse, 4000, rng=1, chunk=4000)
    mse = only(report, method="mle", statistic="mse", **FIRST)
    assert mse.verdict == "reproduced"
    assert known["mle"].mse.value == pytest.approx(1 / 84, rel=0.07)  # the variance of Beta(10, 10)
    assert mse.number.value - 1 / 84 > mse.tolerance
    assert known["interval"].coverage.value == pytest.approx(0.95, abs=0.012)
    held = only(report, method="equal_tailed", prior="jeffreys", statistic="coverage", **FIRST)
    assert held.computed < 0.92


def swap_strength_and_stress_in_r(patch):
    sound = stress_strength.common_shape_log_odds
    patch.setattr(stress_strength, "common_shape_log_odds", lambda *logs: -sound(*logs))


def forget_the_censored_units(patch):
    sound = Slice.of
    patch.setattr(Slice, "of", lambda family, rows, at: sound(family, (*rows[:2], rows[1]), at))


def weight_the_squared_loss(patch):
    patch.setattr(ss.Squared, "minimiser", ss.Melo.minimiser)


@pytest.mark.parametrize(
    ("fault", "must_lose"),
    [
        (swap_strength_and_stress_in_r, "exact"),
        (forget_the_censored_units, "mle"),
        (weight_the_squared_loss, "mc jeffreys squared"),
    ],
)
def test_a_fault_in_the_core_loses_reproduced_numbers(monkeypatch, fault, must_lose):
    sound = papers.check_setting(KEY, [3, 6], **SENSITIVE)
    fault(monkeypatch)
    faulty = papers.check_setting(KEY, [3, 6], **SENSITIVE)
    assert must_lose in {check.number.estimator for check in lost(sound, faulty)}
