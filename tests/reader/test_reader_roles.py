"""Each column is used or named: marks, counts, intervals, and the options that settle them."""

from math import inf

import numpy as np
import pytest

from ssrel_edu import DataError, SettingError, read_samples

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")

HOURS = [612, 813, 1033, 358, 489, 729, 500, 522]
FAILED = [1, 1, 0, 1, 1, 0, 0, 1]


def table(*columns):
    """Text from (name, cells) pairs, which may differ in length."""
    rows = range(max(len(cells) for _, cells in columns))
    lines = [[str(cells[k]) if k < len(cells) else "" for _, cells in columns] for k in rows]
    return "\n".join(map(";".join, [[name for name, _ in columns], *lines]))


def marked(header, failure, other):
    marks = [failure if failed else other for failed in FAILED]
    return table(("part", "aaaabbbb"), ("hours", HOURS), (header, marks))


def failures(reading):
    return [int(x) for sample in reading.values() for x in sample.failures]


def units(sample):
    """Each row as (after, by, count), with inf for a unit that had not failed."""
    lower = sample.times if sample.lower is None else sample.lower
    rows = zip(lower, sample.times, sample.failures, sample.leaving, strict=True)
    both = (((low, time, n), (time, inf, gone - n)) for low, time, n, gone in rows)
    return [row for pair in both for row in pair if row[2]]


@pytest.mark.parametrize(
    ("header", "failure", "other"),
    [
        ("x", "Failed", "Not failed"),
        ("x", "F", "R"),
        ("Condition", "broken", "intact"),
        ("vital", "Dead", "Alive"),
        ("Censor", "F", "C"),
        ("type", "Exact", "Right"),
        ("Ergebnis", "Bruch", "Durchläufer"),
        ("note", "", "runout"),
        ("Remarks", "broke at grip", "run-out at 1e7"),
        ("fracture", "True", "False"),
        ("event_observed", 1, 0),
        ("runout", "", "x"),
        ("code (1 = dead, 2 = alive)", 1, 2),
    ],
)
def test_marks_that_leave_no_doubt(header, failure, other):
    reading = read_samples(text=marked(header, failure, other), names=["a", "b"])
    assert (failures(reading), reading.warnings) == (FAILED, ())


@pytest.mark.parametrize(
    ("header", "failure", "other"),
    [("Failure mode", "Mode 1", "Censored"), ("status", "Failed", "OK"), ("c", 0, 1)],
)
def test_marks_that_are_used_with_a_warning(header, failure, other):
    reading = read_samples(text=marked(header, failure, other), names=["a", "b"])
    assert failures(reading) == FAILED and header in reading.warnings[0]


@pytest.mark.parametrize(
    ("header", "failure", "other", "flag", "option"),
    [
        ("arrest", 1, 0, "failed", "arrest"),
        ("k", 2, 1, "failed", "k=2"),
        ("Result", "Fail", "Pass", "failed", "Result=Fail"),
        ("m", "", "*", "censored", "m=*"),
        ("a=b", "kaputt", "heil", "failed", "a=b=kaputt"),
    ],
)
def test_marks_that_need_an_option(header, failure, other, flag, option):
    text = marked(header, failure, other)
    assert f"--{flag} {option}" in read_samples(text=text, names="a").warnings[0].replace("'", "")
    reading = read_samples(text=text, names=["a", "b"], **{flag: option})
    assert (failures(reading), reading.warnings) == (FAILED, ())
    assert not read_samples(text=text, names=["a", "b"], ignore=header).warnings


@pytest.mark.parametrize("layout", ["long", "wide"])
def test_an_ordinary_file_gets_no_warning(layout):
    extra = [
        ("Specimen", range(101, 109)),
        ("Batch", [1, 1, 2, 2, 1, 1, 2, 2]),
        ("Operator", "pqpqqppq"),
        ("Side", ["left", "right"] * 4),
        ("Temp (°C)", [23] * 8),
        ("Notes", ["", "slipped"]),
    ]
    long = [("part", "aaaabbbb"), ("hours", HOURS)]
    wide = [("a", HOURS), ("b", HOURS[::-1]), ("c", [x + 9 for x in HOURS])]
    reading = read_samples(
        text=table(*extra, *(long if layout == "long" else wide)), names=["a", "b"]
    )
    assert not reading.warnings and all(sample.is_complete for sample in reading.values())


@pytest.mark.parametrize(
    "header",
    ["N", "Number of cycles", "Running hours", "Failed or censored at", "Censor time"],
)
def test_values_may_have_a_name_like_that_of_counts_or_marks(header):
    text = table(("part", "aaaabbbb"), (header, [2, *HOURS[1:]]), ("failed", FAILED))
    reading = read_samples(text=text)
    assert (list(reading["b"].times), failures(reading)) == (HOURS[4:], FAILED)


@pytest.mark.parametrize("labels", [("F", "C"), ("brake", "suspension")])
def test_labels_may_look_like_marks(labels):
    text = table(("group", [labels[0]] * 4 + [labels[1]] * 4), ("t", HOURS))
    for names in ((), labels):
        assert failures(read_samples(text=text, names=names)) == [1] * 8


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("t,n\n5,2\n<3,1\n9+,4", [(5, 5, 2), (-inf, 3, 1), (9, inf, 4)]),
        ('t,count\n5,"1,000,000"\n6,1e+06\n7,0\n8,2.0', [(5, 5, 1e6), (6, 6, 1e6), (8, 8, 2)]),
        (
            "Start,End,Freq\n*,10,2\n10,20,3\n25,25,1\n30,*,9",
            [(-inf, 10, 2), (10, 20, 3), (25, 25, 1), (30, inf, 9)],
        ),
        ("left,right,qty\n0,6,5\n6,19,1\n19,-1,7", [(-inf, 6, 5), (6, 19, 1), (19, inf, 7)]),
        ("lower_bound,upper_bound\n3,inf\n2,4\n5,inf", [(3, inf, 1), (2, 4, 1), (5, inf, 1)]),
        (
            "Number in State,Last Inspected,State F or S,State End Time\n3,10,F,20\n9,20,S,40",
            [(10, 20, 3), (40, inf, 9)],
        ),
        ("Hours,Status,Count\n4,Right,39\n10,Left,4", [(4, inf, 39), (-inf, 10, 4)]),
        ("failures,suspensions\n,200\n,300", [(200, inf, 1), (300, inf, 1)]),
        ("x,c,n\n3,0,1\n4,1,3\n5,-1,2", [(3, 3, 1), (4, inf, 3), (-inf, 5, 2)]),
        ("week,failed,censored\n10,1,0\n20,0,5\n30,2,", [(10, 10, 1), (20, inf, 5), (30, 30, 2)]),
        (
            "failures,number of failures,right censored,number of right censored\n"
            "37,1,200,2\n67,2,,",
            [(37, 37, 1), (67, 67, 2), (200, inf, 2)],
        ),
    ],
    ids=[
        "signs",
        "big counts",
        "Minitab",
        "WeibullR",
        "lifelines",
        "Weibull++",
        "one inspection",
        "no failure",
        "SurPyval",
        "life table",
        "reliability",
    ],
)
def test_one_sample_as_each_tool_writes_it(text, expected):
    reading = read_samples(text=text)
    assert [units(sample) for sample in reading.values()] == [expected] and not reading.warnings


def test_two_stresses_are_not_an_interval_unless_an_option_says_so():
    text = "lower,upper,strength\n1.5,8.5,4\n2.5,9.5,5\n3,7,6"
    assert list(read_samples(text=text)) == ["lower", "upper", "strength"]
    assert units(read_samples(text=text, start="lower")["upper"])[0] == (1.5, 8.5, 1)


def test_late_entry_is_not_taken_for_an_interval_or_passed_over():
    with pytest.raises(DataError, match=r"Row 3.*Late entry"):
        read_samples(text="start,stop,event\n0,5,1\n2,9,0\n3,7,1")
    assert "late entry" in read_samples(text="entry,time\n0,5\n2,9\n3,7").warnings[0]


@pytest.mark.parametrize("order", ["a p b q", "p a q b", "a b p q"])
def test_wide_marks_go_with_the_samples_in_order(order):
    cells = {"a": HOURS[:4], "b": HOURS[4:], "p": FAILED[:4], "q": FAILED[4:]}
    text = table(*((name, cells[name]) for name in order.split()))
    assert failures(read_samples(text=text, failed=["p", "q"])) == FAILED


def test_a_sample_whose_marks_are_all_alike():
    text = "a,mark1,b,mark2\n1,F,2,F\n3,F,4,S\n5,F,6,F"
    for options in ({}, {"censored": ["mark1=S", "mark2=S"]}):
        assert failures(read_samples(text=text, **options)) == [1, 1, 1, 1, 0, 1]
    assert "'mark1'" in read_samples(text=text.replace(",F,", ",S,")).warnings[0]


def test_an_option_can_say_whose_marks_they_are():
    text = "a,b,note\n1,2,\n3,4,runout\n5,6,"
    with pytest.raises(DataError, match="--censored a:note=runout"):
        read_samples(text=text)
    assert failures(read_samples(text=text, censored="b:note=runout")) == [1, 1, 1, 1, 0, 1]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"failed": "y"}, DataError, "No column or group is called 'y'"),
        ({"failed": "z=r"}, DataError, "never holds 'r'"),
        ({"failed": "z=p", "censored": "z=p"}, SettingError, "both failed and censored"),
        ({"failed": "z=p", "count": "z"}, SettingError, "two roles"),
        ({"count": "z"}, DataError, "Row 2, column 3.*not a count"),
        ({"count": 3}, SettingError, "column's name"),
    ],
)
def test_an_option_that_does_not_fit(options, error, message):
    with pytest.raises(error, match=message):
        read_samples(text=marked("z", "p", "q"), names=["a", "b"], **options)


def test_the_limit_of_units():
    assert read_samples(text="t,qty\n5,999999999\n6,1")["t"].n_failures == 10**9
    with pytest.raises(DataError, match="1,000,000,000"):
        read_samples(text="t,qty\n5,999999999\n6,2")


@pytest.mark.parametrize(
    ("other", "is_named"), [("hnige", True), ("hinge_", True), ("hinge 2", False), ("pin", False)]
)
def test_labels_that_nearly_match(other, is_named):
    text = table(("part", ["hinge"] * 4 + [other] + ["latch"] * 3), ("t", HOURS))
    assert bool(read_samples(text=text, names=["hinge", "latch"]).warnings) == is_named


MARK_NAMES = [
    "cens",
    "Censor",
    "E",
    "c",
    "flag",
    "State",
    "code",
    "type",
    "outcome",
    "Remark",
    "ind",
]
COUNT_NAMES = ["n", "Freq", "qty", "count", "w", "weight", "Number in State", "size", "N"]
CODINGS = [
    *[(1, 0), (0, 1), (2, 1), (1, 2), ("TRUE", "FALSE"), ("no", "yes"), ("F", "S"), ("F", "C")],
    *[("failed", "running"), ("Failure", "Run-out"), ("dead", "alive"), ("", "x"), ("D", "A")],
]


def random_name(rng, usual):
    letters = "".join(rng.choice(list("bdgjkpquvxyz"), 5))
    return str(rng.choice(usual)) if rng.random() < 0.6 else letters


def random_file(rng):
    """Two censored, counted samples under random names: the text, the truth and the options."""
    truth, (failure, other) = {}, CODINGS[rng.integers(len(CODINGS))]
    for label in ("hinge", "latch"):
        size = rng.integers(5, 12)
        times = np.round(rng.choice([30, 900]) * (0.2 + rng.weibull(2, size)), rng.integers(2))
        failed = rng.permutation([1, 1, 0, *rng.integers(2, size=size - 3)])
        counts = rng.integers(1, rng.choice([3, 8, 60, 10**6]), size)
        truth[label] = list(zip(times.tolist(), failed.tolist(), counts.tolist(), strict=True))
    mark, count = random_name(rng, MARK_NAMES), random_name(rng, COUNT_NAMES)

    def columns(rows, value, suffix=""):
        times, failed, counts = zip(*rows, strict=True)
        marks = [failure if each else other for each in failed]
        return [(value, times), (mark + suffix, marks), (count + suffix, counts)]

    if rng.random() < 0.5:
        value, group = random_name(rng, ["time", "hours", "T"]), random_name(rng, ["part", "group"])
        found = columns(truth["hinge"] + truth["latch"], value)
        found.append((group, [label for label, rows in truth.items() for _ in rows]))
        found, suffixes = [found[k] for k in rng.permutation(4)], [""]
    else:
        suffixes = [["1", "2"], [" hinge", " latch"], ["", ""]][rng.integers(3)]
        found = [
            c
            for label, s in zip(truth, suffixes, strict=True)
            for c in columns(truth[label], label, s)
        ]
    options = {
        "failed": [f"{mark}{s}={failure}" for s in suffixes],
        "count": [count + s for s in suffixes],
    }
    return table(*found), truth, options, (mark, count)


def rows_of(reading):
    return {
        label: list(zip(s.times, s.failures > 0, s.leaving, strict=True))
        for label, s in reading.items()
    }


def test_random_files_are_read_rightly_or_warned_of_and_the_options_settle_them():
    unaided = 0
    for seed in range(300):
        text, truth, options, (mark, count) = random_file(np.random.default_rng(seed))
        assert rows_of(read_samples(text=text, names=list(truth), **options)) == truth, text
        try:
            reading = read_samples(text=text, names=list(truth))
        except DataError as error:
            assert mark in str(error) or count in str(error), text
            continue
        found, said = rows_of(reading), " ".join(reading.warnings)
        unaided += found == truth
        for place, name in ((1, mark), (2, count)):
            is_right = all(
                [row[place] for row in found[k]] == [row[place] for row in truth[k]] for k in truth
            )
            assert is_right or f"'{name}" in said, text
    assert unaided > 30


@pytest.mark.parametrize(
    ("text", "names", "advice"),
    [
        ("t,freq\n5,12\n6,30\n7,19", (), "--ignore freq"),
        ("lower,upper\n1.5,8.5\n2.5,9.5\n3,7", (), "--start lower"),
        ("g,t,age\na,5,61\na,6,55\nb,7,48\nb,9,70", ("a", "b"), "which column holds the values"),
        ("g,time,age\na,5,61\na,6,55\nb,7,48\nb,9,70", ("a", "b"), "Set the value option"),
        ("a,p,b,q\n5.5,9,2.5,7\n4.5,14,3.5,12\n6.5,8,1.5,20", (), "--count p --count q"),
        ("t\n5\n-6\n7\n9", (), "not positive"),
        ("t,count\n5,2\n6,\n7,1", (), "count is missing"),
        ("t,count,qty\n5,2,1\n6,1,3", (), "both hold counts"),
        ("t,state\n5,Interval\n6,Right", (), "--start"),
        ("a,cens1,b,cens2\n5,1,6,1\n7,1,8,1", (), "--failed cens1"),
    ],
)
def test_a_doubt_or_a_refusal_says_what_to_do(text, names, advice):
    try:
        said = " ".join(read_samples(text=text, names=names).warnings)
    except DataError as error:
        said = str(error)
    assert advice in said


def test_the_marks_of_a_sample_not_asked_for_raise_no_doubt():
    reading = read_samples(text="a,a failed,b,b failed\n5,1,6,0\n7,0,8,1\n9,1,4,1", names="a")
    assert (failures(reading), reading.warnings) == ([1, 0, 1], ())


def test_rows_named_by_r_without_quotation_marks():
    reading = read_samples(text="a,b\n1,5.5,2\n2,6.5,4\n3,7.5,9")
    assert [list(sample.times) for sample in reading.values()] == [[5.5, 6.5, 7.5], [2, 4, 9]]
