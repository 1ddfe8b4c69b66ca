"""Searches, grids and quadrature. There is no statistics here, so a student may skip it."""

from .arrays import (
    CELLS_AT_ONCE,
    Answer,
    Array,
    Logs,
    Number,
    Seed,
    keep_freed_memory,
    plain,
    quiet,
)
from .logs import log_mean, log_sum, softplus, swap_tails
from .search import maximise, newton_maximum
from .sobol import sobol_points

__all__ = [
    "CELLS_AT_ONCE",
    "Answer",
    "Array",
    "Logs",
    "Number",
    "Seed",
    "keep_freed_memory",
    "log_mean",
    "log_sum",
    "maximise",
    "newton_maximum",
    "plain",
    "quiet",
    "sobol_points",
    "softplus",
    "swap_tails",
]
