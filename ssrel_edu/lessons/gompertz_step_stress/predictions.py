"""Lesson 4's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

PREDICTIONS = {
    "harsher": Prediction(
        "Our seals have $R = 0.68$. Raise $\\lambda$ from 3 to 8, and $R$ becomes…",
        {
            "about 0.6": "Nearly three pairs in four are settled before the step, and no λ can "
            "undo a job that is already done. Set λ to 8 below, then move τ to 0.05.",
            "about 0.3": "That is the second race alone, and only 27% of pairs reach it. Set λ to "
            "8 below, then move τ to 0.05 to send nearly all of them there.",
            "nearly 0": "No λ can undo a job that was done before the step, and more than half of "
            "them are. Set λ to 8 below, then move τ to 0.05.",
        },
        answer="about 0.6",
    ),
    "caution": Prediction(
        "Beside the posterior mean, the precautionary estimate of $R$ makes the seals look…",
        {
            "less reliable": "So the name suggests. But dividing by d makes every small estimate "
            "dear, so the best d moves up. Tick the box below.",
            "just as reliable": "Only if R were known exactly. While it is in doubt, dividing by "
            "d makes a low guess dearer than a high one. Tick the box below.",
            "more reliable": "Dividing by d makes a low guess dearer than a high one, so the best "
            "d moves up. Tick the box below.",
        },
        answer="more reliable",
    ),
    "room": Prediction(
        "Which choice can move the E-Bayes estimate of $\\theta$ furthest?",
        {
            "W and V": "They only move a between 0 and 1: at most one imagined failure beside 14 "
            "real ones. Take each slider below to both ends.",
            "the bound c": "W and V add at most one failure to the 14 observed, but c adds wear "
            "without limit. Take each slider below to both ends.",
            "none: averaging removes the choice": "It only moves the choice from b to c, and c "
            "adds imagined wear without limit. Take each slider below to both ends.",
        },
        answer="the bound c",
    ),
}
