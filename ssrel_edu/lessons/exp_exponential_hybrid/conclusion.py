"""The closing exercise: three hybrid tests dealt to the student, and a written conclusion."""

import warnings
from functools import cached_property

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.lessons.exp_exponential_hybrid.observed import ending, hybrid_model, ratio_test
from ssrel_edu.widgets import Written


class _Conclusion(Written):
    """Its solution is fitted only when it is read, so that marking a class stays quick."""

    def __init__(self, x: Array, y: Array, z: Array, design: ss.Hybrid) -> None:
        self._times, self._design = (x, y, z), design
        self.title = "Your conclusion"
        plan = {"removals": design.removals, "k": design.k, "deadline": design.time}
        self.data = {"x": x, "y": y, "z": z, **plan}
        self.question = (
            "A valve has three seals. The gauge seal $Y$ should fail after the warning seal $X$ "
            f"but before the main seal $Z$. You test {design.units} of each, with "
            f"$k = {design.k}$, $T = {design.time}$ hours and removals {spaced(design.removals)}. "
            f"$X$ failed at {spaced(x)}; $Y$ at {spaced(y)}; and $Z$ at {spaced(z)}. Write four "
            "sentences to the designer: how each test ended, whether the seals share a rate, "
            "which estimate and interval for $R$ you report, and one doubt that remains."
        )

    @cached_property
    def solution(self) -> str:  # type: ignore[override]
        model = hybrid_model(*self._times, self._design)
        one, three = ss.mle(model), ss.separate_shapes(model)
        statistic, p_value = ratio_test(one, three)
        verdict, fit = "is rejected. With three rates", three
        if p_value >= 0.05:
            verdict, fit = "is not rejected, which does not prove it. With one rate", one
        with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):
            interval = fit.interval(0.95)  # the text itself warns of the few failures
        x, y, z = (ending(failures, self._design) for failures in self._times)
        chance = "$p$ below 0.001" if p_value < 0.001 else f"$p = {p_value:.3f}$"
        return (
            f"The test of $X$ ended in case {x}, that of $Y$ in case {y} and that of $Z$ in case "
            f"{z}. With $W = {statistic:.2f}$ and {chance}, a common rate {verdict}, the seals "
            f"fail in the right order with an estimated chance of {fit.value:.2f}, and the 95% "
            f"interval is {interval.low:.2f} to {interval.high:.2f}. All of this assumes "
            "exponentiated exponential lives, and removals made at random. With so few failures, "
            "the p-value and the interval are only approximate."
        )


def three_seals(rng: np.random.Generator) -> Written:
    k, deadline = int(rng.integers(8, 11)), 10 * int(rng.integers(9, 14))
    design = plans.hybrid("even", 18, 12, k, deadline)
    z_law = (0.02, 8.0) if rng.random() < 0.5 else (0.005, 4.0)  # half the class has a slower Z
    laws = (0.02, 1.0), (0.02, rng.uniform(3, 5)), z_law
    tests = [design.simulate(ss.ExpExponential(rate).at(shape), rng) for rate, shape in laws]
    x, y, z = (np.ceil(test.times[test.failures > 0]) for test in tests)
    return _Conclusion(x, y, z, design)
