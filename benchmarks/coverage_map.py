"""Map how often each lower bound on R is too high, and print the tables of docs/bounds.md."""

import argparse
import os
import time
import zlib
from collections.abc import Callable, Iterator
from typing import NamedTuple

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")  # before NumPy loads

import numpy as np
from coverage_plans import SECTIONS, Setting
from scipy.special import logit
from timing import table

import ssrel_edu as ss
from ssrel_edu.core.classical.shortfall import near_one, too_few_failures

TAIL, AIM, SHORT = 0.025, 0.035, 0.04
CHUNK = 500
POSTERIOR_SHARE = 4  # the posterior is dear, so it takes one chunk in so many


class Tally(NamedTuple):
    """One entry for each data set that could be fitted."""

    too_high: np.ndarray
    flagged: np.ndarray  # an interval that warns, or a bound that found nothing to rule out

    @property
    def rate(self) -> float:
        return float(self.too_high.mean())

    @property
    def error(self) -> float:
        return float(np.sqrt(self.rate * (1 - self.rate) / self.too_high.size))

    @property
    def warns(self) -> bool:
        return bool(self.flagged.mean() > 0.5)


def lower_ends(batch, with_posterior: bool) -> dict[str, np.ndarray]:
    fit = ss.mle(batch)
    ends = {
        "estimate": fit.value,
        "bound": fit.lower_bound(1 - TAIL),
        "logit": fit.interval(1 - 2 * TAIL).low,
    }
    if with_posterior:
        posterior = ss.posterior(batch, points=256)
        ends["posterior"] = posterior.interval(1 - 2 * TAIL).low
        if getattr(batch, "above_one", False):
            ends["near one"] = near_one(posterior.interval(target="acceleration"))
    return ends


def measure(setting: Setting, reliability: float, share: float) -> dict[str, Tally]:
    plan, truth = setting.at(reliability)
    rng = np.random.default_rng(zlib.crc32(f"{setting.name} {reliability}".encode()))
    found: dict[str, list[np.ndarray]] = {}
    for chunk in range(max(1, round(share * setting.replicates / CHUNK))):
        batch = plan.simulate(truth, rng, CHUNK)
        ends = lower_ends(batch, chunk % POSTERIOR_SHARE == 0)
        log_odds = logit(ends.pop("estimate"))
        crowded = ends.pop("near one", False)
        for kind, low in ends.items():
            flagged = low == 0 if kind == "bound" else too_few_failures(kind, batch, log_odds)
            flagged = flagged | (crowded & (kind == "posterior"))
            kept = ~np.isnan(low + log_odds)
            found.setdefault(kind, []).append(np.stack([low > reliability, flagged])[:, kept])
    return {kind: Tally(*np.concatenate(parts, axis=1)) for kind, parts in found.items()}


def shown(cell: dict[str, Tally]) -> str:
    bound, *others = cell.values()
    first = f"**{100 * bound.rate:.1f}**" if bound.rate > AIM else f"{100 * bound.rate:.1f}"
    return " / ".join([first, *(f"{100 * t.rate:.1f}{'†' * t.warns}" for t in others)])


def summary(cells: dict[str, dict[str, Tally]]) -> Iterator[str]:
    def listed(kind: str, wanted: Callable[[Tally], bool]) -> str:
        tallies = {name: cell[kind] for name, cell in cells.items() if kind in cell}
        return "".join(
            f"\n- {name}: {t.rate:.1%} ± {t.error:.1%}" for name, t in tallies.items() if wanted(t)
        )

    for kind in ("bound", "logit", "posterior"):
        if rates := [cell[kind].rate for cell in cells.values() if kind in cell]:
            yield (
                f"{kind}: {len(rates)} cells, from {min(rates):.1%} to {max(rates):.1%}, "
                f"median {np.median(rates):.1%}, {sum(r > AIM for r in rates)} above {AIM:.1%}"
            )
    yield f"The bound is above {AIM:.1%} in:" + listed("bound", lambda t: t.rate > AIM)
    flags = np.concatenate([cell["bound"].flagged for cell in cells.values()])
    yield f"Bounds of zero: {flags.sum()} of {flags.size}"
    for kind in ("logit", "posterior"):
        silent = listed(kind, lambda t: t.rate > SHORT and not t.warns)
        yield f"The {kind} interval is above {SHORT:.0%} with no warning in:{silent}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="run the rows or tables with this in the name")
    parser.add_argument("--share", type=float, default=1.0, help="scale the number of data sets")
    arguments = parser.parse_args()
    cells = {}
    for title, (targets, settings) in SECTIONS.items():
        rows = []
        for setting in (s for s in settings if arguments.only in f"{title}: {s.name}"):
            row = {label: measure(setting, r, arguments.share) for label, r in targets.items()}
            cells |= {f"{setting.name}, R = {label}": cell for label, cell in row.items()}
            error = np.mean([cell["bound"].error for cell in row.values()])
            rows.append([setting.name, *map(shown, row.values()), f"{100 * error:.2f}"])
        if rows:
            header = [title, *(f"R = {label}" for label in targets), "±"]
            print(table(header, rows), end="\n\n", flush=True)
    if not cells:
        parser.error(f"no row's name holds {arguments.only!r}")
    print(*summary(cells), f"{time.process_time():.0f} s of CPU", sep="\n")


if __name__ == "__main__":
    main()
