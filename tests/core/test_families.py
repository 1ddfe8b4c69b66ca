from itertools import pairwise

import numpy as np
import pytest
from scipy import integrate, stats
from support.oracles import FAMILIES, MODELS, TAU, laws, plan

import ssrel_edu as ss

TIMES = np.array([1e-4, 0.05, 0.7, 1.2, 1.9])


@pytest.mark.parametrize("model", ["step", "constant"])
@pytest.mark.parametrize("family", FAMILIES)
def test_distributions_match_scipy(family, model):
    designs, truth = plan(family, "complete", model)
    chances = np.array([0.001, 0.3, 0.8, 0.999])
    for role, ours in designs.distributions(truth).items():
        law = laws(family, model, truth)[role]
        assert ours.pdf(TIMES) == pytest.approx(np.exp(law.logpdf(TIMES)), rel=1e-7)
        assert ours.sf(TIMES) == pytest.approx(np.exp(law.logsf(TIMES)), rel=1e-7)
        assert ours.cdf(TIMES) == pytest.approx(-np.expm1(law.logsf(TIMES)), rel=1e-6)
        hazard = np.exp(law.logpdf(TIMES) - law.logsf(TIMES))
        assert ours.hazard(TIMES) == pytest.approx(hazard, rel=1e-7)
        assert ours.quantile(chances) == pytest.approx(law.isf(1 - chances), rel=1e-7)
        survival = np.exp(law.logsf(ours.sample(2000, rng=1)))
        assert stats.kstest(survival, "uniform").pvalue > 0.001


@pytest.mark.parametrize("family", FAMILIES)
def test_ends_of_the_support(family):
    law = FAMILIES[family].known.at(1.5)
    assert list(law.cdf([-1, 0, np.inf])) == [0, 0, 1]
    assert list(law.pdf([-1, np.inf])) == [0, 0]
    assert list(law.quantile([0, 1])) == [0, np.inf]


def test_density_at_zero_is_its_limit():
    assert ss.Gompertz(shape=2).at(3).pdf(0) == pytest.approx(3)
    assert ss.Weibull(shape=1).at(3).pdf(0) == pytest.approx(3)
    assert ss.ExpExponential(rate=3).at(1).pdf(0) == pytest.approx(3)
    assert ss.Weibull(shape=2).at(3).pdf(0) == 0


def test_gompertz_with_shape_zero_is_exponential():
    law = ss.Gompertz(shape=0).at(2)
    assert law.cdf(TIMES) == pytest.approx(stats.expon(scale=0.5).cdf(TIMES))
    assert law.quantile(0.5) == pytest.approx(np.log(2) / 2)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("family", FAMILIES)
def test_r_against_quadrature_and_simulation(family, model):
    designs, truth = plan(family, "complete", model)
    strength, stress, *upper = laws(family, model, truth).values()

    def holds(t):
        log_density = strength.logpdf(t) + sum(z.logsf(t) for z in upper)
        return np.exp(log_density) * -np.expm1(stress.logsf(t))

    top = float(strength.isf(1e-12))
    edges = [0, TAU, *np.geomspace(1, top, 12)]
    by_quadrature = sum(integrate.quad(holds, a, b)[0] for a, b in pairwise(edges))
    assert designs.reliability(truth) == pytest.approx(by_quadrature, abs=1e-7)

    rng = np.random.default_rng(1)
    x, y, *z = (law.isf(rng.random(40_000)) for law in (strength, stress, *upper))
    by_simulation = np.mean((y < x) & (x < (z[0] if z else np.inf)))
    assert designs.reliability(truth) == pytest.approx(by_simulation, abs=0.01)


@pytest.mark.parametrize("shape", [0.2, 1, 8, 50])
def test_constant_stress_r_has_a_closed_form_for_the_weibull(shape):
    designs = ss.ConstantStress(ss.Weibull(shape), ss.Complete(5), ss.Complete(5))
    factors = np.array([0.5, 0.97, 1, 1.1, 3])
    found = designs.reliability({"use": 2.0, "acceleration": factors})
    assert found == pytest.approx(1 / (1 + factors**-shape), abs=1e-7)
