"""Groups, censoring marks, and what the reader does when a file leaves doubt."""

import pytest

from ssrel_edu.core.errors import DataError, SettingError, SsrelWarning
from ssrel_edu.reader.reading import read_samples

pytestmark = pytest.mark.filterwarnings("error")


def times(text, names=(), **options):
    reading = read_samples(text=text, names=names, **options)
    return {label: list(sample.times) for label, sample in reading.items()}


@pytest.mark.parametrize("names", [(), ("10", "20"), (10.0, 20)])
@pytest.mark.parametrize("head", ["gauge,strength", "mm,MPa"])
def test_groups_may_be_numbers(head, names):
    text = f"{head}\n10,20\n10,10\n10,3\n20,9.5\n20,1\n20,4\n"
    assert times(text, names) == {"10": [20, 10, 3], "20": [9.5, 1, 4]}


def test_an_index_that_equals_a_label_is_not_the_group():
    rows = "".join(f"{i},{1 + i % 2},{i + 0.5}\n" for i in range(1, 7))
    assert times("case,mm,MPa\n" + rows, ["1", "2"])["1"] == [2.5, 4.5, 6.5]


def test_columns_may_be_named_by_numbers():
    text = "5,10,20\n1.5,2.5,3.5\n4.5,5.5,6.5\n"
    assert times(text, ["10", "20"]) == {"10": [2.5, 5.5], "20": [3.5, 6.5]}
    assert times(text, header=1)["5"] == [1.5, 4.5]
    with pytest.warns(SsrelWarning, match="set the header option to 1"):
        assert times(text)["column 1"] == [5, 1.5, 4.5]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("10 mm,20 mm\n5,6\n7,8\n", ()),
        ("Run 3,Run 4\n5,6\n7,8\n", ()),
        (",10,20\n0,5,6\n1,7,8\n", ()),
        ("Jute, gauge in mm\n10,20\n5,6\n7,8\n", ("10", "20")),
        ("gauge strength\n10 mm 5\n10 mm 7\n20 mm 6\n20 mm 8\n", ()),
        ("type,strength,stress\nA,5,6\nA,7,8\nB,,\n", ()),
    ],
)
def test_names_that_could_mislead(text, names):
    assert list(times(text, names).values()) == [[5, 7], [6, 8]]


def test_numbers_that_may_be_group_labels_are_pointed_out():
    text = "mm,MPa\n10,5\n20,6\n10,7\n20,8\n"
    with pytest.warns(SsrelWarning, match="set the layout option to long"):
        assert list(times(text)) == ["mm", "MPa"]
    assert times(text, layout="long") == {"10": [5, 7], "20": [6, 8]}


def test_a_word_over_an_index_marks_a_header_of_numbers():
    assert times("specimen,10,20\n1,5,6\n2,7,8\n3,9,4\n") == {"10": [5, 7, 9], "20": [6, 8, 4]}


@pytest.mark.parametrize(
    ("column", "marks"),
    [
        ("failed", "1 0 1"),
        ("Event", "TRUE FALSE TRUE"),
        ("status", "F S F"),
        ("status", "failed censored failed"),
        ("failed", "T F T"),
        ("censored", "0 1 0"),
        ("is_censored", "no yes no"),
        ("Status (1 = censored)", "0.0 1.0 0.0"),
    ],
)
def test_censoring_columns(column, marks):
    rows = "".join(f"a,{t},{m}\n" for t, m in zip([9, 4, 6], marks.split(), strict=True))
    sample = read_samples(text=f"group,time,{column}\n{rows}b,1,{marks.split()[0]}\n")["a"]
    assert (list(sample.times), list(sample.failures)) == ([9, 4, 6], [1, 0, 1])


def test_removed_units_leave_at_their_failure():
    reading = read_samples(text="group,time,removed\na,1,2\na,2,\na,3,1\nb,4,0\nb,5,0\n")
    assert list(reading["a"].leaving) == [3, 1, 2]
    assert "'a': 3 failed, 3 censored" in repr(reading)


@pytest.mark.parametrize("head", ["a,failed,b,failed", "a,a_failed,b,B status"])
def test_each_wide_sample_may_have_its_own_marks(head):
    reading = read_samples(text=f"{head}\n5,1,6,0\n7,0,8,1\n")
    assert {k: list(s.failures) for k, s in reading.items()} == {"a": [1, 0], "b": [0, 1]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a\tb\n1,234\t1\n0,5\t2", 1.234),
        ("a\tb\n1,234\t1\n2,000.5\t2", 1234),
        ("a;b\n1.234;1,5\n900;2", 1234),
        ("a;b\n1.234;1.5\n900;2", 1.234),
        ("a,b\n1.234,1\n900,2", 1.234),
    ],
)
def test_the_file_settles_the_decimal_mark(text, expected):
    assert times(text)["a"][0] == expected


@pytest.mark.parametrize(
    ("text", "expected"), [("a;b\n1,234;1\n2,345;2", 1.234), ('a,b\n"1,234",1\n900,2', 1234)]
)
def test_custom_settles_it_with_a_warning(text, expected):
    with pytest.warns(SsrelWarning, match=f"read as {expected}"):
        assert times(text)["a"][0] == expected


def test_an_option_settles_what_the_file_cannot():
    text = "a\tb\n1,234\t1\n900\t2"
    with pytest.raises(DataError, match=r"Row 2, column 1 \('a'\).*1\.234 or 1234.*decimal"):
        times(text)
    assert times(text, decimal="point")["a"] == [1234, 900]
    assert times(text, decimal=",")["a"] == [1.234, 900]


def test_two_possible_group_columns():
    text = "site,shift,value\nA,A,1.5\nA,B,2.5\nB,A,3.5\nB,B,4.5\n"
    with pytest.raises(DataError, match=r"'site', 'shift'. Set the group option"):
        times(text, ["A", "B"])
    assert times(text, ["A", "B"], group="shift")["A"] == [1.5, 3.5]


def test_two_possible_value_columns():
    text = "group,p,q\nA,1.5,6\nA,2.5,9\nB,3.5,7\nB,4.5,3\n"
    with pytest.raises(DataError, match=r"'p', 'q'. Set the value option"):
        times(text, ["A", "B"])
    assert times(text, ["A", "B"], value="Q")["B"] == [7, 3]


def test_a_slip_outside_the_samples_asked_for_does_not_matter():
    assert times("a,b,c\n1,2,3\n4,5,oops\n7,8,9\n", ["a", "b"])["b"] == [2, 5, 8]
    assert times("g,v\na,1\nb,2\nc,oops\na,3\n", ["a", "b"])["a"] == [1, 3]


@pytest.mark.parametrize("names", [(), ("a", "b")])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Title\n\na,b\n1,2\n3,oops\n5,6", r"Row 5, column 2 \('b'\): 'oops' is not a number"),
        ("a,b\n1,2\noops,again\n5,6\n7,8", r"Row 3, column 1 \('a'\): 'oops'"),
        ("a,b\noops,2\n5,6\n7,8", r"Row 2, column 1 \('a'\): 'oops'"),
        ("a,b\n1,2\n5,6\noops", r"Row 4, column 1 \('a'\): 'oops'"),
        ("g,v\na,1\na,oops\nb,3\nb,4", r"Row 3, column 2 \('v'\): 'oops'"),
        ("g,v,s\na,oops,F\na,2,S\nb,3,F\nb,4,F\na,5,F", r"Row 2, column 2 \('v'\): 'oops'"),
        ("a,b\n1,2\n3,inf", "Row 3, column 2.*not a number"),
        ("a,b\n1,2\n3,1e999", "Row 3, column 2.*finite"),
        ("a;b\n1;2\n03.05.2024;4", "Row 3, column 1.*date"),
        ("a;b\n1.5;2\n2,5;4", "Row 3, column 1.*decimal comma.*decimal point"),
        ("a,b\n10,2\n1,234.5,4", "Row 3, column 3.*more cells"),
        ("a,b\n3,5,2,5\n1,5,4,5", "Row 2, column 3.*more cells"),
        ('a,b,note\n1,2,"6 inch\n3,4,\n', "Row 2, column 3.*never closed"),
        ("a   b\n1.5  22.5\n33.25    4\n   7", "Row 4.*which column is empty"),
        ("g,v\na,1\n,2\nb,3\nb,4\na,5", "Row 3, column 1.*no group"),
        ("g,v,status\na,1,1\na,2,2\nb,3,0", "Row 3, column 3.*'2' is not 0 or 1"),
        ("g,v,failed\na,1,1\na,2,\nb,3,1", "Row 3, column 3.*missing"),
        ("g,v,failed\na,1+,1\na,2,1\nb,3,1", "Row 2, column 3.*contradicts"),
        ("g,v,removed\na,1,1.5\na,2,0\nb,3,1", "Row 2, column 3.*not a count"),
        ("a,b,failed\n1,2,1\n3,4,0", "Row 3, column 3.*which one"),
        ("", "empty"),
        ("a,b\n", "no numbers"),
        ("a,b\n5 MPa,6 MPa", "Row 2, column 1.*'5 MPa'"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(text, message, names):
    with pytest.raises(DataError, match=message):
        times(text, names)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,c\n1,2\n3,4", "'b'. The columns are 'a', 'c'"),
        ("g,v\na,1\na,2\nc,3\nc,4", "'b'. The column 'g' has 'a', 'c'"),
        ("a,b,b\n1,2,3\n4,5,6", "both column 2 and column 3"),
        ("a,b\n1,NA\n2,NA", "'b' has no values"),
    ],
)
def test_a_name_that_does_not_fit_lists_the_choices(text, message):
    with pytest.raises(DataError, match=message):
        times(text, ["a", "b"])


def test_one_sample_cannot_take_two_roles():
    with pytest.raises(SettingError, match="named twice"):
        times("a,b\n1,2\n3,4", ["a", "A"])


@pytest.mark.parametrize(
    "options",
    [{"decimal": "dot"}, {"layout": "tall"}, {"header": -1}, {"encoding": "morse"}, {"text": "1"}],
)
def test_bad_options(options):
    with pytest.raises(SettingError):
        read_samples(b"a,b\n1,2\n", **options)


@pytest.mark.parametrize(
    "content", [b"\xd0\xcf\x11\xe0rest", b"%PDF-1.7", b"PK\x03\x04cut", bytes(range(256))]
)
def test_other_formats_say_how_to_save(content):
    with pytest.raises(DataError, match="Save the data as CSV"):
        read_samples(content)


def test_a_missing_file(tmp_path):
    with pytest.raises(DataError, match="Cannot open"):
        read_samples(tmp_path / "absent.csv")
