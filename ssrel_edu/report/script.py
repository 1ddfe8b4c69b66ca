"""A few lines of Python that repeat an analysis. A user's text enters only through `repr`."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ssrel_edu.core.bayes.priors import EmpiricalBayes, Gamma
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.report.results import METHODS, Findings, counts_of
from ssrel_edu.report.settings import FAMILIES, chain_options, designs_for


def from_dataset(function: str) -> str:
    return f"data = ss.datasets.{function}()"


def from_file(path: str, names: list[str], options: ReadOptions) -> str:
    given = "".join(f", {k}={v!r}" for k, v in options.given.items())
    return f"data = ss.read_samples({path!r}, {names!r}{given})"


def from_values(samples: Mapping[str, Sample]) -> str:
    lines = ["data = {"]
    for name, sample in samples.items():
        make = "ss.Sample" if sample.lower is None else "ss.Sample.between"
        lines += [f"    {name!r}: {make}(", *_arguments(sample), "    ),"]
    return "\n".join([*lines, "}"])


def _arguments(sample: Sample) -> Iterator[str]:
    failed = sample.failures > 0
    counts = np.where(failed, sample.failures, sample.leaving)
    if sample.lower is not None:
        for bounds in (sample.lower, np.where(failed, sample.times, np.inf)):
            yield _listed("", [x if np.isfinite(x) else None for x in bounds.tolist()])
    else:
        yield _listed("", sample.times.tolist())
        if not failed.all():
            yield _listed("failed=", failed.astype(int).tolist())
        if np.any(sample.leaving > counts):
            yield _listed("removed=", (sample.leaving - counts).astype(int).tolist())
    if np.any(counts > 1):
        yield _listed("counts=", counts.astype(int).tolist())


def _listed(keyword: str, values: Sequence[float | None]) -> str:
    indent = " " * 8
    return textwrap.fill(
        f"{keyword}{values!r},",
        92,
        initial_indent=indent,
        subsequent_indent=f"{indent} ",
        break_on_hyphens=False,
    )


def as_python(report: Findings, loading: str, *, arrays: bool = False) -> str:
    """`loading` defines `data`, whose values are Samples unless `arrays`."""
    settings, fits = report.settings, report.samples
    designs = designs_for({role: fit.read for role, fit in fits.items()}, settings)
    doubts = [f"# Warning: {doubt!r}" for doubt in report.doubts]
    lines = ["import ssrel_edu as ss", "", *doubts, loading, "model = ss.StressStrength("]
    lines.append(f"    ss.{FAMILIES[settings.family].__name__}(),")
    for role, fit in fits.items():
        data = f"data[{fit.name!r}]"
        if role in designs:
            data = f"ss.{designs[role]!r}.apply({data}{'' if arrays else '.times'})"
        lines.append(f"    {role}={data},  # {counts_of(fit.used)}")
    chains = chain_options({role: fit.used for role, fit in fits.items()}, settings.seed)
    calls = {
        "mle": "separate_shapes(model)" if settings.separate_shapes else "mle(model)",
        "lindley": "lindley(model, prior)",
        "posterior": "posterior(model, prior)",
        "mcmc": f"mcmc(model, prior, {', '.join(f'{k}={v}' for k, v in chains.items())})",
        "e_bayes": "e_bayes(model)",
        "nonparametric": "nonparametric(model)",
    }
    lines += [")", f"level = {settings.level!r}"]
    if report.estimates.keys() - {"mle", "nonparametric"}:
        lines.append(f"prior, loss = {_prior(settings.prior)}, ss.{settings.loss!r}")
    for method in report.estimates:
        value = "value" if method in ("mle", "nonparametric") else "estimate(loss)"
        interval = "" if method == "lindley" else f", *{method}.interval(level)"
        lines += ["", f"{method} = ss.{calls[method]}"]
        lines.append(f'print("{METHODS[method]}:", {method}.{value}{interval})')
    return "\n".join(lines) + "\n"


def _prior(prior: Gamma | None) -> str:
    if prior is None:
        return "ss.Jeffreys()"
    if isinstance(prior, EmpiricalBayes):
        return f"ss.EmpiricalBayes({prior.a!r})"
    return f"ss.Gamma({prior.a!r}, {prior.b!r}{', relative=True' * prior.relative})"
