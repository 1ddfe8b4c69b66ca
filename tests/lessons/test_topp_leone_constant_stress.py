"""Lesson 5's exercises, and the formulas that its panels add to the core's."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats
from support.exercises import assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.lessons.topp_leone_constant_stress import EXERCISES, example, losses, planning
from ssrel_edu.lessons.topp_leone_constant_stress.code_exercises import (
    balanced_entropy,
    best_lambda,
)
from ssrel_edu.lessons.topp_leone_constant_stress.estimators import _with_one_prior


def test_exercises_work():
    assert_exercises_work(EXERCISES)


def test_the_worked_estimator_maximises_the_likelihood():
    x, y = np.array([0.3, 0.8, 1.9]), np.array([0.1, 0.4, 0.5])
    arms = (ss.TypeII(8, 3).apply(np.r_[times, np.full(5, 99.0)]) for times in (x, y))
    model = ss.ConstantStress(ss.ToppLeone(), *arms)
    best = optimize.minimize_scalar(
        lambda lam: -model.log_likelihood({"use": lam, "acceleration": 2.0}), bounds=(0.05, 20)
    )
    assert best_lambda(x, y, 5, 2.0) == approx(best.x, rel=1e-4)


def test_the_worked_estimate_minimises_the_balanced_entropy_loss():
    thetas, chances, mle, omega = np.array([1.1, 2.0, 3.4]), np.array([0.3, 0.5, 0.2]), 2.7, 0.4

    def expected_loss(d):
        to_mle, to_truth = (d / t - np.log(d / t) - 1 for t in (mle, thetas))
        return omega * to_mle + (1 - omega) * chances @ to_truth

    best = optimize.minimize_scalar(expected_loss, bounds=(1, 4)).x
    assert balanced_entropy(thetas, chances, mle, omega) == approx(best, rel=1e-4)


def test_an_arm_is_sorted_and_cannot_have_more_failures_than_units():
    arm = example.stopped_arm([3.0, 1.0, 2.0], 10)
    assert (arm.times.tolist(), arm.leaving.tolist()) == ([1, 2, 3], [1, 1, 8])
    with pytest.raises(ss.DataError, match="2 units cannot have 3 failures"):
        example.stopped_arm([3.0, 1.0, 2.0], 2)


@pytest.mark.parametrize("v", [-2, 2])
def test_the_drawn_path_minimises_the_balanced_loss(v):
    posterior, mle, omega = stats.gamma(12, scale=0.1), 1.8, 0.3
    theta = posterior.ppf((np.arange(20_000) + 0.5) / 20_000)

    def expected_loss(d):
        to_mle, to_truth = (np.exp(v * (d - t)) - v * (d - t) - 1 for t in (mle, theta))
        return omega * to_mle + (1 - omega) * to_truth.mean()

    best = optimize.minimize_scalar(expected_loss, bounds=(0.1, 4)).x
    linex = 12 * np.log(1 + v / 10) / v
    assert losses.balanced(omega, linex, mle, v) == approx(best, rel=1e-3)


@pytest.mark.parametrize("tau", [0.2, 0.5, 0.8])
def test_planned_errors_and_waits_agree_with_simulation(tau):
    tests = example.plan(100, tau, 10).simulate(example.TRUTH, 1, 4000)
    spread = np.log(list(ss.mle(tests).parameters.values())).std(axis=1)
    assert planning.log_errors(0.5, round(100 * tau), 10) == approx(spread, rel=0.08)
    for role, wait in planning.median_waits(0.5, 1.5, round(100 * tau), 10).items():
        assert wait == approx(np.median(tests.samples[role].times.max(axis=-1)), rel=0.05)


@pytest.mark.parametrize("a", [0.5, 1])
def test_the_posterior_mean_runs_away_only_at_tiny_prior_rates(a):
    x, y = (arm.times for arm in example.observed(example.SEED).samples.values())
    log_beta = np.linspace(-6, 260, 5000)
    ages = np.exp(log_beta)[:, None] * y
    wear = [2 * np.log1p(t) - np.log1p(2 * t) for t in (x, ages)]
    exposure = sum(w.sum(axis=-1) + 40 * w[..., -1] for w in wear)
    log_g = np.log(2 * ages) - np.log1p(ages) - np.log1p(2 * ages)
    marginal = (10 + a) * log_beta + log_g.sum(axis=1) - 20.5 * np.log(0.25 + exposure)

    def mean(b):
        return special.softmax(marginal - b * np.exp(log_beta)) @ np.exp(log_beta)

    assert mean(1e-10) == approx(mean(1e-4), rel=0.02)
    assert mean(1e-105) == approx(a / 1e-105, rel=0.25)


def test_a_test_simulated_from_a_fitted_one_forgets_its_use_arm():
    fitted = example.observed(4)
    ss.mle(fitted)
    again = fitted.simulate(example.TRUTH, 1)
    fresh = ss.ConstantStress(example.FAMILY, *again.samples.values())
    assert again.log_likelihood(example.TRUTH) == fresh.log_likelihood(example.TRUTH)


def test_sliders_keep_the_same_units():
    few, more, faster = (
        example.observed(3, r, 0.5, beta).samples for r, beta in ((5, 1.5), (9, 1.5), (5, 3.0))
    )
    assert few["use"].times == approx(more["use"].times[:5])
    assert few["accelerated"].times == approx(2 * faster["accelerated"].times)


@pytest.mark.filterwarnings("ignore:.*seems to lengthen life")
@pytest.mark.parametrize(
    ("r", "a", "b"), [(10, 0.5, 0.25), (4, 0.25, 0.25), (4, 10, 0.25), (4, 0.25, 10), (50, 10, 10)]
)
def test_the_compared_chains_find_the_exact_posterior_at_the_ends_of_the_sliders(r, a, b):
    exact, _, chains = _with_one_prior(1, r, a, b)
    assert not chains.warnings
    for target in ("acceleration", "use", "R"):
        interval = exact.interval(target=target)
        found = [chains.estimate(target=target), *chains.interval(target=target)]
        wanted = [exact.estimate(target=target), *interval]
        assert found == approx(wanted, abs=0.05 * interval.length)
