"""Searches, grids and quadrature. There is no statistics here, so a student may skip it."""

from .arrays import CELLS_AT_ONCE, Array, Logs, Number, Seed, plain, quiet
from .logs import flip, log_mean, log_sum, softplus
from .search import climb, maximise
from .sobol import even_points

__all__ = [
    "CELLS_AT_ONCE",
    "Array",
    "Logs",
    "Number",
    "Seed",
    "climb",
    "even_points",
    "flip",
    "log_mean",
    "log_sum",
    "maximise",
    "plain",
    "quiet",
    "softplus",
]
