"""The posterior of an independent pair: one small grid for each sample."""
