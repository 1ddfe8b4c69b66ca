"""Lesson 7's quick bound, its ROC curve, its exercises and its closing analysis."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support.exercises import STUDENTS, assert_exercises_work
from support.readouts import shown

import ssrel_edu as ss
from ssrel_edu.lessons import design_margin as lesson
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.design_margin.demonstration import trials_needed
from ssrel_edu.lessons.design_margin.index import estimate_and_bound, posterior_bound
from ssrel_edu.lessons.design_margin.roc import roc_curve


def normals(x, y):
    return ss.IndependentPair((ss.Normal(), x), (ss.Normal(), y))


@pytest.mark.parametrize(
    ("chance", "text"),
    [
        (1, "1 in 1"),
        (0.002385, "1 in 419"),
        (1 / 999.7, "1 in 1,000"),
        (2.8665e-7, "1 in 3,490,000"),
        (4e-13, "1 in 2.50 × 10¹²"),
        (0, "under 1 in 10³⁰⁰"),
    ],
)
def test_a_chance_is_written_as_one_in_so_many(chance, text):
    assert lesson.one_in(chance) == text


def test_a_larger_simulated_test_extends_a_smaller_one():
    assert np.array_equal(lesson.simulated_test(10), np.array(lesson.simulated_test(30))[:, :10])


@pytest.mark.parametrize("specimens", [5, 30, 400])
def test_the_quick_bound_is_the_posterior_s(specimens):
    x, y = lesson.simulated_test(specimens)
    estimate, bound = estimate_and_bound(x, y)
    assert estimate == approx(ss.mle(normals(x, y)).failure_chance, rel=1e-6)
    assert bound == approx(ss.posterior(normals(x, y)).failure_interval(0.9).high, rel=0.06)


@pytest.mark.parametrize("level", [0.9, 0.99])
def test_against_a_fixed_load_the_quick_bound_is_the_noncentral_t_s(level):
    index = stats.norm.isf(posterior_bound(30, 10, 0, 12, level))
    assert stats.nct.cdf(3 * 12**0.5, 11, index * 12**0.5) == approx(level, abs=0.004)


@pytest.mark.parametrize("target", [90, 99])
def test_about_half_of_measured_tests_pass_at_the_size_that_the_panel_names(target):
    (specimens,) = shown(lesson.demonstration_panel(), "Measured", target=target)
    rng, size = np.random.default_rng(1), (500, int(specimens))
    _, bounds = estimate_and_bound(rng.normal(8000, 800, size), rng.normal(5000, 700, size))
    assert 0.42 < np.mean(bounds < 1 - target / 100) < 0.68


@pytest.mark.parametrize(("target", "level"), [(0.9, 0.9), (0.99, 0.95), (0.969, 0.8)])
def test_a_demonstration_is_the_shortest_run_whose_binomial_bound_meets_the_target(target, level):
    def bound(run):
        return stats.binomtest(run, run, alternative="greater").proportion_ci(level).low

    trials = trials_needed(target, level)
    assert bound(trials - 1) < target <= bound(trials)


def test_the_area_under_the_roc_curve_is_mann_whitney_s_share_with_ties_too():
    x, y = np.random.default_rng(1).integers([[2], [0]], [[9], [7]], (2, 15))
    across, up = roc_curve(x, y)
    assert np.trapezoid(up, across) == approx(stats.mannwhitneyu(x, y).statistic / 15**2)


def test_the_exercises_work():
    assert_exercises_work(lesson.EXERCISES)


def numbers_in(problem):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", problem.question)]


@pytest.mark.parametrize("student", STUDENTS)
def test_the_answers_follow_from_the_numbers_in_the_questions(student):
    index, scatter, pairs = (lesson.EXERCISES.problem(number, student) for number in (1, 2, 5))
    mean_x, sd_x, mean_y, sd_y = numbers_in(index)
    bolt = ss.IndependentPair(ss.Normal(mean_x, sd_x), ss.Normal(mean_y, sd_y))
    assert index.answer == approx(stats.norm.isf(bolt.failure_chance()))

    load, sd, factor, target = numbers_in(scatter)
    rod = ss.IndependentPair(ss.Normal(factor * load, scatter.answer), ss.Normal(load, sd))
    assert rod.failure_chance() == approx(stats.norm.sf(target))

    welds, loads = np.reshape(numbers_in(pairs), (2, 5))
    assert pairs.answer == approx(stats.mannwhitneyu(welds, loads).statistic / 25)


def test_the_code_exercises_agree_with_simulation():
    rng, count = np.random.default_rng(1), 400_000
    used, vote = (lesson.EXERCISES.problem(number) for number in (3, 4))
    share, holds, done, n = used.arguments.values()
    first_failure = rng.geometric(np.maximum(1 - rng.choice(holds, count, p=share), 1e-12))
    assert np.mean(first_failure[first_failure > done] <= done + n) == approx(used.answer, rel=0.03)

    share, breaks = vote.arguments.values()
    broken = rng.binomial(3, rng.choice(breaks, count, p=share))
    assert np.mean(broken >= 2) == approx(vote.answer, rel=0.03)


def test_each_written_solution_has_the_verdict_of_the_library_s_bound():
    verdicts = set()
    for student in range(12):
        problem = lesson.EXERCISES.problem(8, student)
        x, y, target = problem.data.values()
        fit = ss.mle(normals(x, y))
        meets = fit.value > 1 - 1 / target, fit.lower_bound(0.95) > 1 - 1 / target
        verdict = ("Even the estimate misses", "not yet shown", "the test shows it")[sum(meets)]
        assert verdict in problem.solution
        verdicts.add(verdict)
    assert len(verdicts) == 3


@pytest.fixture(scope="module")
def analysis():
    return lesson.analysis_panel()


def test_the_analysis_loads_the_student_s_test_and_bears_out_the_solution(analysis):
    analysis.buttons["Load my test"].click()
    problem = lesson.EXERCISES.problem(8)
    assert analysis.values["x"] in problem.question and analysis.values["y"] in problem.question
    estimate, bound, weibull = (
        float(number.replace(",", ""))
        for number in re.findall(r"1 in ([\d,]*\d)", problem.solution)
    )
    assert shown(analysis, "Normal")[2] == estimate and shown(analysis, "Weibull")[2] == weibull
    assert shown(analysis, "Normal")[-1] == approx(bound, rel=0.5)


def test_one_load_is_a_fixed_load_and_a_negative_strength_leaves_only_the_normal(analysis):
    x = np.array([-1, 4, 5, 7, 9, 12])
    row = shown(analysis, "Normal", x=spaced(x), y="-3", target="1000")
    assert row[2] == approx(1 / stats.norm.cdf(-3, x.mean(), x.std()), rel=0.02)
    assert "Only the normal" in analysis.readout and "Weibull" not in analysis.readout
    assert "<td>no</td>" in analysis.readout


@pytest.mark.parametrize(
    ("boxes", "words"),
    [
        ({"x": "60 70"}, "at least three"),
        ({"x": "5 5 5"}, "Every value"),
        ({"target": "0.001"}, "one whole number"),
    ],
)
def test_the_analysis_explains_a_refusal(analysis, boxes, words):
    analysis.set(**{"x": "60 70 75 80", "y": "30 35 42", "target": "100"} | boxes)
    assert words in analysis.readout and "fault" not in analysis.readout
