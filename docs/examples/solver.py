"""Solve a ward's midnight chain, for `wardsim validate --solver`.

With --bug, those who wait for a bed can be discharged too.
"""
import json
import sys

import numpy as np

KNOWN_KEYS = {"name", "beds", "arrivals_per_day", "mean_los_days",
              "arrival_profile", "discharge_profile"}


def midnight_law(beds: int, arrivals: float, stay: float) -> list[float]:
    # The tail falls at least as fast as exp(-(1 - utilization) * count).
    size = beds + 30 + int(20 / (1 - arrivals * stay / beds))
    poisson = np.cumprod([np.exp(-arrivals), *arrivals / np.arange(1, size)])
    step = np.zeros((size, size))
    step[0] = poisson
    for count in range(1, size):
        # One more patient, who can leave only from a bed.
        in_bed = count <= beds or "--bug" in sys.argv
        leaves = 1 / stay if in_bed else 0
        step[count] = np.convolve(step[count - 1], [leaves, 1 - leaves])[:size]
    balance = step.T - np.eye(size)
    balance[-1] = 1  # the probabilities sum to 1
    return [float(p) for p in np.linalg.solve(balance, np.eye(size)[-1])]


ward = json.load(sys.stdin)
answer = None
if ward.keys() <= KNOWN_KEYS:
    pmf = midnight_law(
        ward["beds"], ward["arrivals_per_day"], ward["mean_los_days"])
    answer = {"midnight": {"first": 0, "pmf": pmf}}
print(json.dumps(answer))
