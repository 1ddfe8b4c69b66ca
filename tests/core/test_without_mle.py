"""A proper prior gives a posterior where the likelihood has no maximum."""

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import hyp2f1

import ssrel_edu as ss

SURVIVORS = ss.Sample([6.0] * 10, failed=[False] * 10)
STRESS = np.array([0.6, 1.1, 1.3, 1.9, 2.4, 2.8, 3.5, 4.4])
LATE = np.array([1.2, 1.5, 1.9, 2.3, 3.1, 4.0])


def mean_share(a, b, c, d):
    """E[U / (U + V)] for U ~ Gamma(a, b) and V ~ Gamma(c, d)."""
    return a / (a + c) * hyp2f1(1, a + 1, a + c + 1, 1 - d / b) * d / b


@pytest.mark.parametrize("a", [0.001, 0.05, 0.5, 2])
def test_no_failure_with_a_known_shape_is_conjugate(a):
    model = ss.StressStrength(ss.Exponential(), SURVIVORS, STRESS)
    prior = {"strength": ss.Gamma(a, 5)}
    with pytest.warns(ss.SsrelWarning, match="no failure.*rests on the prior"):
        posterior = ss.posterior(model, prior)
    rate, stress = stats.gamma(a, scale=1 / 65), stats.gamma(8, scale=1 / STRESS.sum())
    odds = stats.betaprime(a, 8, scale=STRESS.sum() / 65)
    failure = integrate.quad(lambda u: odds.sf(u / (1 - u)), 0, 1)[0]
    assert posterior.failure_chance == pytest.approx(failure, rel=1e-4)
    assert posterior.estimate(target="strength") == pytest.approx(rate.mean(), rel=1e-5)
    assert posterior.estimate(target="stress") == pytest.approx(stress.mean(), rel=1e-5)
    assert posterior.interval().low == pytest.approx(1 / (1 + odds.ppf(0.975)), abs=1e-6)
    chains = ss.mcmc(model, prior, rng=1)
    assert abs(chains.value - (1 - failure)) < 4 * chains.mc_error()


@pytest.mark.parametrize("a", [0.05, 1])
def test_no_failure_with_an_unknown_weibull_shape(a):
    model = ss.StressStrength(ss.Weibull(), SURVIVORS, STRESS)
    shape = np.linspace(0.01, 12, 4000)
    strength, stress = 20 + 10 * 6**shape, (STRESS ** shape[:, None]).sum(axis=1)
    weight = shape**7 * STRESS.prod() ** shape / strength**a / stress**8
    expected = np.average(mean_share(a, strength, 8, stress), weights=weight)
    posterior = ss.posterior(model, {"strength": ss.Gamma(a, 20)})
    assert posterior.failure_chance == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("a", [0.05, 2])
def test_no_failure_in_an_exponentiated_family(a):
    model = ss.StressStrength(ss.ExpExponential(rate=1), SURVIVORS, STRESS)
    exposure = -np.log1p(-np.exp(-STRESS)).sum()
    theta = np.geomspace(1, 1e5, 4000)
    weight = theta**a * np.exp(-0.001 * theta) * (1 - (1 - np.exp(-6)) ** theta) ** 10
    stress = stats.gamma(8, scale=1 / exposure).ppf((np.arange(2000) + 0.5) / 2000)
    expected = np.average((stress / (stress + theta[:, None])).mean(axis=1), weights=weight)
    posterior = ss.posterior(model, {"strength": ss.Gamma(a, 0.001)})
    assert posterior.failure_chance == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("tau", [1.0, 3.9, 5.0])
@pytest.mark.parametrize("a, b", [(2, 2), (0.3, 0.1)])
def test_step_stress_with_every_failure_on_one_side(tau, a, b):
    strength = ss.Sample(LATE, failed=LATE < 4)
    model = ss.StepStress(ss.Exponential(), strength, STRESS, tau)
    priors = dict.fromkeys(model.names, ss.Gamma(a, b))
    rng = np.random.default_rng(1)
    factor, stress = rng.gamma(a, 1 / b, 400_000), rng.gamma(a + 8, 1 / (b + STRESS.sum()), 400_000)
    exposure = b + np.minimum(LATE, tau).sum() + factor * np.maximum(LATE - tau, 0).sum()
    theta = rng.gamma(a + 5, 1 / exposure)
    weight = factor ** (LATE[:5] > tau).sum() / exposure ** (a + 5)
    both = np.exp(-(theta + stress) * tau)
    r = (1 - both) * stress / (theta + stress) + both * stress / (factor * theta + stress)
    expected = np.average(r, weights=weight)
    assert ss.posterior(model, priors).value == pytest.approx(expected, abs=1e-3)
    assert ss.mcmc(model, priors, rng=1).value == pytest.approx(expected, abs=0.015)


def test_a_batch_keeps_the_replicates_that_only_the_mle_loses():
    plan = ss.StepStress(ss.Exponential(), ss.Complete(8), ss.Complete(8), tau=0.1)
    batch = plan.simulate({"strength": 1, "stress": 2, "acceleration": 2}, rng=1, size=40)
    none_early = (batch.samples["strength"].times > 0.1).all(axis=1)
    assert 5 < none_early.sum() < 35
    priors = dict.fromkeys(plan.names, ss.Gamma(2, 1))
    values = ss.posterior(batch, priors).value
    assert np.array_equal(np.isnan(ss.mle(batch).value), none_early)
    assert np.array_equal(np.isnan(ss.posterior(batch).value), none_early)
    i = none_early.argmax()
    one = ss.StepStress(ss.Exponential(), *(s.times[i] for s in batch.samples.values()), tau=0.1)
    assert np.isfinite(values).all()
    assert values[i] == pytest.approx(ss.posterior(one, priors).value, abs=2e-3)


@pytest.mark.parametrize("family", [ss.Weibull(), ss.Exponential(), ss.ExpExponential()])
@pytest.mark.parametrize(
    "estimate",
    [
        ss.mle,
        ss.posterior,
        ss.mcmc,
        ss.e_bayes,
        lambda model: ss.posterior(model, ss.EmpiricalBayes()),
        lambda model: ss.lindley(model, ss.Gamma(1, 1)),
    ],
)
def test_without_a_proper_prior_the_refusal_names_the_cause(family, estimate):
    with pytest.raises(ss.DataError, match=r"strength sample has no failure.*proper prior"):
        estimate(ss.StressStrength(family, SURVIVORS, STRESS))


def test_e_bayes_with_no_failure_averages_the_conjugate_means():
    model = ss.StressStrength(ss.Exponential(), SURVIVORS, STRESS)
    result = ss.e_bayes(model, {"strength": ss.Hyperprior(c=30)})
    # The mean of a / (b + 60), for a uniform on (0, 1) and b on (0, 30).
    assert result.estimate(target="strength") == pytest.approx(np.log(1.5) / 60, rel=2e-3)
