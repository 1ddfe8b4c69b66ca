# ruff: noqa: F821
"""The numbers and claims in lesson 4's prose, and its verdicts on the paper."""

import re
from collections import Counter

import numpy as np
from pytest import approx
from scipy import integrate, stats


def shown(panel, label, **settings):
    """The numbers that follow a label in a panel's readout."""
    panel.set(**settings)
    after = re.split("</dd>|</tr>", panel.readout.split(f">{label}<")[1])[0]
    text = re.sub("<[^>]*>", " ", after).replace(",", "")
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text)]


def rounds_to(value, quoted):
    return f"{value:.{len(quoted.partition('.')[2])}f}" == quoted


# The opening, and the patients.
assert (len(x), len(y)) == (58, 44) and rounds_to(20000 * x.min(), "6.53")
assert rounds_to(patients.value, "0.47")
assert all(map(rounds_to, patients.interval(), ("0.38", "0.57")))
assert rounds_to(patients.parameters["strength"], "106")
assert rounds_to(patients.parameters["acceleration"], "0.57") and "below 1" in patients.warnings[0]
assert not Counter([146, 149, 154, 157, 160, 160, 165] * 2) - Counter((20000 * x).round(2))
with warnings.catch_warnings(action="ignore"):
    drawn = ss.posterior(patients.model, ss.Gamma(1e-4, 1e-4)).sample(50000, 1)
assert rounds_to(np.mean(drawn["acceleration"] > 1), "0.02")
assert rounds_to(drawn["R"].mean(), "0.47") and rounds_to(drawn["R"].std(), "0.05")
assert rounds_to(np.mean(x[:, None] > y), "0.53")

# The hazard and the races.
assert shown(lesson.hazard_panel(), "99% have failed by") == approx([1500, 2300], abs=50)
panel = lesson.race_panel()
assert shown(panel, "Reach the second race, q")[:2] == approx([0.27, 0.27], abs=0.005)
assert shown(panel, "Job ends first in race 1")[0] == 3 / 4
assert shown(panel, "Job ends first in race 2")[0] == 1 / 2
assert shown(panel, "R")[:2] == approx([0.682, 0.682], abs=0.005)
seal, job = seals.distributions(truth).values()
assert rounds_to(integrate.quad(lambda t: job.pdf(t) * seal.sf(t), 0, 5, points=[0.5])[0], "0.682")
assert shown(panel, "Reach the second race, q", tau=0.1)[0] > 0.75
panel = lesson.reliability_panel()
assert shown(panel, "R", factor=8)[0] > shown(panel, "Floor as λ grows")[0] > 0.1
assert rounds_to(np.exp(-2.7 * np.expm1(1)), "0.01")
assert shown(panel, "R", tau=1) == approx(shown(panel, "With no step"), abs=0.005)

# The likelihood.
eight = ss.StepStress(gompertz, ss.Complete(8), ss.Complete(8), 0.5).simulate(truth, rng=1)
assert np.sum(eight.samples["strength"].times <= 0.5) == 3
assert fit.interval().covers(seals.reliability(truth))
panel = lesson.rig_panel()
assert shown(panel, "Of R (95% interval)") == approx([fit.value, *fit.interval()], abs=5e-4)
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

# Gibbs: an early step slows θ, but not R.
panel = lesson.gibbs_panel()
for tau in (0.5, 0.1):
    mean = shown(panel, "Mean of the draws of R", sweeps=250, tau=tau)
    assert mean == approx(shown(panel, "Exact posterior mean"), abs=0.015)
sticky = "Correlation of successive ln θ"
assert shown(panel, sticky, tau=0.1)[0] > 0.9 > 0.8 > shown(panel, sticky, tau=0.5)[0]
plans = (ss.StepStress(gompertz, ss.Complete(40), ss.Complete(40), tau) for tau in (0.5, 0.1))
usual, early = (ss.mcmc(plan.simulate(truth, rng=1), draws=1500, rng=1) for plan in plans)
assert early.ess("strength") < usual.ess("strength") / 3 and early.ess() > 5 * early.ess("strength")

# The three independent gammas.
lives = seals.samples["strength"].times
wear = np.expm1(np.minimum(lives, 0.5)).sum()
drawn = ss.posterior(seals, ss.Gamma(2, 3)).sample(4000, 1)
late_rate = drawn["strength"] * drawn["acceleration"]
assert stats.kstest(drawn["strength"] * (wear + 3), "gamma", (14 + 2,)).pvalue > 0.001
assert stats.kstest(late_rate * (np.expm1(lives).sum() - wear), "gamma", (26,)).pvalue > 0.001
assert abs(np.corrcoef(drawn["strength"], late_rate)[0, 1]) < 0.05

# Precautionary loss.
panel, reported = lesson.loss_panel(), "Reliability you would report"
assert shown(panel, "Posterior mean of R") == approx([0.750], abs=6e-4)
assert shown(panel, reported) == approx([0.759], abs=6e-4)
assert shown(panel, reported, failure=True) == approx([0.727], abs=6e-4)
assert (
    0
    < shown(panel, reported, n=100, failure=False)[0] - shown(panel, reported, failure=True)[0]
    < 0.004
)

# E-Bayes.
panel, average = lesson.hyperprior_panel(), "E-Bayes estimate of θ"
for c, quoted in ((0.5, "0.66"), (50, "0.35")):
    by_hand = (14 + 0.8 / 2.3) * np.log1p(c / wear) / c
    assert shown(panel, average, c=c) == approx([by_hand], abs=1e-3) and rounds_to(by_hand, quoted)
assert rounds_to(shown(panel, average, density="decreasing")[0], "0.41")

# The four estimators.
panel = lesson.estimators_panel()
results = [shown(panel, name) for name in ("MLE", "Lindley", "MCMC", "exact posterior", "E-Bayes")]
assert np.ptp([row[0] for row in results]) < 0.02
assert all(0.2 < row[2] - row[1] < 0.24 for row in results if len(row) == 3)
value, low, high = shown(panel, "E-Bayes", c=50)
assert value < results[-1][0] - 0.05 and high - low > 0.3
exact = shown(panel, "exact posterior", n=10, b=5, c=0.5)[0]
assert shown(panel, "Lindley")[0] < exact - 0.03 and exact < shown(panel, "MLE")[0]
assert shown(panel, "MCMC")[0] == approx(exact, abs=0.01)

panel = lesson.study_panel()
scores = list(panel.run_to_end().latest.values())
assert [score.mse.value for score in scores[:5]] == approx([0.001] * 5, abs=2.5e-4)
assert [score.coverage.value for score in scores[5:]] == approx([0.95] * 3, abs=0.025)
panel.set(n=10, tau=0.05, replicates=200)
assert panel.run_to_end().latest["MLE"].failed / 200 == approx(0.4, abs=0.1)
assert rounds_to(np.exp(-10 * 1.8 * np.expm1(0.05)), "0.40")

# The fit, and the two breaks.
panel = lesson.fit_panel()
assert rounds_to(shown(panel, "Estimate of R", unit=365)[0], "0.27")
assert shown(panel, "Estimate of R", unit=20000, above=True) == approx([0.502], abs=6e-4)
assert shown(panel, "Estimate of λ") == [1]
for lives, law in zip((x, y), patients.distributions.values(), strict=True):
    assert lives.max() > law.quantile(1 - 0.5 / len(lives))
panel = lesson.ridge_panel()
panel.buttons["Day 6"].click()
assert shown(panel, "Log-likelihood at the printed pair") == [203.350]
assert shown(panel, "Deaths before the step") == [0] and "No estimate" in panel.readout
panel = lesson.root_panel()
for name in ("MCMC", "E-Bayes"):
    right, slipped, printed = shown(panel, name)
    assert slipped == approx(printed, abs=0.003) and printed - right > 0.2
assert rounds_to(shown(panel, "Lindley")[2] ** 2, "0.440")

# The verdicts computed in this kernel.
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

errors = lesson.heat_map_panel().run_to_end().select(statistic="mse")
mse = {(c.number.estimator, c.number["n"], c.number["m"]): c.computed for c in errors}
at_50, at_90 = ([v for k, v in mse.items() if k[1:] == (n, n)] for n in ("50", "90"))
assert min(at_50) - max(at_90) > max(np.ptp(at_50), np.ptp(at_90))
gibbs, lindley = (mse[f"{m} informative squared", "50", "50"] for m in ("mcmc", "lindley"))
assert gibbs == approx(lindley, rel=0.02)
