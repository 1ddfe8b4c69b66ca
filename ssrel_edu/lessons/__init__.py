"""The panels and exercises of each lesson; the notebooks hold the prose."""
