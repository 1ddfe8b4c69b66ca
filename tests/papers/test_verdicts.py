"""The order of the verdicts and the tolerance rule, on made-up numbers."""

import math
from dataclasses import replace

import pytest

from ssrel_edu.core.errors import NoExpectationError
from ssrel_edu.papers import Report, load
from ssrel_edu.papers.contradictions import Contradiction
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.tolerance import (
    Value,
    drawn,
    from_printed,
    optimised,
    optimised_log_likelihood,
    quantile_spread,
)
from ssrel_edu.papers.verdicts import Assumption, Departure, Unchecked, judge, together

HALF = Number("1", "0.500", "mean")
BLAMED = [Contradiction("A copy.", blamed=(HALF,))]
DOUBTED = [Contradiction("One of two is wrong.", doubted=(HALF,))]
ROOT = Departure("root", "the root is taken.", lambda number, work: 0.5)
MISS = Departure("miss", "something else.", lambda number, work: 0.9)
NOISE = Departure("noise", "a wild estimator.", lambda number, work: Value(98, error=100))
SILENT = Departure("silent", "another table.", lambda number, work: None)


def check_of(ours, number=HALF, **options):
    return judge(number, None, lambda number, work: ours, **options)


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
        (0.25, {"departures": [NOISE]}, "unchecked"),
        (Value(0.9, error=math.inf), {}, "differs"),
    ],
)
def test_precedence(ours, options, expected):
    assert check_of(ours, **options).verdict == expected


def test_the_correct_value_stands_beside_the_repeated_one():
    check = check_of(0.25, departures=[together(MISS, ROOT, repeat=ROOT.repeat)])
    assert (check.computed, check.repeated, check.departure) == (0.25, 0.5, "miss + root")
    assert MISS.description in check.reason and ROOT.description in check.reason


def test_the_reason_names_assumptions_and_failed_replicates():
    assumptions = [Assumption("n is 5.", lambda n: True), Assumption("m is 6.", lambda n: False)]
    reason = check_of(Value(0.5, replicates=100, failed=7), assumptions=assumptions).reason
    assert "n is 5" in reason and "7 of 100" in reason and "m is 6" not in reason


def test_an_estimate_that_does_not_exist_differs_and_says_why():
    def refuse(number, work):
        raise NoExpectationError("E[exp(2β)] is infinite.")

    check = judge(HALF, None, refuse)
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
    assert drawn(0.5, 0.1, 400).error == pytest.approx(0.005)
    # The median of a normal sample has variance π/2n.
    assert quantile_spread(0.5, (2 * math.pi) ** -0.5) ** 2 == pytest.approx(math.pi / 2)


def test_the_rounding_of_printed_inputs_carries_over():
    product = from_printed(lambda a, b: a * b, "2.0", "3.00")
    assert (product.value, product.allowance) == pytest.approx((6, 3 * 0.05 + 2 * 0.005))


def test_weak_matches():
    assert check_of(Value(0.5, error=0.04)).weak
    assert not check_of(Value(0.5, error=0.03)).weak
    assert check_of(Value(0.5, error=0.03), replace(HALF, statistic="coverage")).weak
    assert not check_of(Value(0.001, error=0.003, size=0.5), Number("1", "0.002", "bias")).weak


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
    assert f"<td>{shown}</td>" in Report(load("gompertz-type2"), (check,))._repr_html_()


def test_a_percentage_is_reported_as_a_percentage():
    check = check_of(Value(0.95, error=0.01), Number("1", "94.6", "coverage", unit="percent"))
    assert check.verdict == "reproduced"
    assert (check.computed, check.tolerance) == pytest.approx((95, 3.55))
