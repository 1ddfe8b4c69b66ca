import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.intake import as_sample
from ssrel_edu.core.lifetimes.resampling import CensoredAsSeen, design_of

X, Y = np.array([1.0, 2.5, 3.0, 7.0, 4.2]), np.array([0.4, 1.1, 2.5, 0.9, 3.3])
COUNTS, FAILED = np.array([3, 0, 2, 5, 1]), np.array([1, 1, 0, 1, 1])
LAW = ss.Weibull(shape=2).at(0.1)


def test_counts_are_repeated_rows():
    def results(strength, stress):
        complete = ss.StressStrength(ss.Weibull(), stress, X)
        fit, free = ss.mle(ss.StressStrength(ss.Weibull(), strength, stress)), ss.nonparametric
        fitted = ss.goodness_of_fit(ss.Weibull(), strength, bootstrap=50, rng=1)
        return [
            *(fit.value, *fit.interval(), *fit.interval(method="bootstrap", replicates=50, rng=1)),
            *(free(complete).value, *free(complete).interval()),
            *(fitted.ks, fitted.ks_bootstrap_p_value, fitted.cramer_von_mises, fitted.bic),
            *ss.kaplan_meier(strength).survival,
        ]

    counted = results(ss.Sample(X, FAILED, counts=COUNTS), ss.Sample(Y, counts=COUNTS))
    repeated = results(ss.Sample(X.repeat(COUNTS), FAILED.repeat(COUNTS)), Y.repeat(COUNTS))
    assert counted == pytest.approx(repeated)


@pytest.mark.parametrize(
    "strength",
    [
        ss.Sample(X, counts=COUNTS * 10**6),
        ss.Sample(X, FAILED, counts=COUNTS * 10**7),
        ss.Sample([*X, 8], [1] * 5 + [0], counts=[20] * 5 + [10**8]),
        ss.Sample(X, removed=[0, 0, 0, 10**8, 0], counts=[20] * 5),
    ],
    ids=["complete", "censored", "few failures", "type II"],
)
def test_the_bootstrap_of_millions_agrees_with_the_information(strength):
    stress = ss.Sample(Y, counts=COUNTS * 10**6)
    fit = ss.mle(ss.StressStrength(ss.Weibull(), strength, stress))
    for target in ("strength", "shape"):
        wald = fit.interval(0.8, target=target)
        found = fit.interval(0.8, "bootstrap", target=target, replicates=150, rng=1)
        assert list(found) == pytest.approx(list(wald), abs=0.2 * wald.length)


def test_every_kind_of_censoring_comes_from_scipy():
    sample = as_sample(stats.CensoredData([1, -2], left=[3], right=[4, 5], interval=[[0, 2]]))
    assert repr(sample) == "Sample(4 failures (1 left-censored, 1 in intervals), 2 censored)"
    assert not sample.is_complete
    with pytest.raises(ss.DataError, match="1 left-censored and 1 interval-censored"):
        ss.StressStrength(ss.Weibull(), sample, Y)
    assert ss.Sample.between([1, 2], [1, np.inf]).lower is None


def test_a_fixed_value_is_recognised():
    found = [ss.Sample(*data).fixed_value for data in ([[7, 7]], [[7]], [[7, 8]], [[7], [0]])]
    assert found == [7, 7, None, None]


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: ss.Sample(X, counts=[1, 2, 3, 4, 0.5]), "whole number"),
        (lambda: ss.Sample([1, 2], counts=[0, 0]), "every count is zero"),
        (lambda: ss.Sample([1, 2], counts=[1e9, 1]), "more than 1,000,000,000"),
        (lambda: ss.Sample.between([1, 5], [2, 4]), "interval 2, from 5 to 4, ends before"),
        (lambda: ss.Sample.between([None], [np.inf]), "no finite end"),
        (lambda: ss.Sample.between([1, 2], [3]), "both ends"),
        (lambda: ss.Sample(pd.Series(pd.date_range("2020", periods=3, tz="UTC"))), "plain numbers"),
        (lambda: ss.StressStrength(ss.Weibull(), -X, -Y), "the question is reversed"),
    ],
)
def test_bad_columns(mistake, cause):
    with pytest.raises(ss.DataError, match=cause):
        mistake()


def test_turnbull_against_isotonic_regression_and_scipy():
    generator = np.random.default_rng(1)
    looks, lives = np.sort(generator.uniform(0, 6, 300)), LAW.sample(300, generator)
    failed = lives <= looks
    once = ss.Sample.between(np.where(failed, -np.inf, looks), np.where(failed, looks, np.inf))
    expected = optimize.isotonic_regression(failed).x
    assert 1 - ss.kaplan_meier(once).survival == pytest.approx(expected, abs=1e-6)
    # Left censoring is right censoring in a mirror.
    limits = np.maximum(lives, looks - 2)
    left = ss.kaplan_meier(stats.CensoredData.left_censored(limits, lives < limits))
    mirror = stats.ecdf(stats.CensoredData.right_censored(-limits, lives < limits)).sf
    assert 1 - left.survival == pytest.approx(mirror.evaluate(-left.times - 1e-9), abs=1e-6)


def test_inspections_are_simulated_on_their_schedule():
    seen = ss.Sample.between([0, 1, 4, 5], [1, 2, 5, None], counts=[3, 7, 4, 6])
    batch = design_of(seen).simulate(LAW, 1, 4000)
    for low, high in [(0, 1), (1, 2), (2, 4), (4, 5)]:
        inside = batch.failures * (batch.lower == low) * (batch.times == high)
        assert inside.sum(-1).mean() == pytest.approx(20 * (LAW.sf(low) - LAW.sf(high)), abs=0.12)
    assert np.all(batch.n_failures + batch.n_censored == 20)


def test_censoring_as_seen_is_random_censoring_where_both_apply():
    seen = ss.Sample(X, [1, 0, 1, 0, 1], counts=[4, 3, 5, 2, 6])
    one, other = (d.simulate(LAW, 1, 4000) for d in (CensoredAsSeen(seen), design_of(seen)))
    for part in ("failures", "leaving"):
        totals = [(getattr(s, part) * s.times).sum(axis=-1) for s in (one, other)]
        assert stats.ks_2samp(*totals).pvalue > 0.01
