"""Shared by the tests of the five papers."""

from collections import Counter
from functools import cache

from ssrel_edu import papers


@cache
def quick_report(key):
    """A paper's quick check, run once in the whole suite. Never call it under a patched core."""
    return papers.check(key)


def tallies(report):
    """{table: (reproduced, explained, inconsistent, differs, unchecked)}, for pinning."""
    return {table.name: tuple(part.tally().values()) for table, part in report.by_table()}


def verdicts(report):
    """{label: the departure's name if explained, else the verdict}, for pinning one table."""
    return {check.number.label: check.departure or check.verdict for check in report}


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
