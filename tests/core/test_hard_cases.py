"""Awkward data, priors and losses, each against a closed form or a brute-force sum."""

import pickle

import numpy as np
import pytest
from scipy import optimize, special

import ssrel_edu as ss

X, Y = np.array([1.0, 2.5, 3.0, 7.0, 4.2]), np.array([0.4, 1.1, 2.0, 0.9])


def exponential(strength=X, stress=Y):
    return ss.StressStrength(ss.Exponential(), strength, stress)


def log_expected(log_g, strength, stress, a=0.0):
    """log E[g] for exponential samples under Gamma(a, 0), from g as a function of the log odds."""
    z = np.arange(-2000, 100, 0.05)
    log_beta = (stress.size + a) * special.log_expit(z) + (strength.size + a) * special.log_expit(
        -z
    )
    log_odds = z + np.log(strength.sum() / stress.sum())
    return special.logsumexp(log_beta + log_g(log_odds)) - special.logsumexp(log_beta)


def test_a_unit_censored_far_in_the_tail_keeps_its_weight():
    sample = ss.Sample([*X, 2000], failed=[1, 1, 1, 1, 1, 0])
    at = {"strength": 3.0, "stress": 1.0, "rate": 1.0}
    with_it, without = (
        ss.StressStrength(ss.ExpExponential(), s, Y).log_likelihood(at) for s in (sample, X)
    )
    assert with_it - without == pytest.approx(np.log(3) - 2000)  # S(t) → θ exp(-t)


def test_nonparametric_ignores_the_padding_of_a_batch():
    plan = ss.StressStrength(ss.Exponential(), ss.TypeI(5, 1000), ss.Complete(5))
    batch = plan.simulate({"strength": 1, "stress": 1}, rng=1, size=4)
    x, y = (sample.times[:, :5] for sample in batch.samples.values())
    shares = (x[:, :, None] > y[:, None, :]).mean(axis=(1, 2))
    assert ss.nonparametric(batch).value == pytest.approx(shares)


def test_lindley_that_rounds_to_one_is_not_out_of_range():
    result = ss.lindley(exponential(X * 1e20, Y))
    assert (result.value, result.warnings) == (1, ())


@pytest.mark.parametrize("method", [ss.mle, ss.lindley, ss.posterior, ss.mcmc, ss.e_bayes])
def test_results_survive_pickling(method):
    result = method(ss.StressStrength(ss.Weibull(), X, Y))
    assert pickle.loads(pickle.dumps(result)).value == result.value
