"""From the failure times of real hybrid tests to a model, and the test of its common λ."""

import math

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans


def ending(failures: Array, design: ss.Hybrid) -> int:
    """The case in which a test with these failure times ended."""
    in_time = np.sum(failures <= design.time)
    return 1 if in_time < design.k else 2 if in_time < len(design.removals) else 3


def hybrid_sample(failures: Array, design: ss.Hybrid, letter: str) -> ss.Sample:
    """Add the units that the plan withdrew. Refuses failures that it could not have seen."""
    times, deadline, m = np.sort(failures), design.time, len(design.removals)
    in_time = int(np.sum(times <= deadline))
    if times[0] <= 0:
        raise ss.DataError(f"Every failure time of {letter} must be above zero.")
    if times.size > m:
        raise ss.DataError(
            f"{letter} has {times.size} failures, but the removals plan for only {m}. Give one "
            "count for each planned failure, with 0 where no unit is removed."
        )
    if times.size != (expected := max(in_time, design.k)):
        raise ss.DataError(
            f"{letter} had {in_time} failures by the deadline, so a test with k = {design.k} "
            f"ends with {expected}, not {times.size}. Check the times, k and the deadline."
        )
    removed = np.array(design.removals[: times.size]) * (times <= deadline)
    running = design.units - times.size - removed.sum()
    return ss.Sample(
        [*times, max(deadline, times[-1])],
        failed=[True] * times.size + [False],
        removed=[*removed, 0],
        counts=[1] * times.size + [running],
    )


def hybrid_model(x: Array, y: Array, z: Array, design: ss.Hybrid) -> ss.StressStrength:
    """Three tests that followed one plan."""
    tests = zip(plans.LETTERS.items(), (x, y, z), strict=True)
    return plans.model_of({role: hybrid_sample(t, design, letter) for (role, letter), t in tests})


def ratio_test(one_rate: Fit, three_rates: Fit) -> tuple[float, float]:
    """W and its p-value, from two fits that are already at hand."""
    statistic = max(2 * (three_rates.log_likelihood - one_rate.log_likelihood), 0)
    return statistic, math.exp(-statistic / 2)
