"""A file as people save it gives the same samples as a clean one."""

import io

import numpy as np
import pandas as pd
import pytest

from ssrel_edu.core.errors import DataError, SsrelWarning
from ssrel_edu.reader.reading import read_samples

EXPECTED = {"strength": [1234.5, 80.25, 300.0], "stress": [40.5, 7.0]}
CLEAN = "strength,stress\n1234.5,40.5\n80.25,7\n300,\n"
LONG = "group,value\nstrength,1234.5\nstress,40.5\nstrength,80.25\nstress,7\nstrength,300\n"

FORMS = {
    "clean": CLEAN,
    "long": LONG,
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "doubled cr": CLEAN.replace("\n", "\r\r\n"),
    "no final newline": CLEAN.rstrip(",\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", " | "),
    "semicolons": CLEAN.replace(",", ";"),
    "sep line": "sep=~\n" + CLEAN.replace(",", "~"),
    "quoted sep line": '"sep=;"\r\n' + CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": 'strength,stress\n"1234,5","40,5"\n"80,25",7\n300,\n',
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"'),
    "thousands points": "strength;stress\n1.234,5;40,5\n80,25;7\n300;\n",
    "thousands spaces": "strength;stress\n1\u202f234,5;40,5\n80,25;7\n300;\n",
    "thousands apostrophes": CLEAN.replace("1234.5", "1'234.5"),
    "exponents": CLEAN.replace("1234.5", "1.2345E+03"),
    "case and spaces": CLEAN.replace("strength,stress", " STRENGTH\u00a0, Stress "),
    "case and spaces in groups": LONG.replace("stress,7", " Stress ,7"),
    "unit in name": CLEAN.replace("strength,stress", "Strength (MPa),Stress [MPa]"),
    "units row": CLEAN.replace("stress\n", "stress\nMPa,MPa\n"),
    "title": "Tensile tests\n" + CLEAN,
    "title with commas": "Tensile tests, batch 7, 2024\n\n" + CLEAN,
    "title with a year": "Tensile tests, 2024\n" + LONG,
    "title with the names": "Strength, stress\n\n" + CLEAN,
    "settings above": "Operator,QA\nTemperature,23\n\n" + CLEAN,
    "dated title": "Date: 2024\n" + CLEAN,
    "comments": "# exported\n" + CLEAN.replace("80.25", "# new batch\n80.25"),
    "repeated header": CLEAN.replace("80.25", "strength,stress\n80.25"),
    "empty rows": "\n,\n" + CLEAN.replace("\n", "\n\n,\n"),
    "empty columns": ",strength,,stress,\n,1234.5,,40.5,\n,80.25,,7,\n,300,,,\n",
    "na cells": "strength,stress\n1234.5,NA\n#N/A,40.5\n80.25,-\n300,7\nnan,null\n",
    "r index": '"","strength","stress"\n"1",1234.5,40.5\n"2",80.25,7\n"3",300,NA\n',
    "r write.table": '"strength" "stress"\n"1" 1234.5 40.5\n"2" 80.25 7\n"3" 300 NA\n',
    "pandas index": pd.DataFrame({k: pd.Series(v) for k, v in EXPECTED.items()}).to_csv(),
    "pandas index, long": pd.read_csv(io.StringIO(LONG)).to_csv(),
    "pandas printed": pd.DataFrame({k: pd.Series(v) for k, v in EXPECTED.items()}).to_string(),
    "r subset": '"strength"\t"stress"\n"9"\t1234.5\t40.5\n"2"\t80.25\t7\n"5"\t300\tNA',
    "r printed": (
        "  strength stress ok\n9  1234.50   40.5  a\n2    80.25    7.0  b\n5   300.00     NA  c"
    ),
    "tibble": "# A tibble\n strength stress\n <dbl> <dbl>\n1 1234.5 40.5\n2 80.25 7\n3 300 NA",
    "minitab": CLEAN.replace("300,", "300,*"),
    "numpy header": "# strength stress\n1234.5 40.5\n80.25 7\n300 nan\n",
    "spaces and decimal commas": "strength stress\n1234,5 40,5\n80,25 7\n300 NA\n",
    "other columns": (
        "id,date,strength,stress,notes\n"
        'A1,2024-01-05,1234.5,40.5,"slipped; retest, 2x"\n'
        "A2,2024-01-06,80.25,7,\nA3,2024-01-07,300,,broke at grip\n"
    ),
    "other columns, long": (
        "no,date,group,value,notes\n1,5.1.2024,strength,1234.5,ok\n2,5.1.2024,stress,40.5,\n"
        "3,6.1.2024,strength,80.25,ok\n4,6.1.2024,stress,7,wet\n5,6.1.2024,strength,300,ok\n"
    ),
    "markdown": "```md\n| strength | stress |\n|---|--:|\n|1234.5|40.5|\n|80.25|7|\n|300||\n```",
    "full-width digits": CLEAN.replace("80.25", "８０．２５"),
    "pasted lists": "strength: 1234.5, 80.25,\n  300\nstress = [40.5 7]\n",
    "a row per sample": "strength,1234.5,80.25,300\nstress,40.5,7\n",
}


def values(reading):
    return {name: list(reading[name].times) for name in EXPECTED}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("names", [(), ("strength", "stress")], ids=["all", "named"])
@pytest.mark.parametrize("form", FORMS)
def test_a_form_reads_as_the_clean_file(form, names):
    reading = read_samples(FORMS[form].encode(), names)
    assert values(reading) == EXPECTED
    assert len(reading) == 2


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    reading = read_samples(CLEAN.replace("stress", "Größe µ").encode(encoding))
    assert list(reading) == ["strength", "Größe µ"]


@pytest.mark.parametrize(("name", "page"), [("Нагрузка", "cp1251"), ("応力", "cp932")])
def test_a_code_page_is_found_from_the_names_or_given(name, page):
    content = CLEAN.replace("stress", name).encode(page)
    assert list(read_samples(content, ["strength", name])[name].times) == [40.5, 7]
    assert name in read_samples(content, encoding=page)


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "data.csv"
    path.write_text(CLEAN)
    for source in (path, str(path), io.BytesIO(CLEAN.encode()), io.StringIO(CLEAN)):
        assert values(read_samples(source)) == EXPECTED
    assert values(read_samples(text=CLEAN)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "a     b\n1.5   2.5\n3.5   4\n      6\n",
        "   a     b\n 1.5   2.5\n 3.5     4\n         6\n",
        "a b\n1.5 2.5\n3.5 4\n 6\n",
    ],
)
def test_a_short_spaced_row_is_read_by_position(text):
    with pytest.warns(SsrelWarning, match="by position"):
        reading = read_samples(text=text)
    assert list(reading["b"].times) == [2.5, 4, 6]


@pytest.mark.parametrize("gap", [" ", "   "])
def test_spaced_names_may_hold_a_unit(gap):
    reading = read_samples(text=f"10 mm{gap}20 mm\n1.5{gap}2.5\n3.5{gap}4.5\n")
    assert list(reading["20 mm"].times) == [2.5, 4.5]


@pytest.mark.parametrize("text", ["1.5 2.5 3", "1.5, 2.5, 3", "1,5; 2,5; 3", "x\n1,5\n2,5\n3"])
def test_one_pasted_sample(text):
    (sample,) = read_samples(text=text).values()
    assert list(sample.times) == [1.5, 2.5, 3]


def test_totals_under_the_table_are_not_data():
    with pytest.warns(SsrelWarning, match="row 4 on"):
        reading = read_samples(text="id,a,b\n1,2,3\n2,4,5\nMean,3,4\n\nSource: our own tests\n")
    assert list(reading["a"].times) == [2, 4]


SPECIMENS = "Nr;a;b\n1;612,28;432,8\n2;657,12;536,4\n3;610,5;505,66\n4;694,41;519,28\n"


@pytest.mark.parametrize(
    "footer",
    [
        "n;4;4\nMittelwert;643,58;498,54\nStabw;40,18;45,59",
        "\nStatistik\nSerie;a;b\nx;643,58;498,54\ns;40,18;45,59\nν;6,24;9,14",
        ";643,58;498,54\n;40,18;45,59",
        ";643,58;498,54;moyenne",
    ],
)
def test_statistics_are_known_by_their_numbers(footer):
    with pytest.warns(SsrelWarning, match="skipped as statistics"):
        assert read_samples(text=SPECIMENS + footer)["a"].n_failures == 4


def test_a_row_that_may_be_a_statistic_is_kept_and_named():
    with pytest.warns(SsrelWarning, match="Row 6 was read as a specimen.*'Cpk'"):
        assert read_samples(text=SPECIMENS + "Cpk;1,3;1,2")["a"].n_failures == 5


@pytest.mark.parametrize("text", ["512 470.5 603+ 9\n310 455", "512, 470.5, 603+, 9\n310, 455"])
def test_two_pasted_lines_without_names(text):
    with pytest.warns(SsrelWarning, match="each line was read as one sample"):
        first, second = read_samples(text=text).values()
    assert (list(first.failures), list(second.times)) == ([1, 1, 0, 1], [310, 455])


@pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")
def test_a_damaged_file_is_read_or_refused_but_never_crashes():
    rng = np.random.default_rng(0)
    forms, outcomes = list(FORMS.values()), set()
    slips = [*',;\t \n"+.#a1:=-(|', "NA", "failed", "sep=", '\n""\n', "", "*", "count"]
    for _ in range(1000):
        text = forms[rng.integers(len(forms))]
        for at in rng.integers(len(text), size=3):
            text = text[:at] + rng.choice(slips) + text[at + rng.choice([0, 1, 20]) :]
        try:
            outcomes.add(len(read_samples(text=text)) > 0)
        except DataError:
            outcomes.add(False)
    assert outcomes == {True, False}


def write_random_file(rng):
    """Random samples in a random dialect: the bytes, and the (time, failed) pairs by name."""
    names = rng.choice(["5 mm", "Größe", "load", "B-2", "x; y", "p, q"], 3, replace=False).tolist()
    scale = 10.0 ** rng.integers(0, 7)
    places = int(rng.choice([0, 2, 2, 4]))
    samples = {
        name: [
            (round(scale * rng.weibull(2) + 1, places), rng.random() > 0.2)
            for _ in range(rng.integers(3, 15))
        ]
        for name in names
    }
    mark, comma = rng.choice(list(",;\t|")), rng.random() < 0.5
    # In whole numbers, a point or a comma between the thousands would be ambiguous.
    spacer = rng.choice(["", " ", "'", *["." if comma else ","] * (places > 0)])

    def number(value):
        text = f"{value:_.{places}f}".replace(".", "," if comma else ".")
        return text.replace("_", spacer)

    def spell(name):
        return rng.choice([name, name.upper(), f" {name} "])

    layout = rng.choice(["wide", "plus", "failed", "Status", "censored"])
    if layout == "wide":
        blank = rng.choice(["", "NA", "#N/A"])
        rows = [[spell(name) for name in names]]
        for i in range(max(map(len, samples.values()))):
            pairs = [sample[i] if i < len(sample) else None for sample in samples.values()]
            rows.append([number(p[0]) + "+" * (not p[1]) if p else blank for p in pairs])
    else:
        rows = [["Group", "value"] + [layout] * (layout != "plus")]
        left = {name: iter(sample) for name, sample in samples.items()}
        order = rng.permutation([name for name in names for _ in samples[name]])
        for name in order:
            time, failed = next(left[name])
            if layout == "plus":
                rows.append([spell(name), number(time) + "+" * (not failed)])
            else:
                rows.append([spell(name), number(time), str(int(failed != (layout == "censored")))])
    if rng.random() < 0.3:
        rows = [[str(i - 1) if i else "", *row] for i, row in enumerate(rows)]
    if rng.random() < 0.3:
        rows = [[*row[:1], "", *row[1:], ""] for row in rows]
    if rng.random() < 0.3:
        rows.insert(rng.integers(1, len(rows)), [""] * rng.integers(1, 4))
    always = rng.random() < 0.2
    lines = [mark.join(f'"{c}"' if always or mark in c else c for c in row) for row in rows]
    lines = ["Test series 12, March"] * (rng.random() < 0.3) + lines
    lines = [f"sep={mark}"] * (rng.random() < 0.2) + lines
    text = rng.choice(["\n", "\r\n", "\r"]).join(lines)
    return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), samples


@pytest.mark.filterwarnings("error")
def test_random_samples_in_random_dialects_are_read_back():
    for seed in range(250):
        content, samples = write_random_file(np.random.default_rng(seed))
        for names in ((), list(samples)):
            reading = read_samples(content, names)
            assert len(reading) == 3, content
            for name, pairs in samples.items():
                found = zip(reading[name].times, reading[name].failures == 1, strict=True)
                assert list(found) == pairs, content
