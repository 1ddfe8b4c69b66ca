"""Lesson 3's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

_TRY_REMOVALS = "Set T to 4, and compare the mean duration under the first and the last scheme."
_TRY_TAIL = "Lower the left tail until the line between the ends is level."
_TRY_MORE = "Raise n to 100 below."

PREDICTIONS = {
    "removals": Prediction(
        "With no deadline near, you remove 7 units at the first failure, not at the last. "
        "The test ends…",
        {
            "sooner": "Fewer units give failures more slowly, and you still need 18. You must "
            f"now wait for the last of 18 units, not for the fastest 18 of 25. {_TRY_REMOVALS}",
            "no sooner or later": "Random removal changes no unit's life, but it changes how many "
            f"race. You wait for the last of 18, not for the fastest 18 of 25. {_TRY_REMOVALS}",
            "later": "You must now wait for the very last of 18 units, where before the fastest "
            f"18 of 25 would do. {_TRY_REMOVALS}",
        },
        answer="later",
    ),
    "shortest": Prediction(
        "The posterior of $\\alpha_3$ has a long right tail. To shorten the equal-tailed interval, "
        "slide it…",
        {
            "left": "The thin right tail takes a lot of length to hold a little probability. You "
            f"can buy that back on the left for less. {_TRY_TAIL}",
            "right": "That takes in more of the thin tail, where a little probability costs a lot "
            f"of length. {_TRY_TAIL}",
            "nowhere: it is the shortest": "Only if the density is as high at one end as at the "
            f"other, as for a symmetric bell. Here the right end is lower. {_TRY_TAIL}",
        },
        answer="left",
    ),
    "more data": Prediction(
        "You keep the wrong model, but test four times as many units. The share of intervals "
        "that cover…",
        {
            "rises toward 95%": "More data cure noise, not a wrong model. The intervals shrink "
            f"around the wrong value, so fewer reach the truth. {_TRY_MORE}",
            "stays the same": "The estimate stays as far off, but the intervals halve in length, "
            f"so fewer reach the truth. {_TRY_MORE}",
            "falls toward 0": "A standard error measures noise, and knows nothing of a wrong "
            f"model. The intervals shrink around the wrong value. {_TRY_MORE}",
        },
        answer="falls toward 0",
    ),
}
