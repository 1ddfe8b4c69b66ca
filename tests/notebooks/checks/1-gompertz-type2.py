# ruff: noqa: F821
"""The numbers and pictures that lesson 1 describes, in the order of its prose."""

import re

import numpy as np
from pytest import approx
from scipy import stats

from ssrel_edu.lessons.gompertz_type2.steel import steel_model

on_page = panels_by_title()

# The opening
opening = on_page["How long must we wait?"]
assert shown(opening, "Estimate of R") == [0.462593]
assert shown(opening, "95% interval") == approx([0.31, 0.62], abs=5e-3)
assert shown(opening, "Waiting saved") == [round(100 * (1 - 568 / 1101))]
assert all(ss.mle(steel_model(r)).interval().covers(0.5) for r in range(3, 21))

# γ shortens both lives, but only the ratio of the β sets R
lives = on_page["Two lives that age alike"]
share, median = shown(lives, "Share of 5,000 pairs"), shown(lives, "Median of X")
assert share == approx([2 / 3], abs=0.02)
assert shown(lives, "Share of 5,000 pairs", gamma=5) == share
assert shown(lives, "Median of X") < median
assert shown(lives, "R = β₂ / (β₁ + β₂)", beta1=0.5, beta2=1) == [0.6667]

censoring = on_page["What stopping early costs"]
assert "forgotten" not in censoring.readout
(kept,) = shown(censoring, "MLE of β, stopping at r")
assert shown(censoring, "Survivors forgotten", forget=True)[0] > 2 * kept

# The likelihood and its maximum, as the cells build them, against SciPy and the core
law = stats.gompertz(0.7 / 1.3, scale=1 / 1.3)
assert log_likelihood(x.times, 20, 0.7, 1.3) == approx(
    law.logpdf(x.times).sum() + 8 * law.logsf(x.times[-1])
)
assert exposure(x.times, 20, 1) == approx(12 / known_fit.parameters["strength"])
for each in (*fits.values(), *(ss.mle(steel_model(r)) for r in (3, 10, 18, 20))):
    times = (np.sort(sample.times) for sample in each.model.samples.values())
    assert maximise(*times, 20) == approx([*each.parameters.values(), each.value], rel=1e-5)

# The known truth
whole, early = fits.values()
assert all(abs(each.value - 2 / 3) < each.standard_error() for each in (whole, early))
assert 1 < early.standard_error() / whole.standard_error() < 1.5
assert early.standard_error("shape") / whole.standard_error("shape") > 2
exact_interval = known_fit.interval(0.95, method="exact")
assert list(exact_interval) == approx([0.41, 0.78], abs=5e-3)
assert 1 / (1 + np.array(stats.f.interval(0.95, 24, 24))[::-1] * betas[0] / betas[1]) == approx(
    list(exact_interval)
)

pivot = on_page["A quantity that holds still"]
trapped = shown(pivot, "Pivots in that range")
assert trapped == approx([95], abs=1.5)
assert shown(pivot, "Pivots in that range", beta2=0.4, gamma=4) == trapped
assert shown(pivot, "Middle 95% of F") == approx(stats.f.interval(0.95, 24, 24), abs=1e-3)

# Priors, Lindley and the random draws
priors = on_page["Bayes by addition"]
assert shown(priors, "Posterior mean of R") == approx([known_fit.value], abs=0.012)
assert 0.5 < shown(priors, "Posterior mean of R", alpha=30, eta=20)[0] < 0.54 < known_fit.value
assert shown(priors, "95% equal-tailed interval", kind="Jeffreys") == approx(
    list(exact_interval), abs=5e-5
)
low, high = shown(priors, "95% equal-tailed interval", kind="Empirical Bayes")
assert 0.9 < (high - low) / exact_interval.length < 1
assert lindley(*betas, 12) == approx(posterior.value, abs=0.001)
for prior in (ss.Jeffreys(), ss.EmpiricalBayes()):
    assert lindley(*betas, 12) == approx(ss.lindley(known, prior).value, abs=1e-7)
assert lindley(*maximise(harder.times, gentler.times, 20)[:2], 18) == approx(0.463626, abs=1e-6)

parabola = on_page["Lindley's shortcut, under Jeffreys' prior"]
assert shown(parabola, "Lindley") == shown(parabola, "Exact posterior mean") == [0.5]
assert (
    shown(parabola, "Lindley", estimate=0.8, r=1) < shown(parabola, "Exact posterior mean") < [0.8]
)
assert shown(parabola, "Lindley", r=12) == approx(shown(parabola, "Exact posterior mean"), abs=1e-3)

averaging = on_page["An integral by averaging"]
errors = [shown(averaging, "Monte Carlo error", size=size)[0] for size in (100, 10_000)]
assert errors[0] / errors[1] == approx(10, rel=0.25)

walk = on_page["A Metropolis-Hastings chain"]
accepted = [shown(walk, "Accepted", width=width, steps=1000)[-1] for width in (0.01, 0.2, 1)]
assert accepted == approx([95, 50, 10], abs=4)
assert all(abs(mean - posterior.value) < 0.003 for mean in means.values())
assert [known_fit.value, e_bayes.value] == approx([posterior.value] * 2, abs=0.01)

# The steel
assert f"{steel_fit.value:.6f}" == "0.462593"
four = on_page["Four estimators on the steel data"]
at_18 = [shown(four, name) for name in ("MLE", "Lindley", "MCMC", "E-Bayes")]
assert at_18[0][0] == 0.462593 and at_18[1] == [0.463626]
assert float(re.search(r"average (0\.\d+)", four.readout)[1]) == approx(0.463599, abs=0.003)
assert np.ptp([row[0] for row in at_18]) < 0.005
assert all(row[-1] > 0.3 for row in at_18 if len(row) > 1)
for failures, extra_length, tilt in ((18, 0, (-0.1, 0.1)), (12, 0.012, (-1, -0.2))):
    held_row = shown(four, "Exact posterior, γ held", r=failures)
    assert shown(four, "Exact posterior, γ integrated out")[-1] - held_row[-1] == approx(
        extra_length, abs=2e-3
    )
    cloud = ss.posterior(steel_model(failures)).sample(4000, rng=1)
    assert tilt[0] < np.corrcoef(cloud["shape"], cloud["R"])[0, 1] < tilt[1]
assert shown(four, "Exact posterior, γ integrated out", r=4, integrate=True)[0] == approx(
    0.38, abs=5e-3
)
assert shown(four, "Exact posterior, γ integrated out", prior="Gamma(1, 1)")[0] == approx(
    0.45, abs=5e-3
)
assert shown(four, "MCMC")[0] == approx(0.45, abs=0.015)
assert shown(four, "Lindley") == approx([0.54], abs=5e-3)
assert all(shown(four, name)[0] < 0.4 for name in ("MLE", "E-Bayes"))
assert "not mixed" not in four.readout

# Break it: forget to sort
slips = on_page["Where 0.4169946 comes from"]
printed = [0.0027, 0.0013, 0.00093, 0.4169946, 0.2414667, 0.5554383]
assert shown(slips, "Printed") == printed
assert shown(slips, "Computed") == approx(
    [0.00363748, 0.00147663, 0.00127106, 0.462593, 0.296168, 0.622861], abs=1e-6
)
assert "fails after the end" not in slips.picture.html
for one_slip in ({"unsorted": True, "sum_all": False}, {"unsorted": False, "sum_all": True}):
    assert abs(shown(slips, "Computed", **one_slip)[3] - printed[3]) > 0.002
both = shown(slips, "Computed", unsorted=True, sum_all=True)
assert both[:3] == approx(printed[:3], rel=2e-3) and both[3:] == approx(printed[3:], abs=1e-6)
assert "fails after the end" in slips.picture.html

# Exercises: an untouched starter earns nothing
assert not check(5, estimate_r) and not check(6, lindley_with_prior)
numbers = lesson.EXERCISES.problem(6).arguments
assert lindley_with_prior(**numbers) == lindley(numbers["beta1"], numbers["beta2"], numbers["r"])

six = on_page["The paper's six intervals"]
six_names = re.findall(r'scope="row">(.*?)<', six.readout)
assert len(six_names) == 6
assert all(shown(six, name)[1] < 0.5 < shown(six, name)[2] for name in six_names)
six.set(r=3)
assert [name for name in six_names if shown(six, name)[1] < 0] == ["Wald"]

harder_lives, gentler_lives = steel["level 35.5"], steel["level 35"]
assert min(*harder_lives, *gentler_lives) == 112
assert np.mean([law.cdf(112) for law in steel_fit.distributions.values()]) == approx(
    1 / 6, abs=0.01
)
x_test, y_test = tests.values()
assert x_test.ks_bootstrap_p_value < 0.05 < y_test.ks_bootstrap_p_value
assert np.greater.outer(harder_lives, gentler_lives).sum() == 170
assert stats.mannwhitneyu(harder_lives, gentler_lives).pvalue > 0.3

# Break it: pretend that γ is known
ladders, plugged_in = on_page["Does 95% mean 95%?"], "F interval, estimate taken for γ"
assert plugged_in not in ladders.readout
assert shown(ladders, "F interval, true γ")[0] == approx(95, abs=1.5)
assert 92 < shown(ladders, "Logit interval, γ estimated")[0] < 95
assert 87 < shown(ladders, plugged_in, pretend=True)[0] < 90
assert shown(ladders, plugged_in, beta2=5)[0] < 86
assert shown(ladders, plugged_in, n=50, r=50)[0] < 91

# The study
study_panel = on_page["Run the study yourself"]
small = study_panel.run_to_end().latest
study_panel.set(n=40, r=40)
large = study_panel.run_to_end().latest
assert small["MCMC"].mse.value == approx(small["Lindley"].mse.value, rel=0.02)
assert small["Lindley"].mse.value / small["MLE"].mse.value == approx(0.95, abs=0.02)
assert large["Lindley"].mse.value / large["MLE"].mse.value > 0.97
assert large["MLE"].mse.value / small["MLE"].mse.value == approx(0.2, abs=0.04)
for result in (small, large):
    covered = {label: result[label].coverage.value for label in result if "γ" in label}
    assert min(covered, key=covered.get) == "Wald, γ held"


# The published numbers
(mle_error,) = setting.report.select(method="mle", statistic="mse")
assert mle_error.number.value == approx(mle_error.computed, rel=0.1)
(exact_coverage,) = setting.report.select(method="exact", statistic="coverage")
assert [exact_coverage.number.value, exact_coverage.computed] == approx([0.90] * 2, abs=0.015)
for number in setting.report.select(method="mcmc", statistic="mse"):
    assert number.number.value / number.computed == approx(0.5, abs=0.05)
(wald_coverage,) = setting.report.select(method="wald", statistic="coverage")
assert wald_coverage.number.value > wald_coverage.computed + 0.1
for kind in ("conjugate", "jeffreys"):
    (hpd,) = setting.report.select(method="hpd", statistic="length", prior=kind)
    (tails,) = setting.report.select(method="equal_tailed", statistic="length", prior=kind)
    assert tails.number.value < hpd.number.value == approx(tails.computed, abs=0.005)

(printed_mle,) = report.select(table=8, method="mle")
assert (printed_mle.number.printed, printed_mle.verdict) == ("0.4169946", "explained")
assert printed_mle.computed == approx(steel_fit.value)
assert 2 * (2 * stats.norm.isf(0.025) * 0.4169946 * 0.5830054 / 0.317658) ** 2 == approx(18, 1e-4)
tracing = on_page["Tracing a gap to its source"]
for name in ("Wald", "Equal-tailed, Jeffreys", "Equal-tailed, conjugate"):
    apart, together = (shown(tracing, name, depart=depart) for depart in (False, True))
    assert apart[2] - apart[0] > 0.03
    assert together[2:4] == approx(together[:2], abs=1e-6)
assert "Gamma(1, 1)" in tracing.readout

for each_panel in on_page.values():
    each_panel.reset()
