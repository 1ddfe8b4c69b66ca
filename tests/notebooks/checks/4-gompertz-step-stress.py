# ruff: noqa: F821
"""The methods that lesson 4 builds, the claims in its prose, and its verdicts on the paper."""

import warnings
from collections import Counter

import numpy as np
from pytest import approx
from scipy import integrate

panels = panels_by_title()
generator = np.random.default_rng(2)


def rounds_to(value, quoted):
    return f"{value:.{len(quoted.partition('.')[2])}f}" == quoted


# The page's methods against the core, on the page's seals and on others.
for n, step, bound in ((40, 0.5, 0.5), (15, 0.4, 5.0), (25, 0.8, 20.0)):
    model = ss.StepStress(plan.family, ss.Complete(n), ss.Complete(n + 5), tau=step)
    model = model.simulate(truth, rng=n)
    lives, jobs = (sample.times for sample in model.samples.values())
    early, pale, late, dark = totals(lives, step)
    rates = early / pale, late / dark, len(jobs) / np.expm1(jobs).sum()
    fit = ss.mle(model)
    assert [rates[0], rates[2], rates[1] / rates[0]] == approx([*fit.parameters.values()], 1e-5)
    assert two_races(*rates, step) == approx(fit.value, 1e-6)

    drawn = posterior_draws(lives, jobs, step, (2, 5), (3, 1), generator, 50_000)
    core = ss.posterior(model, {"strength": ss.Gamma(2, 3), "stress": ss.Gamma(5, 1)}, points=4096)
    assert drawn.mean() == approx(core.value, abs=0.002)
    assert np.quantile(drawn, [0.025, 0.975]) == approx([*core.interval()], abs=0.005)

    core = ss.e_bayes(model, ss.Hyperprior(bound, a=(2, 0.7)), points=8192)
    theta = core.estimate(target="strength")
    assert e_bayes_theta(early, pale, 2, 0.7, bound) == approx(theta, 1e-3)
    mean, careful = e_bayes(lives, jobs, step, 2, 0.7, bound, generator, 600)
    assert mean == approx(core.value, abs=0.001 + bound / 2000)
    assert careful - mean == approx(core.estimate(ss.Precautionary()) - core.value, rel=0.05)
assert ours == approx(library[1:], abs=0.001) and draws.mean() == approx(exact.value, abs=5e-4)

# An untouched starter earns nothing, and is no attempt.
assert not check(5, acceleration) and not check(6, e_bayes_s2)
change = lesson.EXERCISES.problem(6)
assert e_bayes_s2(**change.arguments) == e_bayes_theta(**change.arguments)
assert e_bayes_s2(**change.arguments) == approx(change.starter(**change.arguments), rel=1e-14)

# The patients.
days_x, days_y = ss.datasets.head_neck_cancer().values()
assert (len(days_x), len(days_y), days_x.min()) == (58, 44, 6.53)
assert not Counter([146, 149, 154, 157, 160, 160, 165] * 2) - Counter(days_x)
assert rounds_to(np.mean(days_x[:, None] > days_y), "0.53")
with warnings.catch_warnings(action="ignore"):
    patients = ss.mle(ss.StepStress(plan.family, days_x / 20000, days_y / 20000, tau=0.01))
    theirs = ss.posterior(patients.model, ss.Gamma(1e-4, 1e-4))
assert rounds_to(patients.value, "0.473") and rounds_to(patients.parameters["strength"], "106")
assert rounds_to(theirs.value, "0.474") and rounds_to(theirs.sample(5000, 1)["R"].std(), "0.05")
panel = panels["Who outlives whom?"]
assert shown(panel, "Chance that X outlives Y (95% interval)") == [0.47, 0.38, 0.57]
assert shown(panel, "The step multiplies the hazard of X by") == [0.57]
panel = panels["The patients' chain"]
assert shown(panel, "Mean (95% interval)") == approx([0.472, 0.373, 0.571], abs=0.005)
assert shown(panel, "Draws with λ above 1") == [2]

# The hazard and the races.
panel = panels["Turn up the pressure"]
assert panel.values["factor"] == 1
assert shown(panel, "99% have failed by", factor=3) == approx([1500, 2300], abs=50)
panel, reach = panels["Run the two races"], "Reach the second race, q"
assert shown(panel, reach)[:2] == approx([0.27, 0.27], abs=0.005)
assert [shown(panel, f"Job ends first in race {k}")[0] for k in (1, 2)] == [3 / 4, 1 / 2]
assert shown(panel, "R")[:2] == approx([0.682, 0.682], abs=0.005)
seal, job = seals.distributions(truth).values()
assert rounds_to(integrate.quad(lambda t: job.pdf(t) * seal.sf(t), 0, 5, points=[0.5])[0], "0.682")
assert rounds_to(shown(panel, "R", factor=8)[0], "0.6")
assert rounds_to(shown(panel, "Job ends first in race 2")[0], "0.3")
assert shown(panel, reach, tau=0.05)[0] > 0.9 and rounds_to(shown(panel, "R")[0], "0.3")
panel = panels["When to step, and how hard"]
assert shown(panel, "R", factor=8)[0] > shown(panel, "Floor as λ grows")[0] > 0.1
assert rounds_to(np.exp(-2.7 * np.expm1(1)), "0.01")
assert shown(panel, "R", tau=1) == approx(shown(panel, "With no step"), abs=0.005)

# The likelihood.
eight = ss.StepStress(plan.family, ss.Complete(8), ss.Complete(8), 0.5).simulate(truth, rng=1)
assert np.sum(eight.samples["strength"].times <= 0.5) == 3
panel, fit = panels["Forty seals on test"], ss.mle(seals)
assert shown(panel, "Of R (95% interval)") == approx([our_mle, *fit.interval()], abs=5e-4)
assert shown(panel, "Before τ") == [14, 21.4] and shown(panel, "After τ")[0] == 26
factor = fit.parameters["acceleration"]
assert (fit.standard_error("acceleration") / factor) ** 2 == approx(1 / 14 + 1 / 26, rel=1e-3)
_, low, high = shown(panel, "Of λ (95% interval)")
_, lower, higher = shown(panel, "Of λ (95% interval)", tau=0.1)
assert lower < low and higher > high and shown(panel, "Before τ")[0] == 3
assert shown(panel, "Estimate of θ", tau=0.5) == [0.654]
assert shown(panel, "Estimate of θ", failures=20) == [0.654] and shown(panel, "After τ")[0] == 6
_, lower, higher = shown(panel, "Of λ (95% interval)")
assert higher / lower > high / low

# A step before the first failure.
panel = panels["Step too soon"]
assert shown(panel, "Failures before τ") == [14]
assert shown(panel, "Failures before τ", tau=0.005) == [0] and "no MLE" in panel.readout
stepped, normal = (
    [shown(panel, label, prior_mean=mean)[0] for mean in (0.1, 10)]
    for label in ("Posterior R, with the step", "At normal pressure")
)
assert abs(stepped[0] - stepped[1]) < 0.025 and normal[0] > 0.9 and normal[1] < 0.4
assert shown(panel, "At normal pressure")[2] < 0.75
assert shown(panel, "At normal pressure", prior_mean=0.1)[1] > 0.75

# Precautionary loss.
panel, reported = panels["Which way does caution lean?"], "Reliability you would report"
assert shown(panel, reported) == shown(panel, "Posterior mean of R") == [0.750]
assert shown(panel, reported, careful=True) == [0.759]
assert shown(panel, reported, failure=True) == [0.727]

# E-Bayes.
panel, average = panels["A room full of Bayesians"], "E-Bayes estimate of θ"
assert panel.values["c"] == approx(0.5)
ends = [shown(panel, average, w=w, v=v)[0] for w, v in ((0.2, 5), (5, 0.2), (0.8, 1.5))]
assert np.ptp(ends) < 1 / A
for c, quoted in ((0.5, "0.66"), (50, "0.35")):
    formula = (14 + 0.8 / 2.3) * np.log1p(c / A) / c
    assert shown(panel, average, c=c) == approx([formula], abs=1e-3) and rounds_to(formula, quoted)

# The four estimators, and the root of the wrong average.
panel = panels["Four estimators, one sample"]
results = [shown(panel, name) for name in ("MLE", "Lindley", "MCMC", "exact posterior", "E-Bayes")]
assert np.ptp([row[0] for row in results]) < 0.02
assert all(0.2 < row[2] - row[1] < 0.24 for row in results if len(row) == 3)
value, low, high = shown(panel, "E-Bayes", c=50)
assert value < results[-1][0] - 0.05 and high - low > 0.3
aim = shown(panel, "exact posterior", n=10, b=5, c=0.5)
assert shown(panel, "Lindley")[0] < aim[0] - 0.03 and aim[0] < shown(panel, "MLE")[0]
assert shown(panel, "MCMC") == approx(aim, abs=0.01)
panel = panels["Forget to square"]
for name in ("MCMC", "E-Bayes"):
    right, slipped, printed = shown(panel, name)
    assert slipped == approx(printed, abs=0.003) and printed - right > 0.2
assert rounds_to(shown(panel, "Lindley")[2] ** 2, "0.440")

# Gibbs: an early step slows θ, but not R.
panel = panels["A staircase along the ridge"]
for tau in (0.5, 0.1):
    mean = shown(panel, "Mean of the draws of R", sweeps=250, tau=tau)
    assert mean == approx(shown(panel, "Exact posterior mean"), abs=0.015)
assert "ends at 250 sweeps" in panel.readout
sticky = "Correlation of successive ln θ"
assert shown(panel, sticky, tau=0.1)[0] > 0.85 > 0.75 > shown(panel, sticky, tau=0.5)[0]

# The views of the data, and the fit.
panel = panels["The patients, with no model"]
assert shown(panel, "Beyond the whiskers") == [6] and not panel.values["logs"]
peaks = [shown(panel, "Peak of the density", smoothing=width) for width in (0.3, 1)]
assert peaks[0] != peaks[1] and shown(panel, "Beyond the whiskers", logs=True) == [2 + 5]
assert shown(panel, "Beyond the whiskers", role="stress") == [1]
assert shown(panel, "Beyond the whiskers", logs=False) == [6]
panel = panels["Does the model fit the patients?"]
assert rounds_to(shown(panel, "Estimate of R", unit=365)[0], "0.27")
assert shown(panel, "Estimate of R", unit=20000, above=True) == approx([0.502], abs=6e-4)
assert shown(panel, "Estimate of λ") == [1]
for days, law in zip((days_x, days_y), patients.distributions.values(), strict=True):
    assert days.max() / 20000 > law.quantile(1 - 0.5 / len(days))

# The study, and the fair comparison.
panel = panels["Run the study yourself"]
scores = list(panel.run_to_end().latest.values())
assert [score.mse.value for score in scores[:5]] == approx([0.001] * 5, abs=2.5e-4)
assert [score.coverage.value for score in scores[5:]] == approx([0.95] * 3, abs=0.025)
panel.set(n=10, tau=0.05, replicates=200)
scores = panel.run_to_end().latest
failed = {name: score.failed for name, score in scores.items()}
assert all(0.01 < scores[name].bias.value < 0.04 for name in ("Posterior mean", "E-Bayes"))
assert scores["MLE"].mse.value < scores["E-Bayes"].mse.value < scores["Posterior mean"].mse.value
assert failed["MLE"] == failed["Lindley"] == approx(0.4 * 200, abs=20)
assert not any(count for name, count in failed.items() if name.startswith(("Post", "E-Bayes")))
assert rounds_to(np.exp(-10 * 1.8 * np.expm1(0.05)), "0.40")
panel = panels["Where a prior helps most"]
earliest, *_, latest = found = panel.run_to_end()
assert earliest.with_mle == approx(400, abs=50) and earliest.posterior < earliest.mle / 2
assert max(found, key=lambda row: row.mle - row.posterior) is earliest
assert latest.posterior == approx(latest.mle, abs=0.015)
panel.set(prior_mean=10)
assert all(row.posterior > row.mle for row in panel.run_to_end())
panel.set(stepped=True)
assert all(0.08 < error < 0.14 for row in panel.run_to_end() for error in row[2:])

# The paper's tables.
panel = panels["Step before anyone has died"]
panel.buttons["Day 6"].click()
assert panel.values["day"] == approx(6)
assert shown(panel, "Log-likelihood at the printed pair", day=6) == [203.350]
assert shown(panel, "Deaths before the step") == [0]
assert "step is at day 6, and the first death at day 6.53" in panel.readout
assert list(real_data.tally().values()) == [16, 11, 0, 11, 4]
for columns, count in (
    ({"statistic": "true"}, 2),
    ({"sample": "Y"}, 5),
    ({"method": "mcmc"}, 1),
    ({"method": "ebayes_mcmc"}, 2),
    ({"method": "equal_tailed"}, 6),
):
    assert len(real_data.select("reproduced", **columns)) == count
assert len(real_data.select("explained", loss="precautionary")) == 6
assert len(real_data.select("differs", table="text", method="mle")) == 1
assert list(case_one.report.tally().values()) == [1, 0, 9, 21, 0]
assert len(case_one.report.select("inconsistent", statistic="mse")) == 5
(mean,) = case_one.report.select(method="mle", statistic="mean")
assert rounds_to(mean.number.value, "0.151") and mean.computed == approx(0.209, abs=0.006)
(coverage,) = case_one.report.select(method="wald", statistic="coverage")
assert rounds_to(coverage.number.value, "0.05") and coverage.computed == approx(95, abs=2)

errors = panels["The paper's heat map, twice"].run_to_end().select(statistic="mse")
mse = {(c.number.estimator, c.number["n"], c.number["m"]): c.computed for c in errors}
at_50, at_90 = ([v for k, v in mse.items() if k[1:] == (n, n)] for n in ("50", "90"))
assert min(at_50) - max(at_90) > max(np.ptp(at_50), np.ptp(at_90))
gibbs, lindley = (mse[f"{m} informative squared", "50", "50"] for m in ("mcmc", "lindley"))
assert gibbs == approx(lindley, rel=0.02)

for panel in panels.values():
    panel.reset()
