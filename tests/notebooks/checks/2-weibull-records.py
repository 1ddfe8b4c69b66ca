# ruff: noqa: F821
"""Lesson 2's methods against the core, and the numbers that its prose quotes."""

from pytest import approx
from scipy import stats

from ssrel_edu import plots
from ssrel_edu.coursework.functions import UNTOUCHED
from ssrel_edu.lessons.weibull_records import models, printed, studies
from ssrel_edu.lessons.weibull_records.gibbs import model_of
from ssrel_edu.lessons.weibull_records.jute import shuffled

panels = panels_by_title()
lists, jute = models.jute_values(), shuffled(0)
jute_fit = ss.mle(jute)

# The opening.
opening = panels["The best-so-far board"]
assert shown(opening, "Records of X, Y, Z") == [3, 6, 2] and sum(map(len, lists)) == 90
assert shown(opening, "Estimate of R") == [0.3641]
assert shown(opening, "Records of X, Y, Z", tested=17) == [3, 6, 2]
assert shown(opening, "Records of X, Y, Z", tested=16) != [3, 6, 2]

# The window, which opens on the weak side of its peak.
window, works = panels["Strengthen the link"], "R = P(Y &lt; X &lt; Z)"
assert window.values["strength"] > 3 * 4
assert shown(window, works, strength=4) == [0.6] == shown(window, works, shape=5)
assert shown(window, "Snaps too soon: X &lt; Y") == approx([np.mean(x < y)], abs=0.005)
never = np.mean((x > y) & (x > z))
assert shown(window, "Never snaps: X above Y and Z") == approx([never], abs=0.005)
assert shown(window, works, strength=3.5) < [0.6] > shown(window, works, strength=4.5)
assert shown(window, works, strength=4, stress=20) > [0.6]
assert shown(window, works, stress=15, upper=0.5) > [0.6]
assert in_window == approx(0.6, abs=0.003) and round(2 * np.sqrt(0.24 / x.size), 3) == 0.003

# Records, and their MLE.
waiting = panels["Waiting for a record"]
assert shown(waiting, "Expected number") == [5.2]
assert shown(waiting, "Expected number", tested=10_000) == [9.8]
assert 1.8e6 < np.exp(15 - np.euler_gamma) < 2e6  # the harmonic sum is log n plus this constant
assert all(each.interval().covers(0.6) for each in fits.values())
everything, records_only = (each.interval().length for each in fits.values())
assert round(records_only / everything) == 7
assert ss.mle(five).parameters["shape"] == approx(N / S)
assert ss.mle(five).parameters["strength"] == approx(5 / records[0][-1] ** (N / S))

# Break it.
miscount = panels["Off by one"]
assert "n + 1 records" not in miscount.readout
assert shown(miscount, "n + 1 records", miscount=True) == [0.584, 0.29316, 0.12124]
assert shown(miscount, "n records") == [2.788, 0.36412, 0.14957]
assert shown(miscount, "n records", unit=1000)[1] == 0.36412
assert shown(miscount, "n + 1 records")[1] > 0.33
oracle = panels["A prior that has seen the answer"]
for settings, low, high in (({}, 0.2, 0.3), ({"upper": 4}, 2, 4), ({"peek": True}, 0.2, 0.5)):
    (bayes_mse,) = shown(oracle, "Posterior mean: MSE", **settings)
    assert low < bayes_mse / shown(oracle, "MLE: MSE")[0] < high

# Metropolis-Hastings: the rule balances the flows, and one step keeps a posterior as it was.
rng = np.random.default_rng(2)
for count, spread in ((N, S), (3, 0.8)):
    target = stats.gamma(count, scale=1 / spread)

    def log_p(alpha, count=count, spread=spread):
        return (count - 1) * np.log(alpha) - spread * alpha

    there, back = acceptance(log_p, 2, 3.5), acceptance(log_p, 3.5, 2)
    assert target.pdf(2) * there == approx(target.pdf(3.5) * back) and max(there, back) == 1
    assert acceptance(log_p, 2, -0.1) == 0
    before = target.rvs(4000, random_state=rng)
    after = np.array([metropolis_step(log_p, old, 2 * target.std(), rng) for old in before])
    assert stats.kstest(after, target.cdf).pvalue > 0.01 and 0.4 < np.mean(after != before) < 0.6
assert exact.estimate(target="shape") == approx(N / S)
assert (np.mean(walk), np.std(walk)) == approx((N / S, N**0.5 / S), abs=0.05)

# Gibbs against the exact posterior, also with unequal counts.
for (_, ours, library, right), noise in zip(means, (0.01, 0.1), strict=True):
    assert ours == approx(right, abs=noise) and library == approx(right, abs=noise)
rescaled = model_of("Jute records ÷ 700")
found, shapes = gibbs([s.times for s in rescaled.samples.values()], 4000, 1.5, rng)
jute_posterior = ss.posterior(jute, points=models.POINTS)
assert found.mean() == approx(jute_posterior.value, abs=0.01)
assert np.quantile(found, [0.025, 0.975]) == approx(list(jute_posterior.interval()), abs=0.02)
assert shapes.mean() == approx(jute_posterior.estimate(target="shape"), abs=0.15)

chain = panels["Gibbs steps go up and down, Metropolis steps go sideways"]
shape, exact_shape = shown(chain, "Mean α", sweeps=1020)
assert 35 < shown(chain, "Proposals accepted")[0] < 65 and shape == approx(exact_shape, abs=0.15)
assert shown(chain, "Proposals accepted", width=0.02) > [95]
assert abs(shown(chain, "Mean α")[0] - exact_shape) > 0.4
assert shown(chain, "Proposals accepted", width=10) < [10]
for width in (0.02, 0.1, 1, 10):
    shape, exact_shape = shown(chain, "Mean α", width=width, data="Jute records")
    mean, exact_mean = shown(chain, "Mean R")
    assert abs(shape - exact_shape) > 0.5 and mean == approx(exact_mean, abs=0.03)
shape, _ = shown(chain, "Mean α", width=1, data="Jute records ÷ 700")
assert shape == approx(exact_shape, abs=0.15) and "stops at" not in chain.readout
chain.buttons["1,000 sweeps"].click()
chain.refresh()
assert "stops at 2,000 sweeps" in chain.readout

# A loss's best report, found by trial, is the core's formula applied to the same draws.
for _, ours, right in reports:
    assert ours == approx(right, abs=0.015)
for loss, priced in ((ss.Squared(), squared), (ss.Linex(8), linex), (ss.Melo(), melo)):
    assert best_report(priced, chains.draws["R"].ravel()) == approx(chains.estimate(loss), abs=1e-3)
assert squared(0.5, 0.3) == approx(0.04) == approx(melo(0.5, 0.3) * 0.09)
assert linex(0.5, 0.3) > linex(0.3, 0.5) > linex(0.3, 0.3) == 0

# Losses: the panel opens where LINEX has not moved.
losses = panels["Which way would you rather be wrong?"]
(mean,), (relative,) = shown(losses, "Squared"), shown(losses, "MELO")
assert shown(losses, "LINEX") == [mean] and relative < mean
assert 0 < mean - shown(losses, "LINEX", c=0.5)[0] < 0.01
assert shown(losses, "LINEX", c=-8) > [mean]
(cautious,) = shown(losses, "LINEX", c=8)
assert mean - cautious == approx(8 / 2 * draws_of_r.var(), rel=0.1)
(narrower,) = shown(losses, "Squared", records=15)
assert narrower - shown(losses, "LINEX")[0] < (mean - cautious) / 2
assert narrower - shown(losses, "MELO")[0] < (mean - relative) / 2
losses.set(records=2)
assert "MELO does not exist" in losses.readout

# Four estimators, on the simulated records and on the jute.
four = panels["Four estimators and the exact answer"]
unmoved = shown(four, "MLE"), shown(four, "E-Bayes")
assert shown(four, "Lindley") == approx(shown(four, "Exact posterior"), abs=0.01)
assert shown(four, "Lindley", b=1) < [0]
assert shown(four, "MCMC") == approx(shown(four, "Exact posterior"), abs=0.01)
assert (shown(four, "MLE"), shown(four, "E-Bayes")) == unmoved
own = panels["Your own test"]
own.set(**{name: " ".join(map(str, v)) for name, v in zip("xyz", lists, strict=True)})
for method in ("MLE", "Lindley", "MCMC", "E-Bayes"):
    assert shown(own, method) == approx([0.36], abs=0.01)

# Optional: a record's worth, which opens without the records.
worth = panels["What is a record worth?"]
assert "5 records" not in worth.readout
mean, mse = shown(worth, "5 records", records=True)
assert mean > 0.63 and (mse, shown(worth, "5 ordinary values")[1]) == approx(
    (0.026, 0.02), abs=5e-4
)
assert ss.mle(plan.simulate(truth, 1, 4000)).parameters["shape"].mean() == approx(8 / 3, abs=0.1)
assert shown(worth, "5 records", known=True) == approx(shown(worth, "5 ordinary values"))

# Optional: the weight of a prior.
assert prior.a == approx(10, abs=0.5)
elicited = panels["A prior is a stock of imaginary records"]


def pull(a=10, **settings):
    """How far a prior with mean 4 drags the mean of R below the vague posterior's."""
    informed = shown(elicited, f"Gamma({a}, {a / 4})", mean=4, a=a, **settings)[1]
    return shown(elicited, "Vague")[1] - informed


misplaced = pull()
assert misplaced > 0.15 and pull(records=15) > misplaced / 2 > 2 * pull(records=5, a=1)

# Optional: the jute.
for values, law in zip(lists, jute_fit.distributions.values(), strict=True):
    assert law.cdf(250) < 0.7 * np.mean(values < 250)
assert sum(values[0] > np.quantile(values, 0.75) for values in lists) == 2
whole = ss.mle(ss.StressStrength(ss.Weibull(), *lists)).value
assert whole == approx(0.175, abs=5e-4) and jute_fit.interval().covers(whole)
order = panels["The same fibres in another order"]
assert shown(order, "MLE from all 90") == []
assert shown(order, "MLE from all 90", shuffles=1) == [0.1748]
others = [ss.mle(shuffled(seed)).value for seed in range(1, 101)]
assert np.mean(np.array(others) >= jute_fit.value) < 0.1

# Optional: the study, whose estimators keep the colours that they have in the other panels.
study = panels["Run the study yourself"]
few = study.run_to_end().latest
assert few["Posterior mean"].mse.value < few["MLE"].mse.value < few["MELO"].mse.value
for position, label in enumerate(few):
    assert plots.colour(label, position) == plots.colour(label, position + 1)
study.set(n=15, m=15, k=15)
many = study.run_to_end().latest
for label in ("MLE, logit interval", "Posterior, equal-tailed"):
    assert few[label].coverage.value == approx(0.92, abs=0.01)
    assert many[label].coverage.value > few[label].coverage.value
gaps = [run["MELO"].mse.value - run["Posterior mean"].mse.value for run in (few, many)]
assert gaps[1] < gaps[0] / 4

# Optional: the comparisons. The axes are (prior, estimator): MLE, mean, LINEX, MELO.
comparisons = panels["The paper's comparisons, from our own study"]
comparisons.set(across="true R")
by_r = np.array([errors.mean(axis=-1) for errors in comparisons.run_to_end()])
at_five = next(studies.squared_errors(studies.Setting((5, 5, 5)), 500, 1)).mean(axis=-1)
assert at_five[0, 0] == approx(few["MLE"].mse.value, rel=0.2)
assert by_r[0, 0, :2] == approx(at_five[0, :2] / 2, rel=0.2) and np.all(np.diff(by_r, axis=0) < 0)
for vague, informed in (at_five, *by_r):
    assert informed[1] < 0.6 * vague[1] and vague.argmax() == 3
    assert vague[2] == approx(vague[1], rel=0.1)
assert np.all(np.diff(by_r[:, 0, 0] / np.array([0.4, 0.3, 0.2, 0.1]) ** 2) > 0)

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
printed_mse = dict(zip(models.PAPER_COUNTS, printed.printed("mse"), strict=True))
assert printed_mse[15, 5, 10] > printed_mse[10, 5, 5]
assert np.sum(printed.printed("mse") < 0.8 * printed.rerun(False, False)["mse"]) == 6
assert printed.rerun(True, True)["mse"] == approx(printed.printed("mse"), rel=0.2)
assert printed.rerun(True, True)["abs_bias"] == approx(printed.printed("abs_bias"), abs=0.012)
for alone in ((True, False), (False, True)):
    assert printed.rerun(*alone)["mse"] != approx(printed.printed("mse"), rel=0.2)
for row in first_row.report.select(method="mle"):  # provisional, so no verdict is asserted
    assert row.repeated == approx(row.number.value, rel=0.15) != row.computed

# A starter cell that is run unchanged is no attempt.
for number, starter in ((2, shape_from_records), (4, linex_estimate), (6, hastings_chance)):
    assert lesson.EXERCISES.problem(number).response_of(starter) is UNTOUCHED

for panel in panels.values():
    panel.reset()
