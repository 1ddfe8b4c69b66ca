"""Column verdicts and their controls, on tables whose truth we know."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from ssrel_edu import papers
from ssrel_edu.papers import columns
from ssrel_edu.papers.agreement import Reference
from ssrel_edu.papers.departures import Assumption, Departure, Recomputed
from ssrel_edu.papers.findings import judge_all
from ssrel_edu.papers.printed import Number
from ssrel_edu.papers.running import recompute_all
from ssrel_edu.papers.tolerance import Value

FALLING = np.linspace(2, 1, 8)
FLAT = np.ones(8)
SLIP = Departure("slip", "it is doubled.")


def checks(printed, ours, error=0.02, repeated=None, departure=SLIP, assumptions=()):
    cells = [
        Recomputed(
            Number("1", f"{value:.6f}", "mse", (("n", str(row)),), simulated=True),
            Value(ours[row], error),
            {} if repeated is None else {departure: Value(repeated[row], error)},
            assumptions,
        )
        for row, value in enumerate(printed)
    ]
    return judge_all(cells, (), by_column=True)


def column(*arguments, **options):
    return checks(*arguments, **options)[0].column


@pytest.fixture(scope="module")
def honest_cells():
    """Karimi's Tables 1 and 4 as the correct method would print them, from other random numbers."""
    paper = papers.load("gompertz-type2")
    numbers = [number for number in paper.numbers if number.table in ("1", "4")]

    def run(*salt):
        known = {paper.simulation.setting(number): {} for number in numbers}
        for setting, summaries in known.items():
            list(paper.simulation.run((*setting, *salt), False, summaries))
        return recompute_all(paper, numbers, known)

    return list(zip(run(), (cell.ours.value for cell in run(("salt", 1.0))), strict=True))


def honest_columns(honest_cells, shift):
    cells = [
        replace(cell, number=replace(cell.number, printed=f"{value * shift:.6f}"))
        for cell, value in honest_cells
    ]
    return {check.column for check in judge_all(cells, (), by_column=True)}


def test_tables_by_the_correct_method_pass_as_columns(honest_cells):
    found = Counter((c.first.statistic, c.verdict) for c in honest_columns(honest_cells, 1))
    assert found == {
        ("mse", "reproduced"): 7,
        ("length", "reproduced"): 6,
        ("coverage", "reproduced"): 6,
        ("bias", "no evidence"): 7,  # 15% of nearly nothing cannot be seen
    }


@pytest.mark.parametrize("shift", [1.15, 0.85])
def test_the_same_tables_shifted_fail_or_are_no_evidence(honest_cells, shift):
    found = honest_columns(honest_cells, shift)
    assert len(found) == 26 and {c.verdict for c in found} == {"differs", "no evidence"}


def test_a_correct_column_is_seldom_said_to_differ():
    """The MSE of R's MLE from n exponential lives each, which is Beta(n, n), in 400 papers."""
    rng, sizes = np.random.default_rng(1), np.array([10, 10, 15, 15, 20, 20, 30, 30])
    numbers = [Number("1", "0.000000", "mse")] * sizes.size
    agreeing = 0
    for _ in range(400):
        printed, ours = (rng.beta(sizes, sizes, (2, 300, sizes.size)) - 0.5) ** 2
        errors = ours.std(axis=0) * np.sqrt(2 / 300)
        reference = Reference.of(numbers, list(map(Value, ours.mean(axis=0), errors)))
        agreeing += reference.agrees(printed.mean(axis=0))
    assert agreeing >= 398


@pytest.mark.parametrize(
    ("printed", "ours", "error", "verdict", "reason"),
    [
        (FALLING, FALLING, 0.02, "reproduced", columns.LEVEL_AND_TREND),
        (FLAT, FLAT, 0.02, "reproduced", columns.LEVEL_ONLY),
        (FALLING[::-1], FALLING, 0.02, "differs", columns.DISAGREES),
        (FLAT + 0.04, FLAT, 0.02, "differs", columns.LEANS),
        (FLAT, FLAT, 0.2, "no evidence", columns.SHIFT_AGREES),
        (FLAT + 10.5, FALLING + 10, 0.16, "no evidence", columns.SHUFFLE_AGREES),
        ([*FALLING[:7], 50], FALLING, 0.02, "reproduced", columns.LEVEL_AND_TREND),
    ],
)
def test_verdicts_on_a_column(printed, ours, error, verdict, reason):
    found = column(printed, ours, error)
    assert (found.verdict, found.reason) == (verdict, reason)


def test_a_cell_needs_both_its_own_match_and_its_columns():
    misprinted = [c.verdict for c in checks([*FALLING[:7], 50], FALLING)]
    assert misprinted == [*["reproduced"] * 7, "differs"]
    assert [c.verdict for c in checks([*FALLING[:2], *FLAT[2:] * 5], FALLING)][:3] == [
        "unchecked",
        "unchecked",
        "differs",
    ]


def test_the_counts_of_the_controls():
    found = column(FALLING, FALLING)
    assert (found.within, found.compared, found.within_shifted) == (8, 8, 0)
    assert found.within_shuffled == pytest.approx(1, abs=0.1)  # a random order's fixed points
    assert found.control_passes == (False, False, False)
    assert column(FALLING / 1.15, FALLING).control_passes == (True, False, False)


def test_the_shuffle_agrees_with_an_exact_permutation_test():
    ours, printed = np.array([1.0, 2, 3, 4, 5]), np.array([2.1, 0.9, 3.9, 3.2, 5.0])
    exact = stats.permutation_test(
        (printed,),
        lambda order: np.sum((order - ours) ** 2),
        permutation_type="pairings",
        alternative="less",
    )
    reference = Reference(ours, np.full(5, 2.0), np.full(5, 7.0))
    assert reference.shuffle_p_value(printed) == pytest.approx(exact.pvalue, abs=0.025)


def test_a_departure_explains_a_column_in_level_and_trend():
    first, *_ = checks(2 * FALLING, FALLING, repeated=2 * FALLING)
    assert (first.verdict, first.departure, first.repeated) == ("explained", "slip", 4)
    assert column(FALLING, FALLING + 0.005, repeated=FALLING).verdict == "reproduced"


@pytest.mark.parametrize(
    ("printed", "ours", "options", "reason"),
    [
        (2 * FLAT, FLAT, {}, columns.NO_TREND),
        (1.15 * FALLING, FALLING, {}, columns.SHIFT_AGREES),
        (2 * FALLING, FALLING, {"departure": replace(SLIP, guess=True)}, columns.ONLY_A_GUESS),
    ],
)
def test_a_departure_that_does_not_beat_its_controls_is_a_guess(printed, ours, options, reason):
    first, *_ = checks(printed, ours, repeated=printed, **options)
    assert (first.verdict, first.departure, first.guess) == ("differs", None, "slip")
    assert first.column.reason == reason and first.guess_value == printed[0]


@pytest.mark.parametrize("printed", [FALLING, 2 * FALLING, 5 * FALLING])
def test_a_guessed_input_leaves_a_column_unchecked_match_or_miss(printed):
    guess = (Assumption("the prior is flat.", bool, guess=True),)
    found = checks(printed, FALLING, repeated=2 * FALLING, assumptions=guess)
    assert {(c.verdict, c.column.verdict) for c in found} == {("unchecked", "unchecked")}
    assert found[0].computed == 2
