"""The printed numbers, and the tests of the papers against themselves.

The expected counts come from a separate script that extracted the tables from the papers' texts.
"""

from collections import Counter

import pytest

from ssrel_edu.papers import contradictions
from ssrel_edu.papers.printed import Number, read_numbers

SIMULATED = {
    "gompertz_type2": 702,
    "weibull_records": 756,
    "exp_exponential_hybrid": 1560,
    "gompertz_step_stress": 330,
    "topp_leone_constant_stress": 463,
}


def simulated(name):
    return [n for n in read_numbers(f"ssrel_edu.papers.{name}") if n.simulated]


def blamed(found):
    return {number for contradiction in found for number in contradiction.blamed}


@pytest.mark.parametrize(("name", "count"), SIMULATED.items())
def test_every_simulated_number_is_there_once(name, count):
    assert len({(n.table, n.label) for n in simulated(name)}) == len(simulated(name)) == count


def test_digits_and_legibility_are_kept():
    assert simulated("gompertz_step_stress")[0].printed == "0.151070"
    assert sum(not n.legible for n in simulated("topp_leone_constant_stress")) == 66


def test_copied_blocks():
    copies = {name: blamed(contradictions.copied_blocks(simulated(name))) for name in SIMULATED}
    assert Counter((name, n.table) for name, found in copies.items() for n in found) == {
        ("exp_exponential_hybrid", "2"): 130,
        ("weibull_records", "7"): 27,
    }
    assert {n["n1"] for n in copies["exp_exponential_hybrid"]} == {"30"}


def test_mse_equal_to_squared_bias():
    found = blamed(contradictions.mse_equals_squared_bias(simulated("gompertz_step_stress")))
    assert Counter(number.statistic for number in found) == {"mse": 78}
    assert not list(contradictions.mse_equals_squared_bias(simulated("gompertz_type2")))


def test_mse_below_squared_bias():
    found = contradictions.mse_below_squared_bias(simulated("weibull_records"))
    assert Counter(c.doubted[0].table for c in found) == {"5": 24}
    legible = [n for n in simulated("topp_leone_constant_stress") if n.legible]
    found = contradictions.mse_below_squared_bias(legible, lambda n: float(n[n.target]))
    assert Counter(c.doubted[0].method for c in found) == {"ebayes": 107, "bayes": 2}
    assert not list(contradictions.mse_below_squared_bias(simulated("gompertz_step_stress")))


def test_linex_on_the_wrong_side():
    numbers = simulated("exp_exponential_hybrid")
    found = blamed(contradictions.linex_on_wrong_side(numbers))
    sides = Counter((n.target == "R", n.loss_shape) for n in found)
    assert sides.keys() == {(False, "-0.5"), (True, "1.5")}
    assert sides[False, "-0.5"] == 96 and sides[True, "1.5"] == 24


def test_hpd_longer_than_equal_tailed():
    assert len(list(contradictions.hpd_longer_than_equal_tailed(simulated("gompertz_type2")))) == 54


@pytest.mark.parametrize(("length", "count"), [("0.21", 0), ("0.22", 1)])
def test_a_length_may_differ_from_its_ends_by_rounding_alone(length, count):
    numbers = [Number("1", "0.10", "lower"), Number("1", "0.30", "upper")]
    found = contradictions.length_is_not_upper_minus_lower(
        [*numbers, Number("1", length, "length")]
    )
    assert len(list(found)) == count


def test_outside_bounds():
    numbers = [Number("1", printed, "p_value") for printed in ("1.0", "2")]
    found = contradictions.outside_bounds(numbers, lambda n: True, 0, 1, "Above one.")
    assert blamed(found) == {numbers[1]}
