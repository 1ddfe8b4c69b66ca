"""The order of the verdicts and the tolerance rule, on made-up numbers."""

import math
from dataclasses import replace

import pytest

from ssrel_edu.core.errors import NoExpectationError
from ssrel_edu.papers import Report, load
from ssrel_edu.papers.contradictions import Contradiction
from ssrel_edu.papers.departures import Assumption, Departure, Recomputed, Unchecked, recompute
from ssrel_edu.papers.findings import judge_all
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import (
    Value,
    from_draws,
    from_printed,
    optimised,
    optimised_log_likelihood,
    quantile_sd,
)

HALF = Number("1", "0.500", "mean", simulated=True)
BLAMED = [Contradiction("A copy.", blamed=(HALF,))]
DOUBTED = [Contradiction("One of two is wrong.", doubted=(HALF,))]
GUESSED = [Assumption("the prior is flat.", bool, guess=True)]
ROOT = Departure("root", "the root is taken.")
MISS = Departure("miss", "something else.")
NOISE = Departure("noise", "a wild estimator.")
SILENT = Departure("silent", "another table.")
HUNCH = Departure("hunch", "it fits.", guess=True)
INTERNAL = Departure("internal", "it follows from the row.", bypasses_guesses=True)
REPEATED = {MISS: 0.9, NOISE: Value(98, error=100), SILENT: None}


def check_of(ours, number=HALF, departures=(), contradictions=(), assumptions=()):
    correct = ours if callable(ours) else lambda *_: ours
    repeats = {d: lambda *_, d=d: REPEATED.get(d, 0.5) for d in departures}
    cell = recompute(number, None, correct, repeats, assumptions)
    return judge_all([cell], contradictions, by_column=False)[0]


@pytest.mark.parametrize(
    ("ours", "options", "expected"),
    [
        (0.5, {}, "reproduced"),
        (0.5, {"departures": [ROOT]}, "reproduced"),
        (0.25, {"departures": [SILENT, MISS, ROOT]}, "explained"),
        (0.25, {"departures": [SILENT, MISS]}, "differs"),
        (0.5, {"contradictions": BLAMED}, "inconsistent"),
        (0.25, {"contradictions": BLAMED, "departures": [ROOT]}, "inconsistent"),
        (0.5, {"contradictions": DOUBTED}, "reproduced"),
        (Value(0.5, error=0.1), {"contradictions": DOUBTED}, "inconsistent"),
        (0.25, {"contradictions": DOUBTED, "departures": [ROOT]}, "explained"),
        (Value(0.51, error=0.01), {"departures": [ROOT]}, "reproduced"),
        (Value(0.51, error=0.01), {"contradictions": DOUBTED, "departures": [ROOT]}, "explained"),
        (0.25, {"contradictions": DOUBTED}, "inconsistent"),
        (Unchecked("no split."), {"contradictions": DOUBTED}, "inconsistent"),
        (Unchecked("no split."), {}, "unchecked"),
        (0.5, {"number": replace(HALF, legible=False)}, "unchecked"),
        (math.nan, {}, "differs"),
        (Value(98, error=100), {}, "unchecked"),
        (Value(98, error=20), {}, "differs"),
        (Value(0.5, error=0.14), {}, "reproduced"),
        (Value(0.5, error=0.15), {}, "unchecked"),
        (Value(0.4, error=0.2, size=2), {}, "reproduced"),
        (Value(98, error=100), {"departures": [ROOT]}, "explained"),
        (Value(98, error=100), {"contradictions": DOUBTED}, "inconsistent"),
        (0.25, {"departures": [NOISE]}, "differs"),
        (0.25, {"departures": [HUNCH]}, "differs"),
        (0.5, {"assumptions": GUESSED}, "unchecked"),
        (0.25, {"assumptions": GUESSED}, "unchecked"),
        (0.25, {"assumptions": GUESSED, "departures": [ROOT]}, "unchecked"),
        (0.25, {"assumptions": GUESSED, "departures": [INTERNAL]}, "explained"),
        (0.5, {"assumptions": GUESSED, "contradictions": DOUBTED}, "inconsistent"),
        (Value(0.9, error=math.inf), {}, "differs"),
    ],
)
def test_precedence(ours, options, expected):
    assert check_of(ours, **options).verdict == expected


def test_of_two_exact_matches_the_nearer_wins_unless_every_digit_is_right():
    real = replace(HALF, simulated=False)
    assert check_of(optimised(0.503), real, [ROOT]).verdict == "explained"
    assert check_of(0.5004, real, [ROOT]).verdict == "reproduced"


@pytest.mark.parametrize(
    ("groups", "blamed", "right", "inconsistent", "findings"),
    [
        (["abc"], "", "", "a", "aaa-"),
        (["abc"], "", "a", "b", "-bb-"),
        (["ab"], "", "ab", "", "----"),
        (["ab", "cb"], "", "", "a", "aaa-"),
        (["ab", "cb"], "", "b", "ac", "a-c-"),
        (["ab", "cd"], "", "", "ac", "aacc"),
        (["ab"], "b", "", "b", "bb--"),
    ],
)
def test_a_doubted_group_is_one_finding(groups, blamed, right, inconsistent, findings):
    numbers = {name: replace(HALF, table=name) for name in "abcd"}
    found = [Contradiction("One.", doubted=tuple(map(numbers.get, group))) for group in groups]
    found.append(Contradiction("A copy.", blamed=tuple(map(numbers.get, blamed))))
    cells = [Recomputed(n, Value(0.5 if name in right else 9)) for name, n in numbers.items()]
    checks = judge_all(cells, found, by_column=False)
    assert "".join(c.number.table for c in checks if c.verdict == "inconsistent") == inconsistent
    assert "".join((check.finding or "-")[0] for check in checks) == findings


def test_the_correct_value_stands_beside_the_repeated_one():
    check = check_of(0.25, departures=[MISS + ROOT])
    assert (check.computed, check.repeated, check.departure) == (0.25, 0.5, "miss + root")
    assert MISS.description in check.reason and ROOT.description in check.reason


def test_the_reason_names_assumptions_and_failed_replicates():
    assumptions = [Assumption("n is 5.", lambda n: True), Assumption("m is 6.", lambda n: False)]
    reason = check_of(Value(0.5, replicates=100, failed=7), assumptions=assumptions).reason
    assert "n is 5" in reason and "7 of 100" in reason and "m is 6" not in reason


def test_an_estimate_that_does_not_exist_differs_and_says_why():
    def refuse(number, results):
        raise NoExpectationError("E[exp(2β)] is infinite.")

    check = check_of(refuse)
    assert (check.verdict, check.computed) == ("differs", None)
    assert "is infinite" in check.reason


@pytest.mark.parametrize(
    ("printed", "unit", "rounding"),
    [("0.500", "", 5e-4), ("9.5472e-5", "", 5e-10), ("12", "", 0.5), ("94.6", "percent", 5e-4)],
)
def test_rounding_is_half_the_last_printed_digit(printed, unit, rounding):
    assert Number("1", printed, "mean", unit=unit).rounding == pytest.approx(rounding)


def test_tolerance_is_rounding_plus_errors_plus_allowance():
    assert Value(0.5, 0.01, 0.002).tolerance(HALF) == pytest.approx(0.0005 + 0.035 + 0.002)
    assert check_of(0.5005).verdict == "reproduced"
    assert check_of(0.50051).verdict == "differs"
    assert optimised(-200).allowance == pytest.approx(2)
    assert optimised_log_likelihood(-200, times=2).allowance == pytest.approx(0.02)
    assert from_draws(0.5, 0.1, 400).error == pytest.approx(0.005)
    # The median of a normal sample has variance π/2n.
    assert quantile_sd(0.5, (2 * math.pi) ** -0.5) ** 2 == pytest.approx(math.pi / 2)


def test_the_rounding_of_printed_inputs_carries_over():
    product = from_printed(lambda a, b: a * b, "2.0", "3.00")
    assert (product.value, product.allowance) == pytest.approx((6, 3 * 0.05 + 2 * 0.005))


def test_a_match_is_weak_if_a_shifted_control_matches_too():
    assert check_of(Value(0.5, error=0.019)).weak  # 0.5 / 1.15 is 0.065 away
    assert not check_of(Value(0.5, error=0.018)).weak


def test_a_noisy_match_says_so_and_still_shows_our_value():
    check = check_of(Value(98, error=100))
    assert "too noisy to tell" in check.reason
    assert (check.computed, check.weak) == (98, False)


@pytest.mark.parametrize(
    ("printed", "ours", "shown"),
    [
        ("3.0119e-4", 0.41499812, "0.41500"),
        ("3.0119e-4", 0.000312341, "0.00031234"),
        ("0.0005", 98.76543, "98.765"),
        ("0.4169946", 0.46259312, "0.4625931"),
    ],
)
def test_the_page_shows_no_more_digits_than_mean_something(printed, ours, shown):
    check = check_of(ours, Number("text", printed, "mse"))
    assert f"<td>{shown} <span" in Report(load("gompertz-type2"), (check,))._repr_html_()


def test_a_percentage_is_reported_as_a_percentage():
    check = check_of(Value(0.95, error=0.01), Number("1", "94.6", "coverage", unit="percent"))
    assert check.verdict == "reproduced"
    assert (check.computed, check.tolerance) == pytest.approx((95, 3.55))
