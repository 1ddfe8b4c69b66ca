"""Lesson 4: its own formulas against the core, and its exercises."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize, stats
from support.exercises import assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.lessons import gompertz_step_stress as lesson
from ssrel_edu.lessons.gompertz_step_stress import cancer, exercises, rig

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")


def numbers_in(problem):
    return [float(text) for text in re.findall(r"\d+(?:\.\d+)?", problem.question)]


def test_exercises():
    assert_exercises_work(lesson.EXERCISES)


@pytest.mark.parametrize(("alpha", "printed"), [(0.6, 0.209346), (3.5, 0.643934)])
def test_two_races_give_the_true_values_of_tables_b1(alpha, printed):
    assert rig.reliability(1.8, alpha, 2.5, 0.4) == approx(printed, abs=5e-7)


@pytest.mark.parametrize("failures", [40, 20])
def test_the_likelihood_map_is_the_cores_likelihood(failures):
    seals, jobs = rig.simulate(3).samples.values()
    seen = ss.TypeII(40, failures).apply(seals.times)
    model = ss.StepStress(rig.FAMILY, seen, jobs, tau=rig.TAU)
    fit = ss.mle(model)
    elsewhere = model.log_likelihood(fit.parameters | {"strength": 0.3, "acceleration": 5.0})
    shortfall = rig.Totals.of(seen, rig.TAU).shortfall(0.3, 5.0)
    assert shortfall == approx(fit.log_likelihood - elsewhere)


def test_with_no_early_failure_the_ridge_rises_for_ever():
    totals = rig.Totals(0, 10, 0.5, 5.0)
    thetas = np.array([1, 0.1, 0.01])
    assert totals.shortfall(thetas, 2 / thetas) == approx(0.5 * thetas)


@pytest.mark.parametrize("unit", [20000, 365])
def test_a_fit_redrawn_in_days_is_the_same_law(unit):
    fit = ss.mle(cancer._model(200, unit))
    days = np.array([50, 200, 900])
    for role, law in cancer._in_days(fit, unit).items():
        assert law.cdf(days) == approx(fit.distributions[role].cdf(days / unit))


@pytest.mark.parametrize("student", [1, 2])
def test_the_answers_by_other_routes(student):
    races, _, careful, averaged, factor = (
        lesson.EXERCISES.problem(n, student) for n in range(1, 6)
    )

    theta, alpha, tau, acceleration = numbers_in(races)
    parameters = rig.parameters(theta, alpha, acceleration)
    assert races.answer == approx(rig.plan(tau=tau).reliability(parameters))

    mean, spread, _ = numbers_in(careful)
    risks = 1 - mean + spread * np.array([-1, 1])
    best = optimize.minimize_scalar(lambda d: np.mean((d - risks) ** 2 / d), bounds=(0.01, 1))
    assert careful.answer == approx(best.x, abs=1e-4)

    r, wear, _, w, v, c = numbers_in(averaged)
    mean_estimate = integrate.quad(lambda b: (r + stats.beta(w, v).mean()) / (wear + b) / c, 0, c)
    assert averaged.answer == approx(mean_estimate[0])

    times, tau = factor.arguments.values()
    fit = ss.mle(ss.StepStress(rig.FAMILY, times, times, tau=tau))
    assert exercises.acceleration(list(times), tau) == approx(fit.parameters["acceleration"], 1e-5)


def test_a_failed_lindley_expansion_leaves_the_other_estimates():
    panel = lesson.estimators_panel()
    panel.set(n=10, a=0.1, b=20, loss=ss.Precautionary())
    assert "no estimate under this loss" in panel.readout and "MCMC" in panel.readout
