"""The likelihood, R, and one file for each model."""
