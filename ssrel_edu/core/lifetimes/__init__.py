"""Data and how they arise: families, distributions, samples and test designs."""
