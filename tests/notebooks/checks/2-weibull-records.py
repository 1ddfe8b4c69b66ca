# ruff: noqa: F821
"""The numbers that lesson 2 quotes, on the values computed in its own kernel."""

import re

from pytest import approx

from ssrel_edu.lessons.weibull_records import audit, bench, gibbs
from ssrel_edu.lessons.weibull_records import jute as jute_module


def shown(panel, **settings):
    """The numbers in a panel's readout at these settings."""
    panel.set(**settings)
    text = re.sub(r"<[^>]+>", " ", panel.readout).replace(",", "")
    return [float(number) for number in re.findall(r"-?\d+\.\d+|\d+(?=%)", text)]


# The opening.
assert [s.n_failures for s in jute_records.samples.values()] == [3, 6, 2]
assert sum(map(len, lists)) == 90
assert fit.value == approx(0.364121, abs=1e-6) and fit.interval(0.95).length == approx(
    0.5, abs=0.05
)

# The window.
window = lesson.window_panel()
outcomes = [in_window, np.mean(x < y), np.mean((x > y) & (x > z))]
assert shown(window, strength=4) == approx(outcomes, abs=0.005)
best = shown(window, strength=4)[0]
assert best == 0.6 == shown(window, shape=5)[0]
assert shown(window, strength=3.5)[0] < best > shown(window, strength=4.5)[0]
assert shown(window, strength=4, stress=20)[0] > best < shown(window, stress=15, upper=0.5)[0]
assert np.sqrt(0.6 * 0.4 / x.size) == approx(0.0015, abs=5e-5) and abs(in_window - 0.6) < 0.003

# Records.
waiting = lesson.records_panel()
assert shown(waiting) == [5.2] and shown(waiting, tested=10_000) == [9.8]
assert 1.8e6 < np.searchsorted(np.cumsum(1 / np.arange(1, 2e6)), 15) < 2e6
all_values, records_only = (f.interval() for f in fits.values())
assert all_values.covers(0.6) and records_only.covers(0.6)
assert records_only.length > 3 * all_values.length
worth = lesson.worth_panel()
mean, mse, _, ordinary_mse = shown(worth)
assert mean > 0.63 and (mse, ordinary_mse) == approx((0.026, 0.020), abs=5e-4)
repeats = bench.plan(5).simulate(truth, 1, 4000)
assert ss.mle(repeats).parameters["shape"].mean() / 2 == approx(4 / 3, abs=0.05)
mean, mse, _, ordinary_mse = shown(worth, known=True)
assert mean < 0.6 and mse == approx(ordinary_mse)

# The prior.
assert prior.a == approx(10, abs=0.5)
elicited = lesson.prior_panel()


def pull(**settings):
    """How far the prior drags the mean of R below the vague posterior's."""
    numbers = shown(elicited, **settings)
    return numbers[-3] - numbers[-7]


misplaced = pull(mean=4)
assert misplaced > 0.15 and pull(records=15) > misplaced / 2 > 2 * pull(records=5, a=1)

# The chain.
chain = lesson.gibbs_panel()
accepted, shape, exact_shape, *_ = shown(chain, sweeps=1020)
assert 35 < accepted < 65 and shape == approx(exact_shape, abs=0.15)
accepted, shape, *_ = shown(chain, width=0.02)
assert accepted > 95 and abs(shape - exact_shape) > 0.4
assert shown(chain, width=10)[0] < 10
for width in (0.02, 0.1, 1, 10):
    _, shape, exact_shape, mean, exact_mean = shown(chain, width=width, data="Jute records")
    assert abs(shape - exact_shape) > 0.5 and mean == approx(exact_mean, abs=0.03)
assert shown(chain, width=1, data="Jute records ÷ 700")[1] == approx(exact_shape, abs=0.15)
assert ss.mle(gibbs.model_of("Jute records ÷ 700")).value == approx(fit.value)
assert chains.value == approx(exact.value, abs=0.005)
assert chains.estimate(target="shape") == approx(exact.estimate(target="shape"), abs=0.05)
spread = sum(np.log(s.times[-1] / s.times).sum() for s in jute_records.samples.values())
assert fit.parameters["shape"] == approx(11 / spread) == exact.estimate(target="shape")

# Losses.
losses = lesson.loss_panel()
mean, linex, melo = shown(losses)
assert melo < mean and linex < mean < shown(losses, c=-8)[1]
assert 0 < mean - shown(losses, c=0.5)[1] < 0.01
more = shown(losses, c=8, records=15)
assert more[0] - more[1] < (mean - linex) / 2 and more[0] - more[2] < (mean - melo) / 2
losses.set(records=2)
assert "MELO does not exist" in losses.readout

# Four estimators, and the study.
four = lesson.estimators_panel()
posterior_mean, _, _, lindley, mcmc = shown(four, b=1)[4:9]
assert lindley < 0 and mcmc == approx(posterior_mean, abs=0.01)
study = lesson.study_panel()
five = study.run_to_end().latest
assert five["Posterior mean"].mse.value < five["MLE"].mse.value < five["MELO"].mse.value
study.set(n=15, m=15, k=15)
fifteen = study.run_to_end().latest
for label in ("MLE, logit interval", "Posterior, equal-tailed"):
    assert five[label].coverage.value == approx(0.92, abs=0.01)
    assert fifteen[label].coverage.value > five[label].coverage.value
gaps = [r["MELO"].mse.value - r["Posterior mean"].mse.value for r in (five, fifteen)]
assert gaps[1] < gaps[0] / 4

# The jute.
for values, law in zip(lists, fit.distributions.values(), strict=True):
    assert law.cdf(250) < 0.7 * np.mean(values < 250)
assert sum(values[0] > np.quantile(values, 0.75) for values in lists) == 2
whole = ss.mle(ss.StressStrength(ss.Weibull(), *lists)).value
assert whole == approx(0.175, abs=5e-4) and fit.interval().covers(whole)
others = [ss.mle(jute_module.shuffled(order)).value for order in range(1, 151)]
assert np.mean(np.array(others) >= fit.value) < 0.1

# Break it.
oracle = lesson.oracle_panel()
for settings, low, high in (({}, 0.2, 0.3), ({"upper": 4}, 2, 4), ({"peek": True}, 0.2, 0.5)):
    *_, mle_mse, _, bayes_mse = shown(oracle, **settings)
    assert low < bayes_mse / mle_mse < high
miscount = lesson.count_panel()
assert shown(miscount, miscount=True)[:6] == [2.788, 0.36412, 0.14957, 0.584, 0.29316, 0.12124]
rescaled = shown(miscount, unit=1000)
assert rescaled[1] == 0.36412 and rescaled[4] > 0.33

# The published numbers.
assert real_data.select(table=11).tally()["reproduced"] == 24
assert [c.departure for c in real_data.select(method="mle")] == ["one record too many"] * 2
statistic, p_value = real_data.select("inconsistent")
assert statistic.computed == approx(6.96, abs=5e-3) and p_value.computed == approx(0.031, abs=5e-4)
# Under one shape, α times a list's spread is Gamma(count - 1), whatever the rates.
counts = np.array([3, 6, 2])
spreads = np.random.default_rng(1).gamma(counts - 1, size=(200_000, 3))
ratios = 2 * (np.log(counts / spreads) @ counts - 11 * np.log(11 / spreads.sum(axis=1)))
assert np.mean(ratios > statistic.computed) == approx(0.19, abs=0.005)
printed_mse = dict(zip(audit.SIZES, audit.printed("mse"), strict=True))
assert printed_mse[15, 5, 10] > printed_mse[10, 5, 5]
assert np.sum(audit.printed("mse") < 0.8 * audit.rerun(False, False)["mse"]) == 6
assert audit.rerun(True, True)["mse"] == approx(audit.printed("mse"), rel=0.2)
assert audit.rerun(True, True)["abs_bias"] == approx(audit.printed("abs_bias"), abs=0.012)
for alone in ((True, False), (False, True)):
    assert audit.rerun(*alone)["mse"] != approx(audit.printed("mse"), rel=0.2)
assert [c.verdict for c in first_row.report.select(method="mle")] == ["explained"] * 2
