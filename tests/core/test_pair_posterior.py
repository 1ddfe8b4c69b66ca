"""The posterior of an independent pair, against closed forms, brute force and coverage."""

import numpy as np
import pytest
from scipy import special, stats
from support.engineering import COMPRESSION, FAR_APART, NORMAL, UNFAILED_STRESS

import ssrel_edu as ss

Pair, N, L, W = ss.IndependentPair, ss.Normal(), ss.Lognormal(), ss.Weibull()
UNFAILED = ss.Sample([900], failed=[False], counts=[12])


def close(value, rel):
    return pytest.approx(value, rel=rel, abs=0)


def test_the_default_prior_gives_the_exact_bound_of_the_noncentral_t():
    result = ss.posterior(Pair((N, NORMAL[0]), 740))
    assert result.interval(0.9).low == pytest.approx(0.724322, abs=3e-4)


@pytest.mark.parametrize(("n", "load"), [(2, 700), (3, 0), (20, 740), (20, 300), (20, -500)])
def test_the_mean_failure_chance_is_students_t(n, load):
    x = NORMAL[0][:n]
    result = ss.posterior(Pair((N, x), load))
    expected = stats.t.cdf((load - x.mean()) / x.std(ddof=1) / np.sqrt(1 + 1 / n), n - 1)
    assert result.failure_chance == close(expected, 1e-3)
    assert result.value == pytest.approx(1 - result.failure_chance)


def test_normal_parameters_against_their_closed_forms():
    x = COMPRESSION[0]
    result, n = ss.posterior(Pair((N, x), 0)), x.size
    mean = stats.t(n - 1, x.mean(), stats.sem(x))
    assert result.estimate(target="strength_mean") == pytest.approx(x.mean())
    assert tuple(result.interval(target="strength_mean")) == pytest.approx(
        mean.interval(0.95), abs=0.1
    )
    assert result.density(-600, target="strength_mean") == close(mean.pdf(-600), 0.02)
    sd = np.sqrt(n * x.var() / 2) * special.gamma(n / 2 - 1) / special.gamma((n - 1) / 2)
    assert result.estimate(target="strength_sd") == close(sd, 1e-6)
    assert stats.kstest(result.sample(3000, rng=1)["strength_mean"], mean.cdf).pvalue > 0.01


@pytest.mark.parametrize("prior", [None, ss.Gamma(2, 500)], ids=repr)
@pytest.mark.parametrize("family", [ss.Exponential(), ss.ExpExponential(rate=0.01)], ids=repr)
def test_known_shapes_agree_with_the_papers_model(family, prior):
    x, y = ss.TypeII(20, 6).apply(NORMAL[0] / 4), UNFAILED_STRESS / 5
    ours = ss.posterior(Pair((family, x), (family, y)), prior)
    theirs = ss.posterior(ss.StressStrength(family, x, y), prior)
    for loss in (ss.Squared(), ss.Linex(2), ss.Linex(-20), ss.Melo(), ss.BalancedSquared(0.4)):
        assert ours.estimate(loss) == pytest.approx(theirs.estimate(loss), abs=3e-4)
    assert list(ours.interval()) == pytest.approx(list(theirs.interval()), abs=1e-3)
    assert ours.estimate(target="stress") == close(theirs.estimate(target="stress"), 1e-5)


def brute_force(law_at, log_likelihood, log_prior, first, second, load):
    """The posterior mean of F(load), on an even grid of two parameters."""
    law = law_at(first[:, None, None], second[None, :, None])
    with np.errstate(all="ignore"):
        logs = log_likelihood(law).sum(axis=-1) + log_prior(first[:, None], second[None, :])
        return np.sum(special.softmax(logs) * law.cdf(load)[..., 0])


def weibull_at(log_scale, log_shape):
    return stats.weibull_min(np.exp(log_shape), scale=np.exp(log_scale))


def test_a_far_tail_against_brute_force():
    x = FAR_APART[0]
    grids = np.linspace(6.6, 7.2, 150), np.linspace(0.3, 3, 150)
    expected = brute_force(weibull_at, lambda law: law.logpdf(x), lambda *_: 0, *grids, 5)
    assert expected < 1e-12
    assert ss.posterior(Pair((W, x), 5)).failure_chance == close(expected, 1e-3)


def test_inspections_against_brute_force():
    sample = ss.Sample.between([0, 100, 200, 300], [100, 200, 300, None], counts=[2, 5, 6, 3])

    def log_likelihood(law):
        return sample.leaving * np.log(-np.diff(law.sf([0, 100, 200, 300, np.inf])))

    grids = np.linspace(3.5, 8, 200), np.linspace(-2, 2.5, 200)
    expected = brute_force(weibull_at, log_likelihood, lambda *_: 0, *grids, 60)
    assert ss.posterior(Pair((W, sample), 60)).failure_chance == close(expected, 1e-3)


def test_no_failure_with_a_prior_on_the_median():
    def law_at(log_median, log_shape):
        return weibull_at(log_median - np.log(np.log(2)) / np.exp(log_shape), log_shape)

    def log_prior(log_median, log_shape):
        shape = stats.gamma.logpdf(np.exp(log_shape), 4) + log_shape
        return stats.norm.logpdf(log_median, 7, 0.5) + shape

    grids = np.linspace(4, 10, 300), np.linspace(-3, 3.5, 200)
    expected = brute_force(law_at, lambda law: 12 * law.logsf(900), log_prior, *grids, 700)
    prior = {"strength_median": ss.Lognormal(mu=7, sigma=0.5), "strength_shape": ss.Gamma(4, 1)}
    assert ss.posterior(Pair((W, UNFAILED), 700), prior).failure_chance == close(expected, 1e-3)
    against_sample = ss.posterior(Pair((W, UNFAILED), (W, UNFAILED_STRESS)), prior)
    assert 0.9 < against_sample.value < 1


def test_no_failure_with_uniform_priors():
    prior = {"strength_mean": stats.uniform(800, 700), "strength_sd": stats.uniform(50, 250)}
    middles = (np.arange(300) + 0.5) / 300
    grids = 800 + 700 * middles, 50 + 250 * middles
    expected = brute_force(stats.norm, lambda law: 12 * law.logsf(900), lambda *_: 0, *grids, 700)
    assert ss.posterior(Pair((N, UNFAILED), 700), prior).failure_chance == close(expected, 1e-3)


@pytest.mark.parametrize("family", [N, W], ids=repr)
def test_with_five_failures_the_default_interval_keeps_its_level(family):
    plan = Pair((family, ss.TypeII(10, 5)), 0.03)
    truth = dict(zip(plan.names, (5, 1) if family is N else (1, 4), strict=True))
    low, high = ss.posterior(plan.simulate(truth, rng=1, size=400), points=256).interval(0.6)
    misses = np.mean(low > plan.reliability(truth)), np.mean(high < plan.reliability(truth))
    assert misses == pytest.approx((0.2, 0.2), abs=0.05)


def test_a_batch_marks_the_improper_replicates():
    plan = Pair((W, ss.TypeI(6, 0.6)), (L, ss.Complete(8)))
    batch = plan.simulate(dict(zip(plan.names, (1, 2, -1, 0.3), strict=True)), rng=1, size=20)
    enough = batch.samples["strength"].n_failures >= 2
    assert 0 < enough.sum() < 20
    assert np.array_equal(np.isfinite(ss.posterior(batch).value), enough)
    prior = {"strength_median": ss.Gamma(4, 4), "strength_shape": ss.Gamma(4, 2)}
    assert np.isfinite(ss.posterior(batch, prior).value).all()


@pytest.mark.parametrize(
    ("family", "sample", "prior"),
    [
        (W, UNFAILED, None),
        (W, UNFAILED, {"strength_shape": ss.Gamma(4, 1)}),
        (W, UNFAILED, {"strength_median": ss.Gamma(4, 0.004)}),
        (ss.Exponential(), UNFAILED, None),
        (N, UNFAILED, {"strength_mean": ss.Normal(1000, 100)}),
        (N, UNFAILED, {"strength_sd": ss.Gamma(4, 0.1)}),
        (N, [900], None),
        (W, ss.Sample([5, 9], failed=[1, 0]), None),
        (L, ss.Sample.between([1, 2], [2, 3], counts=[5, 7]), None),
        (ss.Gompertz(), NORMAL[0], {"strength_shape": ss.Jeffreys()}),
    ],
)
def test_an_improper_posterior_is_refused(family, sample, prior):
    with pytest.raises(ss.ImproperPosteriorError, match=r"strength.* a proper prior"):
        ss.posterior(Pair((family, sample), 1), prior)


def test_a_load_that_no_strength_can_fail_under():
    result = ss.posterior(Pair((W, NORMAL[0]), 0), points=64)
    assert (result.failure_chance, *result.interval()) == (0, 1, 1)


def test_expectations_that_do_not_exist():
    result = ss.posterior(Pair((N, [8, 9]), 5))
    for loss, target in [(None, "strength_sd"), (None, "strength_mean"), (ss.Melo(), "R")]:
        with pytest.raises(ss.NoExpectationError):
            result.estimate(loss, target=target)


@pytest.mark.parametrize(
    ("prior", "cause"),
    [
        (ss.Gamma(1, 1), "as a dict"),
        ({"shape": ss.Gamma(1, 1)}, "must be one of"),
        ({"stress_mean": ss.Gamma(1, 1)}, "must be a known distribution"),
        ({"stress_sd": ss.Normal()}, "a Gamma or a known"),
        ({"stress_sd": stats.uniform(-2, 1)}, "no mass"),
        ({"strength": ss.EmpiricalBayes()}, "set by the data"),
        ({"strength": ss.Gamma(1, 1), "strength_median": ss.Gamma(1, 1)}, "not for both"),
    ],
)
def test_a_bad_prior_says_what_to_do(prior, cause):
    with pytest.raises(ss.SettingError, match=cause):
        ss.posterior(Pair((W, NORMAL[0]), (N, NORMAL[1])), prior)


def test_a_vague_prior_with_no_failure():
    """θ is Gamma(0.001, exposure), whose log has a cliff on one side and no end on the other."""
    with pytest.warns(ss.SsrelWarning, match="strength sample has no failure.*rests on the prior"):
        result = ss.posterior(Pair((ss.Exponential(), UNFAILED), 500), ss.Gamma(0.001, 0.001))
    theta = stats.gamma(0.001, scale=1 / 10800.001)
    assert result.failure_chance == close(1 - (1 + 500 / 10800.001) ** -0.001, 0.005)
    assert result.failure_interval().high == close(500 * theta.ppf(0.975), 0.005)
