import datetime
import io
import zipfile

import openpyxl
import pytest

from ssrel_edu.core.errors import DataError, SsrelWarning
from ssrel_edu.reader.reading import read_samples


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def edited(content, old, new):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(saved, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return saved.getvalue()


@pytest.mark.filterwarnings("error")
def test_numbers_text_and_censored_cells_under_a_title():
    rows = [["Tests"], [], [None, "a", "b"], [None, 1.234, "2,5"], [None, 900, "120+"], [None, 3]]
    reading = read_samples(workbook(data=rows))
    assert list(reading["a"].times) == [1.234, 900, 3]
    assert (list(reading["b"].times), list(reading["b"].failures)) == ([2.5, 120], [1, 0])


def test_long_layout_with_numeric_groups_and_booleans():
    rows = [["gauge", "MPa", "failed"], [10, 5, True], [10, 6, False], [20.0, 7, True]]
    reading = read_samples(workbook(data=rows), ["10", "20"])
    assert list(reading["10"].failures) == [1, 0]


def test_the_sheet_is_found_by_its_names_or_given():
    content = workbook(
        cover=[["About"]], old=[["x", "y"], [1, 2], [3, 4]], new=[["a", "b"], [5, 6], [7, 8]]
    )
    assert list(read_samples(content, ["a", "b"])["a"].times) == [5, 7]
    assert list(read_samples(content, sheet="New")) == ["a", "b"]
    with pytest.warns(SsrelWarning, match="'old' was read"):
        read_samples(content)
    with pytest.raises(DataError, match="'cover', 'old', 'new'"):
        read_samples(content, sheet="other")


def test_a_formula_gives_its_saved_result_and_is_refused_without_one():
    content = workbook(data=[["a", "b"], [1, 2], [3, "=A3*2"], [5, 7]])
    with pytest.raises(DataError, match=r"Row 3, column 2.*no saved result"):
        read_samples(content)
    saved = edited(content, b"</f>", b"</f><v>6</v>")
    assert list(read_samples(saved)["b"].times) == [2, 6, 7]


def test_a_date_among_numbers_is_named():
    content = workbook(data=[["a", "b"], [1, 2], [3, datetime.date(2024, 5, 1)], [5, 6]])
    with pytest.raises(DataError, match=r"Row 3, column 2.*date"):
        read_samples(content)


def test_a_wrongly_declared_size_loses_no_rows():
    content = edited(workbook(data=[["a", "b"], [1, 2], [3, 4]]), b'ref="A1:B3"', b'ref="A1:A2"')
    assert list(read_samples(content)["b"].times) == [2, 4]


def test_durations_are_hours_and_a_time_of_day_is_not_a_sample():
    hours = [(0.5, 2.25), (30, 5), (612.5, 7.5)]
    rows = [[datetime.time(9, 30), *(datetime.timedelta(hours=h) for h in row)] for row in hours]
    reading = read_samples(workbook(data=[["begun", "a", "b"], *rows]), ["a", "b"])
    assert list(zip(reading["a"].times, reading["b"].times, strict=True)) == hours
    assert list(read_samples(workbook(data=[["begun", "a", "b"], *rows]))) == ["a", "b"]


def test_strict_open_xml():
    content = workbook(data=[["a", "b"], [1, 2], [3, 4]])
    for part in (b"spreadsheetml", b"officeDocument"):
        usual = b"http://schemas.openxmlformats.org/%s/2006/" % part
        content = edited(content, usual, b"http://purl.oclc.org/ooxml/%s/" % part)
    content = edited(content, b"<workbook ", b'<workbook conformance="strict" ')
    assert list(read_samples(content)["b"].times) == [2, 4]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("names", [(), ("Hinge", "latch")])
def test_a_sheet_for_each_sample(names):
    content = workbook(
        about=[["Tested in May"]],
        hinge=[["Unit", "Hours", "failed"], [1, 5, 1], [2, 7, 0], [3, 9, 1]],
        latch=[["censored", "Life"], [0, 2], [0, 4], [1, 6]],
    )
    found = {k: (list(s.times), list(s.failures)) for k, s in read_samples(content, names).items()}
    assert found == {"hinge": ([5, 7, 9], [1, 0, 1]), "latch": ([2, 4, 6], [1, 1, 0])}


def test_a_sheet_that_is_not_one_sample():
    rows = [["width", "force"], [2.5, 510], [2.6, 470]]
    content = workbook(a=rows, b=rows)
    with pytest.raises(DataError, match=r"In 'a'.*'width', 'force'. Set the value option"):
        read_samples(content, ["a", "b"])
    assert list(read_samples(content, value="force")["b"].times) == [510, 470]
    with pytest.warns(SsrelWarning, match="'Failures', 'Suspensions' could each"):
        read_samples(workbook(Failures=[["t"], [1], [2]], Suspensions=[["t"], [3], [4]]))


def test_columns_on_different_sheets():
    content = workbook(one=[["x", "a"], [0.5, 1], [0.7, 2]], two=[["b (kN)"], [3], [4]])
    assert [list(s.times) for s in read_samples(content, ["b", "a"]).values()] == [[3, 4], [1, 2]]


def test_a_summary_does_not_hide_the_samples_own_sheets():
    summary = [["part", "mean"], ["a", 1.5], ["b", 3.5]]
    content = workbook(summary=summary, a=[["t"], [1], [2]], b=[["t"], [3], [4]])
    with pytest.warns(SsrelWarning, match="'summary' has these names too"):
        assert list(read_samples(content, ["a", "b"])["b"].times) == [3, 4]
