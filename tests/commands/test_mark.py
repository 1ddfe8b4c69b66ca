"""`mark`, and the CSV that it shares with `answers`."""

import codecs
import io
import json
import os
import sys
from pathlib import Path

import pytest
from support import coursework
from support.coursework import lesson, rate, rates_in, table

from ssrel_edu.cli import main

# Handed in under the first version of the format. It must be markable for good: never edit it.
SAMPLE = Path(__file__).parents[1] / "coursework" / "version-1.json"


def work_of(student, essay="Fine."):
    """Exercises 1 and 3 right, and 2 wrong."""
    exercises = lesson()
    exercises.student = student
    a, b = rates_in(exercises.problem(1).question)
    for number, response in ((1, f"{b}/{a + b}"), (2, "Up"), (3, rate)):
        exercises.check(number, response)
    exercises.worksheet.question(4).response.value = essay
    return json.loads(exercises.sitting.work.to_bytes())


@pytest.fixture
def mark(tmp_path, capsys):
    def run(**files):
        for name, work in files.items():
            content = work if isinstance(work, bytes) else json.dumps(work).encode()
            (tmp_path / f"{name}.json").write_bytes(content)
        code = main(["mark", str(tmp_path), "--exercises", coursework.__file__])
        printed = capsys.readouterr()
        return code, table(printed.out), printed.err

    return run


def scores(row, count=3):
    return [*(row[f"exercise_{n}"] for n in range(1, count + 1)), row["total"]]


def test_the_first_format_is_still_marked(capsys):
    assert main(["mark", str(SAMPLE)]) == 0
    (row,) = table(capsys.readouterr().out)
    assert (row["student"], row["lesson"]) == ("20260001", "gompertz-type2")
    assert scores(row, 5) == ["1", "1", "0", "0", "1", "3"]
    assert (row["right_first_time"], row["attempts"]) == ("2", "6")
    assert "Exercise 3 is right, but to too few figures" in row["notes"]
    assert "R̂ is above ½, but the interval is wide.\nI would test more units." in row.values()


def test_claims_and_code_in_a_file_earn_nothing(mark, tmp_path):
    work = work_of(1) | {"total": 3, "marks": [1, 1, 1]}
    for entry in work["entries"]:
        entry |= {"correct": True, "verdict": "correct"}
    entry = next(entry for entry in work["entries"] if entry["kind"] == "function")
    entry["response"] = "open('ran', 'w')"
    code, (row,), _ = mark(edited=work)
    assert code == 0 and scores(row) == ["1", "0", "0", "1"] and not Path("ran").exists()


def test_work_for_other_numbers_is_not_marked_wrong(mark):
    work = work_of(1) | {"student": "2", "made_with": {"numpy": "9.9"}}
    code, (row,), errors = mark(other=work)
    assert code == 1 and scores(row) == ["", "0", "", ""]
    assert "numpy 9.9" in row["notes"] and "other.json" in errors


def test_a_file_from_before_an_exercise_was_added(mark):
    old = work_of(1) | {"exercises": 2}
    old["entries"] = [entry for entry in old["entries"] if entry["item"] in "12"]
    code, (before, after), _ = mark(old=old, new=work_of(2) | {"exercises": 9})
    assert code == 0 and scores(before) == ["1", "0", "", "1"] and before["out_of"] == "3"
    assert "Exercise 3 was not in" in before["notes"] and "more exercises" in after["notes"]


def test_each_bad_file_is_named_and_the_rest_are_marked(mark, tmp_path):
    good = work_of(1)
    bad = {
        "empty": (b"", "empty"),
        "cut": (json.dumps(good).encode()[:200], "cut short"),
        "picture": (b"\x89PNG\xff\xfe", "not a file from"),
        "foreign": ({"cells": []}, "not a file from"),
        "nested": (b"[" * 100_000, "not a file from"),
        "huge": (b" " * 1_000_001, "over 1 MB"),
        "newer": (good | {"version": 2}, "newer"),
        "lesson": (good | {"lesson": "os"}, "no lesson 'os'"),
        "student": (good | {"student": None}, '"student"'),
        "entries": (good | {"entries": [3]}, "damaged"),
        "time": (good | {"entries": [good["entries"][0] | {"time": "noon"}]}, "damaged"),
    }
    (tmp_path / "lesson.ipynb").write_text("{}")
    in_notepad = json.dumps(work_of(2)).encode("utf-16")
    code, rows, errors = mark(good=good, notepad=in_notepad, **{k: v[0] for k, v in bad.items()})
    assert code == 1 and [row["total"] for row in rows] == ["2", "2"]
    assert len(errors.splitlines()) == len(bad) + 1 and "lesson.ipynb" in errors
    for name, (_, cause) in bad.items():
        assert any(f"{name}.json" in line and cause in line for line in errors.splitlines()), name


def test_duplicates_give_one_row_for_the_latest_work(mark):
    work = work_of("007")
    code, rows, errors = mark(a=work, b=work, earlier=work | {"entries": work["entries"][:1]})
    assert (code, len(rows), rows[0]["total"], errors.count("a duplicate")) == (0, 1, "2", 2)
    longer = json.loads(json.dumps(work))
    longer["entries"][-1] |= {"response": "Fine. More.", "time": "2998-01-01T00:00:00Z"}
    code, (row,), _ = mark(longer=longer)
    assert (code, row["written_4"], row["notes"]) == (0, "Fine. More.", "")
    rival = work_of("7", "Later.")
    rival["entries"][-1]["time"] = "2999-01-01T00:00:00Z"
    code, (row,), errors = mark(rival=rival)
    assert code == 1 and row["written_4"] == "Later." and "a.json" in row["notes"]


def test_files_with_no_student_number_are_not_one_student(mark):
    _, rows, _ = mark(a=work_of(""), b=work_of("0"))
    assert ["No student number" in row["notes"] for row in rows] == [True, True]


def test_nothing_to_mark_is_an_error(mark, capsys):
    assert mark()[:2] == (2, [])
    assert main(["mark", "missing.json"]) == 2 and "missing.json" in capsys.readouterr().err


def test_a_students_text_stays_text(mark):
    _, (row,), _ = mark(a=work_of("=1+1", ' @SUM(1)\r\n"b", \x1b[2J\x00'))
    assert (row["student"], row["written_4"]) == ("'=1+1", '\' @SUM(1)\n"b",  [2J ')


@pytest.mark.parametrize(
    ("target", "encoding", "marked"),
    [
        ("file", "cp1252", True),
        ("file", "utf-8", True),
        ("pipe", "cp1252", True),
        ("pipe", "utf-8", False),
        ("option", "cp1252", True),
    ],
)
def test_csv_is_utf_8_and_says_so_to_excel(tmp_path, monkeypatch, target, encoding, marked):
    file = tmp_path / "key.csv"
    source, sink = os.pipe() if target == "pipe" else (file, file)
    with open(sink, "w", encoding=encoding) as stream:
        monkeypatch.setattr(sys, "stdout", io.StringIO() if target == "option" else stream)
        assert (
            main(["answers", "1", "Łukasz7", *(["--output", str(file)] * (target == "option"))])
            == 0
        )
    with open(source, "rb") as result:
        content = result.read()
    rows = table(content.decode("utf-8-sig"))
    assert content.startswith(codecs.BOM_UTF8) == marked
    assert rows[3]["student"] == "Łukasz7" and rows[3]["answer"].endswith("γ")


def test_the_key_holds_each_students_answers(capsys):
    assert main(["answers", "2-weibull-records.ipynb", "20260001", "=1+1"]) == 0
    key = table(capsys.readouterr().out)
    assert (key[0]["answer"], key[-1]["student"]) == ("0.606806", "'=1+1")
    assert main(["answers", "99", "1001"]) == 2
    assert "2 weibull-records" in capsys.readouterr().err
