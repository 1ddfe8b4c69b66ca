# ruff: noqa: F821
"""Lesson 5's methods against the core, the numbers that it quotes, and what its panels show."""

import re

import numpy as np
from pytest import approx
from scipy import integrate

from ssrel_edu.lessons.topp_leone_constant_stress.example import observed
from ssrel_edu.lessons.topp_leone_constant_stress.example import plan as planned

panels = panels_by_title()
BETA = "acceleration"


def numbers_in(html):
    """Each row of a table, as the numbers in it."""
    found = (re.sub("<.*?>", " ", row) for row in re.findall("<tr.*?</tr>", html)[1:])
    return [[float(n) for n in re.findall(r"-?\d+\.\d+", row)] for row in found]


# The methods on the page, against the core.
for seed, r in ((1, 10), (2, 5), (3, 50)):
    test = observed(seed, r)
    arms = [arm.times for arm in test.samples.values()]
    fit = ss.mle(test)
    assert maximise(*arms, 50 - r) == approx(tuple(fit.parameters.values()), rel=1e-3)
    lam, beta = fit.parameters.values()
    assert exposure(arms[0], 50 - r) + exposure(beta * arms[1], 50 - r) == approx(2 * r / lam)
    drop = log_likelihood(lam, beta, *arms, 50 - r) - log_likelihood(0.3, 4.0, *arms, 50 - r)
    assert drop == approx(fit.log_likelihood - test.log_likelihood({"use": 0.3, BETA: 4.0}))
    grid = posterior_of_beta(*arms, 50 - r, 3)
    exact = ss.posterior(test, sceptical | {BETA: ss.Gamma(0.5, 3)}, points=2048)
    assert grid[0] @ grid[1] == approx(exact.estimate(target=BETA), abs=2e-3)
    for omega, v in ((0.3, 2), (0.8, -0.5)):
        ours = balanced_estimate(lambda d, theta, v=v: linex(d, theta, v), *grid, beta, omega)
        assert ours == approx(exact.estimate(ss.BalancedLinex(omega, v), target=BETA), abs=7e-3)
assert {f"{value:.2f}" for value in found.values()} == {"1.26"}
assert all(row[1] == row[2] for row in map(compared, tests))
# The starters: untouched is no attempt, and the change that is asked for is right.
for student in range(5):
    problem = lesson.EXERCISES.problem(5, student)
    assert problem.run(balanced_entropy) == approx(problem.run(problem.starter), rel=1e-12)
    assert problem.mark_function(
        lambda *given: balanced_estimate(lambda d, t: d / t - np.log(d / t) - 1, *given)
    )
    assert lesson.EXERCISES.problem(4, student).mark_function(
        lambda x, y, running, beta: 6 / (exposure(x, running) + exposure(beta * y, running))
    )

# The opening, and the insulation in four units.
low, high = insulation["35.4 kV"], insulation["46.7 kV"]
assert (low.size, high.size) == (8, 10)
assert (round(np.median(low)), round(np.median(high))) == (186, 14)
complete, censored, in_weeks = fits.values()
longer = censored.interval(target=BETA).length / complete.interval(target=BETA).length
assert longer == approx(4 / 3, abs=0.05)
assert [round(end) for end in in_weeks.interval(target=BETA)] == [5, 21]
(hours, days, weeks, months), _, factors = np.transpose(numbers_in(noted(in_each_unit)))[:3]
assert round(factors[0], 1) == 0.4 and factors[1:].round().tolist() == [4, 10, 13]
assert hours < days and abs(months - weeks) < 1 < 5 < weeks - days

# The distribution and R, from the lesson's formulas.
ages = np.linspace(0.01, 5, 5000)
for lam in (0.5, 4):
    assert ages[family.at(lam).hazard(ages).argmax()] == approx(2**-0.5, abs=1e-3)
assert family.at(1).sf(1e9) == approx(2 / 1e9)


def wear(age):
    return 2 * np.log1p(age) - np.log1p(2 * age)


def age_at(worn):
    return np.expm1(worn) + np.sqrt(np.expm1(worn) * np.exp(worn))


assert wear(1e-3) == approx(1e-6, rel=0.01) and wear(1e4) == approx(np.log(1e4 / 2), abs=1e-3)
life = family.at(0.5)
direct = integrate.quad(lambda x: (1 - life.sf(1.5 * x)) * life.pdf(x), 0, np.inf)[0]
tamed = 1 - integrate.quad(lambda w: np.exp(-0.5 * wear(1.5 * age_at(2 * w)) - w), 0, 40)[0]
assert [direct, tamed] == approx([plan.reliability(truth)] * 2)
assert round(direct, 2) == round(share, 2) == 0.56
panel = panels["Which unit fails first?"]
assert shown(panel, "R by the integral", lam=0.125)[0] < 0.53
assert shown(panel, "R by the integral", lam=128)[0] == approx(2.25 / 3.25, abs=0.02)
panel = panels["Squeeze the time axis"]
assert shown(panel, "Median accelerated") == shown(panel, "Median in use")
peaks = [plan.distributions({"use": 1.5, BETA: b})["accelerated"].pdf(ages) for b in (1, 2)]
assert peaks[1].max() == approx(2 * peaks[0].max(), rel=1e-3)

# The test, and the same units complete and censored.
panel = panels["One hundred units, two arms"]
assert shown(panel, "Accelerated arm")[-1] < shown(panel, "Use arm")[-1]
assert shown(panel, "Accelerated arm", tau=0.2)[-1] > shown(panel, "Use arm")[-1]
assert ss.mle(observed(1)).parameters == approx(censored.parameters)
whole, part = (fit.interval(target=BETA) for fit in (complete, censored))
assert part.low < whole.low < 1.5 < whole.high < part.high and part.length < 1.35 * whole.length
shrinks = [complete.standard_error(name) / censored.standard_error(name) for name in truth]
assert shrinks[0] < 0.5 and shrinks[1] > 0.7 and censored.covariance[0, 1] < 0
panel = panels["One missing factor"]
assert "without it" not in panel.readout
area, average, below_one = shown(panel, "Printed form, without it", lose=True)
assert (area, round(average, 1)) == (0.67, 0.5) and below_one > 90
assert shown(panel, "Printed form, without it", r=20)[1] < average

# Planning.
panel = panels["Precision or speed"]
for accelerated, error in ((0.2, 0.53), (0.8, 0.36)):
    assert shown(panel, "Error of log β", tau=accelerated) == [error]
    assert shown(panel, "Error of log λ") == approx([10**-0.5], abs=0.04)
assert shown(panel, "τ with the shortest wait") == [0.41]
assert shown(panel, "τ with the shortest wait", beta=3) < [0.35]
first = {name: row for (name, _), row in lesson.study_panel().run_to_end().latest.items()}
assert first["E-Bayes"].mse.value > first["Posterior"].mse.value
risks = []
for n, factor in ((100, 1.5), (100, 3), (400, 1.5)):
    simulated = planned(n, 0.5, n // 10).simulate({"use": 0.5, BETA: factor}, 1, 2000)
    risks.append(np.mean((ss.mle(simulated).estimate(target=BETA) - factor) ** 2))
assert 0.91 < first["MLE interval"].coverage.value < first["Posterior interval"].coverage.value
assert first["Posterior interval"].coverage.value == approx(0.95, abs=0.015)
assert round(first["MLE"].mse.value, 1) == 0.4 and risks[2] == approx(risks[0] / 4, rel=0.2)
assert risks[1] == approx(4 * risks[0], rel=1e-4)

# Balanced losses and hyperpriors.
panel = panels["Between the posterior and the MLE"]
assert panel.values["omega"] == 0
(peak,), (mean,), (bayes,) = (shown(panel, n) for n in ("MLE", "Posterior mean", "Balanced LINEX"))
assert (round(peak, 2), round(mean, 2)) == (2.10, 1.21)
(halfway,) = shown(panel, "Balanced LINEX", omega=0.5)
assert halfway == approx(posterior.estimate(ss.BalancedLinex(0.5, 2), target=BETA), abs=1e-4)
assert halfway - bayes < (peak - halfway) / 2
assert shown(panel, "Balanced squared") == approx([(peak + mean) / 2], abs=2e-4)
assert shown(panel, "Balanced LINEX", omega=1) == shown(panel, "Balanced squared") == [peak]
climb = [shown(panel, "Balanced LINEX", omega=0.3, v=-2, b=rate) for rate in (4, 3, 2.25)]
assert climb == sorted(climb)
panel.set(b=2)
assert "No LINEX estimate" in panel.readout
panel, spreads = panels["Average over the prior's rate"], []
for bound in (0.5, 4):
    names = ("h₁, decreasing", "h₂, uniform", "h₃, increasing")
    first, second, third = (shown(panel, name, c=bound)[0] for name in names)
    assert first > third and second == approx((first + third) / 2, abs=1.5e-3)
    spreads.append(first - third)
assert spreads[0] < spreads[1] / 2 and "make them infinite" in panel.readout
assert "may be infinite" in lesson.estimates_table(results)

# Side by side, and the chain that stays at home.
panel = panels["Four estimators over the exact posterior"]
names = ("MLE", "Exact posterior", "Lindley", "MCMC", "E-Bayes")
mild = {name: shown(panel, name) for name in names}
assert np.ptp([row[0] for row in mild.values()]) < 0.1 * (mild["MCMC"][2] - mild["MCMC"][1])
assert "not mixed" not in panel.readout
firm = {name: shown(panel, name, a=10, b=10) for name in names}
assert (firm["MLE"], firm["E-Bayes"]) == (mild["MLE"], mild["E-Bayes"])
assert firm["MCMC"][0] == approx(firm["Exact posterior"][0], abs=0.05) and firm["MCMC"][0] < 1.4
assert firm["Lindley"][0] < 0 and shown(panel, "Lindley", r=50)[0] < 0
panel = panels["A chain that stays at home"]
assert shown(panel, "Mean of the draws") == [1.5] and "not mixed" in panel.readout
assert shown(panel, "Mean of the draws", start=3) == approx([3], abs=1e-3)
for start in (0.5, 4.5):
    roaming = shown(panel, "Mean of the draws", start=start, step=0.7)
    assert roaming == approx(shown(panel, "Exact posterior mean"), abs=0.15)
    assert "not mixed" not in panel.readout
assert shown(panel, "Proposals accepted", step=10.0)[0] < 10

# The student's own test.
panel = panels["Your own test"]
panel.buttons["Load my test"].click()
panel.refresh()  # a click draws only once this cell has ended
estimate, lowest, highest = shown(panel, "MLE")
solution = lesson.EXERCISES.problem(6).solution
assert f"{estimate:.2f} months" in solution and f"{lowest:.2f} to {highest:.2f}" in solution
assert lowest < shown(panel, "Balanced LINEX")[0] < estimate

# The paper's data.
italy = ss.datasets.covid()["Italy mortality rate"]
assert (china.size, italy.size) == (53, 59) and 1.5 < italy.min() < italy.max() < 18.5
life = ss.goodness_of_fit(family, italy).distribution
assert life.cdf(italy.min()) > 0.2 and life.sf(italy.max()) > 0.2
assert all(r.interval(target=BETA).covers(1) for n, r in results.items() if n != "Lindley")

# The published numbers.
averages, printed_risks, squared_biases = np.transpose(numbers_in(lesson.printed_table()))
assert averages.tolist() == [0.4943, 0.4469, 0.4638]
assert (printed_risks < squared_biases).tolist() == [False, True, True]
printed = [n for n in papers.load("topp-leone-constant-stress").numbers if n.legible]
e_bayes = {
    (n.table, n.setting, n.target, n.prior, n.statistic): n for n in printed if "h" in n.prior
}
below = [
    e_bayes[*key, "mse"].value < (n.value - float(n[n.target])) ** 2
    for (*key, statistic), n in e_bayes.items()
    if statistic == "mean" and (*key, "mse") in e_bayes
]
assert len(below) > 100 and np.mean(below) > 0.6
text = list(real.select(table="text"))
assert [c.departure for c in text] == ["two-sample p-value"] * 2
assert round(text[0].computed, 2) == 0.28 and text[1].computed < 1e-6
assert max(real.tally(), key=real.tally().get) == "unchecked"
flagged = [c.number for c in setting.report if c.verdict == "inconsistent"]
assert sorted(n.target for n in flagged) == ["beta", "beta", "lambda", "lambda"]
assert {n.statistic for n in flagged} == {"mse"}
assert max(c.number.value for c in setting.report.select(target="beta", statistic="mse")) == 0.0004

for panel in panels.values():
    panel.reset()
