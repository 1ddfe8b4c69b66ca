"""Simulation studies: the same code as one fit, on a batch of replicates at a time."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from .checks import instance, one_of, random_generator, whole
from .errors import SettingError
from .models.base import BaseModel, check_any_model
from .numerics import Array, Number, Seed, quiet
from .results import Interval, Result

Label: TypeAlias = str | tuple[str, str]  # a name, or a name and its target if that is not R
Planned = TypeVar("Planned", bound=BaseModel)
Found: TypeAlias = Number | Interval
# A mapping's key must match exactly, so each kind of label is named.
Analysis: TypeAlias = Callable[
    [Planned], Mapping[str, Found] | Mapping[tuple[str, str], Found] | Mapping[Label, Found]
]
Sums: TypeAlias = dict[Label, Array]
CHUNKS_IN_FLIGHT = 256  # keeps a cluster busy, and the queue bounded


class Measured(NamedTuple):
    """An average over replicates, and its Monte Carlo standard error."""

    value: float
    error: float

    def __str__(self) -> str:
        return f"{self.value:.4g} ± {self.error:.2g}"


@dataclass(frozen=True, repr=False)
class Performance(Result):
    """One estimator, or one interval, over the `used` replicates; `failed` ones had no result.

    An estimator has no length or coverage, and an interval has only those: the rest are NaN.
    """

    truth: float
    used: int
    failed: int
    mean: Measured
    bias: Measured
    mae: Measured
    mse: Measured
    length: Measured
    coverage: Measured

    def _summary(self) -> dict[str, object]:
        items = vars(self).items()
        return {k: v for k, v in items if not (isinstance(v, Measured) and np.isnan(v.value))}


@dataclass(frozen=True, repr=False, eq=False)
class Study(Result, Mapping[Label, Performance]):
    """The performance under each label, after `replicates` replicates."""

    replicates: int
    _performance: dict[Label, Performance]

    def __getitem__(self, label: Label) -> Performance:
        return self._performance[label]

    def __iter__(self) -> Iterator[Label]:
        return iter(self._performance)

    def __len__(self) -> int:
        return len(self._performance)

    def _summary(self) -> dict[str, object]:
        return {"replicates": self.replicates, **{str(label): p for label, p in self.items()}}


def study(
    plan: Planned,
    truth: Mapping[str, float],
    analyse: Analysis[Planned],
    replicates: int,
    *,
    rng: Seed = None,
    chunk: int = 250,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Study:
    """Simulate tests from known parameters, and score estimators and intervals on them.

    Parameters
    ----------
    plan : Model
        A model with designs in place of data.
    truth : dict
        The value of each parameter.
    analyse : callable
        Takes a model that holds a batch of data. Returns a dict of estimates and intervals,
        each under a name if it is for R, or under (name, parameter).
    replicates : int
        The number of simulated tests.
    rng : int or numpy.random.Generator, optional
        A seed, so that the result can be repeated.
    chunk : int
        The replicates held in memory at once. The result depends on `rng` and `chunk` alone.
    executor : concurrent.futures.Executor, optional
        Spreads the chunks over processes or a cluster.
    progress : callable, optional
        Called after each chunk with the replicates done and their total.

    Returns
    -------
    Study
        For each label: `bias`, `mse`, `length`, `coverage` and more, with Monte Carlo errors.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> plan = ss.StressStrength(ss.Exponential(), ss.Complete(10), ss.Complete(10))
    >>> truth = {"strength": 1, "stress": 2}
    >>> def analyse(batch):
    ...     return {"exact": ss.mle(batch).interval(0.9, "exact")}
    >>> round(ss.study(plan, truth, analyse, 2000, rng=1)["exact"].coverage.value, 1)
    0.9
    """
    for result in iter_study(
        plan, truth, analyse, replicates, rng=rng, chunk=chunk, executor=executor
    ):
        if progress:
            progress(result.replicates, replicates)
    return result


def iter_study(
    plan: Planned,
    truth: Mapping[str, float],
    analyse: Analysis[Planned],
    replicates: int,
    *,
    rng: Seed = None,
    chunk: int = 250,
    executor: Executor | None = None,
) -> Iterator[Study]:
    """`study`, giving the result so far after each chunk. Stop iterating to cancel it.

    Parameters
    ----------
    plan, truth, analyse, replicates, rng, chunk, executor
        As for `study`.

    Yields
    ------
    Study
        The scores of all the replicates so far.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> plan = ss.StressStrength(ss.Exponential(), ss.Complete(10), ss.Complete(10))
    >>> truth = {"strength": 1, "stress": 2}
    >>> steps = ss.iter_study(plan, truth, lambda batch: {"MLE": ss.mle(batch).value}, 600)
    >>> [so_far.replicates for so_far in steps]
    [250, 500, 600]
    """
    replicates, chunk = whole("replicates", replicates), whole("chunk", chunk)
    check_any_model(plan)
    if not callable(analyse):
        raise SettingError(f"`analyse` must be a function of a model; got {analyse!r}.")
    targets = {"R": plan.reliability(truth), **truth}
    entropy = int(random_generator(rng).integers(2**63))
    run = partial(_run_chunk, plan, dict(truth), targets, analyse)
    jobs = (
        partial(run, np.random.SeedSequence([entropy, first]), min(chunk, replicates - first))
        for first in range(0, replicates, chunk)
    )
    totals: Sums = {}
    done = 0
    for sums in _in_order(jobs, executor):
        done = min(done + chunk, replicates)
        totals = {label: totals.get(label, 0) + value for label, value in sums.items()}
        scores = {k: _performance(v, targets[_target(k)], done) for k, v in totals.items()}
        yield Study(done, scores)


def _in_order(jobs: Iterator[Callable[[], Sums]], executor: Executor | None) -> Iterator[Sums]:
    if executor is None:
        yield from (job() for job in jobs)
        return
    pending: deque[Future[Sums]] = deque()
    try:
        for job in jobs:
            pending.append(executor.submit(job))
            if len(pending) >= CHUNKS_IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _target(label: Label) -> str:
    return label[1] if isinstance(label, tuple) else "R"


@quiet
def _run_chunk(
    plan: Planned,
    truth: dict[str, float],
    targets: dict[str, float],
    analyse: Analysis[Planned],
    seed: np.random.SeedSequence,
    size: int,
) -> Sums:
    """For each label and statistic: the count, the sum and the sum of squares."""
    sums = {}
    results = analyse(plan.simulate(truth, seed, size))
    instance(results, Mapping, '`analyse` must return a dict, such as {"MLE": mle(model).value}')
    for label, result in results.items():
        one_of(f"The target of {label!r}", _target(label), targets)
        true, nothing = targets[_target(label)], np.full(size, np.nan)
        checked = result.length if isinstance(result, Interval) else result
        if np.shape(checked) != (size,):
            raise SettingError(
                f"`analyse` must give an estimate or an interval for each replicate, such as "
                f"mle(model).value; {label!r} is a {type(result).__name__}."
            )
        if isinstance(result, Interval):
            rows = [nothing, nothing, nothing, result.length, result.covers(true)]
        else:
            error = np.asarray(result, dtype=float) - true
            rows = [error, np.abs(error), error**2, nothing, nothing]
        values = np.array(rows)[:, np.isfinite(checked)]
        sums[label] = np.array([np.ones_like(values), values, values**2]).sum(axis=-1)
    return sums


@quiet
def _performance(sums: Array, truth: float, done: int) -> Performance:
    count, total, squares = sums
    means = total / count
    errors = np.sqrt(np.maximum(squares / count - means**2, 0) / (count - 1))
    bias, *others = (Measured(float(m), float(e)) for m, e in zip(means, errors, strict=True))
    mean = Measured(truth + bias.value, bias.error)
    return Performance(truth, int(count[0]), done - int(count[0]), mean, bias, *others)
