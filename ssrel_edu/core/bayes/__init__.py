"""Priors, losses, and four ways to a Bayes estimate: exact, Lindley, MCMC and E-Bayes."""
