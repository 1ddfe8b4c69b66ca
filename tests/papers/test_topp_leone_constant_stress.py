"""Al Mutairi et al. (2023): the verdicts, and the findings that are not about a single number."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special, stats
from support.papers import departures, only, quick_report, tallies

import ssrel_edu as ss
from ssrel_edu import papers
from ssrel_edu.core.errors import NoExpectationError
from ssrel_edu.papers.topp_leone_constant_stress import contradictions
from ssrel_edu.papers.topp_leone_constant_stress.printed_likelihood import WithoutJacobian
from ssrel_edu.papers.topp_leone_constant_stress.real_data import two_sample_p_values

KEY = "topp-leone-constant-stress"
FAMILY, TRUTH = ss.ToppLeone(), {"use": 0.5, "acceleration": 1.5}
LEGIBLE = [number for number in papers.load(KEY).numbers if number.legible]


def simulated(n, size=None):
    arm = ss.TypeII(n // 2, n // 10)
    return ss.ConstantStress(FAMILY, arm, arm).simulate(TRUTH, 1, size)


def equation_8(y, lam, beta):
    return 2 * lam * beta * y * (1 + beta * y) ** (-2 * lam - 1) * (1 + 2 * beta * y) ** (lam - 1)


def test_tallies():
    assert tallies(quick_report(KEY)) == {
        "A1": (0, 0, 25, 0, 71),
        "A2": (0, 0, 38, 0, 42),
        "A3": (0, 0, 16, 0, 32),
        "A4": (0, 0, 15, 0, 26),
        "A5": (0, 0, 16, 0, 32),
        "A6": (0, 0, 23, 0, 23),
        "A7": (0, 0, 7, 0, 49),
        "A8": (0, 0, 18, 0, 30),
        "A9": (0, 0, 1, 0, 59),
        "A10": (0, 0, 25, 0, 34),
        "text": (0, 2, 0, 0, 0),
    }
    assert departures(quick_report(KEY)) == {"two-sample p-value": 2}


def test_every_printed_risk_is_far_below_ours():
    risks = [c for c in quick_report(KEY).select(statistic="mse") if c.computed is not None]
    ratios = [check.computed / check.number.value for check in risks]
    assert min(ratios) > 10 and np.median(ratios) > 300


@pytest.mark.parametrize(("application", "p_value"), [("I", 0.2805), ("II", 1.714e-7)])
def test_the_one_sample_p_value_stands_beside_the_printed_one(application, p_value):
    check = only(quick_report(KEY), table="text", application=application)
    assert check.computed == approx(p_value, rel=1e-3)
    assert check.repeated == approx(check.number.value, abs=5e-5)


def test_two_sample_p_values_agree_with_scipy():
    values = np.arange(59.0)
    exact = stats.ks_2samp(values, values + 10.5, method="exact")
    assert exact.statistic == approx(11 / 59)
    assert two_sample_p_values(59, ties=False)[10] == approx(exact.pvalue)
    assert two_sample_p_values(53, ties=True)[6] == approx(stats.kstwobign.sf(7 / 106**0.5))


def test_the_printed_density_has_area_one_over_beta():
    assert integrate.quad(equation_8, 0, np.inf, args=(2, 1.5))[0] == approx(1 / 1.5)


def test_without_jacobian_is_the_printed_likelihood():
    x, y = np.array([0.4, 2.0, 7.0]), np.array([0.2, 0.9])
    printed = np.log(equation_8(x, 0.5, 1)).sum() + np.log(equation_8(y, 0.5, 1.5)).sum()
    assert WithoutJacobian(FAMILY, x, y).log_likelihood(TRUTH) == approx(printed)


def test_the_printed_likelihood_misses_beta_and_the_right_one_has_a_large_risk():
    tests = simulated(100, 4000)
    assert ss.mle(WithoutJacobian(FAMILY, **tests.samples)).parameters["acceleration"].mean() < 0.6
    risks = [np.mean((v - TRUTH[name]) ** 2) for name, v in ss.mle(tests).parameters.items()]
    assert risks == approx([0.04, 0.45], rel=0.15)


def test_the_appendix_code_does_not_give_the_printed_averages_either():
    """Its chain ends within about 0.002 of the true λ, and its MLE is fixed at 1.4."""
    reach = 3 * 0.00002 * np.sqrt(10_000)
    kind = ("lambda", "bayes", "mean")
    averages = [n.value for n in LEGIBLE if (n.target, n.method, n.statistic) == kind]
    assert len(averages) > 20
    for result in (0.5, 0.3 * 1.4 + 0.7 * 0.5):
        assert min(abs(average - result) for average in averages) > reach


def test_linex_needs_a_prior_rate_above_two():
    def estimate(rate):
        posterior = ss.posterior(simulated(100), dict.fromkeys(TRUTH, ss.Gamma(0.5, rate)))
        return posterior.estimate(ss.BalancedLinex(0.3, -2), target="acceleration")

    assert 0.5 < estimate(4) < 3
    with pytest.raises(NoExpectationError):
        estimate(1.9)


def scaled_posterior_mean(model, a, log_b):
    """b E[β], by a sum over log β, with a Gamma(0.5, 0.25) prior on λ integrated out."""
    use, accelerated = model.samples.values()
    log_beta = np.linspace(-8, 8 - log_b, 20_000)
    x, y = use.times, accelerated.times * np.exp(log_beta)[:, None]
    wear_x, wear_y = (2 * np.log1p(t) - np.log1p(2 * t) for t in (x, y))
    exposure = wear_x @ use.leaving + wear_y @ accelerated.leaving
    hazards = (2 * np.log(y) - np.log1p(y) - np.log1p(2 * y)).sum(axis=1)
    prior = a * log_beta - np.exp(log_b + log_beta)
    density = hazards - (2 * x.size + 0.5) * np.log(exposure + 0.25) + prior
    return special.softmax(density) @ np.exp(log_beta + log_b)


def test_the_posterior_mean_of_beta_ends_up_growing_like_a_over_b():
    few, many = simulated(20), simulated(100)
    assert scaled_posterior_mean(few, 0.5, np.log(1e-6)) > 1e-3
    assert scaled_posterior_mean(many, 1.0, np.log(1e-20)) < 1e-6
    for model in (few, many):
        assert scaled_posterior_mean(model, 0.5, np.log(1e-250)) == approx(0.5, abs=0.05)


def test_counts_of_contradictions():
    assert [len(list(test(LEGIBLE))) for test in contradictions.TESTS] == [72, 109, 47, 61]


def test_correct_results_would_raise_no_contradiction():
    """The tests doubt the printed values, not every table: ours pass them all."""
    ours = [
        replace(check.number, printed=f"{check.computed:.4f}")
        for check in quick_report(KEY)
        if check.number.simulated and check.computed is not None
    ]
    assert len(ours) > 250
    assert [found for test in contradictions.TESTS for found in test(ours)] == []
