"""Lesson 7's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

_CASTING = "Set the factor to 3 and the strength's scatter to 25 below."
_LIFTS = "Drag the lifts to 1,000 below."
_LIGHTEN = "Drag the mean load down to 3,000 below."

PREDICTIONS = {
    "factor": Prediction(
        "A cast shackle has a safety factor of 3, not 1.6, but $V_X$ is 25%, not 10%. It fails…",
        {
            "far less often": "Its mean margin is over three times as large, but the margin's SD "
            f"has grown by more, so β falls. {_CASTING}",
            "about half as often": "The chance does not scale with the factor. It depends on β, "
            f"and the margin's SD has grown by more than its mean. {_CASTING}",
            "more often": "The margin's SD has grown by more than its mean, so β falls. "
            + _CASTING,
        },
        answer="more often",
    ),
    "lifts": Prediction(
        "For our shackle $R^{1000} = 0.09$. The share of shackles that survive 1,000 lifts is…",
        {
            "under 9%": "That would take wear, and this model has none. A shackle that has held "
            f"once is probably a strong one, and so likelier to hold again. {_LIFTS}",
            "9%": "The loads are independent, but the lifts are not: they all try the same "
            f"shackle, and one that has held is probably strong. {_LIFTS}",
            "about 80%": "The weak shackles break early, and the strong ones go on holding. "
            + _LIFTS,
        },
        answer="about 80%",
    ),
    "tails": Prediction(
        "Both families fit. Under a mean load of 3,000 N, their chances of failure differ by…",
        {
            "a few per cent": "They agree where there are data. But this load breaks only the very "
            f"weakest shackles, and how rare those are is each family's guess. {_LIGHTEN}",
            "a factor of 2 or 3": "That is so while the loads still reach the tested strengths. "
            f"Farther out the gap keeps growing. {_LIGHTEN}",
            "a factor of 100 or more": "This load breaks only the very weakest shackles, and how "
            f"rare those are is each family's guess. {_LIGHTEN}",
        },
        answer="a factor of 100 or more",
    ),
}
