# ruff: noqa: F821
"""The numbers that the lab's prose states."""

whole = lab.report
assert abs(whole.estimates["mle"].value - 0.516857) < 1e-6
assert [fit.family for fit in whole.ranking[:2]] == ["gompertz", "weibull"]
assert round(whole.ranking[1].aic - whole.ranking[0].aic, 1) == 2.6
assert whole.models[0] is whole.ranking[0]
assert len(whole.estimates) == 6

lab.set(design="records")
assert sum(fit.used.n_failures for fit in lab.report.samples.values()) == 9
assert lab.report.estimates["mle"].interval.length > 2 * whole.estimates["mle"].interval.length

lab.set(design="recorded", loss="LINEX", c=10.0)
cautious, plain = lab.report.estimates["posterior"], whole.estimates["posterior"]
assert cautious.value < plain.value and cautious.interval == plain.interval
lab.reset()
