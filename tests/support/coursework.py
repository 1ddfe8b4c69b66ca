"""A small lesson with every kind of question. Its answers can be worked out from its text."""

import csv
import io
import re

from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric, Prediction, Written


def two_rates(rng):
    a, b = rng.integers(11, 99, 2)
    return Numeric(
        f"Strength and stress have the rates {a} and {b}. Find $R = P(Y \\lt X)$.",
        title="Two rates",
        answer=b / (a + b),
        mistakes=[(a / (a + b), "That is $1 - R$.")],
        solution="Divide the stress's rate by the sum.",
    )


def pick(rng):
    mistakes = [("Up", "Not up."), ("Down", "Not down.")]
    return MultipleChoice("Which way?", answer="Level", mistakes=mistakes, solution="It cancels.")


def rate(times):
    return len(times) / sum(times)


def mean_life(times):
    return sum(times) / len(times)


def fit_a_rate(rng):
    times = (1 + rng.exponential(3, 5)).round(2).tolist()
    return Code(
        f"Find the rate from {times}.",
        function=rate,
        arguments={"times": times},
        mistakes=[(max, "That is the longest.")],
        starter=mean_life,
        solution="Failures over time.",
    )


def conclude(rng):
    return Written(f"Would you sell {rng.integers(10, 999)} of them?", solution="It depends.")


def lesson():
    guess = Prediction(
        "It gets:", {"Wider": "Less is known.", "Narrower": "Count."}, answer="Wider"
    )
    return ExerciseSet(
        "sample", [two_rates, pick, fit_a_rate, conclude], predictions={"guess": guess}
    )


EXERCISES = lesson()


def rates_in(text):
    return tuple(map(int, re.search(r"rates (\d+) and (\d+)", text).groups()))


def table(text):
    return list(csv.DictReader(io.StringIO(text)))
