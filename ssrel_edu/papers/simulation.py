"""Re-running a paper's simulation study, one setting at a time."""

import hashlib
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.errors import SsrelWarning
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.core.studies import Label, Performance
from ssrel_edu.papers.departures import Correct, Departure, Repeat
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import Value

Setting = tuple[tuple[str, float], ...]
Estimates = dict[Label, Array | ss.Interval]
Analysis = Callable[[Model], Estimates]
StudyInputs = tuple[Model, Mapping[str, float], Analysis]
# (label, target, statistic) -> value. Plain data, so that it can come back from another process.
Summaries = dict[tuple[str, str, str], Value]


@dataclass(frozen=True)
class Study:
    """What is simulated at each setting.

    `build(setting, rng)` returns the plan, the true parameters and `analyse`, as `ss.study` takes
    them. `analyse` labels its results by `Number.estimator`, with the target if that is not R.
    """

    build: Callable[[Mapping[str, float], np.random.Generator], StudyInputs]
    quick: int  # replicates in a quick check
    chunk: int  # replicates between two reports of progress: about 50 ms of work
    full: int | None = None  # replicates in a full check, if the paper's own count costs too much


def read(number: Number, results: "SettingResults") -> Value:
    """The usual correct value: the number's own statistic of its own estimator."""
    return results.read(number)


@dataclass(frozen=True)
class Simulation:
    """How the numbers of a paper's simulated.csv are recomputed."""

    columns: tuple[str, ...]  # the columns that decide what data are drawn
    replicates: int  # the paper's own count
    studies: tuple[Study, ...]
    correct: Correct["SettingResults"] = read
    departures: Mapping[Departure, Repeat["SettingResults"]] = field(default_factory=dict)

    def setting(self, number: Number) -> Setting:
        """Numbers with the same setting share one simulation, whatever their tables."""
        return tuple((column, float(number[column])) for column in self.columns)

    def counts(self, full: bool) -> list[int]:
        """The replicates of each study at one setting."""
        return [(s.full or self.replicates) if full else s.quick for s in self.studies]

    def run(self, setting: Setting, full: bool, into: Summaries) -> Iterator[int]:
        """Fill `into`, yielding the replicates done after each chunk."""
        # The seed depends on the setting alone, so it is the same however a check is split up.
        seed = int.from_bytes(hashlib.sha256(repr(setting).encode()).digest()[:8])
        done = 0
        for study, count in zip(self.studies, self.counts(full), strict=True):
            keys: dict[Label, bool] = {}
            with warnings.catch_warnings(action="ignore", category=SsrelWarning):
                plan, truth, analyse = study.build(dict(setting), np.random.default_rng([seed, 1]))
            analyse = _with_interval_ends(analyse, keys)
            for result in ss.iter_study(plan, truth, analyse, count, rng=seed, chunk=study.chunk):
                yield done + result.replicates
            done += count
            for key, is_interval in keys.items():
                into.update(_summarise(key, result[key], is_interval, self.replicates))


@dataclass(frozen=True)
class SettingResults:
    """The simulated results at one setting, as given to `correct` and to departures."""

    summaries: Summaries

    def read(self, number: Number, label: str | None = None, **changes: str) -> Value:
        """The number's statistic. `label`, or changes such as `method="hpd"`, read another."""
        number = number.beside(**changes)
        label = label or number.estimator
        if number.statistic in ("lower", "upper"):
            return self.summaries[f"{label} {number.statistic}", number.target, "mean"]
        statistic = "mae" if number.statistic == "abs_bias" else number.statistic
        return self.summaries[label, number.target, statistic]


def _split(key: Label) -> tuple[str, str]:
    return key if isinstance(key, tuple) else (key, "R")


def _with_interval_ends(analyse: Analysis, keys: dict[Label, bool]) -> Analysis:
    """Also average each interval's two ends, and note in `keys` which results are intervals."""

    def extended(model: Model) -> Estimates:
        # What goes wrong in a replicate is counted as a failure, and reported with the verdict.
        with warnings.catch_warnings(action="ignore", category=SsrelWarning):
            results = dict(analyse(model))
        for key, result in list(results.items()):
            if isinstance(result, ss.Interval):
                label, target = _split(key)
                results[f"{label} lower", target] = result.low
                results[f"{label} upper", target] = result.high
        keys.update({key: isinstance(result, ss.Interval) for key, result in results.items()})
        return results

    return extended


def _summarise(
    key: Label, summary: Performance, is_interval: bool, paper_replicates: int
) -> Summaries:
    """Each statistic, with our Monte Carlo error and the paper's combined."""
    used, failed = int(summary.used), int(summary.failed)
    values = {}
    for name in ("length", "coverage") if is_interval else ("mean", "bias", "mae", "mse"):
        value = float(getattr(summary, name).value)
        sd = float(getattr(summary, name).error) * math.sqrt(used)
        if name == "coverage":
            # Agresti and Coull's adjustment: a coverage of exactly 1 still has an error.
            share = (value * used + 2) / (used + 4)
            sd = math.sqrt(share * (1 - share))
        error = sd * math.sqrt(1 / used + 1 / paper_replicates) if used else math.nan
        # A bias is near zero by design, so its tolerance is weighed against the true value.
        size = float(summary.mean.value) - value if name == "bias" else None
        values[*_split(key), name] = Value(value, error, 0.0, size, used + failed, failed)
    return values
