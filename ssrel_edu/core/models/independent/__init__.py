"""The second kind of model: samples that share nothing. Begin with `pair`."""

from .margins import AnyFamily, Margin
from .pair import IndependentPair, IndependentSamples

__all__ = ["AnyFamily", "IndependentPair", "IndependentSamples", "Margin"]
