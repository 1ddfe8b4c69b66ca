import numpy as np
import pytest
from scipy import differentiate, optimize, stats
from support.oracles import DESIGNS, FAMILIES, MODELS, dataset, log_likelihood, plan

import ssrel_edu as ss


def hessian(function, at, step=1e-3):
    moves = step * np.eye(len(at))
    return np.array(
        [
            [
                sum(s * t * function(at + s * u + t * v) for s in (1, -1) for t in (1, -1))
                for u in moves
            ]
            for v in moves
        ]
    ) / (4 * step**2)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("family", FAMILIES)
def test_maximum_and_information_of_the_textbook_likelihood(family, design, model):
    data, truth = dataset(family, design, model)
    fit = ss.mle(data)
    estimate = np.array(list(fit.parameters.values()))

    def named(logs):
        return dict(zip(data.names, np.exp(logs), strict=True))

    def textbook(logs):
        return log_likelihood(family, model, data, named(logs))

    at = np.log(estimate)
    assert data.log_likelihood(truth) == pytest.approx(log_likelihood(family, model, data, truth))
    assert fit.log_likelihood == pytest.approx(textbook(at))
    assert np.abs(optimize.approx_fprime(at, textbook, 1e-7)).max() < 1e-3
    if model != "three":  # the Hessian is slow, and a third sample adds nothing to it
        inverse = np.linalg.inv(-hessian(textbook, at))
        scaled = fit.covariance / np.outer(estimate, estimate)
        assert scaled == pytest.approx(inverse, rel=2e-3, abs=1e-5)
        slope = optimize.approx_fprime(at, lambda logs: data.reliability(named(logs)), 1e-6)
        assert fit.standard_error() == pytest.approx(np.sqrt(slope @ inverse @ slope), rel=2e-3)


@pytest.mark.parametrize("design", ["complete", "type-1", "hybrid"])
@pytest.mark.parametrize(
    ("family", "law", "fixed", "convert"),
    [
        ("exponential", stats.expon, {}, lambda _, scale: [1 / scale]),
        ("weibull", stats.weibull_min, {}, lambda c, _, scale: [scale**-c, c]),
        ("gompertz", stats.gompertz, {}, lambda c, _, scale: [c / scale, 1 / scale]),
        ("exp-exponential", stats.exponweib, {"fc": 1}, lambda a, c, _, scale: [a, 1 / scale]),
    ],
)
def test_censored_fits_against_scipy(family, law, fixed, convert, design):
    sample = DESIGNS[design].simulate(FAMILIES[family].known.at(0.8), 1)
    right = np.repeat(sample.times, (sample.leaving - sample.failures).astype(int))
    data = stats.CensoredData(sample.times[sample.failures == 1], right=right)
    ours = ss.goodness_of_fit(FAMILIES[family].kind(), data).parameters
    assert list(ours.values()) == pytest.approx(convert(*law.fit(data, floc=0, **fixed)), rel=2e-3)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("family", FAMILIES)
def test_a_batch_is_many_single_fits(family, model):
    designs, truth = plan(family, "hybrid", model)
    batch = designs.simulate(truth, 1, size=4)
    together = {f: f(batch).value for f in (ss.mle, ss.lindley, ss.posterior, ss.e_bayes)}
    for i in range(4):
        samples = []
        for s in batch.samples.values():
            used = s.leaving[i] > 0
            samples.append(ss.Sample(s.times[i][used], s.failures[i][used], s.leaving[i][used] - 1))
        options = {"tau": batch.tau} if model == "step" else {}
        alone = type(batch)(batch.family, *samples, **options)
        for method, values in together.items():
            error = 1e-6 if method in (ss.mle, ss.lindley) else 2e-3
            assert values[i] == pytest.approx(method(alone).value, abs=error)


def test_a_gompertz_maximum_on_the_boundary_is_the_exponential_fit():
    x, y = [0.01, 0.05, 0.2, 0.9, 7.0], [0.02, 0.03, 0.3, 0.5, 4.0]
    with pytest.warns(ss.SsrelWarning, match="boundary"):
        fit = ss.mle(ss.StressStrength(ss.Gompertz(), x, y))
    r = sum(x) / (sum(x) + sum(y))
    assert fit.parameters["shape"] == 0
    assert fit.value == pytest.approx(r)
    assert fit.standard_error() == pytest.approx(r * (1 - r) * np.sqrt(2 / 5))
    assert "boundary" in fit.warnings[0]
    assert fit.interval(method="bootstrap", replicates=200, rng=1).covers(r)
    assert ss.lindley(fit.model).value == pytest.approx(ss.lindley(fit.hold_shape()).value)
    with pytest.raises(ss.NoMaximumError, match="boundary"):
        fit.standard_error("shape")


def test_exact_interval_is_the_f_interval():
    x, y = [1.0, 2.5, 3.0, 7.0], [0.4, 1.1, 2.0]
    odds = np.mean(x) / np.mean(y) * stats.f(6, 8).ppf([0.05, 0.95])
    found = ss.mle(ss.StressStrength(ss.Exponential(), x, y)).interval(0.9, "exact")
    assert list(found) == pytest.approx(odds / (1 + odds))


def test_exact_interval_says_when_the_shape_was_estimated():
    fit = ss.mle(dataset("weibull", "type-2", "two")[0])
    with pytest.warns(ss.SsrelWarning, match="exact only if"):
        fit.interval(method="exact")


def test_bootstrap_of_an_exponential_model_has_a_closed_form():
    data, _ = dataset("exponential", "type-2", "two")
    fit = ss.mle(data)
    odds = fit.value / (1 - fit.value) * stats.f(44, 44).ppf([0.025, 0.975])
    found = fit.interval(method="bootstrap", replicates=20_000, rng=1)
    assert list(found) == pytest.approx(odds / (1 + odds), abs=0.004)


def test_logit_interval_stays_inside_where_wald_does_not():
    fit = ss.mle(ss.StressStrength(ss.Exponential(), [50, 90, 200], [1, 2, 4]))
    assert fit.interval(method="wald").high > 1 > fit.interval().high


def test_separate_shapes_against_scipy():
    x, y = (
        stats.weibull_min(0.5).rvs(30, random_state=1),
        stats.weibull_min(9).rvs(30, random_state=2),
    )
    fit = ss.separate_shapes(ss.StressStrength(ss.Weibull(), x, y))
    strength, stress = (stats.weibull_min(*stats.weibull_min.fit(v, floc=0)) for v in (x, y))
    assert fit.value == pytest.approx(stress.expect(strength.sf), abs=1e-4)

    def r(logs):
        theta_x, shape_x, theta_y, shape_y = np.exp(logs)[..., None]
        stresses = (-np.log((np.arange(4000) + 0.5) / 4000) / theta_y) ** (1 / shape_y)
        return np.exp(-theta_x * stresses**shape_x).mean(axis=-1)

    def total(logs):
        pairs = zip((x, y), np.exp(logs).reshape(2, 2), strict=True)
        return sum(FAMILIES["weibull"].law(*p).logpdf(v).sum() for v, p in pairs)

    at = np.log(list(fit.parameters.values()))
    slope = differentiate.jacobian(r, at).df
    expected = np.sqrt(slope @ np.linalg.inv(-hessian(total, at)) @ slope)
    assert fit.standard_error() == pytest.approx(expected, rel=1e-3)
