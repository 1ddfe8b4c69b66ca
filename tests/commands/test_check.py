"""`ssrel-edu check`."""

import json
import subprocess
import sys

import pytest
from support.papers import quick_report, share_reports  # noqa: F401

from ssrel_edu import papers
from ssrel_edu.cli import main

KEY = "gompertz-type2"
CONTRACT = {"paper", "table", "label", "printed", "computed", "tolerance", "verdict", "reason"}


@pytest.fixture
def requests(monkeypatch):
    """Answer every request from one finished check, and note what was asked."""
    report, asked = quick_report(KEY), []

    def check(key, *, full, **_):
        asked.append((key, full))
        return report

    monkeypatch.setattr(papers, "check", check)
    return asked


def test_json_from_the_process_pool_equals_a_check_in_one_process():
    command = [sys.executable, "-m", "ssrel_edu", "check", KEY, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    records = json.loads(done.stdout, parse_constant=pytest.fail)
    assert all(record.keys() >= CONTRACT for record in records)
    assert records == quick_report(KEY).records()
    assert done.stderr.splitlines()[-1] == f"{KEY}: 27 of 27 settings simulated"


def test_the_summary_has_a_line_for_each_table_and_names_the_causes(requests, capsys):
    assert main(["check", KEY]) == 0
    output = capsys.readouterr().out
    (line,) = [line.split() for line in output.splitlines() if line.startswith("  Table 9")]
    assert line[2:8] == ["18", *map(str, quick_report(KEY).select(table=9).tally().values())]
    assert "swapped columns" in output and "Assumed:" in output and "In all, 735 numbers" in output
    assert "27 pass as printed, 5 if shifted up" in output
    assert requests == [(KEY, False)]


def test_with_no_paper_all_are_checked_and_full_is_passed_on(requests):
    assert main(["check", "--full", "--json"]) == 0
    assert requests == [(key, True) for key in papers.KEYS]


@pytest.mark.parametrize("name", ["gompertz", ""])
def test_an_unknown_paper_exits_2_with_one_line(name, capsys):
    assert main(["check", name, "--json"]) == 2
    output, error = capsys.readouterr()
    assert output == "" and len(error.splitlines()) == 1 and KEY in error
