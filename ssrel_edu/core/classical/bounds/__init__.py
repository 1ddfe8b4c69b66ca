"""A confidence bound on R that keeps its level with few failures. Begin with `r_star`."""

from .bound import ConfidenceBound, confidence_bound

__all__ = ["ConfidenceBound", "confidence_bound"]
