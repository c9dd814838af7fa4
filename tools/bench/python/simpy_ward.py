"""The ward in SimPy: a process for each patient, and beds as a Resource.

Reads a job as JSON on standard input and writes the answer as JSON.
Time is in hours.
"""

import json
import math
import random
import sys
import time
from bisect import bisect
from collections import Counter
from collections.abc import Generator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import simpy

HOURS = 24
THRESHOLD_HOURS = 6.0

Process = Generator[simpy.Event, None, None]


@dataclass
class HourSums:
    """Totals for one hour of the day."""

    queue: int = 0
    arrivals: int = 0
    waited: int = 0
    wait_hours: float = 0.0
    waited_over: int = 0
    elsewhere: int = 0


class Profile:
    """The distribution of a time of day, uniform within each hour."""

    def __init__(self, weights: list[float]) -> None:
        totals = list(accumulate(weights, initial=0.0))
        self.before = [total / totals[-1] for total in totals]

    def quantile(self, share: float) -> float:
        hour = bisect(self.before, share) - 1
        low, high = self.before[hour], self.before[hour + 1]
        return hour + (share - low) / (high - low)


class Stream:
    """Poisson arrivals, who stay geometric midnights or lognormal hours."""

    def __init__(self, keys: dict[str, Any]) -> None:
        self.arrivals_per_day: float = keys["arrivals_per_day"]
        self.arriving = Profile(keys["arrival_profile"])
        self.patience: float | None = keys.get("elsewhere_after_hours")
        self.in_hours = "mean_stay_hours" in keys
        if self.in_hours:
            mean, sd = keys["mean_stay_hours"], keys["sd_stay_hours"]
            self.sigma = math.sqrt(math.log1p((sd / mean) ** 2))
            self.mu = math.log(mean) - self.sigma**2 / 2
        else:
            self.stay_rate = -math.log1p(-1 / keys["mean_los_days"])
            self.leaving = Profile(keys["discharge_profile"])

    def stay(self, rng: random.Random, now: float) -> float:
        """Draw the hours in bed of one who gets it now."""
        if self.in_hours:
            return rng.lognormvariate(self.mu, self.sigma)
        midnights = 1 + int(rng.expovariate(self.stay_rate))
        hour = self.leaving.quantile(rng.random())
        return midnights * HOURS + hour - now % HOURS


class Ward:
    """One run: the model, and the statistics of its measured days."""

    def __init__(self, job: dict[str, Any]) -> None:
        ward = job["ward"]
        self.env = simpy.Environment()
        self.beds = simpy.Resource(self.env, ward["beds"])
        self.rng = random.Random(job["seed"])
        self.streams = [Stream(keys) for keys in ward.get("streams", [ward])]
        self.days = job["days"]
        self.start = job["warmup"] * HOURS
        self.end = self.start + self.days * HOURS
        self.patients = 0
        self.midnights: Counter[int] = Counter()
        self.hours = [HourSums() for _ in range(HOURS)]

    def arrivals(self, stream: Stream) -> Process:
        """Stretch a steady Poisson process to fit the arrival profile."""
        env, steady = self.env, 0.0
        while True:
            steady += self.rng.expovariate(stream.arrivals_per_day)
            day, share = divmod(steady, 1)
            when = day * HOURS + stream.arriving.quantile(share)
            if when >= self.end:
                return
            yield env.timeout(max(0.0, when - env.now))
            self.patients += 1
            env.process(self.patient(stream))

    def patient(self, stream: Stream) -> Process:
        env, arrived = self.env, self.env.now
        with self.beds.request() as bed:
            if bed.triggered or stream.patience is None:
                yield bed
            else:
                yield bed | env.timeout(stream.patience)
            now, placed = env.now, not bed.triggered
            if arrived >= self.start:
                sums, wait = self.hours[int(arrived) % HOURS], now - arrived
                sums.arrivals += 1
                if wait > 0 or placed:
                    sums.waited += 1
                    sums.wait_hours += wait
                    sums.waited_over += wait > THRESHOLD_HOURS or placed
                    sums.elsewhere += placed
            if not placed:
                yield env.timeout(stream.stay(self.rng, now))

    def observer(self) -> Process:
        yield self.env.timeout(self.start)
        for _ in range(self.days):
            self.midnights[self.beds.count + len(self.beds.queue)] += 1
            for sums in self.hours:
                sums.queue += len(self.beds.queue)
                yield self.env.timeout(1)

    def run(self) -> list[float]:
        """Return the midnight measures, then the hours' and p_elsewhere."""
        for stream in self.streams:
            self.env.process(self.arrivals(stream))
        self.env.process(self.observer())
        self.env.run()
        beds = self.beds.capacity
        law = [(x, n / self.days) for x, n in self.midnights.items()]
        measures = [
            sum(p * x for x, p in law),
            sum(p * max(0, x - beds) for x, p in law),
            sum(p for x, p in law if x >= beds),
        ]
        for sums in self.hours:
            measures += [
                sums.queue / self.days,
                sums.waited / sums.arrivals,
                sums.wait_hours / sums.arrivals,
                sums.waited_over / sums.arrivals,
            ]
        elsewhere = sum(sums.elsewhere for sums in self.hours)
        arrivals = sum(sums.arrivals for sums in self.hours)
        return measures + [elsewhere / arrivals]


def main() -> None:
    ward = Ward(json.load(sys.stdin))
    started = time.process_time()
    measures = ward.run()
    seconds = time.process_time() - started
    json.dump(
        {"cpu_seconds": seconds, "work": ward.patients, "measures": measures},
        sys.stdout,
    )


if __name__ == "__main__":
    main()
