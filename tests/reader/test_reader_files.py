"""Made-up data in the layouts of the field's own tools. Each R is from SciPy's censored fits."""

import re
import shlex
from pathlib import Path

import pytest

import ssrel_edu as ss

pytestmark = pytest.mark.filterwarnings("ignore::ssrel_edu.SsrelWarning")

FILES = Path(__file__).parent / "files"
PARTS, ROLES = ("hinge", "latch"), ("strength", "stress")


def reliability(reading):
    return ss.mle(ss.StressStrength(ss.Weibull(), *reading.values())).value


@pytest.mark.parametrize(
    ("file", "names", "expected"),
    [
        ("state-f-or-s.csv", PARTS, 0.748451),
        ("runout-in-remark.csv", ("210", "240"), 0.748451),
        ("category-f-c.csv", PARTS, 0.748451),
        ("failed-prefix.csv", ROLES, 0.748451),
        ("censored-in-own-column.xlsx", ("hinge failures", "latch"), 0.748451),
        ("t-and-e.csv", PARTS, 0.748451),
        ("status-1-2.csv", PARTS, 0.748451),
        ("status-running.csv", PARTS, 0.748451),
        ("wide-counts.csv", ROLES, 0.976273),
        ("count-column.csv", PARTS, 0.845671),
        ("marks-and-counts.xlsx", PARTS, 0.845671),
        ("write-table.txt", ROLES, 0.699447),
        ("printed-frame.txt", ROLES, 0.699447),
        ("statistics-below.csv", ("Peak Force", "Service Force"), 0.926353),
        ("star-missing.csv", ROLES, 0.662033),
    ],
)
def test_a_file_gives_the_right_value_with_or_without_names(file, names, expected):
    for given in (names, ()):
        reading = ss.read_samples(FILES / file, given)
        assert reliability(reading) == pytest.approx(expected, abs=1e-6)
        assert len(reading.warnings) == (file[:8] in ("t-and-e.", "status-1", "statisti"))


@pytest.mark.parametrize(
    ("file", "names", "is_refused", "expected"),
    [
        ("marks-after-each-sample.csv", ("Life60", "Life90"), False, 0.748451),
        ("cens-one-is-failure.csv", PARTS, False, 0.808102),
        ("cens-stopped-test.csv", PARTS, True, 0.928110),
    ],
)
def test_the_option_in_the_message_gives_the_right_value(file, names, is_refused, expected):
    if is_refused:
        with pytest.raises(ss.DataError, match="last time") as refusal:
            ss.read_samples(FILES / file, names)
        message = str(refusal.value)
    else:
        (message,) = ss.read_samples(FILES / file, names).warnings
    columns = [shlex.split(text)[0] for text in re.findall(r"--failed (\w+)", message)]
    reading = ss.read_samples(FILES / file, names, failed=columns)
    assert reliability(reading) == pytest.approx(expected, abs=1e-6) and not reading.warnings


def test_a_label_that_nearly_matches_is_named():
    (warning,) = ss.read_samples(FILES / "label-with-stop.csv", PARTS).warnings
    assert "'hinge.'" in warning


def test_what_only_some_models_take_is_read_as_it_stands():
    def read(file, name):
        return ss.read_samples(FILES / file)[name]

    assert repr(read("one-sample-counts.csv", "time")) == "Sample(13 failures, 57 censored)"
    assert repr(read("no-failures.csv", "strength")) == "Sample(0 failures, 12 censored)"
    assert read("fixed-load.csv", "stress").fixed_value == 740
    assert read("fixed-load-once.csv", "stress").fixed_value == 740
    assert read("compression.csv", "stress").times[0] == -432.8
    hinge = read("inspections.csv", "hinge")
    assert list(hinge.lower) == [-float("inf"), 100, 200, 300]
    assert (list(hinge.times), list(hinge.failures)) == ([100, 200, 300, 300], [1, 1, 1, 0])
