"""The two departures behind the paper's numbers, as a design and as a change to the data."""

from dataclasses import dataclass

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.errors import SettingError
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.models.model import Model
from ssrel_edu.core.numerics import Seed

# Section 5.1: the length of the sequence from which this many records are taken.
SEQUENCE_LENGTHS = {5: 10_000, 10: 10_000, 15: 100_000}
_TRIES_AT_ONCE = 4096


@dataclass(frozen=True)
class AllRecordsOfSequence(ss.Records):
    """The records of a sequence of fixed length, drawn again until it holds exactly `count`.

    The last of them is the largest of the whole sequence, however few records came before it.
    """

    def simulate(
        self, distribution: Distribution, rng: Seed = None, size: int | None = None
    ) -> ss.Sample:
        if self.count not in SEQUENCE_LENGTHS:
            raise SettingError("The paper gives a sequence length for 5, 10 or 15 records only.")
        generator, length = np.random.default_rng(rng), SEQUENCE_LENGTHS[self.count]
        kept = np.empty((0, self.count))
        while len(kept) < (size or 1):
            hazards = generator.standard_exponential((_TRIES_AT_ONCE, self.count)).cumsum(axis=-1)
            # The wait for the next record is geometric, so the values between need not be drawn.
            waits = generator.geometric(np.exp(-np.minimum(hazards, 30)))
            positions = 1 + waits.cumsum(axis=-1)
            exactly = (positions[:, -2] <= length) & (positions[:, -1] > length)
            kept = np.concatenate([kept, hazards[exactly]])
        return self._observe(distribution.time_at(kept[:size] if size else kept[0]))


def one_too_many(model: Model) -> ss.StressStrength:
    """The model whose likelihood raises αλ to the power n + 1 for each sample of n records.

    The extra factor αλ is the hazard at 1, so this is the same as a further record of value 1.
    """
    samples = {}
    for role, sample in model.samples.items():
        times = np.insert(sample.times, 0, 1.0, axis=-1)
        leaving = np.insert(sample.leaving, 0, 0, axis=-1)
        order = np.argsort(times, axis=-1)
        samples[role] = ss.Sample.from_design(
            ss.Records(times.shape[-1]),
            np.take_along_axis(times, order, -1),
            np.ones_like(times),
            np.take_along_axis(leaving, order, -1),
        )
    return ss.StressStrength(model.family, **samples)
