"""Work is kept through new sittings, other tabs, other numbers and faults."""

import errno
import json
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest

from ssrel_edu.coursework.sitting import ALL_LESSONS, Sitting
from ssrel_edu.coursework.stores import BrowserStore, FolderStore
from ssrel_edu.coursework.work import Work, WorkError


@pytest.fixture(params=["files", "browser"])
def store(request, tmp_path):
    return FolderStore(tmp_path) if request.param == "files" else BrowserStore()


def sit(store, student="1001", lesson="sample"):
    sitting = Sitting(lesson, 4, store)
    if student is not None:
        sitting.sign_in(student)
    return sitting


def responses(sitting, item):
    sitting.refresh()
    return [entry.response for entry in sitting.work.history(item)]


def test_the_number_and_the_attempts_come_back(store):
    first = sit(store, "Ł/07 ..")
    for response in ("0.3", "0.4", "0.4", "0.3"):
        first.record(1, "answer", response)
    again = sit(store, None)
    assert again.student == "Ł/07 .." and responses(again, 1) == ["0.3", "0.4", "0.3"]


def test_changing_the_number_loses_nothing(store):
    sitting = sit(store)
    sitting.record(1, "answer", "mine")
    sitting.sign_in("1002")
    assert responses(sitting, 1) == []
    sitting.sign_in(" 001001")
    assert responses(sitting, 1) == ["mine"]


def test_two_tabs_keep_each_others_answers_and_drafts(store):
    left, right = sit(store), sit(store)
    left.record(1, "answer", "a")
    right.record(2, "answer", "b")
    for text in ("L", "Left"):
        left.record(4, "written", text)
    right.record(4, "written", "Right")
    assert [responses(left, item) for item in (1, 2, 4)] == [["a"], ["b"], ["Left", "Right"]]


def test_the_last_answer_is_last_whatever_the_clocks_say(store):
    sitting = sit(store)
    early = sitting.entry(1, "answer", "old")
    ahead = replace(early, time=early.time + timedelta(days=2))
    sitting.load(Work("sample", "1001", 4, (ahead,)).to_bytes())
    sitting.record(1, "answer", "new")
    assert responses(sitting, 1) == ["old", "new"]


def test_endless_attempts_keep_the_first_and_the_latest(store):
    sitting = sit(store)
    for n in range(60):
        sitting.record(1, "answer", str(n))
    assert responses(sit(store), 1) == ["0", *map(str, range(11, 60))]


def test_loading_adds_to_what_is_there(store):
    elsewhere = sit(BrowserStore())
    elsewhere.record(1, "answer", "there")
    here = sit(store)
    here.record(2, "answer", "here")
    here.sign_in("")
    for _ in range(2):
        here.load(elsewhere.work.to_bytes())
    assert (here.student, responses(here, 1), responses(here, 2)) == ("1001", ["there"], ["here"])
    with pytest.raises(WorkError, match="another lesson, sample"):
        sit(store, lesson="other").load(elsewhere.work.to_bytes())


def test_the_start_page_loads_any_lesson(store):
    elsewhere = sit(BrowserStore())
    elsewhere.record(1, "answer", "there")
    sit(store, None, ALL_LESSONS).load(elsewhere.work.to_bytes())
    assert responses(sit(store, None), 1) == ["there"]


def test_forgetting_takes_every_lesson_of_one_student_only(store):
    everyone = [sit(store, "x-1"), sit(store, "1", "other"), sit(store, "1")]
    for sitting in everyone:
        sitting.record(1, "answer", "kept")
    everyone[-1].forget()
    assert [responses(sitting, 1) for sitting in everyone] == [["kept"], [], []]
    assert sit(store, None).student == ""


@pytest.mark.parametrize(
    "content",
    [
        b'{"format": "ssrel-edu answers", "vers',
        b'{"format": "ssrel-edu answers", "version": 2}',
        b"x",
    ],
)
def test_a_file_that_cannot_be_read_is_never_overwritten(tmp_path, content):
    file = tmp_path / "answers-sample-1001.json"
    file.write_bytes(content)
    sitting = sit(FolderStore(tmp_path))
    sitting.record(1, "answer", "new")
    sit(FolderStore(tmp_path)).forget()
    assert file.read_bytes() == content and file.name in sitting.fault
    file.rename(tmp_path / "old.json")
    sitting.refresh()
    assert not sitting.fault and json.loads(file.read_bytes())["entries"][0]["response"] == "new"


def test_a_full_disk_is_reported_and_costs_nothing(tmp_path, monkeypatch):
    def half_written(path, content):
        path.write_text("{")
        raise OSError(errno.ENOSPC, "No space left on device")

    sitting = sit(FolderStore(tmp_path))
    sitting.record(1, "answer", "saved")
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", half_written)
        sitting.record(2, "answer", "held")
        assert "No space left" in sitting.fault and b"held" in sitting.work.to_bytes()
        assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files
        sitting.sign_in("1002")
    sitting.sign_in("1001")
    assert responses(sit(FolderStore(tmp_path)), 2) == ["held"]


def test_a_damaged_entry_in_the_browser_is_left_alone():
    store, key = BrowserStore(), BrowserStore.key("sample", "1001", "entry/x")
    store.receive({key: "{"})
    sitting = sit(store)
    sitting.record(1, "answer", "half a character \ud83d")
    assert store.items()[key] == "{" and responses(sitting, 1) == ["half a character ?"]
