"""Lesson 5's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

PREDICTIONS = {
    "jacobian": Prediction(
        "You leave the Jacobian out of the likelihood. The MLE of $\\beta$ is then…",
        {
            "too low": "The likelihood has lost a factor βʳ, its reward for a large β. Tick the "
            "box below.",
            "unchanged": "A factor can be dropped only if it holds no parameter. This one, βʳ, "
            "rewards a large β. Tick the box below.",
            "too high": "The lost factor βʳ rewards a large β, so without it a small β looks "
            "better. Tick the box below.",
        },
        answer="too low",
    ),
    "halfway": Prediction(
        "With $v = 2$ and $\\omega = 1/2$, the balanced LINEX estimate lies…",
        {
            "nearer its value at ω = 0": "An overestimate costs exponentially, so the camp "
            "with the lower value shouts louder. Slide ω to 0.5 below, then on to 1.",
            "halfway": "That is what squared loss does. Under LINEX an overestimate costs "
            "exponentially, so the lower camp shouts louder. Slide ω to 0.5 below, then on to 1.",
            "nearer the MLE": "Here the MLE is the higher of the two, and a positive v fears "
            "being too high. Slide ω to 0.5 below, then on to 1.",
        },
        answer="nearer its value at ω = 0",
    ),
    "split": Prediction(
        "A hotter oven raises $\\beta$ to 3. To finish soonest, you should now accelerate…",
        {
            "more units": "The test lasts as long as its slower arm. The accelerated arm is now "
            "quicker, so it can spare units for the use arm. Set β to 3 below.",
            "as many as before": "The test is shortest when the arms finish together, and the "
            "accelerated arm is now quicker. It can spare units. Set β to 3 below.",
            "fewer units": "The quicker arm can spare units for the use arm, which then reaches "
            "its r-th failure sooner. Set β to 3 below.",
        },
        answer="fewer units",
    ),
}
