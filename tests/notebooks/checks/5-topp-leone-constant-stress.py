# ruff: noqa: F821
"""The numbers that lesson 5 quotes, and what it says its panels will show."""

import re

import numpy as np
from pytest import approx
from scipy import integrate

from ssrel_edu.lessons.topp_leone_constant_stress.example import observed
from ssrel_edu.lessons.topp_leone_constant_stress.example import plan as planned


def shown(panel, label, **settings):
    """The numbers that follow `label` in a panel's readout, up to the next row."""
    panel.set(**settings)
    row = re.split("</tr>|</dd>", panel.readout.split(f">{label}<", 1)[1])[0]
    return [float(n) for n in re.findall(r"-?\d[\d.]*(?:e-?\d+)?", re.sub("<.*?>", " ", row))]


# The opening, and the insulation in four units.
assert (low.size, high.size) == (8, 10)
assert (round(np.median(low)), round(np.median(high))) == (186, 14)
in_hours, *others = (fit.parameters["acceleration"] for fit in fits.values())
assert round(in_hours, 1) == 0.4 and [round(factor) for factor in others] == [4, 10, 13]
assert min(per_hour, key=per_hour.get) == "hours"
assert [round(end) for end in fits["weeks"].interval(target="acceleration")] == [5, 21]
assert abs(per_hour["months"] - per_hour["weeks"]) < 1 < 5 < per_hour["weeks"] - per_hour["days"]

# The distribution and R, from the lesson's formulas.
ages = np.linspace(0.01, 5, 5000)
for lam in (0.5, 4):
    assert ages[family.at(lam).hazard(ages).argmax()] == approx(2**-0.5, abs=1e-3)
assert family.at(1).sf(1e9) == approx(2 / 1e9)


def wear(age):
    return 2 * np.log1p(age) - np.log1p(2 * age)


def age_at(worn):
    return np.expm1(worn) + np.sqrt(np.expm1(worn) * np.exp(worn))


by_formula = 1 - integrate.quad(lambda w: np.exp(-0.5 * wear(1.5 * age_at(2 * w)) - w), 0, 40)[0]
assert plan.reliability(truth) == approx(by_formula) == approx(0.56, abs=5e-3)
panel = lesson.chance_panel()
assert shown(panel, "R by the integral", lam=0.125)[0] < 0.53
assert shown(panel, "R by the integral", lam=128)[0] == approx(2.25 / 3.25, abs=0.02)
peaks = [
    plan.distributions({"use": 1.5, "acceleration": b})["accelerated"].pdf(ages) for b in (2, 4)
]
assert peaks[1].max() == approx(2 * peaks[0].max(), rel=1e-3)

# The test, its likelihood, and the same units censored.
panel = lesson.arms_panel()
assert shown(panel, "accelerated")[-1] < shown(panel, "use")[-1]
assert shown(panel, "accelerated", tau=0.2)[-1] > shown(panel, "use")[-1]
assert ss.mle(observed(1)).parameters == approx(censored.parameters)
lam, beta = censored.parameters.values()
seen = np.sort(x)[:10], beta * np.sort(y)[:10]
assert lam == approx(20 / sum(wear(t).sum() + 40 * wear(t[-1]) for t in seen), rel=1e-5)
whole, part = (fit.interval(target="acceleration") for fit in (complete, censored))
assert part.low < 1 < whole.low < 1.5 < whole.high < part.high
assert part.length < 1.35 * whole.length
shrinks = [complete.standard_error(name) / censored.standard_error(name) for name in truth]
assert shrinks[0] < 0.5 and shrinks[1] > 0.7 and censored.covariance[0, 1] < 0

# Balanced losses and hyperpriors.
panel = lesson.balanced_panel()
(mle,), (mean,) = shown(panel, "MLE"), shown(panel, "Posterior mean")
assert round(mle, 2) == 2.10
for name, loss in losses.items():
    (drawn,) = shown(panel, f"Balanced {name}")
    assert posterior.estimate(loss, target="acceleration") == approx(drawn, abs=1e-4)
    assert drawn < 0.75 * mle
assert shown(panel, "Balanced squared") == approx([0.3 * mle + 0.7 * mean], abs=2e-4)
assert shown(panel, "Balanced LINEX") < shown(panel, "Balanced squared")
assert shown(panel, "Balanced LINEX", v=-2) > shown(panel, "Balanced squared")
assert shown(panel, "Balanced LINEX", omega=1) == shown(panel, "Balanced squared") == [mle]
for rate in (2, 1.5):
    panel.set(omega=0.3, b=rate)
    assert "No LINEX estimate" in panel.readout
panel, spreads = lesson.hyperprior_panel(), []
for bound in (0.5, 4):
    names = ("h₁, decreasing", "h₂, uniform", "h₃, increasing")
    first, second, third = (shown(panel, name, c=bound)[0] for name in names)
    assert first > third and second == approx((first + third) / 2, abs=1.5e-3)
    spreads.append(first - third)
assert spreads[0] < spreads[1] / 2

# Side by side.
panel = lesson.comparison_panel()
names = ("MLE", "exact posterior", "Lindley", "MCMC", "E-Bayes")
weak = {name: shown(panel, name) for name in names}
assert np.ptp([row[0] for row in weak.values()]) < 0.1 * (weak["MCMC"][2] - weak["MCMC"][1])
firm = {name: shown(panel, name, a=10, b=10) for name in names}
assert (firm["MLE"], firm["E-Bayes"]) == (weak["MLE"], weak["E-Bayes"])
assert firm["MCMC"][0] == approx(firm["exact posterior"][0], abs=0.05) and firm["MCMC"][0] < 1.4
assert firm["Lindley"][0] < 0 and shown(panel, "Lindley", r=50)[0] < 0

# Planning.
panel = lesson.allocation_panel()
for share, error in ((0.2, 0.53), (0.8, 0.36)):
    assert shown(panel, "Error of log β", tau=share) == [error]
    assert shown(panel, "Error of log λ") == approx([10**-0.5], abs=0.04)
assert shown(panel, "τ with the shortest wait") == [0.41]
assert shown(panel, "τ with the shortest wait", beta=3) < [0.41]
first = {name: row for (name, _), row in lesson.study_panel().run_to_end().latest.items()}
assert first["E-Bayes"].mse.value > first["Posterior"].mse.value
risks = []
for n, factor in ((100, 1.5), (100, 3), (400, 1.5)):
    tests = planned(n, 0.5, n // 10).simulate({"use": 0.5, "acceleration": factor}, 1, 2000)
    risks.append(np.mean((ss.mle(tests).estimate(target="acceleration") - factor) ** 2))
assert 0.91 < first["MLE interval"].coverage.value < first["Posterior interval"].coverage.value
assert first["Posterior interval"].coverage.value == approx(0.95, abs=0.015)
assert round(first["MLE"].mse.value, 1) == 0.4 and risks[2] == approx(risks[0] / 4, rel=0.2)
assert risks[1] == approx(4 * risks[0], rel=1e-4)

# Break it.
panel = lesson.jacobian_panel()
area, average, below_one = shown(panel, "Printed form, without it", lose=True)
assert (area, round(average, 1)) == (0.67, 0.5) and below_one > 90
assert shown(panel, "Printed form, without it", r=20)[1] < average
panel = lesson.chain_panel()
assert shown(panel, "Squared error of that mean")[0] < 1e-8 and shown(
    panel, "Proposals accepted"
) == [100]
assert shown(panel, "Mean of the draws", start=3) == approx([3], abs=1e-3)
for start in (0.5, 4.5):
    roaming = shown(panel, "Mean of the draws", start=start, step=0.7)
    assert roaming == approx(shown(panel, "Exact posterior mean"), abs=0.15)
    assert "not mixed" not in panel.readout
assert shown(panel, "Proposals accepted", step=10.0)[0] < 10

# The paper's data.
italy = ss.datasets.covid()["Italy mortality rate"]
assert (china.size, italy.size) == (53, 59) and 1.5 < italy.min() < italy.max() < 18.5
law = ss.goodness_of_fit(family, italy).distribution
assert law.cdf(italy.min()) > 0.2 and law.sf(italy.max()) > 0.2
assert all(
    r.interval(target="acceleration").covers(1) for n, r in results.items() if n != "Lindley"
)

# The published numbers, as computed in this kernel.
text = list(real.select(table="text"))
assert [c.departure for c in text] == ["two-sample p-value"] * 2
assert round(text[0].computed, 2) == 0.28 and text[1].computed < 1e-6
assert list(real.tally().values()) == [0, 2, 26, 0, 93]
assert list(setting.report.tally().values()) == [0, 0, 4, 0, 12]
for symbol, factor in (("lambda", 20), ("beta", 200)):
    risks = setting.report.select(target=symbol, statistic="mse")
    assert len(risks) == 4 and all(c.computed > factor * c.number.value for c in risks)
average, risk = (c.number.value for c in setting.report.select(target="lambda", prior="h2"))
assert average == 0.4469 and round((average - 0.5) ** 2, 4) == 0.0028
assert round((average - 0.5) ** 2 / risk) == 3
