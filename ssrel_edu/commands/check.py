"""Recompute the papers' published numbers and give each a verdict."""

import argparse
import json
import os
import signal
import sys
import textwrap
import threading
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ssrel_edu.papers import Report

# Each worker holds its own NumPy and SciPy, so more would pass 1 GB in all.
MOST_WORKERS = 4
WIDTH = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paper", nargs="?", metavar="PAPER", help="one paper, such as gompertz-type2 (default: all)"
    )
    parser.add_argument(
        "--full", action="store_true", help="use more replicates, mostly the papers' own counts"
    )
    parser.add_argument("--json", action="store_true", help="print every number as JSON")


def run(args: argparse.Namespace) -> int:
    """Exit with 0 whatever the verdicts: a number that differs is a finding, not a failure."""
    from ssrel_edu import papers

    keys = papers.KEYS if args.paper is None else [papers.load(args.paper).key]
    records = []
    with _workers() as executor:
        for key in keys:
            progress = partial(_show_progress, key)
            report = papers.check(key, full=args.full, executor=executor, progress=progress)
            records += report.records()
            if not args.json:
                print(_summary(report), end="\n\n", flush=True)
    if args.json:
        print(json.dumps(records, indent=1, allow_nan=False))
    else:
        tally = Counter(record["verdict"] for record in records)
        counts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in report.tally())
        print(f"In all, {len(records)} numbers: {counts}.\nAdd --json to see each number.")
    return 0


@contextmanager
def _workers() -> Iterator[Executor | None]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if not cores or cores == 1:
        yield None
        return
    # The workers already fill the cores; threads inside each would only compete.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    pool = ProcessPoolExecutor(min(cores, MOST_WORKERS), get_context("spawn"), _end_with_parent)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _end_with_parent() -> None:
    """Make a worker end silently on Ctrl-C, and not outlive a command that is killed."""
    from multiprocessing import parent_process

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def _show_progress(key: str, done: int, total: int) -> None:
    message = f"{key}: {done} of {total} settings simulated"
    if sys.stderr.isatty():
        print(f"\r{message}", end="\n" if done == total else "", file=sys.stderr, flush=True)
    elif 4 * done // total > 4 * (done - 1) // total:  # a log gets four lines for each paper
        print(message, file=sys.stderr, flush=True)


def _summary(report: "Report") -> str:
    """The tally of each table, then each reason once with the count of numbers it concerns."""
    paper = report.paper
    row = "  {:<14}{:>8}" + "{:>14}" * 5
    lines = [
        f"{paper.key}: {paper.citation}, doi:{paper.doi}",
        row.format("", "numbers", *report.tally()),
    ]
    for name, part in [*((t.heading, part) for t, part in report.by_table()), ("All", report)]:
        lines.append(row.format(name, len(part), *part.tally().values()))
    lines += ["", *_columns(report), ""]
    for verdict in list(report.tally())[1:]:
        causes = Counter(check.departure or check.notes[0] for check in report.select(verdict))
        lines += [_wrap(f"{count} {verdict}: {cause}") for cause, count in causes.items()]
    notes = sorted({note for check in report for note in check.notes})
    lines += [_wrap(note) for note in notes if note.startswith(("Departure", "Assumed"))]
    if failing := [check for check in report if check.failed]:
        worst = max(failing, key=lambda check: check.failed / check.replicates)
        lines.append(
            _wrap(
                f"Failed replicates are left out of {len(failing)} numbers: "
                f"at most {worst.failed} of {worst.replicates}."
            )
        )
    return "\n".join(lines)


def _columns(report: "Report") -> list[str]:
    """How the simulated columns fare as printed, and how their controls fare."""
    from ssrel_edu.papers.columns import MATCHES
    from ssrel_edu.papers.wording import column_summary

    columns = report.columns()
    passing = [column for column in columns if column.verdict in MATCHES]
    with_trend = sum(column.shuffle_p_value is not None for column in passing)
    up, down, shuffled = map(sum, zip(*(column.control_passes for column in columns), strict=True))
    lines = [
        f"The simulation tables have {column_summary(columns)}.",
        f"Control for the level: {len(passing)} pass as printed, {up} if shifted up by 15%, "
        f"{down} if shifted down.",
        f"Control for the trend: {with_trend} pass with a trend, {shuffled} if shuffled.",
    ]
    fits = Counter((c.departure.name, c.verdict == "explained") for c in columns if c.departure)
    lines += [
        f"Columns that “{name}” fits: {fits[name, True]} beyond the controls, "
        f"{fits[name, False]} as a guess only."
        for name in dict.fromkeys(name for name, _ in fits)
    ]
    return list(map(_wrap, lines))


def _wrap(text: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent="  - ", subsequent_indent="    ")
