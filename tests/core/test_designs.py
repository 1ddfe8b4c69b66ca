import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.resampling import design_of

LAW, SCIPY_LAW = ss.Weibull(shape=1.5).at(1.0), stats.weibull_min(1.5)
REMOVALS = [2, 0, 1, 0, 0, 2]


def unit_by_unit(lifetimes, removals, k, limit, rng):
    """Watch a test as a technician would. Gives the failure times, its end and its case."""
    running, seen = sorted(lifetimes), []
    while len(seen) < len(removals):
        if len(seen) >= k and running[0] > limit:
            return seen, max([limit, *seen]), 1 if seen and seen[-1] > limit else 2
        seen.append(running.pop(0))
        for _ in range(removals[len(seen) - 1] if seen[-1] <= limit else 0):
            running.pop(rng.integers(len(running)))
    return seen, seen[-1], 3 if seen[-1] <= limit else 1


@pytest.mark.parametrize(
    ("design", "removals", "k", "limit"),
    [
        (ss.Complete(6), [0] * 6, 0, np.inf),
        (ss.TypeI(8, 1.0), [0] * 8, 0, 1.0),
        (ss.TypeII(9, 4), [0, 0, 0, 5], 0, np.inf),
        (ss.Progressive(REMOVALS), REMOVALS, 0, np.inf),
        (ss.Hybrid(REMOVALS, 4, 0.7), REMOVALS, 4, 0.7),
        (ss.Hybrid(REMOVALS, 6, 0.9), REMOVALS, 6, 0.9),
    ],
    ids=repr,
)
@pytest.mark.parametrize("how", ["simulate", "apply"])
def test_life_tests_against_a_unit_by_unit_simulation(design, removals, k, limit, how):
    rng, size, n = np.random.default_rng(1), 1500, len(removals) + sum(removals)
    watched = [unit_by_unit(x, removals, k, limit, rng) for x in SCIPY_LAW.rvs((size, n), rng)]
    if how == "simulate":
        batch = design.simulate(LAW, 2, size)
        rows = list(zip(batch.times, batch.failures, batch.leaving, strict=True))
        cases = batch.case
    else:
        made = [design.apply(x, rng) for x in SCIPY_LAW.rvs((size, n), rng)]
        rows, cases = [(s.times, s.failures, s.leaving) for s in made], [s.case for s in made]
    assert all(leaving.sum() == n for _, _, leaving in rows)
    for ours, theirs in [
        ([t @ d for t, d, _ in rows], [sum(seen) for seen, _, _ in watched]),
        ([d.sum() for _, d, _ in rows], [len(seen) for seen, _, _ in watched]),
        ([t[c > 0].max() for t, _, c in rows], [end for _, end, _ in watched]),
    ]:
        assert stats.ks_2samp(ours, theirs, method="asymp").pvalue > 0.001
    if isinstance(design, ss.Hybrid):
        expected = np.bincount([case for *_, case in watched], minlength=4) / size
        assert np.bincount(cases, minlength=4) / size == pytest.approx(expected, abs=0.05)


def test_records_against_long_sequences():
    rng = np.random.default_rng(3)
    second = []
    for values in SCIPY_LAW.rvs((1500, 1000), rng):
        second += list(values[values > values[0]][:1])
    simulated = ss.Records(2).simulate(LAW, 4, 1500).times[:, 1]
    assert stats.ks_2samp(simulated, second).pvalue > 0.001


def test_records_keep_only_strict_new_highs_in_order():
    assert list(ss.Records().apply([3, 1, 3, 5, 4, 9]).times) == [3, 5, 9]
    assert list(ss.Records(2).apply([3, 1, 3, 5, 4, 9]).times) == [3, 5]


@pytest.mark.parametrize(
    ("limit", "case", "times", "leaving"),
    [
        (1.5, 1, [1, 2], [1, 5]),
        (3.5, 2, [1, 2, 3, 3.5], [1, 1, 1, 3]),
        (9, 3, [1, 2, 3, 4], [1, 1, 1, 3]),
    ],
)
def test_the_three_endings_of_a_hybrid_test(limit, case, times, leaving):
    sample = ss.Hybrid([0, 0, 0, 2], k=2, time=limit).apply([6, 5, 4, 3, 2, 1])
    assert (sample.case, list(sample.times), list(sample.leaving)) == (case, times, leaving)


def test_one_seed_censors_the_same_units():
    whole, stopped = ss.Complete(10).simulate(LAW, 5), ss.TypeII(10, 6).simulate(LAW, 5)
    assert stopped.times == pytest.approx(whole.times[:6])


def test_every_kind_of_input_is_a_sample():
    times, stress = [1.0, 2.0, 4.0, 8.0], [0.5, 1.0, 3.0]

    def rate(strength):
        return ss.mle(ss.StressStrength(ss.Exponential(), strength, stress)).parameters["strength"]

    for complete in (times, tuple(times), np.array(times), pd.Series(times, index=[9, 3, 1, 0])):
        assert rate(complete) == pytest.approx(4 / 15)
    assert rate(stats.CensoredData(times[:3], right=[8.0])) == pytest.approx(3 / 15)
    assert rate(ss.Sample(times, failed=[1, 1, 1, 0])) == pytest.approx(3 / 15)
    assert rate(ss.Sample(times, removed=[0, 2, 0, 0])) == pytest.approx(4 / 19)


def test_raw_data_are_resampled_as_they_were_censored():
    assert design_of(ss.Sample([2, 1, 3], removed=[1, 0, 2])) == ss.Progressive([0, 1, 2])
    stopped_at_one = ss.Sample([0.2, 0.5, 1, 1, 1], failed=[1, 1, 0, 0, 0])
    again = design_of(stopped_at_one).simulate(LAW, 1, 4000)
    assert set(again.times[again.failures == 0]) == {1}
    assert again.failures.mean() == pytest.approx(SCIPY_LAW.cdf(1), abs=0.012)
