"""The midnight chain's stationary law, by a dense solve in SciPy.

Reads a job as JSON on standard input and writes the answer as JSON.
"""

import json
import math
import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, stats

# The mass that may be cut off the law: well below the 1e-7 asked of it.
CUT_OFF = 1e-9
# A day's arrivals and discharges are listed this many standard deviations
# either side of their means, which leaves out less than a float can hold.
REACH = 10

Vector = NDArray[np.float64]


def likely(mean: float) -> NDArray[np.int64]:
    """The likely values of a count whose variance is at most its mean."""
    reach = REACH * (math.sqrt(mean) + 1)
    return np.arange(max(0, int(mean - reach)), int(mean + reach))


def state_range(beds: int, rate: float, mu: float) -> tuple[int, int]:
    """The counts that hold the mass: a Gaussian foot, an exponential tail."""
    load, decays = rate / mu, -math.log(CUT_OFF)
    decay_length = rate * (2 - mu) / (2 * (beds * mu - rate))
    low = load - math.sqrt(2 * decays * load)
    return max(0, int(low)), beds + int(decays * decay_length)


def transitions(
    beds: int, rate: float, mu: float, first: int, last: int
) -> Vector:
    """The transition matrix, without the steps that leave the range."""
    size = last - first + 1
    matrix = np.zeros((size, size))
    arrivals = likely(rate)
    arriving = stats.poisson.pmf(arrivals, rate)
    for row, count in enumerate(range(first, last + 1)):
        if count <= beds:  # Beyond that a row is the one before, shifted.
            leavers = likely(count * mu)[::-1]
            leaving = stats.binom.pmf(leavers, count, mu)
            steps = np.convolve(arriving, leaving)
            lowest_step = int(arrivals[0] - leavers[0])
        start = row + lowest_step
        low, high = max(0, start), min(size, start + len(steps))
        matrix[row, low:high] = steps[low - start:high - start]
    return matrix


def stationary(matrix: Vector) -> Vector:
    """Solve pi P = pi in place, with sum(pi) = 1 for the last equation."""
    diagonal = np.diag_indices_from(matrix)
    matrix[diagonal] -= matrix.sum(axis=1)
    matrix[:, -1] = 1
    right = np.zeros(len(matrix))
    right[-1] = 1
    factors = linalg.lu_factor(matrix.T, overwrite_a=True, check_finite=False)
    law: Vector = linalg.lu_solve(factors, right, check_finite=False)
    return law


def main() -> None:
    job = json.load(sys.stdin)
    ward = job["ward"]
    model = ward["beds"], ward["arrivals_per_day"], 1 / ward["mean_los_days"]
    started = time.process_time()
    first, last = state_range(*model)
    if not job["windowed"]:
        first = 0
    pmf = stationary(transitions(*model, first, last)).tolist()
    seconds = time.process_time() - started
    json.dump(
        {"cpu_seconds": seconds, "work": 1, "first": first, "pmf": pmf},
        sys.stdout,
    )


if __name__ == "__main__":
    main()
