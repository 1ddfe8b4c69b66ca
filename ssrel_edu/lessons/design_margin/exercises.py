"""The exercises of lesson 7. Their order here gives their numbers."""

import math

import numpy as np
from scipy.special import ndtr

import ssrel_edu as ss
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.design_margin.chances import one_in
from ssrel_edu.lessons.design_margin.code_exercises import a_used_shackle, two_of_three
from ssrel_edu.lessons.design_margin.demonstration import trials_needed
from ssrel_edu.lessons.design_margin.index import estimate_and_bound
from ssrel_edu.lessons.design_margin.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, MultipleChoice, Numeric, Written


def find_the_index(rng: np.random.Generator) -> Numeric:
    mean_x, mean_y = 10 * rng.integers([48, 28], [58, 36])
    sd_x, sd_y = rng.integers([40, 20], [60, 38])
    margin, spread = mean_x - mean_y, math.hypot(sd_x, sd_y)
    return Numeric(
        f"A bolt's strength is normal with mean {mean_x} MPa and SD {sd_x}. Its stress is normal "
        f"with mean {mean_y} MPa and SD {sd_y}. Find the reliability index $\\beta$.",
        title="Warm-up",
        answer=margin / spread,
        mistakes=[
            (margin / (sd_x + sd_y), "It is the variances that add, not the SDs."),
            (margin / math.sqrt(sd_x**2 - sd_y**2), "Variances add, even in a difference."),
            (margin / sd_x, "The stress varies too."),
            (mean_x / mean_y, "That is the safety factor. The index also uses the scatter."),
        ],
        hint="Divide the mean of the margin by its SD.",
        solution=f"The margin has mean {margin} and SD $\\sqrt{{{sd_x}^2 + {sd_y}^2}} = "
        f"{spread:.2f}$, so $\\beta = {margin / spread:.3f}$. The chance of failure, "
        f"$\\Phi(-\\beta)$, is {one_in(ndtr(-margin / spread))}.",
    )


def limit_the_scatter(rng: np.random.Generator) -> Numeric:
    load, sd_y = int(rng.integers(20, 31)) * 10, int(rng.integers(15, 25))
    factor, index = rng.integers([17, 30], [23, 43]) / 10
    margin = (factor - 1) * load
    spread = margin / index
    answer = math.sqrt(spread**2 - sd_y**2)
    return Numeric(
        f"A tie rod carries a normal load with mean {load} kN and SD {sd_y}. Its safety factor is "
        f"fixed at {factor:g}, and it must reach $\\beta = {index:g}$. What is the largest SD of "
        "strength, in kN, that you can accept from the maker?",
        title="Write the specification",
        answer=answer,
        mistakes=[
            (spread, "That is the SD of the margin. The load uses up part of it."),
            (spread - sd_y, "Subtract variances, not SDs."),
            (answer**2, "That is the variance."),
        ],
        hint="Find the mean margin, then the largest SD that the margin may have.",
        solution=f"The mean margin is $({factor:g} - 1) \\times {load} = {margin:g}$, so its SD "
        f"may be ${margin:g}/{index:g} = {spread:.2f}$. That leaves "
        f"$\\sqrt{{{spread:.2f}^2 - {sd_y}^2}} = {answer:.2f}$ kN for the strength. A safety "
        "factor promises a reliability only together with such a limit.",
    )


def count_the_pairs(rng: np.random.Generator) -> Numeric:
    x, y = (np.sort(rng.choice(low + np.arange(12), 5, replace=False)) for low in (44, 39))
    wins, ties = int(np.sum(x[:, None] > y)), int(np.sum(x[:, None] == y))
    answer = (wins + ties / 2) / 25
    if wins > 21:
        raise ss.DataError("These samples overlap too little to be worth counting.")
    return Numeric(
        f"Five welds broke at {spaced(x)} kN. Five loads measured {spaced(y)} kN. Estimate $R$ "
        "without assuming a family.",
        title="Count the pairs",
        answer=answer,
        mistakes=[  # with no tie these equal the answer, and the numbers are drawn again
            (wins / 25, "A tie counts half."),
            ((wins + ties) / 25, "A tie counts only half."),
            (1 - answer, "That is the share of pairs that break."),
        ],
        hint="Compare every strength with every load: there are 25 pairs.",
        solution=f"Of the 25 pairs the strength wins {wins} and ties {ties}, so the estimate is "
        f"$({wins} + {ties}/2)/25 = {answer:g}$. It is also the area under the ROC curve.",
    )


def plan_a_demonstration(rng: np.random.Generator) -> Numeric:
    percent, confidence = rng.integers(950, 996) / 10, int(rng.choice([80, 90, 95]))
    target, level = percent / 100, confidence / 100
    answer = trials_needed(target, level)
    return Numeric(
        f"A buyer wants $R \\ge {target:g}$ shown with {confidence}% confidence. How many latches "
        "must you try, each under its own random load, with none failing?",
        title="Plan a demonstration",
        answer=answer,
        mistakes=[
            (answer - 1, "Round up: one trial fewer falls just short of the confidence."),
            (trials_needed(target, 1 - level), "A bad latch should pass with chance 1 − C, not C."),
            (
                round(1 / (1 - target)),
                "A latch just at the target passes that run a third of the time.",
            ),
        ],
        hint="Find the least m at which R to the power m is at most 1 − C.",
        solution=f"$\\log {1 - level:.2f}/\\log {target:g} = "
        f"{math.log(1 - level) / math.log(target):.2f}$, so {answer} latches. A latch worse than "
        f"the target would pass so long a run less than {100 - confidence}% of the time.",
    )


def six_nines(rng: np.random.Generator) -> MultipleChoice:
    specimens, millions = int(rng.integers(20, 41)), int(rng.integers(2, 9))
    return MultipleChoice(
        f"A report fits a lognormal to {specimens} strengths, finds that it passes a test of fit, "
        f"and bounds the chance of failure at 1 in {millions} million with 95% confidence. What "
        "do you ask for first?",
        title="Review a report",
        answer="The same bound under other families that fit",
        mistakes=[
            (
                "Nothing: the bound allows for the small sample",
                "It allows for error in the parameters. What does it take for granted?",
            ),
            (
                "The bound at 99% confidence",
                "That goes farther along the same curve. Is it the right curve?",
            ),
            (
                "A stricter test of fit on the same strengths",
                "A test of fit looks where the data are. Where do these failures come from?",
            ),
        ],
        solution=f"Failures so rare come from far in the tail, where {specimens} strengths say "
        "almost nothing. The bound takes that tail on trust, and a test of fit cannot see it. "
        "Rival families show how much of the claim is assumption.",
    )


def qualify_a_hook(rng: np.random.Generator) -> Written:
    m, target = int(rng.integers(14, 19)), int(rng.choice([100, 200, 500, 1000]))
    x, y = rng.normal(rng.uniform(66, 84), 6, m).round(1), rng.normal(45, 5, m).round(1)
    estimate, bound = estimate_and_bound(x, y)
    if 1 / 3 < bound * target < 2 or estimate < 1e-9:
        # Near the target, the posterior's bound and the confidence bound might disagree.
        raise ss.DataError("This test has no clear conclusion.")
    weibull = ss.mle(ss.IndependentPair((ss.Weibull(), x), (ss.Normal(), y))).failure_chance
    finding = "Even the estimate misses the target, so the hook needs more margin or less scatter."
    if bound * target < 1:
        finding = "The bound meets the target, so the test shows it, if both are normal."
    elif estimate * target < 1:
        finding = "The estimate meets the target but the bound does not, so it is not yet shown."
    return Written(
        f"At most 1 new hook in {target} may fail its first lift. You break {m} hooks, at "
        f"{spaced(x)} kN, and record {m} loads: {spaced(y)} kN. Write four sentences to the "
        "chief engineer: your estimate, the bound that you would quote, whether the target is "
        "shown, and one assumption that could change the verdict.",
        title="Your conclusion",
        data={"x": x, "y": y, "target": target},
        solution=f"With two normals the estimated chance of failure is {one_in(estimate, 2)}. "
        f"The posterior's 95% bound is roughly {one_in(bound, 1)}; the panel's confidence bound "
        f"differs somewhat, and either will do. {finding} The answer rests on tails that "
        f"we did not see: a Weibull strength gives an estimate of {one_in(weibull, 2)}, and a "
        "careful report quotes the worst bound among the families that fit.",
    )


EXERCISES = ExerciseSet(
    "design-margin",
    [
        find_the_index,
        limit_the_scatter,
        a_used_shackle,
        two_of_three,
        count_the_pairs,
        plan_a_demonstration,
        six_nines,
        qualify_a_hook,
    ],
    predictions=PREDICTIONS,
)
