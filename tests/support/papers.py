"""Shared by the tests of the five papers."""

import pickle
import sqlite3
from collections import Counter
from contextlib import closing
from functools import cache

import pytest

from ssrel_edu import papers

_shared_folder = []


@pytest.fixture(scope="session", autouse=True)
def share_reports(request, tmp_path_factory):
    """Under pytest-xdist, the workers of one run have a folder in common."""
    if hasattr(request.config, "workerinput"):
        _shared_folder[:] = [tmp_path_factory.getbasetemp().parent]


@cache
def quick_report(key):
    """A paper's quick check, run once in the whole suite. Never call it under a patched core."""
    if not _shared_folder:
        return papers.check(key)
    # SQLite gives a lock that works on every system: a second worker waits for the first.
    with closing(sqlite3.connect(_shared_folder[0] / f"{key}.db", timeout=600)) as store, store:
        store.execute("BEGIN EXCLUSIVE")
        store.execute("CREATE TABLE IF NOT EXISTS report (checks BLOB)")
        if row := store.execute("SELECT checks FROM report").fetchone():
            return papers.Report(papers.load(key), pickle.loads(row[0]))
        report = papers.check(key)
        store.execute("INSERT INTO report VALUES (?)", [pickle.dumps(report.checks)])
        return report


def tallies(report):
    """{table: (reproduced, explained, inconsistent, differs, unchecked)}, for pinning."""
    return {table.name: tuple(part.tally().values()) for table, part in report.by_table()}


def verdicts(report):
    """{label: the departure's name if explained, else the verdict}, for pinning one table."""
    return {check.number.label: check.departure or check.verdict for check in report}


def column_verdicts(report):
    """How many of the simulated columns have each verdict."""
    return dict(Counter(column.verdict for column in report.columns()))


def departures(report):
    """How many numbers each departure explains."""
    return dict(Counter(check.departure for check in report if check.departure))


def only(report, **columns):
    """The one check with these columns."""
    (check,) = report.select(**columns)
    return check


def lost(sound, faulty):
    """The checks in `faulty` whose numbers were reproduced in `sound` and are no longer."""
    before = {check.number for check in sound.select("reproduced")}
    return [c for c in faulty if c.number in before and c.verdict != "reproduced"]
