"""How a typed number is read, and what precision earns."""

import math

import numpy as np
import pytest

from ssrel_edu.widgets import Numeric


def problem(answer, **options):
    return Numeric("?", answer=answer, solution="", **options)


@pytest.mark.parametrize(
    ("typed", "answer"),
    [
        *((typed, 0.25) for typed in ("0.25", " ,25", "0,250", "1/4", "25 %", "2.5e-1", 0.2501)),
        *((typed, 1.8 / 4.4) for typed in ("R = 0.409", "1.8/(2.6+1.8)", "R̂ ≈ 0,409.", "40.9%")),
        ("R = 1,8 ÷ (2,6 + 1,8) = 0.4091", 1.8 / 4.4),
        ("40.9 percent", 1.8 / 4.4),
        ("13 units", 13),
        ("20 − 5 − 02", 13),
        ("13.0", 13),
        ("1,250", 1250),
        ("1 250 hours", 1250),
        ("1,250,000.4", 1.25e6),
        ("−0.125", -0.125),
        ("2.19 × 10^-2", 0.0219278),
        ("sqrt(0.2² + 0.1^2)", math.sqrt(0.05)),
        ("exp(-3.82) * ln(e)", 0.0219278),
        ("0.1 + 0.2 + 12.7", 13),
        ("0.5", 0.5002),
        ("1270", 1271.3),
    ],
)
def test_a_number_may_be_typed_in_any_usual_way(typed, answer):
    assert problem(answer).mark(typed)


@pytest.mark.parametrize(
    "typed",
    [
        *("", "nan", "inf", "1/0", "a quarter", None, [0.25, 1], "0.25 or 0.75", "2 5", "0.25 pi"),
        *("0.25 thousand", "9**9**9", "1e999", "sqrt(-1)", "(-1)^0.5", "True", "0x10", "1j"),
        *(
            "__import__('os')",
            "exp(1, 2)",
            "(" * 99 + "1",
            "-" * 500 + "1",
            "1e9999999999999999999",
        ),
    ],
)
@pytest.mark.filterwarnings("error")
def test_what_is_no_number_is_no_attempt(typed):
    mark = problem(0.25).mark(typed)
    assert "Type one number" in mark.message and not mark.attempt


def test_every_answer_gets_the_same_treatment_at_each_precision():
    rng = np.random.default_rng(1)
    for answer in (
        0.4091,
        0.6452,
        1.271,
        *(10 ** rng.uniform(-4, 4, 300) * rng.choice([-1, 1], 300)),
    ):
        three, two = f"{answer:#.3g}", f"{answer:.2g}"
        assert problem(answer).mark(three) and problem(answer).mark(f"{answer:.5g}")
        if float(two) != float(three):
            mark = problem(answer).mark(two)
            assert not mark and "Right so far. Give another digit" in mark.message
        mark = problem(answer).mark(f"{1.02 * answer:#.4g}")
        assert not mark and "Right so far" not in mark.message


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("0.35", "Swapped"),
        ("0.4", "Swapped"),
        ("35%", "Swapped"),
        ("1", "Uphill"),
        ("0.6", "Right so far"),
        ("0.64", "You are close"),
        ("0", "Go through"),
    ],
)
def test_hints_fit_rounded_mistakes(typed, words):
    mistakes = [(0.3548, "Swapped."), (1.0, "Uphill.")]
    assert words in problem(0.6452, mistakes=mistakes).mark(typed).message


def test_a_count_is_exact_and_a_tolerance_is_kept():
    assert [problem(1251).mark(typed).message[:7] for typed in ("1250", "1251")] == [
        "Not yet",
        "Correct",
    ]
    loose = problem(0.6452, tolerance=0.01)
    assert loose.mark("0.65") and loose.mark("0.6").coarse and not loose.mark("0.66")
    assert (problem(3).precision, loose.precision) == ("exactly", "to within 0.01")
