"""Checking a paper: all of it, some tables, one setting, or the real data alone."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cache, partial

from ssrel_edu.core.errors import SettingError, SsrelWarning
from ssrel_edu.papers.paper import Paper, load
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.report import Report
from ssrel_edu.papers.simulation import Outcome, Setting, Summaries
from ssrel_edu.papers.verdicts import Check, judge

Tables = str | int | Iterable[str | int] | None


@dataclass(frozen=True)
class Progress:
    """Replicates done out of the total. The last step of a check carries its report."""

    done: int
    total: int
    report: Report | None = None


def check(
    paper: str,
    tables: Tables = None,
    *,
    full: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Report:
    """Give a verdict to every number of a paper, or of some of its tables.

    `full` uses the paper's own count of replicates. An `executor` spreads the settings and does
    not change the result. `progress(done, total)` is called with the settings finished.
    """
    source = load(paper)
    numbers = _in_tables(source, tables)
    settings = _settings(source, numbers)
    results = (executor.map if executor else map)(partial(_simulate, paper, full), settings)
    known = {}
    for setting, summaries in zip(settings, results, strict=True):
        known[setting] = summaries
        if progress:
            progress(len(known), len(settings))
    return _report(source, numbers, full, known)


def iter_check(paper: str, tables: Tables = None, *, full: bool = False) -> Iterator[Progress]:
    """`check` in short steps, so that a notebook can show progress and cancel."""
    source = load(paper)
    numbers = _in_tables(source, tables)
    settings = _settings(source, numbers)
    each = sum(source.simulation.counts(full))
    total = each * len(settings)
    known: dict[Setting, Summaries] = {setting: {} for setting in settings}
    for position, setting in enumerate(settings):
        for done in source.simulation.run(setting, full, known[setting]):
            yield Progress(position * each + done, total)
    yield Progress(total, total, _report(source, numbers, full, known))


def check_real_data(paper: str) -> Report:
    """Check the numbers that need no simulation study: the real-data tables and the text."""
    source = load(paper)
    return _report(source, [number for number in source.numbers if not number.simulated], False, {})


def check_setting(
    paper: str, tables: Tables = None, *, full: bool = False, **setting: float
) -> Report:
    """Check one simulation setting: the first in `tables` that has the given values.

    For example `check_setting("gompertz-type2", [1, 4], n1=10, r2=8)`.
    """
    source = load(paper)
    numbers = [number for number in _in_tables(source, tables) if number.simulated]
    settings = _settings(source, numbers)
    chosen = next((s for s in settings if setting.items() <= dict(s).items()), None)
    if chosen is None:
        columns = source.simulation.columns
        printed = {c: sorted({dict(s)[c] for s in settings}) for c in columns}
        raise SettingError(
            f"No simulation setting in these tables of {paper} has {setting}. "
            f"Choose among the printed values: {printed}."
        )
    return _report(source, [n for n in numbers if source.simulation.setting(n) == chosen], full, {})


def _in_tables(paper: Paper, tables: Tables) -> Sequence[Number]:
    if tables is None:
        return paper.numbers
    wanted = {table.name for table in paper.choose_tables(tables)}
    return [number for number in paper.numbers if number.table in wanted]


def _settings(paper: Paper, numbers: Sequence[Number]) -> list[Setting]:
    simulated = (number for number in numbers if number.simulated and number.legible)
    return list(dict.fromkeys(map(paper.simulation.setting, simulated)))


def _simulate(paper: str, full: bool, setting: Setting) -> Summaries:
    summaries: Summaries = {}
    for _ in load(paper).simulation.run(setting, full, summaries):
        pass
    return summaries


def _report(
    paper: Paper, numbers: Sequence[Number], full: bool, known: dict[Setting, Summaries]
) -> Report:
    real_work = cache(paper.real_data.work)

    def summaries_at(setting: Setting) -> Summaries:
        if setting not in known:
            known[setting] = _simulate(paper.key, full, setting)
        return known[setting]

    def verdict(number: Number) -> Check:
        simulation = paper.simulation
        recipe = simulation if number.simulated else paper.real_data
        work = (
            Outcome(simulation.setting(number), summaries_at) if number.simulated else real_work()
        )
        found = paper.contradictions.get(number, [])
        return judge(number, work, recipe.correct, recipe.departures, found, paper.assumptions)

    # A check repeats the papers' doubtful choices on purpose; its verdicts are its warnings.
    with warnings.catch_warnings(action="ignore", category=SsrelWarning):
        return Report(paper, tuple(map(verdict, numbers)))
