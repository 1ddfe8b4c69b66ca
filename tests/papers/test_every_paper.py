"""What must hold for each paper, whatever its verdicts."""

import csv
import json
from collections import Counter
from importlib.resources import files
from pathlib import Path

import pytest
from support.papers import quick_report

from ssrel_edu import papers
from ssrel_edu.papers.columns import COLUMN_VERDICTS

pytestmark = pytest.mark.parametrize("key", papers.KEYS)


def test_every_printed_number_gets_exactly_one_verdict(key):
    folder = files("ssrel_edu.papers") / key.replace("-", "_")
    in_files = Counter(
        (row["table"], row["printed"])
        for file in folder.iterdir()
        if file.name.endswith(".csv")
        for row in csv.DictReader(file.read_text(encoding="utf-8").splitlines())
    )
    report = quick_report(key)
    assert Counter((c.number.table, c.number.printed) for c in report) == in_files
    assert len({(c.number.table, c.number.label) for c in report}) == len(report)
    assert sum(report.tally().values()) == len(report)


def test_the_manual_gives_the_tally(key):
    page = Path(__file__).parents[2] / "docs" / "published-numbers.md"
    report = quick_report(key)
    columns = report.columns()
    verdicts = Counter(column.verdict for column in columns)
    controls = map(sum, zip(*(column.control_passes for column in columns), strict=True))
    for counts in (
        [len(report), *report.tally().values()],
        [len(columns), *(verdicts[verdict] for verdict in COLUMN_VERDICTS), *controls],
    ):
        row = f"| `{key}` | {' | '.join(map(str, counts))} |"
        assert row in page.read_text(encoding="utf-8").splitlines()


def test_each_record_bears_out_its_verdict(key):
    for record in json.loads(json.dumps(quick_report(key).records(), allow_nan=False)):
        assert record["reason"]
        verdict, printed = record["verdict"], record["printed"]
        if verdict in ("reproduced", "explained"):
            ours = record["computed" if verdict == "reproduced" else "repeated"]
            assert abs(printed - ours) <= record["tolerance"] * 1.000001
            assert record["column"] is None or record["column"]["verdict"] == verdict
        elif verdict == "differs" and record["computed"] is not None:
            assert abs(printed - record["computed"]) > record["tolerance"]


def test_each_finding_is_counted_once(key):
    report = quick_report(key)
    findings = {check.finding for check in report} - {None}
    assert len(findings) == report.tally()["inconsistent"]


def test_every_departure_explains_a_column_or_is_called_a_guess(key):
    passing = [c for c in quick_report(key).columns() if c.verdict == "explained"]
    shown = {part for c in passing for part in c.departure.parts or [c.departure]}
    declared = {p for d in papers.load(key).simulation.departures for p in d.parts or [d]}
    assert shown == {departure for departure in declared if not departure.guess}


def test_each_number_has_a_cell_of_its_own(key):
    report = quick_report(key)
    page = report._repr_html_()
    assert {v: page.count(f'<td class="{v}"') for v in report.tally()} == report.tally()


def test_a_setting_alone_gives_what_it_gives_in_the_whole_paper(key):
    alone = papers.check_setting(key)
    assert len(alone) > 1
    whole = {(check.number, check.computed) for check in quick_report(key)}
    assert {(check.number, check.computed) for check in alone} <= whole
    assert not alone.columns()
