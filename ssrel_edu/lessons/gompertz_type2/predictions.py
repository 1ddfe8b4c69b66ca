"""Lesson 1's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

PREDICTIONS = {
    "survivors": Prediction(
        "You fit the 12 failures alone and forget the survivors. Your estimate of $\\beta$ is…",
        {
            "too low": "The survivors were the toughest units. Without them the lives look short, "
            "and a short life means a high β. Tick the box below.",
            "still right, only less precise": "That would be so had you lost units at random, but "
            "you lost the toughest. The lives look short, so β looks high. Tick the box below.",
            "too high": "The survivors were the toughest units, so without them the lives look "
            "short. Tick the box below, and the peak moves far to the right.",
        },
        answer="too high",
    ),
    "coverage": Prediction(
        "Like the paper, you put $\\hat\\gamma$ into the “exact” 95% F interval. It now covers…",
        {
            "still 95%": "The pivot is exact only at the true γ. An error in γ changes the "
            "longer-lived sample's exposure more than the other's, and F does not allow for that. "
            "Tick the box below.",
            "about 90%": "An error in γ changes the longer-lived sample's exposure more than the "
            "other's, and F does not allow for that. Tick the box below.",
            "about 50%": "Not so bad: both exposures are read on the same wrong clock, so much of "
            "the error cancels. What is left doubles the misses. Tick the box below.",
        },
        answer="about 90%",
    ),
    "lindley": Prediction(
        "The MLE of $R$ is 0.8. The posterior mean is…",
        {
            "below 0.8": "The curve bends down there, so R loses more on the left of the bell than "
            "it gains on the right. Set the MLE to 0.8 below, and try r = 1 and r = 12.",
            "exactly 0.8": "Only where the curve is straight, at one half. At 0.8 it bends down, "
            "so R loses more on the left than it gains on the right. Set the MLE to 0.8 below.",
            "above 0.8": "At 0.8 the curve flattens toward 1, so R gains less on the right of the "
            "bell than it loses on the left. Set the MLE to 0.8 below.",
        },
        answer="below 0.8",
    ),
}
