"""Lesson 2's one-click predictions. Each stands above the panel that tests it."""

from ssrel_edu.widgets import Prediction

PREDICTIONS = {
    "window": Prediction(
        "The link below is too weak. You strengthen it without limit, so $R$…",
        {
            "rises toward 1": "That is so against one stress. Here a very strong link outlasts "
            "the hook, which is a failure too. Drag λ₁ slowly to the left.",
            "levels off below 1": "It does level off, but then the link begins to outlast the "
            "hook, which is a failure too. Drag λ₁ slowly to the left.",
            "rises, then falls to 0": "A very strong link never snaps, so it never protects the "
            "hook. Drag λ₁ slowly to the left, and find the best that you can do.",
        },
        answer="rises, then falls to 0",
    ),
    "records": Prediction(
        "A hundred fibres give about five records. Ten thousand give about…",
        {
            "10": "Each record makes the next one harder, so a hundredfold effort adds only about "
            "five. Choose 10,000 fibres below, and try several samples.",
            "50": "Slower even than a square root: the 10,000th fibre is the best so far with a "
            "chance of only 1 in 10,000. Choose 10,000 fibres below.",
            "500": "That would need records at a steady rate, but each makes the next one harder. "
            "Choose 10,000 fibres below.",
        },
        answer="10",
    ),
    "ridge": Prediction(
        "The jute strengths are in the hundreds. Divide them by 700, and a Gibbs chain explores…",
        {
            "just as fast": "The posterior of α and R is the same in any unit. But the rates "
            "change, and so does the ground that the chain must cross. Try both jute sets below.",
            "far faster": "The answer is the same in any unit, but the ground that the chain must "
            "cross is not. Try both jute sets below, and watch the grey posterior.",
            "far more slowly": "The unit does matter, but it is the large numbers that tie each "
            "rate tightly to α. Try both jute sets below, and watch the grey posterior.",
        },
        answer="far faster",
    ),
}
