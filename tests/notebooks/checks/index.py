# ruff: noqa: F821
"""The numbers that the start page quotes."""

from math import sqrt

from pytest import approx
from scipy import integrate, stats

assert fit.value == approx(0.517, abs=5e-4)
assert fit.interval(0.95).low < 0.45 and fit.interval(0.95).high > 0.55
assert len(jute["10 mm"]) == len(jute["20 mm"]) == 30

pairs = start.pairs_panel()
for shape, quoted in ((4, 0.868), (8, 0.977)):
    x, y = stats.weibull_min(shape, scale=8), stats.weibull_min(shape, scale=5)
    exact = integrate.quad(lambda t, x=x, y=y: y.cdf(t) * x.pdf(t), 0, 30)[0]
    pairs.set(shape=shape)
    assert exact == approx(quoted, abs=5e-4) and f"{exact:.4f}" in pairs.readout
assert sqrt(0.868 * (1 - 0.868) / 20) == approx(0.08, abs=5e-3)
pairs.set(strength=6, stress=6)
assert "0.5000" in pairs.readout
pairs.reset()

assert start.overlap(6, 6, 4) == approx(1, abs=5e-5)
assert start.overlap(8, 6, 4) == approx(start.overlap(6, 8, 4))
areas = start.overlap_panel()
for swap, failing in ((False, 0.24), (True, 0.76)):
    assert shown(areas, "Overlap area", swap=swap) == approx([0.60], abs=5e-3)
    assert shown(areas, "Chance of failure, 1 − R") == approx([failing], abs=5e-3)
areas.reset()
