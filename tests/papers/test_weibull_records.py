"""Hassan, Nagy and Abdel-Maseh: the verdicts, the findings behind them, and planted faults."""

import numpy as np
import pytest
from scipy import stats
from support.papers import column_verdicts, lost, only, quick_report, tallies, verdicts

import ssrel_edu as ss
from ssrel_edu import papers
from ssrel_edu.core.errors import NoExpectationError, SettingError
from ssrel_edu.core.lifetimes.families import Weibull
from ssrel_edu.core.models import stress_strength
from ssrel_edu.papers.tolerance import Z
from ssrel_edu.papers.weibull_records.real_data import Jute
from ssrel_edu.papers.weibull_records.simulated import POINTS
from ssrel_edu.papers.weibull_records.slips import AllRecordsOfSequence, one_too_many

KEY = "weibull-records"
FIRST = {"n": 5, "m": 5, "k": 5}


@pytest.fixture
def report():
    return quick_report(KEY)


def numbers(**columns):
    found = papers.load(KEY).numbers
    return [n for n in found if all(n[name] == text for name, text in columns.items())]


def test_tallies(report):
    assert tallies(report) == {
        "1": (0, 6, 0, 1, 28),
        "2": (0, 6, 0, 25, 4),
        "3": (0, 0, 0, 0, 42),
        "4": (0, 20, 3, 41, 62),
        "5": (0, 32, 25, 37, 32),
        "6": (0, 34, 0, 28, 64),
        "7": (0, 14, 27, 29, 56),
        "8": (0, 7, 1, 5, 57),
        "9": (0, 14, 0, 0, 56),
        "11": (24, 0, 0, 0, 0),
        "text": (3, 3, 2, 1, 2),
    }


def test_verdicts_of_the_text():
    assert verdicts(papers.check_real_data(KEY).select(table="text")) == {
        "R true (case=a)": "reproduced",
        "R true (case=b)": "reproduced",
        "R true (case=c)": "reproduced",
        "R true (case=d)": "cut short",
        "separate_shapes log_likelihood": "differs",
        "likelihood_ratio statistic": "inconsistent",
        "likelihood_ratio p_value": "inconsistent",
        "R mle estimate": "one record too many",
        "R mle se": "one record too many",
        "R mcmc estimate": "unchecked",
        "R mcmc se": "unchecked",
    }


def test_the_miscount_gives_the_printed_estimate_and_every_digit_of_its_error():
    real = papers.check_real_data(KEY)
    estimate, error = (only(real, method="mle", statistic=name) for name in ("estimate", "se"))
    assert (estimate.computed, error.computed) == pytest.approx((0.364121, 0.14957), abs=1e-5)
    assert estimate.repeated == pytest.approx(0.29314, abs=3e-5)
    assert f"{error.repeated:.5f}" == error.number.printed


def test_one_too_many_is_equation_7_with_n_read_as_the_count():
    model = Jute().model
    parameters = {"strength": 0.1, "stress": 0.2, "upper_stress": 0.05, "shape": 0.6}
    expected = 0
    for role, sample in model.samples.items():
        rate, records = parameters[role], sample.times
        expected += (records.size + 1) * np.log(0.6 * rate) - rate * records[-1] ** 0.6
        expected += (0.6 - 1) * np.log(records).sum()
    assert one_too_many(model).log_likelihood(parameters) == pytest.approx(expected)


def test_exact_counts_agree_with_drawing_whole_sequences():
    rng, whole = np.random.default_rng(1), []
    for _ in range(3000):
        records = np.unique(np.maximum.accumulate(rng.standard_exponential(10_000)))
        if records.size == 10:
            whole.append(records)
    quick = AllRecordsOfSequence(10).simulate(ss.Exponential().at(1), 2, 4000).times
    for rank in (0, 4, 9):
        assert stats.ks_2samp(np.array(whole)[:, rank], quick[:, rank]).pvalue > 0.01
    plain = ss.Records(10).simulate(ss.Exponential().at(1), 2, 4000).times
    assert quick[:, -1].std() < plain[:, -1].std() / 2


def test_a_count_without_a_sequence_length_is_refused():
    with pytest.raises(SettingError, match="5, 10 or 15"):
        AllRecordsOfSequence(7).simulate(ss.Exponential().at(1))


def test_the_departures_give_every_mse_column_of_the_mle_and_no_control_does(report):
    columns = report.select(method="mle", statistic="mse").columns()
    assert [(c.verdict, any(c.control_passes)) for c in columns] == [("explained", False)] * 8
    assert column_verdicts(report.select(prior="noninformative", loss="melo")) == {"differs": 9}
    assert column_verdicts(report.select(prior="informative")) == {
        "unchecked": 54,
        "inconsistent": 4,
    }


def test_which_numbers_are_inconsistent(report):
    assert len(report.select("inconsistent", table=5, prior="informative")) == 24
    assert {c.number.statistic for c in report.select("inconsistent", table=5)} == {"abs_bias"}
    copies = {(c.number["n"], c.number.statistic) for c in report.select("inconsistent", table=7)}
    assert copies == {("10", "mse"), ("15", "abs_bias"), ("15", "mse")}


def test_the_papers_three_runs_of_one_setting_scatter_like_1000_replicates():
    def column(table, statistic):
        return np.array([n.value for n in numbers(table=table, method="mle", statistic=statistic)])

    biases = np.array([column(table, "abs_bias") for table in "489"])
    variance = column("4", "mse") - biases[0] ** 2
    scatter = np.mean(biases.var(axis=0, ddof=1) / variance)  # estimates 1 / replicates
    low, high = stats.chi2(14).ppf([0.025, 0.975]) / (14 * scatter)
    assert 400 < low < 1000 < high < 2000


def test_melo_needs_three_records_of_the_strength():
    x, y, z = Jute().model.samples.values()
    assert 0 < ss.posterior(ss.StressStrength(ss.Weibull(), x, y, z)).estimate(ss.Melo()) < 0.358
    with pytest.raises(NoExpectationError):
        ss.posterior(ss.StressStrength(ss.Weibull(), z, y, x)).estimate(ss.Melo())


def test_the_points_are_enough_for_melo_with_five_records():
    plan = ss.StressStrength(ss.Weibull(), *[ss.Records(5)] * 3)
    batch = plan.simulate({"strength": 4, "stress": 15, "upper_stress": 1, "shape": 0.1}, 1, 100)
    few, many = (ss.posterior(batch, points=n).estimate(ss.Melo()) for n in (POINTS, 8192))
    full_tolerance = Z * many.std() * np.sqrt(2 / 10_000)
    assert abs(np.mean(few - many)) < full_tolerance / 3


def test_a_fault_in_r_is_caught(monkeypatch):
    sound, log_odds = papers.check_real_data(KEY), stress_strength.common_shape_log_odds
    monkeypatch.setattr(
        stress_strength, "common_shape_log_odds", lambda kind, x, y, z: log_odds(kind, x, z, y)
    )
    assert {c.number["case"] for c in lost(sound, papers.check_real_data(KEY))} == set("abc")


def test_a_fault_in_the_likelihood_is_caught(monkeypatch):
    sound, base = papers.check_real_data(KEY), Weibull.base

    def with_the_root_of_the_shape(self, log_t, log_shape):
        log_cumulative, log_hazard = base(self, log_t, log_shape)
        return log_cumulative, log_hazard - log_shape / 2

    monkeypatch.setattr(Weibull, "base", with_the_root_of_the_shape)
    assert {c.number.method for c in lost(sound, papers.check_real_data(KEY))} == {"ks"}


def test_a_fault_in_a_loss_is_caught(report, monkeypatch):
    linex = {"table": 5, "loss": "linex", "prior": "noninformative", **FIRST}
    assert report.select("explained", **linex)
    monkeypatch.setattr(ss.Linex, "minimiser", lambda self, given: -given.log_mgf(-self.c))
    assert papers.check_setting(KEY, 5, **FIRST).select(**linex).tally()["differs"] == 4
