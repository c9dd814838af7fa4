"""The ward of medical.yaml in SimPy. It prints a log, in minutes."""
import random
import sys
from collections.abc import Generator
from typing import Any

import simpy

PROFILE = [1] * 8 + [2, 2, 3, 3, 4, 4, 5, 6, 5, 4, 4, 3, 3, 2, 2, 1]
RATES = [5 * weight / sum(PROFILE) / 60 for weight in PROFILE]  # a minute
BUG = "--bug" in sys.argv
Process = Generator[Any, None, None]


def patient(env: Any, beds: Any, number: int, run: int) -> Process:
    arrival = env.now
    with beds.request() as bed:
        yield bed
        admission = env.now
        yield env.timeout(random.expovariate(1 / (80 * 60)))
    print(f"{run},{number},{arrival:.2f},{admission:.2f},{env.now:.2f}")


def arrivals(env: Any, beds: Any, run: int) -> Process:
    """Draws at the peak rate, and keeps a share of the draws."""
    for number in range(1, sys.maxsize):
        last = env.now
        while True:
            yield env.timeout(random.expovariate(max(RATES)))
            hour = int((last if BUG else env.now) // 60) % 24
            if random.random() < RATES[hour] / max(RATES):
                break
        env.process(patient(env, beds, number, run))


print("run,patient,arrival,admission,discharge")
for run in 1, 2:
    random.seed(run)
    env = simpy.Environment()
    env.process(arrivals(env, simpy.Resource(env, 20), run))
    env.run(until=500 * 24 * 60)
