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


@pytest.mark.parametrize("gap", [0.05, 0.01, 0.005, 1e-3, 1e-4])
def test_lindley_is_continuous_up_to_the_gompertz_boundary(gap):
    def strength(last):
        return np.array([1, 2.5, 3, 0.4, 0.9, 1.7, last])

    def score(last):  # of the shape, at zero
        return sum(t.sum() - t.size * (t @ t) / t.sum() / 2 for t in (strength(last), Y))

    def lindley(last):
        return ss.lindley(ss.StressStrength(ss.Gompertz(), strength(last), Y)).value

    edge = optimize.brentq(score, 3, 50)
    assert lindley(edge - gap) == pytest.approx(lindley(edge - 0.1), abs=0.01)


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


@pytest.mark.parametrize(("unit", "c"), [(1e15, 1), (1e9, -1), (1e-10, 1e-10), (1, 1e-12)])
def test_linex_of_a_parameter_in_any_unit(unit, c):
    model, loss = exponential(X * unit, Y * unit), ss.Linex(c)
    exact = Y.size * np.log1p(c / (Y.sum() * unit)) / c
    for method, tolerance in [(ss.posterior, 1e-7), (ss.lindley, 0.02), (ss.mcmc, 0.02)]:
        result = method(model, rng=1) if method is ss.mcmc else method(model)
        assert result.estimate(loss, target="stress") / exact == pytest.approx(1, abs=tolerance)


def test_balanced_linex_of_a_tiny_parameter_is_the_balanced_mean():
    posterior = ss.posterior(exponential(X * 1e15, Y * 1e15), ss.Gamma(2, 0))
    estimate = posterior.estimate(ss.BalancedLinex(0.25, 1), target="stress")
    assert estimate * 1e15 == pytest.approx((0.25 * 4 + 0.75 * 6) / Y.sum())


@pytest.mark.parametrize("a", [0.05, 0.3, 1])
def test_melo_where_it_only_just_exists(a):
    first, second = (
        log_expected(lambda odds, p=p: -p * special.log_expit(odds), X, Y[:2], a) for p in (1, 2)
    )
    estimate = ss.posterior(exponential(X, Y[:2]), ss.Gamma(a, 0)).estimate(ss.Melo())
    assert estimate == pytest.approx(np.exp(first - second), abs=1e-5)


def test_melo_does_not_exist_however_far_apart_the_samples():
    with pytest.raises(ss.NoExpectationError):
        ss.posterior(exponential(X * 1e40, Y[:2])).estimate(ss.Melo())


def test_linex_with_a_large_c_is_right_or_says_so():
    x, y = np.tile(X, 10), np.tile(Y, 10)
    model, loss = exponential(x, y), ss.Linex(100)
    exact = -log_expected(lambda odds: -100 * special.expit(odds), x, y) / 100
    assert ss.posterior(model).estimate(loss) == pytest.approx(exact, abs=1e-6)
    with pytest.raises(ss.NoExpectationError, match="too far out"):
        ss.posterior(model).estimate(ss.Linex(1000))
    for rough in (ss.posterior(model, points=1024), ss.mcmc(model, rng=1), ss.e_bayes(model)):
        with pytest.warns(ss.SsrelWarning, match="far tail"):
            rough.estimate(ss.Linex(200))
    with pytest.warns(ss.SsrelWarning, match="too large for Lindley"):
        ss.lindley(model).estimate(loss)


def test_a_prior_with_a_long_flat_tail_and_a_cliff():
    # In this unit the data say nothing about shapes below 1e4, so the posterior is the prior.
    model = ss.StressStrength(ss.Gompertz(), X * 1e-12, Y * 1e-12)
    posterior = ss.posterior(model, {"shape": ss.Gamma(0.001, 0.001)})
    assert posterior.estimate(target="shape") == pytest.approx(1, abs=1e-4)


def test_chains_that_all_miss_a_long_tail_are_flagged():
    rng = np.random.default_rng(5)
    model = ss.StressStrength(ss.Gompertz(), 1.5 * rng.weibull(2, 15), rng.weibull(2, 15))
    prior = {"shape": ss.Gamma(0.001, 0.001)}
    chains = ss.mcmc(model, prior, rng=1)
    assert abs(chains.value - ss.posterior(model, prior).value) > 10 * chains.mc_error()
    assert "never reached" in chains.warnings[0]
    assert not ss.mcmc(model, rng=1).warnings


def test_a_factor_pulled_below_one_by_its_prior_is_not_blamed_on_the_data_alone():
    model = ss.ConstantStress(ss.Exponential(), X, Y)
    assert not ss.mle(model).warnings
    (doubt,) = ss.posterior(model, {"acceleration": ss.Gamma(1, 20)}).warnings
    assert "below 1" in doubt
    assert "prior" in doubt


@pytest.mark.parametrize("method", ["equal-tailed", "hpd"])
def test_interval_of_samples_that_are_very_far_apart(method):
    high, low = [1000, 1010, 990, 1005, 995], [1, 1.01, 0.99, 1.02]
    for samples, r in [((high, low), 1), ((low, high), 0)]:
        posterior = ss.posterior(ss.StressStrength(ss.Weibull(), *samples))
        assert list(posterior.interval(method=method)) == pytest.approx([r, r], abs=1e-12)


def test_lindley_that_rounds_to_one_is_not_out_of_range():
    result = ss.lindley(exponential(X * 1e20, Y))
    assert (result.value, result.warnings) == (1, ())


@pytest.mark.parametrize("method", [ss.mle, ss.lindley, ss.posterior, ss.mcmc, ss.e_bayes])
def test_results_survive_pickling(method):
    result = method(ss.StressStrength(ss.Weibull(), X, Y))
    assert pickle.loads(pickle.dumps(result)).value == result.value
