# ruff: noqa: F821
"""Lesson 7's methods against the core and SciPy, and the numbers that its prose quotes."""

import numpy as np
from pytest import approx
from scipy import integrate, stats

on_page = panels_by_title()


def odds(panel, label, **settings):
    """The N of a chance shown as "1 in N"."""
    return shown(panel, label, **settings)[-1]


# The opening
opening = on_page["Will the shackle hold?"]
assert shown(opening, "Reliability R") == [0.997615] and odds(opening, "Chance of failure") == 419
stronger = odds(opening, "Chance of failure", mean_x=8800)
assert odds(opening, "Chance of failure", mean_x=8000, sd_x=400) > stronger > 419
assert shown(opening, "Safety factor") == [1.6]

# The index
for numbers in ((8000, 800, 5000, 700), (3, 2, 4, 0.5), (50, 3, 10, 4)):
    pair = ss.IndependentPair(ss.Normal(*numbers[:2]), ss.Normal(*numbers[2:]))
    assert Phi(-index(*numbers)) == approx(pair.failure_chance(), rel=1e-9, abs=0)
assert index(8000, 800, 5000, 700) == approx(3000 / 1063, abs=1e-4) == approx(2.82, abs=5e-3)
simulated, *computed = per_million.values()
assert computed == [2385, 2385] and abs(simulated - 2385) < 2 * 49
assert 1 / stats.norm.sf([3, 4, 5]) == approx([741, 31_600, 3.5e6], rel=4e-3)

factors = on_page["What a safety factor buys"]
assert odds(factors, "Chance of failure") == 419
assert odds(factors, "Chance of failure", factor=3, v_x=25) < 419
assert shown(factors, "Index β") == approx([index(15000, 3750, 5000, 700)], abs=5e-3)
assert shown(factors, "Index β", factor=5, v_y=10)[0] < 4

# The interference integral
assert [f"{chance:.10f}" for chance in chances.values()] == ["0.0291981946"] * 2
weak_tail = integrate.quad(lambda t: beam[0].pdf(t) * beam[1].sf(t), 100, 270)[0]
assert weak_tail > 0.9 * beam_fails  # over one SD below the mean strength
assert normal_density(x, 8000, 800) == approx(stats.norm.pdf(x, 8000, 800), rel=1e-9, abs=0)
assert interference(share, holds) == approx(1 - 0.997615, abs=5e-7)
assert Phi(-index(300, 30, 750 / np.pi, 50 / np.pi)) == approx(0.036, abs=5e-4)

# Many loads
for lifts in (1, 30, 1000):
    exact = ss.IndependentPair(*shackle, loads=lifts).reliability()
    assert survives(share, holds, lifts) == approx(exact, rel=1e-9)
fleet = on_page["Lift after lift"]
assert shown(fleet, "The integral") == approx(shown(fleet, "Rⁿ"), abs=0.02)  # gives nothing away
assert shown(fleet, "Rⁿ", n=1000) == approx([0.09], abs=5e-3)
assert shown(fleet, "The integral") == approx([0.8], abs=0.01)
assert shown(fleet, "Unbroken, of 1,000 simulated") == approx([1000 * thousand], abs=3 * 12.4)
assert shown(fleet, "The integral", sd=50) == approx(shown(fleet, "Rⁿ"), abs=2e-4)

# Many parts
spares = on_page["What a spare part buys"]
assert shown(spares, "Ratio") == [1]
both, _ = integrate.quad(
    lambda y: stats.norm.cdf(y, 8000, 800) ** 2 * stats.norm.pdf(y, 5000, 700), 2000, 11000
)
assert odds(spares, "Under one load", k=2) == 7910 == approx(1 / both, abs=5)
assert odds(spares, "If independent") == 176_000 and round(shown(spares, "Ratio")[0]) == 22
assert shown(spares, "Ratio", k=3) == [1450]
assert shown(spares, "Ratio", sd=50)[0] < 1.3
assert 0.8 < shown(spares, "Ratio", k=6, s=6, sd=700)[0] < 1

# The pair count
assert pair_count(strengths, loads) == approx(897 / 900) == ss.nonparametric(tested).value
assert pair_count(np.sort(strengths)[1:], loads) == 1
tied = np.array([1.0, 2, 2, 5]), np.array([2.0, 3, 0])
assert pair_count(*tied) == approx(stats.mannwhitneyu(*tied).statistic / 12)

roc, area = on_page["Pairs and the ROC curve"], "Area under the curve so far"
assert shown(roc, area) == [0]  # gives nothing away
assert shown(roc, area, threshold=3000) == shown(roc, "Share of pairs that hold") == [0.73]
assert shown(roc, area, mean=8000) == approx([0.5], abs=0.05)

# The estimate and the bounds
assert our_estimate == approx(fit.failure_chance, rel=1e-6)
assert 0.982 < fit.lower_bound(0.95) < 0.983
means, _ = plausible(strengths[:6], np.random.default_rng(2))
student = stats.t.interval(0.9, 5, strengths[:6].mean(), stats.sem(strengths[:6]))
assert np.quantile(means, [0.05, 0.95]) == approx(student, abs=15)
for test in ((strengths, loads), (strengths[:12], loads[:20] - 500)):
    pair = ss.IndependentPair(*((ss.Normal(), values) for values in test))
    ours = failure_bound(*test, np.random.default_rng(1))
    assert ours == approx(ss.posterior(pair).failure_interval(0.9).high, rel=0.03)
    assert ours == approx(1 - ss.mle(pair).lower_bound(0.95), rel=0.3)

laboratories = on_page["1,000 laboratories test the same shackle"]
assert shown(laboratories, "MLE too hopeful", m=5) == approx([70], abs=3)
assert shown(laboratories, "Tenfold or more") == approx([40], abs=3)
assert 0.5 < shown(laboratories, "Bound too hopeful")[0] < 2.5
assert round(odds(laboratories, "Median bound")) == 7
assert shown(laboratories, "Bound too hopeful", m=100) == approx([5], abs=1)
assert odds(laboratories, "Median bound") == 170

# How many tests
price = on_page["The price of a nine"]
assert shown(price, "Pass or fail")[0] == 29
assert shown(price, "Pass or fail", target=99) == approx([299, 49], abs=0.1)
assert shown(price, "Measured") == [42]
trials, passes = shown(price, "Pass or fail", target=99.7)
assert shown(price, "Measured")[0] > trials and passes < 10
assert shown(price, "Measured", target=99.9) == []

# Two tails
tails = on_page["Same data, two tails"]
assert odds(tails, "Lognormal") / odds(tails, "Weibull") < 1.5  # gives nothing away
for family in (ss.Lognormal(), ss.Weibull()):
    assert ss.goodness_of_fit(family, strengths, bootstrap=199, rng=1).ks_bootstrap_p_value > 0.1
assert odds(tails, "Lognormal", mean=3000) == 4e6 and odds(tails, "Weibull") == 8800
assert "factor of 450." in tails.readout
assert 1 / Phi(-index(8000, 800, 3000, 700)) == approx(780_000, abs=5000)
assert odds(tails, "Lognormal", bounds=True) / 8800 == approx(25, abs=0.5)
tails.set(bounds=False)
gulfs = []
for _ in range(5):  # the hundredfold gap is no luck of the first sample
    tails.new_sample()
    tails.refresh()
    gulfs.append(odds(tails, "Lognormal") / odds(tails, "Weibull"))
assert np.median(gulfs) > 100

# The optional parts
belief, bound = on_page["What the data leave open"], "Posterior 95% bound"
assert odds(belief, bound) == 7.5 and odds(belief, "Posterior mean") < odds(belief, "MLE")
assert odds(belief, bound, records=400) > odds(belief, bound, records=800) == 12
assert odds(belief, bound, records=400, m=100) == 600

below = {name: each.distribution.cdf([100, 10, 0]) for name, each in fits.items()}
assert min(fibres) == 43.93 and all(0.08 < each[0] < 0.13 for each in below.values())
assert below["Weibull"][1] / below["Lognormal"][1] == approx(270, abs=5)
assert below["Normal"][2] > 0.05
assert fits["Lognormal"].aic - fits["Weibull"].aic == approx(4, abs=0.5)

for panel in on_page.values():
    panel.reset()
