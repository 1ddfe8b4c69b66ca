import numpy as np
import pytest
from scipy import integrate, stats

import ssrel_edu as ss

VALUES = stats.weibull_min(2).rvs(40, random_state=1)


@pytest.mark.parametrize("values", [VALUES, VALUES.round(1) + 0.1], ids=["distinct", "tied"])
def test_distances_and_criteria_against_scipy(values):
    found = ss.goodness_of_fit(ss.Weibull(), values)
    law = stats.weibull_min(*stats.weibull_min.fit(values, floc=0))
    ks, deviance = stats.kstest(values, law.cdf), -2 * law.logpdf(values).sum()
    assert (found.ks, found.ks_p_value) == pytest.approx((ks.statistic, ks.pvalue), abs=1e-3)
    assert found.cramer_von_mises == pytest.approx(
        stats.cramervonmises(values, law.cdf).statistic, abs=1e-4
    )
    penalties = np.array([4, 4 + 12 / 37, 2 * np.log(40), 4 * np.log(np.log(40))])
    assert [found.aic, found.aicc, found.bic, found.hqic] == pytest.approx(deviance + penalties)
    assert "optimistic" in repr(found)


def test_bootstrap_p_value_against_scipy():
    found = ss.goodness_of_fit(ss.Exponential(), VALUES**1.6, bootstrap=4000, rng=1)
    expected = stats.goodness_of_fit(
        stats.expon, VALUES**1.6, known_params={"loc": 0}, statistic="ks", rng=2
    )
    assert found.ks_bootstrap_p_value == pytest.approx(expected.pvalue, abs=0.03)
    assert found.ks_bootstrap_p_value < found.ks_p_value


def test_censored_curve_and_distances():
    values, failed = VALUES.round(1) + 0.1, np.arange(40) % 3 > 0
    failed[values == values.max()] = False
    curve = stats.ecdf(stats.CensoredData(values[failed], right=values[~failed]))
    ours = ss.kaplan_meier(ss.Sample(values, failed))
    assert ours.survival == pytest.approx(curve.sf.evaluate(ours.times))
    found = ss.goodness_of_fit(ss.Weibull(), ss.Sample(values, failed), bootstrap=200, rng=1)
    t = np.linspace(0, values.max(), 200_001)
    gap = found.distribution.cdf(t) - curve.cdf.evaluate(t)
    assert found.ks == pytest.approx(np.abs(gap).max(), abs=1e-4)
    squared = 40 * integrate.trapezoid(gap**2, found.distribution.cdf(t))
    assert found.cramer_von_mises == pytest.approx(squared, rel=1e-3)
    assert found.ks_p_value is None
    assert 0 < found.ks_bootstrap_p_value <= 1


def test_nonparametric_counts_triples_with_ties_as_halves():
    x, y, z = np.random.default_rng(1).integers(1, 7, (3, 15)) + np.array([[1], [0], [2]])
    over, under = (np.sign(x[:, None] - y) + 1) / 2, (np.sign(z - x[:, None]) + 1) / 2
    wins = over[:, :, None] * under[:, None, :]
    found = ss.nonparametric(ss.StressStrength(ss.Weibull(), x, y, z))
    assert found.value == pytest.approx(wins.mean())
    variance = sum(wins.mean(axis=others).var(ddof=1) / 15 for others in [(1, 2), (0, 2), (0, 1)])
    assert found.standard_error() == pytest.approx(np.sqrt(variance))
    pairs = ss.nonparametric(ss.StressStrength(ss.Weibull(), x, y))
    assert pairs.value == pytest.approx(stats.mannwhitneyu(x, y).statistic / 225)


def test_samples_that_do_not_overlap_still_get_an_honest_interval():
    found = ss.nonparametric(ss.StressStrength(ss.Weibull(), [7, 8, 9, 10], [1, 2, 3]))
    assert list(found.interval()) == pytest.approx(list(stats.binomtest(3, 3).proportion_ci()))


def test_bootstrap_test_of_a_common_shape_against_its_null_law_for_records():
    records = [ss.Records().apply(x) for x in ss.datasets.jute_fibre().values()]
    found = ss.common_shape_test(ss.StressStrength(ss.Weibull(), *records), bootstrap=4000, rng=1)
    # For n Weibull records, shape · Σ log(last / each) is Gamma(n - 1) whatever the parameters.
    counts = np.array([r.n_failures for r in records])
    sums = np.random.default_rng(2).gamma(counts - 1, size=(100_000, 3))
    pooled = counts.sum() * np.log(counts.sum() / sums.sum(axis=1))
    null = 2 * (np.log(counts / sums) @ counts - pooled)
    assert found.bootstrap_p_value == pytest.approx(np.mean(null >= found.statistic), abs=0.02)
