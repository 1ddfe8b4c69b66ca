"""Files as consoles, test machines and workbooks write them, with more in them than one table."""

import pandas as pd
import pytest

from ssrel_edu import DataError, read_samples

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")

A = [512.3, 470.5, 640.1, 588.0, 533.7, 601.2]
B = [310.2, 455.0, 287.5, 398.1, 344.6, 420.9]
ROWS = [f"{k},{a},{b}" for k, (a, b) in enumerate(zip(A, B, strict=True), 1)]
FRAME = pd.DataFrame({"a": A, "b": B}, index=range(1, 7))


def times(reading):
    return {label: list(sample.times) for label, sample in reading.items()}


def counts(reading):
    return [(sample.n_failures, sample.n_censored) for sample in reading.values()]


def spaced(values):
    return " ".join(map(str, values))


@pytest.mark.parametrize(
    "text",
    [
        f"> d\n{FRAME.to_string()}\n> \n",
        f"> a\n[1] {spaced(A[:4])}\n[5] {spaced(A[4:])}\n> b\n[1] {spaced(B)}",
        f"> a <- c({spaced(A)})\n> b <- c({spaced(B)})",
        f"$a\n[1] {spaced(A)}\n\n$b\n[1] {spaced(B)}\n",
        "|no|a|b|\n|:-|--:|--:|\n" + "".join(f"|{row.replace(',', '|')}|\n" for row in ROWS),
        "shape: (6, 2)\n┌──┬──┐\n│ a ┆ b │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞══╪══╡\n"
        + "".join(f"│ {a} ┆ {b} │\n" for a, b in zip(A, B, strict=True))
        + "└──┴──┘",
    ],
    ids=["prompts", "vectors", "typed", "list", "markdown", "polars"],
)
def test_what_a_console_prints(text):
    reading = read_samples(text=text)
    assert (times(reading), reading.warnings) == ({"a": A, "b": B}, ())


def test_a_printed_surv_object_and_series():
    assert counts(read_samples(text=" [1]   9   13+  18\n [4]  23   28+\n")) == [(3, 2)]
    assert times(read_samples(text=repr(FRAME["a"]))) == {"a": A}


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_string(max_rows=4),
        FRAME["a"].to_string(max_rows=4),
        "     a  b\n  1: 5  6\n ---\n200: 7  8",
        "  a b\n1 5 6\n2 7 8\n [ reached 'max' / getOption(\"max.print\") -- omitted 9 rows ]",
        "  a b\n1 5 6\n2 7 8\n# i 22 more rows",
    ],
    ids=["frame", "series", "data.table", "R", "tibble"],
)
def test_a_table_printed_in_part_is_refused(text):
    with pytest.raises(DataError, match="only in part"):
        read_samples(text=text)


@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, "USL,700,500", "Nominal,500,350"],
        [*ROWS, "", "Characteristic value,431,240"],
        [*ROWS, ",640.1,455.0", ",470.5,287.5"],
        ["Mean,557.6,369.4", "SD,63,65", *ROWS],
        [*ROWS[:3], "Mean,541,351", *ROWS[3:], "Mean,574,388"],
    ],
    ids=["limits", "below a gap", "extremes", "above", "after each batch"],
)
def test_statistics_are_skipped_wherever_they_stand(rows):
    reading = read_samples(text="\n".join(["no,a,b", *rows]))
    assert times(reading) == {"a": A, "b": B} and "skipped as statistics" in reading.warnings[0]


@pytest.mark.parametrize(
    "last",
    [["7b,500,300", "7c,510,320"], ["retest 1,500,300", "retest 2,510,320"], ["7,640.1,455.0"] * 2],
)
def test_specimens_that_are_no_statistics(last):
    assert counts(read_samples(text="\n".join(["no,a,b", *ROWS, *last]), names="a")) == [(8, 0)]


@pytest.mark.parametrize("names", [(), ("hinge", "latch")])
@pytest.mark.parametrize(
    "text",
    [
        "hinge,,latch,\nt,state,t,state\n5,F,2,F\n7,S,4,F\n9,F,6,S",
        "Room,23\nhinge\nT,State\n5,F\n7,S\n9,F\n\nlatch\nt,state\n2,F\n4,F\n6,S",
        "part,t,state\nhinge,5,F\n,7,S\n,9,F\nlatch,2,F\n,4,F\n,6,S",
    ],
    ids=["side by side", "stacked", "merged cells"],
)
def test_each_sample_under_its_own_title(text, names):
    reading = read_samples(text=text, names=names)
    assert (times(reading), reading.warnings) == ({"hinge": [5, 7, 9], "latch": [2, 4, 6]}, ())
    assert [list(sample.failures) for sample in reading.values()] == [[1, 0, 1], [1, 1, 0]]


@pytest.mark.parametrize(
    ("header", "marks", "flag", "option"),
    [
        ("obs", "T T F F T T", "failed", "obs=T"),
        ("Bemerkung", ". . DL DL . .", "censored", "Bemerkung=DL"),
        ("censura", "1 1 0 0 1 1", "failed", "censura"),
        ("Utfall", "brott läckage hel hel brott brott", "censored", "Utfall=hel"),
        ("Outcome", "leak seizure done done leak leak", "censored", "Outcome=done"),
        ("Crack site", "toe root - - base toe", "censored", "Crack site="),
        ("Remarks", ". . aborted halted . .", "failed", "Remarks="),
        ("Cause", "9 6 0 0 2 9", "censored", "Cause=0"),
    ],
)
def test_marks_that_no_name_gives_away(header, marks, flag, option):
    text = f"t,{header}\n" + "".join(f"{t},{m}\n" for t, m in zip(A, marks.split(), strict=True))
    assert f"--{flag} {option}" in read_samples(text=text, names="t").warnings[0].replace("'", "")
    reading = read_samples(text=text, names="t", **{flag: option})
    assert (list(reading["t"].failures), reading.warnings) == ([1, 1, 0, 0, 1, 1], ())


def test_run_outs_with_no_mark():
    text = "cycles\n412300\n10000000\n655100\n731900\n10000000"
    assert "--censored cycles=10000000" in read_samples(text=text).warnings[0]
    reading = read_samples(text=text, censored="cycles=10000000")
    assert (counts(reading), reading.warnings) == ([(3, 2)], ())
    assert not read_samples(text="rounded\n40\n50\n30\n50\n20").warnings


@pytest.mark.parametrize(
    ("text", "names", "advice"),
    [
        ("t,k\n30,18\n32,45\n35,31\n39,14", (), "--count k"),
        ("a,b,p,q\n35,24,18,16\n31,21,45,40\n38,29,31,22\n33,,14,", ("a", "b"), "--count q"),
        (
            "MPa,a,b\n30,1,6\n35,4,18\n40,9,40\n45,19,22\n50,3,9",
            ("a", "b"),
            "--value MPa --count a",
        ),
        ("t,qty,ut\n412,2,0\n655,1,3\n731,4,0\n980,1,5", ("t",), "--removed ut"),
        ("time,n.risk,n.event\n412,30,2\n655,25,1\n731,22,4", ("time",), "units at risk"),
    ],
    ids=["tally", "after the samples", "histogram", "second count", "survfit"],
)
def test_counts_that_could_pass_for_a_sample(text, names, advice):
    assert advice in " ".join(read_samples(text=text, names=names).warnings)


def test_the_event_table_of_lifelines():
    text = "event_at,removed,observed,censored,at_risk\n412,2,2,0,30\n655,4,1,3,28\n731,24,4,20,24"
    reading = read_samples(text=text)
    assert (counts(reading), reading.warnings) == ([(7, 23)], ())


@pytest.mark.parametrize(
    "text",
    [
        "failures = [412, 655, 731]\nright_censored = [980, 1500]",
        "time <- c(412, 980, 655, 1500, 731)\nstatus <- c(1, 0, 1, 0, 1)",
        "time,412,980,655,1500,731\nstate,F,S,F,S,F",
        "cycles\n412\n≥980\n655\n1500 (run-out)\n731",
    ],
)
def test_lists_and_single_cells_tell_of_censoring_too(text):
    (sample,) = (reading := read_samples(text=text)).values()
    assert (list(sample.times[sample.failures == 0]), reading.warnings) == ([980, 1500], ())


@pytest.mark.parametrize(
    ("text", "column"),
    [("a,a_S\n412,980\n655,1500\n731,", "a_S"), ("a,b\n412,\n,980\n655,\n,1500\n731,", "b")],
)
def test_censored_values_under_an_unknown_name(text, column):
    assert f"--censored {column}" in read_samples(text=text, names="a").warnings[0]
    assert counts(read_samples(text=text, names="a", censored=column)) == [(3, 2)]
