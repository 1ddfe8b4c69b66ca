"""The papers' models keep three digits of 1 - R, however close R is to 1."""

import re

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import hyp2f1

import ssrel_edu as ss

UNIT = stats.expon.ppf((np.arange(30) + 0.5) / 30)


@pytest.mark.parametrize("gap", [1e3, 1e8, 1e12, 1e20])
def test_bayes_failure_chance_with_a_known_shape(gap):
    """The odds of failure are a ratio of two gammas, so their mean is 30/29 over the gap."""
    model = ss.StressStrength(ss.Exponential(), gap * UNIT, UNIT)
    odds = stats.betaprime(30, 30, scale=1 / gap)
    mean = pytest.approx(odds.expect(lambda x: x / (1 + x)) if gap < 1e4 else odds.mean(), 1e-3, 0)
    ends = odds.ppf([0.025, 0.975])
    posterior = ss.posterior(model)
    assert posterior.failure_chance == mean
    assert ss.posterior(model, points=256).failure_chance == mean
    assert list(posterior.failure_interval()) == pytest.approx(ends / (1 + ends), 1e-4, 0)
    shortest = posterior.failure_interval(0.95, "hpd")
    assert shortest.length < posterior.failure_interval().length
    assert np.diff(odds.cdf(list(shortest)))[0] == pytest.approx(0.95, abs=2e-3)
    for result in (ss.lindley(model), ss.mcmc(model, rng=1), ss.e_bayes(model)):
        assert result.failure_chance == pytest.approx(posterior.failure_chance, 0.025, 0)


@pytest.mark.parametrize("ratio", [2, 6, 40])
def test_posterior_failure_chance_with_an_unknown_shape(ratio):
    """Its mean comes from shapes well below the peak of their posterior."""
    stress = UNIT ** (1 / 12)
    shape = np.linspace(0.5, 25, 3000)
    # Both θs integrate out, and the two exposures differ by ratio^shape.
    log_weight = 59 * np.log(shape) + 2 * shape * np.log(stress).sum()
    log_weight -= 60 * np.log((stress ** shape[:, None]).sum(axis=1))
    small = float(ratio) ** -shape
    given_shape = np.where(small < 1e-5, small * 30 / 29, small / 2 * hyp2f1(1, 31, 61, 1 - small))
    expected = np.average(given_shape, weights=np.exp(log_weight - log_weight.max()))
    posterior = ss.posterior(ss.StressStrength(ss.Weibull(), ratio * stress, stress))
    assert posterior.failure_chance == pytest.approx(expected, 1e-3, 0)


@pytest.mark.parametrize("gap", [1e5, 1e9, 1e12, 1e30])
def test_no_repr_rounds_r_to_one(gap):
    model = ss.StressStrength(ss.Exponential(), gap * UNIT, UNIT)
    for result in (ss.mle(model), ss.posterior(model), ss.lindley(model), ss.e_bayes(model)):
        assert re.search(r"R[=>]0\.99999?\d+, failure_chance=[\d.]+e-\d+", repr(result))
        assert not re.search(r"(R|%)=1\b", repr(result))
        assert "<td>1</td>" not in result._repr_html_()


@pytest.mark.parametrize("shape", [1, 3, 12])
@pytest.mark.parametrize("failure", [1e-3, 1e-8, 1e-12])
def test_constant_stress(shape, failure):
    """A Weibull life on a clock that is β times as fast has β^shape times the hazard."""
    life, factor = UNIT ** (1 / shape), (1 / failure - 1) ** (1 / shape)
    model = ss.ConstantStress(ss.Weibull(shape=shape), life, life / factor)
    assert ss.mle(model).failure_chance == pytest.approx(failure, 1e-3, 0)


@pytest.mark.parametrize("family", [ss.Gompertz(shape=1), ss.ExpExponential(rate=1)])
def test_step_stress(family):
    plan = ss.StepStress(family, ss.Complete(5), ss.Complete(5), tau=0.5)
    truth = {"strength": 1e12 if family.exponentiated else 1e-12, "stress": 1, "acceleration": 1.1}
    strength, stress = plan.distributions(truth).values()
    failure = sum(
        integrate.quad(lambda y: stress.pdf(y) * strength.cdf(y), a, b, epsabs=0, limit=200)[0]
        for a, b in [(0, 0.5), (0.5, 20), (20, 60)]
    )
    assert failure < 1e-11
    assert plan.failure_chance(truth) == pytest.approx(failure, 1e-3, 0)


def test_no_interval_or_bound_shows_r_as_one():
    model = ss.IndependentPair((ss.Normal(), 1000 + UNIT), 0)
    fit = ss.mle(model)
    shown = [fit.interval(method="wald"), fit.confidence_bound(), ss.nonparametric(model)]
    for result in [*shown, ss.posterior(model, points=256).interval()]:
        assert not re.search(r"(R|%|low|high|value)=1\b", repr(result))
    assert f"2.5%={0.025 ** (1 / 30):.6g}" in repr(ss.nonparametric(model))
    assert "low=1, high=2" in repr(ss.Interval(1.0, 2.0, 0.95, "logit"))  # as of a factor


@pytest.mark.parametrize("gap", [7, 12])
def test_nonparametric_against_a_distant_distribution(gap):
    """Thirty values cannot rule out that a tenth of all units are unlike them."""
    expected = stats.norm.sf(gap + UNIT).mean()
    strength = ss.IndependentPair((ss.Normal(), gap + UNIT), ss.Normal(0, 1))
    stress = ss.IndependentPair(ss.Normal(0, 1), (ss.Normal(), -gap - UNIT))
    for result in map(ss.nonparametric, (strength, stress)):
        assert result.failure_chance == pytest.approx(expected, 1e-9, 0)
        assert result.standard_error() == pytest.approx(
            stats.sem(stats.norm.sf(gap + UNIT)), 1e-9, 0
        )
        assert result.interval().low == pytest.approx(0.025 ** (1 / 30))
        low, high = result.failure_interval()
        assert 0 < low < expected and high == pytest.approx(1 - 0.025 ** (1 / 30))
