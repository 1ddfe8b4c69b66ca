"""A family written by following docs/architecture.md, and the slips that are easy to make."""

import warnings
from contextlib import suppress

import numpy as np
import pytest
from scipy import stats

import ssrel_edu as ss

EVEN = (np.arange(30) + 0.5) / 30
X, Y = stats.burr12(2, 1).ppf(EVEN), stats.burr12(2, 3).ppf(EVEN)


class Burr(ss.Family):
    def base(self, log_t, log_shape):
        log_power = np.exp(log_shape) * log_t
        base = np.logaddexp(0, log_power)
        return np.log(base), log_shape + log_power - log_t - base

    def inverse(self, log_base, log_shape):
        return np.log(np.expm1(np.exp(log_base))) / np.exp(log_shape)


class Lomax(ss.Family):
    shape_is_rate = True

    def base(self, log_t, log_shape):
        base = np.logaddexp(0, log_shape + log_t)
        return np.log(base), log_shape - base

    def inverse(self, log_base, log_shape):
        return np.log(np.expm1(np.exp(log_base))) - log_shape


class SlopeInLogTime(Burr):
    def base(self, log_t, log_shape):
        log_base, log_slope = super().base(log_t, log_shape)
        return log_base, log_slope + log_t


class NoRoot(Burr):
    def inverse(self, log_base, log_shape):
        return super().inverse(log_base, 0.0)


def test_every_estimator_takes_a_new_family():
    shape, theta, *_ = stats.burr12.fit(X, floc=0, fscale=1)
    with warnings.catch_warnings(action="error"):
        common, pair = ss.StressStrength(Burr(), X, Y), ss.IndependentPair((Burr(), X), (Burr(), Y))
    found = ss.mle(pair).parameters
    assert (found["strength"], found["strength_shape"]) == pytest.approx((theta, shape), 1e-3)
    for model in (common, pair):
        fit, posterior = ss.mle(model), ss.posterior(model, points=256)
        assert (fit.value, posterior.value) == pytest.approx((0.75, 0.75), abs=0.01)
        assert fit.lower_bound(0.95) == pytest.approx(posterior.interval(0.9).low, abs=0.02)


@pytest.mark.parametrize(("family", "words"), [(SlopeInLogTime(), "dG/dt"), (NoRoot(), "inverse")])
def test_a_slip_in_a_formula_is_named(family, words):
    with pytest.warns(ss.SsrelWarning, match=words):
        ss.StressStrength(family, X, Y)
    with pytest.warns(ss.SsrelWarning, match=words):
        ss.IndependentPair((family, X), 1)


def test_the_check_accepts_an_exponentiated_family():
    class Inherited(ss.ExpExponential):
        pass

    with warnings.catch_warnings(action="error"):
        for family in (Inherited(), Inherited(rate=500), Inherited(rate=1e-9)):
            ss.StressStrength(family, X, Y)


def test_a_likelihood_that_levels_off_is_not_passed_as_a_maximum():
    """With tails this light, the Lomax likelihood rises towards the exponential's.

    Rounding decides whether the search stops on the plateau, or runs to its end.
    """
    for x, y in np.random.default_rng(0).weibull(2, (8, 2, 20)):
        common = ss.StressStrength(Lomax(), x, y)
        refusals = (ss.SsrelWarning, ss.NoMaximumError)
        with (
            warnings.catch_warnings(action="error"),
            pytest.raises(refusals, match=r"runs (off|aw)"),
        ):
            ss.mle(common)
        with suppress(ss.NoMaximumError):
            fit = ss.mle(common)
            assert f"R={x.mean() / (x.mean() + y.mean()):.6g}" in repr(fit)
        with pytest.raises(ss.NoMaximumError, match="runs off"):
            ss.mle(ss.IndependentPair((Lomax(), x), 1))
