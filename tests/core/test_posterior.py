import itertools

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats
from support.oracles import FAMILIES, dataset, log_likelihood, plan

import ssrel_edu as ss

X, Y = np.array([1.0, 2.5, 3.0, 7.0, 4.2, 0.6]), np.array([0.4, 1.1, 2.0, 0.9, 3.1])
SIMPLE = ss.StressStrength(ss.Exponential(), X, Y)
LOSSES = [
    (ss.Squared(), lambda e, t, m: (e - t) ** 2),
    (ss.Precautionary(), lambda e, t, m: (e - t) ** 2 / e),
    (ss.Melo(), lambda e, t, m: (e / t - 1) ** 2),
    (ss.Linex(1.5), lambda e, t, m: np.expm1(1.5 * (e - t)) - 1.5 * (e - t)),
    (ss.Linex(-2), lambda e, t, m: np.expm1(-2 * (e - t)) + 2 * (e - t)),
    (ss.BalancedSquared(0.3), lambda e, t, m: 0.3 * (e - m) ** 2 + 0.7 * (e - t) ** 2),
    (
        ss.BalancedLinex(0.3, 2),
        lambda e, t, m: sum(
            w * (np.expm1(2 * (e - v)) - 2 * (e - v)) for w, v in [(0.3, m), (0.7, t)]
        ),
    ),
]


def density_of_r(r, a=2.0, b=1.0):
    """Under Gamma(a, b) priors the odds of R are a scaled beta-prime variable."""
    odds = stats.betaprime(Y.size + a, X.size + a, scale=(X.sum() + b) / (Y.sum() + b))
    return odds.pdf(r / (1 - r)) / (1 - r) ** 2


@pytest.mark.parametrize(("loss", "formula"), LOSSES, ids=[repr(loss) for loss, _ in LOSSES])
@pytest.mark.parametrize("target", ["R", "stress"])
def test_each_estimate_minimises_its_expected_loss(loss, formula, target):
    t = np.linspace(0, 1 if target == "R" else 12, 20_001)[1:-1]
    density = density_of_r(t) if target == "R" else stats.gamma(7, scale=1 / 8.5).pdf(t)
    mle = X.mean() / (X.mean() + Y.mean()) if target == "R" else 1 / Y.mean()
    best = optimize.minimize_scalar(
        lambda e: formula(e, t, mle) @ density, bounds=(0.1, 2), options={"xatol": 1e-9}
    )
    found = ss.posterior(SIMPLE, ss.Gamma(2, 1)).estimate(loss, target=target)
    assert found == pytest.approx(best.x, abs=1e-5)


def test_hpd_holds_its_level_and_has_equal_density_at_its_ends():
    posterior = ss.posterior(SIMPLE, ss.Gamma(2, 1))
    low, high = posterior.interval(0.9, "hpd")
    assert integrate.quad(density_of_r, low, high)[0] == pytest.approx(0.9)
    assert density_of_r(low) == pytest.approx(density_of_r(high), rel=5e-3)
    assert high - low < posterior.interval(0.9).length


def test_density_and_draws():
    posterior, r = ss.posterior(SIMPLE, ss.Gamma(2, 1)), np.linspace(0.01, 0.99, 50)
    assert posterior.density(r) == pytest.approx(density_of_r(r), abs=0.05)
    draws = posterior.sample(20_000, rng=1)
    assert stats.kstest(draws["stress"], stats.gamma(7, scale=1 / 8.5).cdf).pvalue > 0.001
    assert draws["R"] == pytest.approx(draws["stress"] / (draws["stress"] + draws["strength"]))


@pytest.mark.parametrize("count", [1, 2, 5, 200])
def test_interval_of_a_parameter_is_the_gamma_one(count):
    model = ss.StressStrength(ss.Exponential(), np.arange(1, count + 1), Y)
    expected = stats.gamma(count, scale=2 / count / (count + 1)).ppf([0.025, 0.975])
    assert list(ss.posterior(model).interval(target="strength")) == pytest.approx(
        expected, rel=2e-3
    )


def test_weibull_interval_against_a_mixture_of_betas():
    shapes = np.linspace(0.01, 8, 4000)
    exposure_x, exposure_y = ((v ** shapes[:, None]).sum(axis=1) for v in (X, Y))
    weights = shapes**10 * (X.prod() * Y.prod()) ** shapes / exposure_x**6 / exposure_y**5

    def cdf(r):
        share = r * exposure_y / (r * exposure_y + (1 - r) * exposure_x)
        return special.betainc(5, 6, share) @ weights / weights.sum()

    expected = [optimize.brentq(lambda r, p=p: cdf(r) - p, 0.01, 0.999) for p in (0.025, 0.975)]
    posterior = ss.posterior(ss.StressStrength(ss.Weibull(), X, Y))
    assert list(posterior.interval()) == pytest.approx(expected, abs=1e-6)
    roughly = ss.posterior(posterior.model, points=4096).interval()
    assert list(roughly) == pytest.approx(expected, abs=5e-3)
    assert posterior.value == pytest.approx(integrate.quad(lambda r: 1 - cdf(r), 0, 1)[0], abs=1e-6)


@pytest.mark.parametrize(
    ("design", "model"),
    [("hybrid", "two"), ("records", "two"), ("type-1", "step"), ("progressive", "constant")],
)
@pytest.mark.parametrize("family", FAMILIES)
def test_posterior_against_brute_force_integration(family, design, model):
    data, _ = dataset(family, design, model)
    posterior = ss.posterior(data, dict.fromkeys(data.names, ss.Gamma(3, 2)))
    draws = posterior.sample(2000, rng=1)  # only to place the box
    centres = [(np.log(draws[n]).mean(), np.log(draws[n]).std()) for n in data.names]
    axes = np.meshgrid(*(m + s * np.linspace(-7, 5, 25) for m, s in centres))
    values = {
        name: np.exp(axis).reshape(-1, 1) for name, axis in zip(data.names, axes, strict=True)
    }
    with np.errstate(all="ignore"):
        logs = log_likelihood(family, model, data, values)
    logs += sum(3 * np.log(v) - 2 * v for v in values.values())[:, 0]
    weights = special.softmax(np.where(np.isfinite(logs), logs, -np.inf))
    for name, value in {**values, "R": data.reliability(values)}.items():
        assert posterior.estimate(target=name) == pytest.approx(weights @ value[:, 0], rel=1e-3)


@pytest.mark.parametrize("model", ["two", "three", "step", "constant"])
@pytest.mark.parametrize("family", ["weibull", "exp-exponential", "gompertz"])
def test_lindley_error_falls_as_one_over_n_squared(family, model):
    data, _ = dataset(family, ss.TypeII(60, 50), model)
    prior = dict.fromkeys(data.names, ss.Gamma(2, 1))
    errors = []
    for copies in (4, 16):  # repeating the data keeps the MLE and multiplies n
        samples = [
            ss.Sample(np.tile(s.times, copies), removed=np.tile(s.leaving - 1, copies))
            for s in data.samples.values()
        ]
        more = type(data)(data.family, *samples, **({"tau": data.tau} if model == "step" else {}))
        approximate, exact = ss.lindley(more, prior), ss.posterior(more, prior)
        cases = itertools.product((ss.Squared(), ss.Linex(2)), ("R", *data.names))
        errors.append(
            sum(
                abs(approximate.estimate(c, target=t) - exact.estimate(c, target=t))
                for c, t in cases
            )
        )
    assert errors[0] / errors[1] == pytest.approx(16, rel=0.2)


@pytest.mark.parametrize("b", ["uniform", "decreasing", "increasing"])
@pytest.mark.parametrize("c", [0.5, 100])
def test_e_bayes_is_the_average_of_closed_form_bayes_estimates(b, c):
    density = {
        "uniform": lambda u: 1,
        "decreasing": lambda u: 2 - 2 * u,
        "increasing": lambda u: 2 * u,
    }
    rate = integrate.quad(lambda u: density[b](u) / (Y.sum() + c * u), 0, 1)[0]
    hyperprior, expected = ss.Hyperprior(c, a=(2, 3), b=b), (Y.size + 2 / 5) * rate
    assert ss.e_bayes(SIMPLE, hyperprior).estimate(target="stress") == pytest.approx(
        expected, rel=2e-3
    )
    sampled = ss.e_bayes(SIMPLE, hyperprior, method="sampling", rng=1)
    assert sampled.estimate(target="stress") == pytest.approx(expected, rel=0.01 if c < 1 else 0.25)


def test_e_bayes_interval_against_direct_simulation():
    rng = np.random.default_rng(1)
    strength, stress = (
        rng.gamma(v.size + rng.beta(2, 3, 10**6), 1 / (v.sum() + rng.uniform(0, 6, 10**6)))
        for v in (X, Y)
    )
    r = stress / (strength + stress)
    for method, error in (("quadrature", 0.002), ("sampling", 0.015)):
        found = ss.e_bayes(SIMPLE, ss.Hyperprior(6, a=(2, 3)), method=method, rng=1)
        assert found.value == pytest.approx(r.mean(), abs=error)
        assert list(found.interval()) == pytest.approx(np.quantile(r, [0.025, 0.975]), abs=error)


def test_priors_from_moments():
    law = stats.gamma((prior := ss.Gamma.matching([1, 2, 6])).a, scale=1 / prior.b)
    assert law.stats() == pytest.approx((3, 7))


def test_empirical_bayes_adds_one_average_failure():
    posterior = ss.posterior(SIMPLE, ss.EmpiricalBayes())
    expected = stats.gamma(Y.size + 1, scale=1 / (Y.sum() + Y.mean())).moment(2) ** 0.5
    assert posterior.estimate(ss.Precautionary(), target="stress") == pytest.approx(expected)


def test_a_batch_marks_what_does_not_exist():
    designs, truth = plan("exponential", ss.TypeI(4, 0.8), "two")
    batch = designs.simulate(truth, 1, size=200)
    strength, stress = (s.n_failures for s in batch.samples.values())
    found = ss.posterior(batch).estimate(ss.Melo())
    assert list(np.isfinite(found)) == list((strength > 0) & (stress > 2))


@pytest.mark.parametrize("method", [ss.posterior, ss.e_bayes])
def test_the_error_of_few_points_averages_out_over_a_batch(method):
    designs, truth = plan("gompertz", ss.Complete(50), "step")
    batch = designs.simulate(truth, 1, size=150)
    drawn = ss.posterior(batch).sample(8000, rng=1)["R"]
    expected = np.diff(np.quantile(drawn, [0.025, 0.975], axis=-1), axis=0).mean()
    assert method(batch, points=512).interval().length.mean() == pytest.approx(expected, rel=0.015)
