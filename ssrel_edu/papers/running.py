"""Checking a paper: all of it, some tables, one setting, or the real data alone."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from ssrel_edu.core.errors import SettingError, SsrelWarning
from ssrel_edu.papers.departures import Recomputed, recompute
from ssrel_edu.papers.findings import judge_all
from ssrel_edu.papers.paper import Paper, load
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.report import Report
from ssrel_edu.papers.simulation import Setting, SettingResults, Summaries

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

    A simulated number is reproduced or explained only if its whole column agrees with ours,
    and the same column shifted or shuffled does not.

    Parameters
    ----------
    paper : str
        One of `KEYS`.
    tables : str, int or a list of them, optional
        The tables' names as printed, with "text" for the running text. By default, all.
    full : bool
        Use more replicates, which is slower and tightens the tolerances.
    executor : concurrent.futures.Executor, optional
        Shares out the settings. It does not change the result.
    progress : callable, optional
        Called as ``progress(done, total)`` after each setting.

    Returns
    -------
    Report

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> papers.check("weibull-records", 11).summary()
    '24 numbers: 24 reproduced'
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
    return _report(source, numbers, known)


def iter_check(paper: str, tables: Tables = None, *, full: bool = False) -> Iterator[Progress]:
    """`check` in short steps, so that a notebook can show progress and cancel.

    Parameters
    ----------
    paper : str
        One of `KEYS`.
    tables : str, int or a list of them, optional
        The tables' names as printed, with "text" for the running text. By default, all.
    full : bool
        Use more replicates, which is slower and tightens the tolerances.

    Yields
    ------
    Progress
        The replicates `done` and their `total`. The last step also has the `report`.

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> step = next(papers.iter_check("gompertz-type2", 1))
    >>> step.done, step.total, step.report
    (250, 9000, None)
    """
    source = load(paper)
    numbers = _in_tables(source, tables)
    settings = _settings(source, numbers)
    each = sum(source.simulation.counts(full))
    total = each * len(settings)
    known: dict[Setting, Summaries] = {setting: {} for setting in settings}
    for position, setting in enumerate(settings):
        for done in source.simulation.run(setting, full, known[setting]):
            yield Progress(position * each + done, total)
    yield Progress(total, total, _report(source, numbers, known))


def check_real_data(paper: str) -> Report:
    """Check the numbers that need no simulation study: the real-data tables and the text.

    Parameters
    ----------
    paper : str
        One of `KEYS`.

    Returns
    -------
    Report

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> mle, error = papers.check_real_data("weibull-records").select(method="mle")
    >>> mle.number.printed, round(mle.computed, 5), mle.departure
    ('0.29314', 0.36412, 'one record too many')
    """
    source = load(paper)
    return _report(source, [number for number in source.numbers if not number.simulated], {})


def check_setting(
    paper: str, tables: Tables = None, *, full: bool = False, **setting: float
) -> Report:
    """Check one simulation setting: the first in `tables` that has the given values.

    The values are those that `check` gives. The verdicts are provisional, since one setting
    has no column to hold against the controls.

    Parameters
    ----------
    paper : str
        One of `KEYS`.
    tables : str, int or a list of them, optional
        The tables' names as printed, with "text" for the running text. By default, all.
    full : bool
        Use more replicates, which is slower and tightens the tolerances.
    **setting : float
        Values that pick the setting, under the paper's own names.

    Returns
    -------
    Report

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> row = papers.check_setting("gompertz-type2", 4, n1=10, r2=8)
    >>> [(c.number.statistic, c.verdict) for c in row.select(method="exact")]
    [('length', 'reproduced'), ('coverage', 'reproduced')]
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
    numbers = [number for number in numbers if source.simulation.setting(number) == chosen]
    return _report(source, numbers, {chosen: _simulate(paper, full, chosen)}, by_column=False)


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


def recompute_all(
    paper: Paper, numbers: Sequence[Number], known: Mapping[Setting, Summaries]
) -> list[Recomputed]:
    """Our values for these numbers, given the simulated results at their settings."""
    simulation = paper.simulation
    # A check repeats the papers' doubtful choices on purpose; its verdicts are its warnings.
    with warnings.catch_warnings(action="ignore", category=SsrelWarning):
        real = paper.real_data.recompute([n for n in numbers if not n.simulated], paper.assumptions)
    cells = {cell.number: cell for cell in real}
    for number in numbers:
        if number.simulated:
            results = SettingResults(known.get(simulation.setting(number), {}))
            cells[number] = recompute(
                number, results, simulation.correct, simulation.departures, paper.assumptions
            )
    return [cells[number] for number in numbers]


def _report(
    paper: Paper,
    numbers: Sequence[Number],
    known: Mapping[Setting, Summaries],
    by_column: bool = True,
) -> Report:
    cells = recompute_all(paper, numbers, known)
    return Report(paper, judge_all(cells, paper.contradictions, by_column))
