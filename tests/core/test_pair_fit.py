"""The maximum likelihood fit of an independent pair, and its checks."""

import numpy as np
import pytest
from scipy import optimize, special, stats
from support.engineering import BOLTS, COMPRESSION, FAR_APART, NORMAL, UNFAILED_STRESS

import ssrel_edu as ss

Pair, N, L, W = ss.IndependentPair, ss.Normal(), ss.Lognormal(), ss.Weibull()
pytestmark = pytest.mark.filterwarnings("ignore:With .* failure:ssrel_edu.SsrelWarning")
HINGE = ss.Sample.between([0, 100, 200, 300], [100, 200, 300, None])
LATCH = ss.Sample.between([0, 100, 200], [100, 200, 300], counts=[2, 1, 1])
SCIPY = {  # each family, with a SciPy distribution from its parameters
    "normal": (N, stats.norm),
    "lognormal": (L, lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu))),
    "weibull": (W, lambda theta, k: stats.weibull_min(k, scale=theta ** (-1 / k))),
    "gompertz": (ss.Gompertz(), lambda theta, g: stats.gompertz(theta / g, scale=1 / g)),
    "exp-exponential": (ss.ExpExponential(), lambda a, r: stats.exponweib(a, 1, scale=1 / r)),
    "exponential": (ss.Exponential(), lambda theta: stats.expon(scale=1 / theta)),
    "normal, known sd": (ss.Normal(sd=0.8), lambda mean: stats.norm(mean, 0.8)),
}
EXACT, LEFT, RIGHT = [1.2, 1.9, 2.2, 2.3, 2.8, 3.4], [1.0, 1.5], [2.0, 3.0, 3.0]
LOWER, UPPER = [1.0, 2.0, 2.5], [2.0, 3.5, 2.6]
MIXED = stats.CensoredData(EXACT, left=LEFT, right=RIGHT, interval=np.c_[LOWER, UPPER])


@pytest.mark.parametrize(
    ("strength", "stress", "right"),
    [
        ((N, NORMAL[0]), (N, NORMAL[1]), 0.985595),
        ((L, NORMAL[0]), (L, NORMAL[1]), 0.990767),
        ((W, NORMAL[0]), (L, NORMAL[1]), 0.969358),
        ((N, BOLTS[0]), (L, BOLTS[1]), 0.988838),
        ((W, NORMAL[0]), 740, 0.859867),
        ((N, NORMAL[0]), [740] * 20, 0.864136),
        ((N, NORMAL[0]), [740], 0.864136),
        ((W, HINGE), (W, LATCH), 0.699701),
    ],
)
def test_values_from_scipy_fits(strength, stress, right):
    assert ss.mle(Pair(strength, stress)).value == pytest.approx(right, abs=1e-6)


def test_far_apart_samples_keep_their_failure_chance():
    fit = ss.separate_shapes(ss.StressStrength(W, *FAR_APART))
    assert f"{fit.failure_chance:.3e}" == "5.801e-09"
    assert [f"{end:.1e}" for end in fit.failure_interval()] == ["2.5e-11", "1.3e-06"]
    assert "R=1," not in repr(fit)


def test_compression_reverses_the_question():
    with pytest.warns(ss.SsrelWarning, match="reverses the question"):
        signed = ss.mle(Pair((N, COMPRESSION[0]), (N, COMPRESSION[1])))
    sizes = ss.mle(Pair((N, -COMPRESSION[0]), (N, -COMPRESSION[1])))
    x, y = COMPRESSION
    assert signed.value == pytest.approx(
        special.ndtr((x.mean() - y.mean()) / np.hypot(x.std(), y.std()))
    )
    assert signed.value == pytest.approx(sizes.failure_chance)


def test_normal_errors_against_their_closed_form():
    x = NORMAL[0] - 1000
    fit, n, sd = ss.mle(Pair((N, x), -260)), x.size, x.std()
    assert fit.parameters == pytest.approx({"strength_mean": x.mean(), "strength_sd": sd})
    assert fit.covariance == pytest.approx(np.diag([sd**2 / n, sd**2 / n / 2]), abs=1e-2)
    expected = stats.norm.interval(0.95, x.mean(), sd / n**0.5)
    assert tuple(fit.interval(target="strength_mean")) == pytest.approx(expected)
    z = (x.mean() + 260) / sd
    error = stats.norm.pdf(z) * np.sqrt((1 + z**2 / 2) / n)
    assert fit.standard_error() == pytest.approx(error, rel=1e-5)


@pytest.mark.parametrize("name", SCIPY)
def test_every_censoring_against_a_likelihood_from_scipy(name):
    family, law_at = SCIPY[name]

    def log_likelihood(parameters):
        law = law_at(*parameters)
        between = np.log(law.cdf(UPPER) - law.cdf(LOWER))
        return np.r_[law.logpdf(EXACT), law.logcdf(LEFT), law.logsf(RIGHT), between].sum()

    model = Pair((family, MIXED), 1.0)
    fit = ss.mle(model)
    peak = np.array(list(fit.parameters.values()))
    assert fit.log_likelihood == pytest.approx(log_likelihood(peak))
    elsewhere = dict(zip(model.names, 1.2 * peak, strict=True))
    assert model.log_likelihood(elsewhere) == pytest.approx(log_likelihood(1.2 * peak))

    def score(at):
        return (
            np.array([log_likelihood(at + d) - log_likelihood(at - d) for d in steps]) / 2e-4 / peak
        )

    steps = 1e-4 * np.diag(peak)
    assert score(peak) * peak == pytest.approx(0, abs=1e-5)
    information = -optimize.approx_fprime(peak, score, 1e-5 * peak).reshape(peak.size, -1)
    assert fit.covariance == pytest.approx(np.linalg.inv(information), rel=2e-3)
    assert fit.value == pytest.approx(law_at(*peak).sf(1.0))


def test_against_scipys_own_censored_fits():
    found = ss.mle(Pair((N, MIXED), (W, MIXED))).parameters
    mean, sd, _, shape = found.values()
    assert (mean, sd) == pytest.approx(stats.norm.fit(MIXED), rel=1e-4)
    assert shape == pytest.approx(stats.weibull_min.fit(MIXED, floc=0)[0], rel=1e-4)


@pytest.mark.parametrize("family", [N, L, W, ss.Gompertz(), ss.ExpExponential()], ids=repr)
def test_no_unit_changes_the_answer(family):
    def results(unit):
        strength = ss.Sample.between(
            *(unit * np.array([[0, 1, 2, 2.5, 3], [1, 2, 3, 2.5, np.inf]])), [1, 4, 9, 1, 3]
        )
        fit = ss.mle(Pair((family, strength), (L, unit * np.array(EXACT) / 3)))
        return fit.value, *fit.interval()

    assert results(1e-30) == pytest.approx(results(1), rel=1e-5) == results(1e30)


def test_a_gompertz_shape_of_zero_in_interval_data():
    falling = ss.Sample.between([0, 1, 2, 5], [1, 2, 5, None], counts=[20, 4, 3, 9])
    with pytest.warns(ss.SsrelWarning, match="strength sample: .* boundary"):
        fit = ss.mle(Pair((ss.Gompertz(), falling), 0.5))
    limit = ss.mle(Pair((ss.Exponential(), falling), 0.5))
    assert (fit.value, fit.standard_error()) == pytest.approx((limit.value, limit.standard_error()))


@pytest.mark.parametrize("family", [N, L, W], ids=repr)
@pytest.mark.parametrize(
    ("sample", "cause"),
    [
        (ss.Sample([900] * 12, failed=[0] * 12), "no failure.*proper prior"),
        (ss.Sample.between([None, None], [1, 2]), "every value is left-censored"),
        ([740] * 20, "give it as a number"),
        ([740], "could have one value"),
        (ss.Sample.between([1, 2], [2, 3], counts=[5, 7]), "could have one value"),
        # Fewer had failed at the later of two inspections.
        (ss.Sample.between([None, 1, None, 2], [1, None, 2, None], [6, 4, 3, 7]), "runs off"),
    ],
)
def test_data_with_no_maximum(family, sample, cause):
    with pytest.raises(ss.SsrelError, match=f"strength sample.*{cause}"):
        ss.mle(Pair((family, sample), (W, UNFAILED_STRESS)))


@pytest.mark.parametrize("method", [ss.lindley, ss.mcmc, ss.e_bayes, ss.separate_shapes])
def test_methods_of_the_other_kind_of_model_name_the_remedy(method):
    with pytest.raises(ss.SettingError, match=r"mle\(\)"):
        method(Pair((W, EXACT), (W, RIGHT)))


@pytest.mark.parametrize(
    "design",
    [ss.TypeII(12, 7), ss.TypeI(6, 1.2), ss.Hybrid([1, 0, 2, 1], 2, 1.5), ss.Records(5), MIXED],
    ids=["type II", "type I", "hybrid", "records", "mixed"],
)
def test_a_batch_gives_what_each_replicate_would(design):
    plan = Pair((N, design), (W, design))
    truth = {"strength_mean": 1.5, "strength_sd": 1, "stress": 0.4, "stress_shape": 2}
    batch = plan.simulate(truth, rng=1, size=8)
    fit = ss.mle(batch)
    assert np.isfinite(fit.value).any()
    for i, found in enumerate(np.c_[fit.value, fit.standard_error()]):
        x, y = (
            ss.Sample.from_design(s.design, *(p[i] for p in s.spans[1:]), lower=s.spans.lower[i])
            for s in batch.samples.values()
        )
        try:
            alone = ss.mle(Pair((N, x), (W, y)))
            assert found == pytest.approx([alone.value, alone.standard_error()], rel=1e-4)
        except ss.SsrelError:
            assert np.isnan(found).all()


def test_a_study_of_inspected_parts_under_repeated_loads():
    seen = ss.Sample.between([None, 9, 10, 11], [9, 10, 11, None], counts=[30, 70, 70, 30])
    plan = Pair((N, seen), (L, ss.TypeII(200, 160)), loads=5)
    truth = {"strength_mean": 10, "strength_sd": 1, "stress_mu": 1.8, "stress_sigma": 0.15}

    def analyse(batch):
        fit = ss.mle(batch)
        return {"R": fit.interval(0.9), ("mean", "strength_mean"): fit.parameters["strength_mean"]}

    result = ss.study(plan, truth, analyse, 600, rng=1)
    assert result["R"].coverage.value == pytest.approx(0.9, abs=0.035)
    bias = result["mean", "strength_mean"].bias
    assert abs(bias.value) < 3 * bias.error
    fit = ss.mle(plan.simulate(truth, rng=2))
    wald, resampled = fit.interval(0.8), fit.interval(0.8, "bootstrap", replicates=400, rng=1)
    assert list(resampled) == pytest.approx(list(wald), abs=0.2 * wald.length)


def test_goodness_of_a_normal_against_scipy():
    x = BOLTS[1] - 300
    found = ss.goodness_of_fit(N, x, bootstrap=2000, rng=1)
    law = stats.norm(*stats.norm.fit(x))
    assert found.ks == pytest.approx(stats.kstest(x, law.cdf).statistic)
    assert found.aic == pytest.approx(4 - 2 * law.logpdf(x).sum())
    assert found.parameters == pytest.approx({"mean": x.mean(), "sd": x.std()})
    expected = stats.goodness_of_fit(stats.norm, x, statistic="ks", n_mc_samples=2000, rng=2)
    assert found.ks_bootstrap_p_value == pytest.approx(expected.pvalue, abs=0.06)


def test_goodness_of_inspections_tells_families_apart():
    edges = np.array([0, 0.5, 1, 2, 3, 5, np.inf])
    law = stats.lognorm(1)
    sample = ss.Sample.between(edges[:-1], edges[1:], np.rint(2000 * np.diff(law.cdf(edges))))
    right, wrong = (ss.goodness_of_fit(f, sample, bootstrap=40, rng=1) for f in (L, W))
    shares = np.cumsum(sample.leaving[:-1]) / sample.leaving.sum()
    assert wrong.ks == pytest.approx(np.abs(wrong.distribution.cdf(edges[1:-1]) - shares).max())
    assert wrong.ks_bootstrap_p_value < 0.05 < right.ks_bootstrap_p_value
    assert right.aic < wrong.aic - 10


def test_nonparametric_against_a_number_or_a_known_distribution():
    x = NORMAL[0]
    fixed = ss.nonparametric(Pair((N, x), 740))
    assert fixed.value == 17 / 20
    assert list(fixed.interval()) == pytest.approx(stats.binomtest(17, 20).proportion_ci())
    assert list(fixed.failure_interval()) == pytest.approx(stats.binomtest(3, 20).proportion_ci())
    proof_test = ss.Sample.between(np.where(x > 740, 740, np.nan), np.where(x > 740, np.nan, 740))
    assert ss.nonparametric(Pair((N, proof_test), 740)).value == 17 / 20
    assert ss.nonparametric(Pair(740, (N, proof_test))).value == 3 / 20
    with pytest.raises(ss.DataError, match="complete"):
        ss.nonparametric(Pair((N, proof_test), 750))
    law = stats.norm(700, 50)
    for model, shares in [
        (Pair((N, x), law), law.cdf(x)),
        (Pair(law, (N, x)), law.sf(x)),
        (Pair((N, x), law, 900), law.cdf(x) * (x < 900)),
    ]:
        found = ss.nonparametric(model)
        assert (found.value, found.standard_error()) == pytest.approx(
            (shares.mean(), stats.sem(shares))
        )
