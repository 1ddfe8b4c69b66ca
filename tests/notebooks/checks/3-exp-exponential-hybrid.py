# ruff: noqa: F821
"""The numbers and claims in lesson 3, in the order in which it makes them."""

import re
from html import unescape

import numpy as np
from pytest import approx
from scipy import stats

from ssrel_edu.lessons.exp_exponential_hybrid import common_rate, endings, laboratory


def words(panel):
    return " ".join(unescape(re.sub("<[^>]+>", " ", panel.readout)).split())


def after(panel, label):
    """The numbers that follow a label in a panel's readout."""
    return [float(n) for n in re.findall(r"-?\d+\.?\d*", words(panel).split(label, 1)[1])]


# The opening.
every_life = np.concatenate([x, y, z])
assert every_life.size == 27 and every_life.min() * 60 == approx(36)
assert round(every_life.max() / 24) == 22
assert answer.value == approx(0.352559, abs=1e-6)

# The model.
panel = lesson.model_panel()
formula, share = after(panel, "formula")[0], after(panel, "< Z")[0]
assert formula == approx(5 / 5.8 * 12 / 17.8, abs=5e-5) and share == approx(formula, abs=0.015)
before = words(panel)
panel.set(rate=3)
assert words(panel) == before
panel.set(alpha1=5, alpha3=5)
assert after(panel, "formula")[0] == approx(1 / 6, abs=5e-5)
middle = np.linspace(0.2, 20, 1981)
assert middle[plan.reliability({**truth, "strength": middle}).argmax()] == approx(3.2)
for shape, direction in ((0.8, -1), (5, 1), (12, 1)):
    hazard = ss.ExpExponential(1.5).at(shape).hazard(np.linspace(0.1, 6, 30))
    assert np.all(np.sign(np.diff(hazard)) == direction) and hazard[-1] == approx(1.5, rel=1e-3)

# The three endings.
early, mixed, late = endings.case_chances("even", 25, 18, 10, [0.8, 2.75, 4]).T
assert early[0] > 0.98 and late[2] > 0.85 and 0.4 < mixed[1] < 0.6
panel, finish = lesson.endings_panel(), {}
for scheme in ("first", "last"):
    panel.set(deadline=4, scheme=scheme)
    finish[scheme] = after(panel, "stopped at")[0]
assert finish["last"] < finish["first"]

# A known truth, then the same lives censored. The panels run the test that the cells ran.
assert truth == laboratory.TRUTH and design == laboratory.hybrid()
assert ss.mle(complete).value - plan.reliability(truth) == approx(0.03, abs=5e-3)
assert sorted(sample.case for sample in seen.values()) == [1, 2, 3]
assert sum(sample.n_failures for sample in seen.values()) == 41
panel = lesson.censoring_panel(complete)
assert after(panel, "hybrid")[0] == approx(ss.mle(tested).value, abs=5e-5)
assert after(panel, "hybrid")[1] / after(panel, "all lives")[1] == approx(1.13, abs=5e-3)
panel.set(deadline=0.4)
protected = after(panel, "hybrid")[1]
panel.set(k=2)
assert after(panel, "hybrid")[1] > 4 / 3 * protected

# Lindley and the chains.
assert abs(ss.lindley(tested, prior).value - exact.value) == approx(0.001, abs=5e-4)
draws = exact.sample(2000, rng=0)
assert np.corrcoef(draws["rate"], draws["upper_stress"])[0, 1] > 0.7
panel = lesson.chain_panel(exact, prior)
panel.set(sweeps=140)
assert after(panel, "kept draws")[0] == approx(exact.value, abs=0.015)
panel.set(step=0.01)
assert after(panel, "accepted")[0] > 85 and after(panel, "kept draws")[0] < exact.value - 0.1
panel.set(step=3)
assert after(panel, "accepted")[0] < 12

# The shortest interval.
panel = lesson.shortest_panel(exact)
tail, low, high, length = after(panel, "HPD")
assert tail < 1 and 1 - length / after(panel, "Equal-tailed")[3] == approx(0.06, abs=5e-3)
assert [low, high] == approx(list(exact.interval(0.95, "hpd", target="upper_stress")), rel=0.02)
assert exact.interval(0.95, "hpd").length > 0.99 * exact.interval(0.95).length

# Every estimator.
panel = lesson.estimators_panel(tested)
methods = ("MLE", "Lindley", "MCMC", "E-Bayes", "exact posterior")
opening = {name: after(panel, name) for name in methods}
assert opening["exact posterior"][0] == approx(exact.value, abs=1e-3)
panel.set(c=5)
for name in methods[1:]:
    assert after(panel, name)[0] < opening[name][0]
assert after(panel, "MCMC")[1:3] == opening["MCMC"][1:3]
panel.set(c=0, zeta=0.5)
moved = {name: after(panel, name)[0] for name in methods}
assert moved["exact posterior"] < plan.reliability(truth) - 0.03
assert moved["MCMC"] == approx(moved["exact posterior"], abs=0.01)
assert moved["Lindley"] < moved["exact posterior"] - 0.05
assert moved["MLE"] == opening["MLE"][0] and moved["E-Bayes"] == opening["E-Bayes"][0]
firm = ss.posterior(tested, prior | dict.fromkeys(seen, ss.Gamma(1, 0.5)))
spreads = [p.estimate(target="upper_stress") / p.estimate(target="stress") for p in (firm, exact)]
assert spreads[0] < 0.8 * spreads[1]
for eta, zeta in ((0.5, 0.02), (0.5, 1.5), (5, 0.02), (5, 1.5)):  # the short chains are enough
    panel.set(eta=eta, zeta=zeta)
    assert after(panel, "MCMC")[:3] == approx(after(panel, "exact posterior")[:3], abs=0.02)

# The two studies.
for scheme, claimed in ((design, 0.93), (laboratory.hybrid(n=10, m=7, k=4), 0.88)):
    many = ss.mle(laboratory.same_for_all(scheme).simulate(truth, 1, 4000))
    wald, logit = (many.interval(0.95, m).covers(laboratory.TRUE_R) for m in ("wald", "logit"))
    assert wald.mean() == approx(claimed, abs=0.01) and logit.mean() > wald.mean()
panel = lesson.study_panel()
panel.set(replicates=200)
large = panel.run_to_end().latest
panel.set(n=10, m=7, k=4)
small = panel.run_to_end().latest
for result in (large, small):
    tailed, hpd = result["Posterior, equal-tailed"], result["Posterior, HPD"]
    assert [tailed.coverage.value, hpd.coverage.value] == approx([0.95, 0.95], abs=0.035)
    assert 0.98 < hpd.length.value / tailed.length.value < 1
assert small["Lindley"].mse.value > 10 * small["MLE"].mse.value
few = laboratory.same_for_all(laboratory.hybrid(n=10, m=7, k=4)).simulate(truth, 0, 200)
outside = ss.lindley(few, prior).value < 0
assert np.median(ss.mle(few).parameters["upper_stress"][outside]) > 3 * truth["upper_stress"]

error, duration = lesson.planning_panel().run_to_end()  # rows: first, even, last
assert np.ptp(error, axis=1).min() > 2 * np.ptp(error, axis=0).max()
assert np.all(error[:, 3] > 0.94 * error[:, 2])
assert np.all(duration.argmin(axis=0) == 2) and np.all(error[2] < 1.02 * error.min(axis=0))

# The common rate.
alone = {r: ss.goodness_of_fit(ss.ExpExponential(), s) for r, s in insulation.samples.items()}
assert all(fit.ks_p_value > 0.5 for fit in alone.values())
assert round(alone["strength"].parameters["rate"] / alone["upper_stress"].parameters["rate"]) == 16
gaps = {
    role: stats.kstest(sample.times, answer.distributions[role].cdf).statistic
    for role, sample in insulation.samples.items()
}
assert max(gaps, key=gaps.get) == "strength"
assert answer.distributions["strength"].quantile(0.95) > 3 * max(y)
assert stats.chi2(2).isf(0.05) == approx(5.99, abs=5e-3)
assert test.statistic == approx(22.3753, abs=1e-4)
panel = lesson.ratio_test_panel(insulation)
panel.set(rate=answer.parameters["rate"])
assert after(panel, "your λ")[0] == approx(test.statistic, abs=0.01)
panel.set(drop=True)
assert "26.736 0.0000016 rejected" in words(panel)
panel.set(reverse=True)
assert "-26.736 1 not rejected" in words(panel) and max(y) == 48.1
common, separate = (c.number.value for c in real.select(statistic="log_likelihood"))
assert -2 * (common - separate) == approx(26.736, abs=5e-4)

# Break it.
panel = lesson.wrong_model_panel()
assert after(panel, "cover")[0] < 50
panel.set(n=100)
assert after(panel, "cover")[0] <= 3
panel.set(separate=True)
assert after(panel, "cover")[0] >= 90
batch, _ = common_rate.unequal_rates(1, 100, 100, np.random.default_rng(0))
one, three = (fit(batch).interval(0.95).length.mean() for fit in (ss.mle, ss.separate_shapes))
assert three / one == approx(1.25, abs=0.03)

three_rates = fits["Three rates, MLE"]
assert abs(three_rates.value - answer.value) < 0.015
assert three_rates.interval(0.95).length > 1.2 * answer.interval(0.95).length
assert [sample.n_censored for sample in week] == [0, 0, 4] and max(*x, *y) < 7 * 24
assert quick.value == approx(three_rates.value, abs=0.01)
assert quick.interval(0.95).length < 1.03 * three_rates.interval(0.95).length

# The published numbers, as this kernel computed them.
assert {c.departure for c in real.select(table=6, sample="Y")} == {"48.1 dropped"}
(off,) = real.select("differs", table=6)
assert off.number.statistic == "se" and off.computed / off.number.value == approx(1.012, abs=5e-4)
assert len(real.select("reproduced", table=6)) == 19
(ratio,) = real.select(statistic="statistic")
assert ratio.verdict == "explained" and ratio.repeated == approx(-26.73644, abs=1e-4)
later = real.select(table=7) + real.select(table=8)
assert len(later.select("unchecked")) > (len(later) - len(later.select(target="R"))) / 2

classical = setting.report.select(method="mle") + setting.report.select(method="wald")
assert {c.verdict for c in classical.select(target="alpha1")} == {"reproduced"}
mse = {c.number.target: c for c in classical.select(statistic="mse")}
assert mse["alpha3"].number.value == 0.546 and mse["alpha3"].verdict == "inconsistent"
assert 100 < mse["alpha3"].computed < 1000
assert float(mse["alpha3"].number["alpha3"]) ** 2 / 15 == approx(26.7, abs=0.05)
for target in ("lambda", "R"):
    assert mse[target].guess == "α₃ left at the truth"
    assert mse[target].guess_value == approx(mse[target].number.value, rel=0.15)
assert mse["R"].computed > 4 * mse["R"].number.value
