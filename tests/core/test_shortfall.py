"""An interval warns where it is known to fall short, and nowhere else."""

import warnings

import numpy as np
import pytest

import ssrel_edu as ss

STOPPED = ss.TypeI(8, 7.5).apply([5, 6, 6.5, 7, 8, 9, 9.5, 11])


def weibulls(n, ratio=1.0, shape=None):
    """Two samples at the quantiles of a Weibull, the strengths larger by `ratio`."""
    values = np.sqrt(-np.log1p(-(np.arange(n) + 0.5) / n))
    return ss.StressStrength(ss.Weibull(shape), ratio * values, values)


def pair_of(family):
    return ss.IndependentPair((family, [5, 6, 6.5, 7, 8]), 4)


def warnings_of(make):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        interval = make()
    assert [str(warning.message) for warning in caught] == list(interval.warnings)
    return interval.warnings


@pytest.mark.parametrize(
    ("method", "model", "options", "words"),
    [
        (ss.mle, weibulls(5), {}, "few failures"),
        (ss.mle, weibulls(17, ratio=10), {}, "few failures"),
        (ss.mle, weibulls(30, ratio=10), {"method": "wald"}, "close to 0 or 1"),
        (ss.mle, weibulls(30, ratio=0.1), {"method": "wald"}, "close to 0 or 1"),
        (ss.mle, weibulls(30, ratio=10), {"method": "bootstrap", "replicates": 20}, "few failures"),
        (ss.mle, pair_of(ss.Weibull()), {}, "few failures"),
        (ss.posterior, pair_of(ss.Gompertz()), {}, "few failures"),
        (ss.posterior, ss.IndependentPair((ss.Normal(), STOPPED), 4), {}, "few failures"),
        (ss.posterior, weibulls(5), {}, "few failures"),
        (ss.posterior, weibulls(30, ratio=10), {"method": "hpd"}, "few failures"),
    ],
)
def test_it_warns_and_names_the_remedy(method, model, options, words):
    result = method(model)
    for interval in (result.interval, result.failure_interval):
        (message,) = warnings_of(lambda: interval(**options))  # noqa: B023
        assert words in message.plain
        assert "lower_bound" in message


def test_a_posterior_warns_if_its_factor_is_held_near_one():
    def interval(factor):
        lives = np.linspace(1, 9, 60)
        model = ss.ConstantStress(ss.Exponential(), lives, lives / factor, above_one=True)
        return warnings_of(ss.posterior(model).interval)

    assert "near 1" in interval(1.3)[0]
    assert not interval(5)


def test_ordinary_data_and_sound_intervals_are_left_alone():
    jute = ss.datasets.jute_fibre()
    model, few = ss.StressStrength(ss.Weibull(), jute["10 mm"], jute["20 mm"]), weibulls(5)
    batch = few.simulate({"strength": 1, "stress": 1, "shape": 2}, rng=1, size=3)
    for make in (
        ss.mle(model).interval,
        lambda: ss.mle(model).interval(method="wald"),
        ss.posterior(model).interval,
        ss.mle(few).confidence_bound,
        lambda: ss.mle(few).interval(target="shape"),
        lambda: ss.mle(weibulls(5, shape=2)).interval(method="exact"),
        ss.posterior(weibulls(5, shape=2)).interval,
        ss.posterior(few, ss.Gamma(2, 2)).interval,
        ss.mle(pair_of(ss.Normal())).interval,
        ss.posterior(pair_of(ss.Weibull())).interval,
        ss.mle(batch).interval,
        ss.posterior(batch).interval,
    ):
        assert not warnings_of(make)
    with warnings.catch_warnings(action="error"):
        repr(ss.posterior(few))


def test_a_chain_warns_as_the_posterior_that_it_samples():
    def of_chains(*prior):
        return warnings_of(ss.mcmc(weibulls(5), *prior, draws=40, warmup=20, rng=1).interval)

    assert of_chains() == warnings_of(ss.posterior(weibulls(5)).interval)
    assert of_chains() and not of_chains(ss.Gamma(2, 2))
