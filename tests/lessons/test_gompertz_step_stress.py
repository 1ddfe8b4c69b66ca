"""Lesson 4: its own formulas against the core, and its exercises."""

import re

import numpy as np
import pytest
from matplotlib.cbook import boxplot_stats
from pytest import approx
from scipy import integrate, optimize, stats
from support.exercises import assert_exercises_work
from support.readouts import shown

import ssrel_edu as ss
from ssrel_edu.lessons import gompertz_step_stress as lesson
from ssrel_edu.lessons.analysis import LOAD
from ssrel_edu.lessons.gompertz_step_stress import (
    cancer,
    code_exercises,
    early_step,
    formulas,
    seals,
    studies,
    views,
)

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")


def numbers_in(problem):
    return [float(text) for text in re.findall(r"\d+(?:\.\d+)?", problem.question)]


def test_exercises():
    assert_exercises_work(lesson.EXERCISES)


@pytest.mark.parametrize(("alpha", "printed"), [(0.6, 0.209346), (3.5, 0.643934)])
def test_two_races_give_the_true_values_of_tables_b1(alpha, printed):
    assert formulas.reliability(1.8, alpha, 2.5, 0.4) == approx(printed, abs=5e-7)


@pytest.mark.parametrize("failures", [40, 20])
def test_the_likelihood_map_is_the_cores_likelihood(failures):
    lives, jobs = seals.simulate(3).samples.values()
    seen = ss.TypeII(40, failures).apply(lives.times)
    model = ss.StepStress(seals.FAMILY, seen, jobs, tau=seals.TAU)
    fit = ss.mle(model)
    elsewhere = model.log_likelihood(fit.parameters | {"strength": 0.3, "acceleration": 5.0})
    shortfall = formulas.Totals.of(seen, seals.TAU).shortfall(0.3, 5.0)
    assert shortfall == approx(fit.log_likelihood - elsewhere)


def test_with_no_early_failure_the_ridge_rises_for_ever():
    totals = formulas.Totals(0, 10, 0.5, 5.0)
    thetas = np.array([1, 0.1, 0.01])
    assert totals.shortfall(thetas, 2 / thetas) == approx(0.5 * thetas)


@pytest.mark.parametrize("unit", [20000, 365])
def test_a_fit_redrawn_in_days_is_the_same_law(unit):
    fit = cancer.fit_patients(200, unit)
    days = np.array([50, 200, 900])
    for role, law in cancer.in_days(fit, 200, unit).items():
        assert law.cdf(days) == approx(fit.distributions[role].cdf(days / unit))


@pytest.mark.parametrize("student", [1, 2])
def test_the_answers_by_other_routes(student):
    races, _, careful, averaged, factor, changed = (
        lesson.EXERCISES.problem(n, student) for n in range(1, 7)
    )

    theta, alpha, tau, acceleration = numbers_in(races)
    parameters = seals.parameters(theta, alpha, acceleration)
    assert races.answer == approx(seals.plan(tau=tau).reliability(parameters))

    mean, spread, _ = numbers_in(careful)
    risks = 1 - mean + spread * np.array([-1, 1])
    best = optimize.minimize_scalar(lambda d: np.mean((d - risks) ** 2 / d), bounds=(0.01, 1))
    assert careful.answer == approx(best.x, abs=1e-4)

    r, wear, _, w, v, c = numbers_in(averaged)
    mean_estimate = integrate.quad(lambda b: (r + stats.beta(w, v).mean()) / (wear + b) / c, 0, c)
    assert averaged.answer == approx(mean_estimate[0])

    times, tau = factor.arguments.values()
    fit = ss.mle(ss.StepStress(seals.FAMILY, times, times, tau=tau))
    assert code_exercises.acceleration(list(times), tau) == approx(
        fit.parameters["acceleration"], 1e-5
    )

    r, wear, w, v, c = changed.arguments.values()
    under_s2 = stats.triang(0, scale=c).expect(lambda b: (r + w / (w + v)) / (wear + b))
    assert changed.answer == approx(under_s2, 1e-5)


def test_a_failed_lindley_expansion_leaves_the_other_estimates():
    panel = lesson.estimators_panel()
    panel.set(n=10, a=0.1, b=20, loss=ss.Precautionary())
    assert "no estimate under this loss" in panel.readout and "MCMC" in panel.readout


def test_the_gibbs_sampler_reaches_the_exact_posterior():
    model = seals.simulate(4, 20)
    chains = formulas.gibbs(model, 3, 2, np.ones(100), 300, np.random.default_rng(1))
    exact, draws = ss.posterior(model, ss.Gamma(3, 2)), chains.reliability(model.tau)[50:].ravel()
    assert chains.early[50:].mean() == approx(exact.estimate(target="strength"), 0.01)
    assert [*formulas.equal_tailed(draws)] == approx([*exact.interval()], abs=0.005)


def test_the_three_gammas_are_the_cores_posterior_with_and_without_an_early_failure():
    tests = seals.plan(10, 0.15).simulate(seals.parameters(), 1, 12)
    rates = formulas.posterior_rates(tests, (2, 2), (1, 1), np.random.default_rng(1), 10_000)
    exact, fit = ss.posterior(tests, ss.Gamma(2, 1)), ss.mle(tests)
    assert rates.reliability(0.15).mean(axis=-1) == approx(exact.value, abs=0.004)
    assert 0 < np.isnan(fit.value).sum() < 12
    assert formulas.fitted_rates(tests).reliability(0.15) == approx(fit.value, 1e-6, nan_ok=True)


def test_the_studys_e_bayes_is_the_cores_and_needs_only_a_late_failure():
    tests, rng = seals.plan(10, 0.15).simulate(seals.parameters(), 1, 12), np.random.default_rng(1)
    ours = studies.pooled_posteriors(tests, rng, 10_000).mean(axis=-1)
    core = ss.e_bayes(tests, ss.Hyperprior(0.5, a=(0.8, 1.5))).value
    assert np.isfinite(ours).all()
    assert ours[np.isfinite(core)] == approx(core[np.isfinite(core)], abs=0.005)
    assert np.isnan(studies.pooled_posteriors(seals.simulate(1, 10, tau=3), rng)).all()


def test_at_normal_pressure_the_mle_is_that_of_a_test_stopped_at_the_step():
    model = seals.simulate(1)
    lives, jobs = (sample.times for sample in model.samples.values())
    stopped = ss.Sample(np.minimum(lives, model.tau), lives <= model.tau)
    fit = ss.mle(ss.StressStrength(seals.FAMILY, stopped, jobs))
    value, interval = formulas.normal_pressure_mle(model)
    assert [value, *interval] == approx([fit.value, *fit.interval(method="logit")], 1e-5)


def test_the_comparison_scores_both_methods_on_the_same_tests():
    found = early_step.compare(0.05, 1.0, False, np.random.default_rng(1))
    tests = seals.plan(10, 0.05).simulate(seals.parameters(), np.random.default_rng(1), 4000)
    (r, _, _), (wear, _, of_jobs) = formulas.counts_and_wear(tests)
    assert found.with_mle == np.sum(r > 0)
    # α/(θ + α) is a function of one beta variable, so its mean is a single integral.
    share = stats.beta(10, np.arange(11)[:, None] + 2).ppf((np.arange(200) + 0.5) / 200)
    share, ratio = share[r.astype(int)], (of_jobs / (wear + 2))[:, None]
    errors = np.mean(share / (share + (1 - share) * ratio), axis=1) - 0.75
    expected = [np.sqrt(np.mean(errors[chosen] ** 2)) for chosen in (r > 0, r == 0)]
    assert [found.posterior, found.posterior_elsewhere] == approx(expected, 0.01)


def test_the_views_are_scipys_kernel_density_and_matplotlibs_box():
    days, grid = cancer.days_lived()["strength"], np.linspace(-100, 1500, 9)
    assert views.kernel_density(days, grid, 1) == approx(stats.gaussian_kde(days)(grid))
    (expected,), (box, beyond) = boxplot_stats(days), views.box_of(days)
    assert box == approx([expected[key] for key in ("whislo", "q1", "med", "q3", "whishi")])
    assert sorted(beyond) == sorted(expected["fliers"])


def test_the_closing_analysis_gives_the_solutions_numbers_and_refuses_in_plain_words():
    panel, solution = lesson.analysis_panel(), lesson.EXERCISES.problem(7).solution
    panel.buttons[LOAD].click()
    value, low, high = shown(panel, "MLE, normal pressure")
    assert f"{value:.2f}, with a 95% interval from {low:.2f} to {high:.2f}" in solution
    assert f"not the {shown(panel, 'MLE')[0]:.2f} of" in solution
    for boxes, words in (
        ({"tau": "0.001"}, "all on one side"),
        ({"tau": "0.2 0.4"}, "one number above zero"),
        ({"tau": "500", "x": "300 700 900"}, "Divide all your times"),
        ({"x": "-1 0.3 0.9"}, "and -1 is not"),
    ):
        panel.set(**boxes)
        assert words in panel.readout


def test_what_only_released_notebooks_call_still_draws():
    assert lesson.patients_picture().png()
    assert shown(lesson.rig_panel(), "Estimate of θ") == [0.654]
    assert shown(lesson.loss_panel(), "Reliability you would report") == [0.759]
