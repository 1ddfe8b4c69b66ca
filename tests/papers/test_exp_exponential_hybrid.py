"""Yousef et al. (2022): the verdicts, the findings behind them, and that the check can fail."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from support.papers import departures, only, quick_report, tallies, verdicts

from ssrel_edu import papers
from ssrel_edu.core.models import stress_strength
from ssrel_edu.core.models.likelihood import Slice
from ssrel_edu.papers.columns import NO_TREND, SHIFT_AGREES
from ssrel_edu.papers.exp_exponential_hybrid import contradictions, real_data, simulated
from ssrel_edu.papers.exp_exponential_hybrid.notation import (
    PARAMETERS,
    printed_beside,
    reliability,
    true_value,
)

KEY = "exp-exponential-hybrid"
FIRST = {"scheme": 1, "m1": 15}
NINE, CENSORED = "48.1 dropped", "48.1 dropped + Z censored at T₃"


@pytest.fixture(scope="module")
def report():
    return quick_report(KEY)


def simulated_numbers(**columns):
    numbers = (n for n in papers.load(KEY).numbers if n.simulated)
    return [n for n in numbers if all(n[name] == text for name, text in columns.items())]


def in_order(report):
    return list(verdicts(report).values())


def test_tallies(report):
    assert tallies(report) == {
        "2": (12, 106, 184, 43, 175),
        "3": (16, 86, 70, 71, 277),
        "4": (23, 140, 72, 56, 229),
        "6": (19, 10, 0, 1, 0),
        "7": (6, 4, 3, 5, 16),
        "8": (0, 2, 0, 0, 66),
        "text": (5, 10, 0, 0, 0),
    }
    assert departures(report) == {
        "spread of the estimates": 332,
        NINE: 21,
        "R of the means": 3,
        "48.1 dropped + sign reversed": 2,
    }


def test_alpha3_at_the_truth_fits_columns_but_never_beats_their_controls(report):
    fitted = [c for c in report.columns() if c.departure == simulated.ALPHA3_AT_TRUTH]
    assert len(fitted) == 13 and {c.reason for c in fitted} == {NO_TREND, SHIFT_AGREES}


def test_table_6_and_the_text_fit_nine_values_of_y(report):
    yes, reversed_sign = "reproduced", "48.1 dropped + sign reversed"
    x, y, z = [yes] * 10, [NINE] * 10, [yes, "differs", *[yes] * 8]
    assert in_order(report.select(table=6)) == x + y + z
    assert in_order(report.select(scales="common")) == [NINE] * 5
    assert in_order(report.select(scales="separate")) == [yes, NINE, yes, yes, NINE, yes, NINE]
    assert in_order(report.select(method="likelihood_ratio")) == [reversed_sign, yes, reversed_sign]


def test_the_estimates_of_tables_7_and_8(report):
    def estimates(**columns):
        return in_order(report.select(method="mle", statistic="estimate", **columns))

    assert estimates(table=7) == ["reproduced", *["inconsistent"] * 3, NINE]
    assert estimates(table=8) == ["unchecked"] * 10
    guesses = [c.guess for c in report.select(table=8, method="mle", statistic="estimate")]
    assert Counter(guesses) == {CENSORED: 8, None: 2}


def test_the_common_rate_is_rejected_with_or_without_the_tenth_value(report):
    assert only(report, statistic="statistic").computed == pytest.approx(22.3753, abs=1e-4)
    nine = real_data.Analysis(True, False, None).test
    assert nine.statistic == pytest.approx(26.73644, abs=1e-4)
    assert nine.p_value == pytest.approx(1.6e-6, rel=0.03)


def test_table_7_stops_short_of_the_nine_value_maximum(report):
    estimates = report.select(table=7, method="mle", statistic="estimate")
    printed = {role: only(estimates, target=name).number.value for name, role in PARAMETERS.items()}
    nine = real_data.Analysis(True, False, None)
    assert nine.model.log_likelihood(printed) == pytest.approx(-130.0102, abs=1e-4)
    assert nine.fit.log_likelihood == pytest.approx(-129.9995, abs=1e-4)


def test_table_8_is_near_the_departure_even_where_it_misses(report):
    repeat = real_data.REAL_DATA.departures[real_data.NINE + real_data.Z_AT_LIMIT]
    analyses = real_data.REAL_DATA.analyse()
    for check in report.select(table=8, method="mle", statistic="estimate"):
        repeated = repeat(check.number, analyses)
        assert repeated.value == pytest.approx(check.number.value, rel=0.016)


def test_every_bayes_r_for_the_insulation_is_the_formula_at_the_means(report):
    checks = [c for c in report.select(method="mcmc", target="R") if not c.number.simulated]
    assert len(checks) == 3
    for check in checks:
        means = {name: float(printed_beside(check.number, target=name)) for name in PARAMETERS}
        assert reliability(means) == pytest.approx(check.number.value, abs=1e-4)


def test_section_3_2_has_one_wrong_sign_and_leaves_out_the_rate():
    fit = real_data.Analysis(False, False, None).fit
    point, names = fit.parameters, fit.model.names
    slopes = np.array(
        [(fit.model.reliability({**point, n: point[n] + 1e-7}) - fit.value) / 1e-7 for n in names]
    )
    a1, a2, a3 = (point[role] for role in ("stress", "strength", "upper_stress"))
    printed = -a3 * (a1 * (a1 + a3) - a2**2) / ((a1 + a2) * (a1 + a2 + a3)) ** 2
    assert slopes[names.index("strength")] == pytest.approx(-printed, rel=1e-4)
    diagonal_only = np.sqrt(np.sum(slopes**2 / np.diag(np.linalg.inv(fit.covariance))))
    assert 0.98 < diagonal_only / fit.standard_error() < 0.995  # it matters little for R
    assert fit.standard_error() == pytest.approx(0.09706, abs=1e-5)


@pytest.mark.parametrize(
    ("sample", "n", "m", "expected"),
    [  # the vectors of Section 5, written out
        (1, 20, 15, [2, *[0] * 6, 2, *[0] * 6, 1]),
        (2, 25, 18, [1, *[0] * 8, 5, *[0] * 7, 1]),
        (3, 15, 12, [1, *[0] * 4, 1, *[0] * 5, 1]),
        (3, 15, 14, [1, *[0] * 13]),  # printed with a removal of -1
    ],
)
def test_scheme_2(sample, n, m, expected):
    assert simulated.removals(2, sample, n, m) == expected


def test_the_first_settings_have_larger_errors_than_printed(report):
    for table, reference in ((2, 0.0039), (3, 0.0056), (4, 0.0034)):  # another implementation's
        errors = report.select(table=table, method="mle", statistic="mse", **FIRST)
        r = only(errors, target="R")
        assert r.computed == pytest.approx(reference, rel=0.2)
        assert r.computed > 1.5 * r.number.value
        assert only(errors, target="alpha3").computed > 100


def test_what_each_contradiction_finds():
    paper = papers.load(KEY)

    def found(test):
        return {n for c in test(paper.numbers) for n in (*c.blamed, *c.doubted)}

    copied, linex, below_bias, below_bound, coverages, maxima, negative = map(found, paper.tests)
    assert {(n.table, n["scheme"], n["n1"]) for n in copied} == {("2", "2", "30")}
    assert len(copied) == 130
    sides = Counter((n.target == "R", n.loss_shape) for n in linex)
    assert sides == {(False, "-0.5"): 96, (True, "1.5"): 24}
    assert not below_bias
    assert Counter(n.target for n in below_bound) == {"alpha3": 22}
    assert (len(coverages), len(maxima), len(negative)) == (72, 8, 1)


def test_coverages_that_agree_at_only_some_settings_are_not_blamed():
    first, *rest = simulated_numbers(statistic="coverage")
    assert first.target == "alpha1"
    found = contradictions.repeated_coverages([replace(first, printed="90.00"), *rest])
    assert {n.target for conflict in found for n in conflict.blamed} == {"lambda"}


def test_the_linex_shift_for_minus_a_half_is_that_of_plus_a_half():
    """For a small shift, LINEX is the mean less c times half the variance."""
    for number in simulated_numbers(statistic="mean", loss="squared"):
        if number.target != "R":
            half, steep = (
                number.value - float(printed_beside(number, loss="linex", loss_shape=c))
                for c in ("-0.5", "1.5")
            )
            assert half == pytest.approx(steep / 3, abs=2e-4)


def test_the_paper_ran_500_replicates():
    assert all(round(n.value * 10_000) % 20 == 0 for n in simulated_numbers(statistic="coverage"))

    def lengths_that_follow(replicates):
        count = 0
        for number in simulated_numbers(method="wald", statistic="length"):
            mean, mse = (
                float(printed_beside(number, method="mle", statistic=s)) for s in ("mean", "mse")
            )
            variance = (mse - (mean - true_value(number)) ** 2) * replicates / (replicates - 1)
            # Only a large MSE has the digits to tell one count from another.
            count += mse > 0.1 and abs(2 * 1.959964 * np.sqrt(variance) - number.value) < 3e-4
        return count

    assert [lengths_that_follow(count) for count in (500, 1000, 5000)] == [35, 0, 0]


def test_swapped_stresses_in_r_lose_the_explained_estimates(monkeypatch):
    sound = stress_strength.common_shape_log_odds
    monkeypatch.setattr(
        stress_strength, "common_shape_log_odds", lambda e, y, x, z: sound(e, y, z, x)
    )
    assert not papers.check_real_data(KEY).select("explained", target="R")


def test_forgetting_the_removed_units_moves_the_censored_fit_off_table_8(monkeypatch):
    sound = Slice.of
    monkeypatch.setattr(
        Slice, "of", lambda family, rows, at: sound(family, (*rows[:2], rows[1]), at)
    )
    faulty = papers.check_real_data(KEY).select(table=8, method="mle", statistic="estimate")
    assert [check.guess for check in faulty] == [None] * 10
