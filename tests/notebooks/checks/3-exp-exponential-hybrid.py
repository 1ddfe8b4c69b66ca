# ruff: noqa: F821
"""The methods, numbers and claims of lesson 3, in the order in which it makes them."""

import numpy as np
from pytest import approx
from scipy import stats

from ssrel_edu.lessons.exp_exponential_hybrid import endings, mse_maps, plans

panels = panels_by_title()

# The opening.
every_life = np.concatenate([x, y, z])
assert every_life.size == 27 and every_life.min() * 60 == approx(36)
assert round(every_life.max() / 24) == 22
panel = panels["How long must the test run?"]
assert shown(panel, "Estimate of R = P(X &lt; Y &lt; Z)") == [0.3526]
whole = shown(panel, "95% interval")
assert shown(panel, "95% interval", days=7) == approx(whole, abs=0.025)

# The model.
panel, share = (
    panels["A strength between two stresses"],
    "Share of 10,000 triples with X &lt; Y &lt; Z",
)
assert shown(panel, "R by the formula") == approx([5 / 5.8 * 12 / 17.8], abs=5e-5)
assert shown(panel, "R by the formula", alpha1=5, alpha3=5) == approx([1 / 6], abs=5e-5)
assert shown(panel, share) == shown(panel, share, rate=3) == approx([1 / 6], abs=0.01)
for shape, direction in ((0.8, -1), (5, 1), (12, 1)):
    hazard = ss.ExpExponential(1.5).at(shape).hazard(np.linspace(0.1, 6, 30))
    assert np.all(np.sign(np.diff(hazard)) == direction) and hazard[-1] == approx(1.5, rel=1e-3)

# The three endings.
panel = panels["Three ways to end"]
opening = panel.values
assert design == plans.hybrid(*(opening[name] for name in ("scheme", "n", "m", "k", "deadline")))
early = shown(panel, "Mean duration", deadline=4, scheme="first")
assert early[0] > 1.5 * shown(panel, "Mean duration", scheme="last")[0]
assert 0.4 < endings.case_chances("even", 25, 18, 10, 2.75)[1] < 0.6

# The page's test and likelihood are the core's, in every scheme and every ending.
cases = set()
for seed in range(18):
    law = ss.ExpExponential(1.5).at(5)
    rule = plans.hybrid(["first", "even", "last"][seed % 3], 14, 9, 5, 0.6 + seed / 6)
    units = law.sample(14, seed)
    mine = hybrid_test(units, rule.removals, rule.k, rule.time, np.random.default_rng(seed))
    core = rule.apply(units, rng=seed)
    assert mine[0] == approx(core.times[core.failures > 0])
    assert mine[1] == approx(np.repeat(core.times, (core.leaving - core.failures).astype(int)))
    at = {"strength": 3.3, "stress": 3.3, "rate": 1.2}
    twice = ss.StressStrength(ss.ExpExponential(), core, core).log_likelihood(at)
    assert 2 * log_likelihood(*mine, 3.3, 1.2) == approx(twice)
    cases.add(core.case)
assert cases == {1, 2, 3}
assert truth == plans.TRUTH and [sample.case for sample in seen.values()] == [3, 2, 1]
assert all(row[2] == row[3] for row in found)
assert three_samples(truth) < three_samples(fit.parameters) == approx(fit.log_likelihood)

# The same lives censored. The panel runs the test that the cells ran, but not until it is asked.
assert sum(sample.n_failures for sample in seen.values()) == 41
panel = panels["What the censoring hides"]
assert "MLE, hybrid" not in panel.readout
value, length, *_ = shown(panel, "MLE, hybrid", censor=True)
assert value == approx(fit.value, abs=5e-5)
assert length / shown(panel, "MLE, all lives")[1] == approx(1.13, abs=5e-3)
protected = shown(panel, "MLE, hybrid", deadline=0.4)[1]
assert shown(panel, "MLE, hybrid", k=2)[1] > 4 / 3 * protected

# The shortest interval.
panel = panels["Find the shortest 95% interval"]
assert "HPD" not in panel.readout
tail, low, high, length = shown(panel, "HPD", reveal=True)
assert tail < 1 and 1 - length / shown(panel, "Equal-tailed")[3] == approx(0.06, abs=5e-3)
mine, library, in_logs = (list(ends) for ends in intervals.values())
assert [low, high] == approx(library, rel=0.02) and mine == approx(library, abs=0.3)
assert in_logs[0] > mine[0] + 1 and in_logs[1] > mine[1] + 1
tailed_alpha3 = list(exact.interval(0.95, target="upper_stress"))
assert np.exp(hpd(np.log(alpha3), 0.95)) == approx(tailed_alpha3, rel=0.03)
assert exact.interval(0.95, "hpd").length > 0.99 * exact.interval(0.95).length
chances = exact.sample(20_000, rng=2)["R"]
assert hpd(chances, 0.8) == approx(list(exact.interval(0.8, "hpd")), abs=0.01)
assert hpd(stats.expon.ppf(np.linspace(0, 1, 4000, False)), 0.9) == approx([0, np.log(10)], 0.002)

# Four estimators.
panel = panels["Four estimators, one exact answer"]
methods = ("MLE", "Lindley", "MCMC", "E-Bayes", "Exact posterior")
opening = {name: shown(panel, name) for name in methods}
assert opening["Lindley"] == approx([ss.lindley(tested, prior).value], abs=5e-5)
panel.set(c=5)
assert all(shown(panel, name)[0] < opening[name][0] for name in methods[1:])
assert all(shown(panel, name)[1:] == opening[name][1:] for name in methods)
assert shown(panel, "Exact posterior", c=0, zeta=0.2)[0] == approx(plans.TRUE_R, abs=0.005)
mean, _, high = shown(panel, "Exact posterior", zeta=1.5)
assert round(mean, 2) == 0.47 and high < plans.TRUE_R < fit.value
assert plans.TRUE_R - mean > 2 * (fit.value - plans.TRUE_R)
assert round(shown(panel, "Lindley")[0], 2) == 0.10
assert all(shown(panel, name) == opening[name] for name in ("MLE", "E-Bayes"))
for eta, zeta in ((1, 1.5), (0.5, 0.02), (0.5, 1.5), (5, 0.02), (5, 1.5)):
    *by_chains, r_hat = shown(panel, "MCMC", eta=eta, zeta=zeta)
    assert by_chains == approx(shown(panel, "Exact posterior"), abs=0.02)
    assert r_hat < 1.02 and "not mixed" not in panel.readout

# The common rate.
alone = {r: ss.goodness_of_fit(ss.ExpExponential(), s) for r, s in insulation.samples.items()}
assert round(alone["strength"].parameters["rate"] / alone["upper_stress"].parameters["rate"]) == 16
assert stats.chi2(2).isf(0.05) == approx(5.99, abs=5e-3)
panel = panels["The price of one λ"]
assert shown(panel, "All 27 lives")[0] == 22.375 and max(y) == 48.1
assert shown(panel, "Total at your λ", rate=one_rate.parameters["rate"]) == [22.38]
assert shown(panel, "As ticked", drop=True) == [26.736, 0.0000016]
assert shown(panel, "As ticked", reverse=True) == [-26.736, 1]
common, separate = (c.number.value for c in real.select(statistic="log_likelihood"))
assert -2 * (common - separate) == approx(26.736, abs=5e-4)

# Break it.
panel = panels["When the rates are not equal"]
covering, laboratories = shown(panel, "Intervals that cover")
assert laboratories == 50 and covering < 25
assert shown(panel, "Intervals that cover", n=100)[0] <= 1
assert shown(panel, "Intervals that cover", separate=True)[0] >= 45
three = shown(panel, "Mean length", factor=1)[0]
assert three / shown(panel, "Mean length", separate=False)[0] == approx(1.25, abs=0.03)
assert abs(three_rates.value - one_rate.value) < 0.015
assert three_rates.interval(0.95).length > 1.2 * one_rate.interval(0.95).length

# The surface's crest.
middle = np.linspace(0.2, 20, 1981)
crest = middle[plan.reliability({**truth, "strength": middle}).argmax()]
assert crest == approx(np.sqrt(0.8 * (0.8 + 12)))

# The chains open far from the posterior, and warn until they have mixed.
panel = panels["16 chains from a poor start"]
assert shown(panel, "Mean of R, kept draws")[0] < 0.3
panel.set(sweeps=101)
assert "not mixed" in panel.readout
assert shown(panel, "Mean of R, kept draws", sweeps=301) == approx([exact.value], abs=0.015)
assert "not mixed" not in panel.readout
assert shown(panel, "Mean of R, kept draws", step=0.01)[0] < exact.value - 0.1
assert "not mixed" in panel.readout
assert shown(panel, "Moves of λ accepted", step=3)[0] < 12 and "not mixed" in panel.readout
for model in (insulation, tested):
    draws = ss.posterior(model, prior, points=16).sample(2000, rng=0)
    correlation = np.corrcoef([draws[name] for name in plans.SYMBOLS])  # α₁, α₂, α₃, λ, R
    assert correlation[:4, :4].min() > 0.05 and correlation[3, :3].argmax() == 2
assert correlation[3, 4] > 0.6

# The fit.
panel, gaps = panels["One λ, or its own?"], {}
for role, sample in insulation.samples.items():
    own, shared = shown(panel, "Its own λ", role=role), shown(panel, "The common λ")
    expected = stats.kstest(sample.times, one_rate.distributions[role].cdf)
    assert shared[1:] == approx([expected.statistic, expected.pvalue], abs=1e-4) and own[2] > 0.5
    gaps[role] = [round(number, 2) for number in (shared[1], own[1], shared[2])]
assert max(gaps.values()) == gaps["strength"] == [0.43, 0.17, 0.04]
assert one_rate.distributions["strength"].quantile(0.95) > 3 * max(y)

# The studies.
for scheme, claimed in ((design, 0.92), (plans.hybrid(n=10, m=7, k=4), 0.88)):
    many = ss.mle(plans.same_for_all(scheme).simulate(truth, 1, 2000))
    wald, logit = (many.interval(0.95, m).covers(plans.TRUE_R) for m in ("wald", "logit"))
    assert wald.mean() == approx(claimed, abs=0.015) and logit.mean() > wald.mean()
panel, runs = panels["Run the study yourself"], []
for change in ({"replicates": 200}, {"alpha3": 30}, {"alpha3": 12, "n": 10, "m": 7, "k": 4}):
    panel.set(**change)
    runs.append(panel.run_to_end().latest)
lucky, far, small = (run["Lindley"].mse.value / run["Posterior mean"].mse.value for run in runs)
assert lucky < 1 and far > 3 and small > 10
assert runs[1]["Equal-tailed"].coverage.value < runs[0]["Equal-tailed"].coverage.value
for run in (runs[0], runs[2]):
    tailed, densest = run["Equal-tailed"], run["HPD"]
    assert [tailed.coverage.value, densest.coverage.value] == approx([0.95, 0.95], abs=0.035)
    assert 0.98 < densest.length.value / tailed.length.value < 1
batch = plans.same_for_all(design).simulate(truth, 0, 50)
fitted, means = ss.mle(batch), ss.posterior(batch, prior, points=256).value
too_far = means - ss.lindley(batch, prior).value
assert np.corrcoef([fitted.parameters["upper_stress"], too_far, fitted.value])[0].min() > 0.6
few = plans.same_for_all(plans.hybrid(n=10, m=7, k=4)).simulate(truth, 0, 200)
outside = ss.lindley(few, prior).value < 0
assert np.median(ss.mle(few).parameters["upper_stress"][outside]) > 3 * truth["upper_stress"]

error, duration = panels["Precision against time"].run_to_end()  # rows: first, even, last
assert np.ptp(error, axis=1).min() > 2 * np.ptp(error, axis=0).max()
assert np.all(error[:, 3] > 0.94 * error[:, 2])
assert np.all(duration.argmin(axis=0) == 2) and np.all(error[2] < 1.03 * error.min(axis=0))

# The maps. Their columns are α₁, α₂, α₃, λ and R.
computed = panels["The paper's maps of error, and ours"].run_to_end()
_, printed = mse_maps.printed_errors("2", "mle")
assert printed[0, 2] == approx(100 * 0.546**0.5 / 20) and approx(26.7, abs=0.05) == 20**2 / 15
assert np.all(computed.argmax(axis=1) == 2) and np.all(printed[:, 2] < printed[:, [0, 1, 3]].min(1))
assert computed[:4, 0] == approx(printed[:4, 0], rel=0.15)
assert np.all(computed[3] < computed[0]) and np.all(printed[3] < printed[0])
assert printed[6:] == approx(printed[4:6])

# The published numbers, as this kernel computed them.
assert {c.departure for c in real.select(table=6, sample="Y")} == {"48.1 dropped"}
(off,) = real.select("differs", table=6)
assert off.number.statistic == "se" and off.computed / off.number.value == approx(1.012, abs=5e-4)
assert len(real.select("reproduced", table=6)) == 19
(ratio,) = real.select(statistic="statistic")
assert ratio.verdict == "explained" and ratio.repeated == approx(-26.73644, abs=1e-4)
assert [c.number.value for c in real.select(table=7, target="R", method="mle")] == [0.3445]
nine = ss.StressStrength(ss.ExpExponential(), np.sort(y)[:-1], x, z)
assert ss.mle(nine).value == approx(0.3418, abs=5e-5)
assert {c.verdict for c in real.select(table=8, target="R", method="mle")} == {"unchecked"}

classical = setting.report.select(method="mle") + setting.report.select(method="wald")
assert {c.verdict for c in classical.select(target="alpha1")} == {"reproduced"}
mse = {c.number.target: c for c in classical.select(statistic="mse")}
assert 100 < mse["alpha3"].computed < 1000 and mse["R"].computed > 4 * mse["R"].number.value

for panel in panels.values():
    panel.reset()
