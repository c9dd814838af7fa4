"""The hospital in SimPy: a process for each patient, and one queue for all.

Reads a job as JSON on standard input and writes the answer as JSON.
Time is in hours. The job spells out each stream's laws.
"""

import json
import random
import sys
import time
from bisect import bisect
from collections.abc import Generator
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import simpy

HOURS = 24
WEEK = 7

Process = Generator[simpy.Event, Any, None]
Stream = dict[str, Any]


@dataclass(eq=False)
class Waiter:
    """A patient in the queue. The event's value is the ward."""

    stream: Stream
    bed: simpy.Event
    may_overflow: bool = False


class Hospital:
    """One run: the model, and the statistics of its measured days."""

    def __init__(self, job: dict[str, Any]) -> None:
        self.env = simpy.Environment()
        self.rng = random.Random(job["seed"])
        self.wards = job["hospital"]["wards"]
        keys = job["hospital"]["streams"]
        self.streams = [a | b for a, b in zip(keys, job["peer_streams"])]
        for stream in self.streams:
            for profile in "arriving", "leaving":
                stream[profile] = list(accumulate(stream[profile]))
        self.free = [ward["beds"] for ward in self.wards]
        self.queue: list[Waiter] = []
        self.days, self.warmup = job["days"], job["warmup"]
        self.patients = self.measured = 0
        # Those who waited, their hours, those placed elsewhere and outliers.
        self.sums = [0.0] * 4
        self.admissions = [0] * len(self.wards)

    def hour(self, profile: list[float]) -> float:
        share = self.rng.random() * profile[-1]
        return bisect(profile, share) + self.rng.random()

    def arrivals(self, stream: Stream) -> Process:
        for day in range(self.warmup + self.days):
            rate = stream["rates"][day % WEEK]
            count, total = 0, self.rng.expovariate(1)
            while total < rate:
                count, total = count + 1, total + self.rng.expovariate(1)
            count = round(rate) if stream["booked"] else count
            hours = [self.hour(stream["arriving"]) for _ in range(count)]
            for hour in sorted(hours):
                yield self.env.timeout(day * HOURS + hour - self.env.now)
                self.env.process(self.patient(stream))

    def rounds(self, stream: Stream) -> Process:
        for day in range(self.warmup + self.days):
            for hour in stream.get("overflow_rounds", []):
                yield self.env.timeout(day * HOURS + hour - self.env.now)
                for waiter in [w for w in self.queue if w.stream is stream]:
                    self.take_first(waiter, "overflow")

    def takes(self, ward: int, kind: str) -> bool:
        kept = self.wards[ward].get("reserved_beds", 0)
        return bool(self.free[ward] > (0 if kind == "home" else kept))

    def take_first(self, waiter: Waiter, kind: str) -> None:
        """Give the first bed to be had in the home or overflow wards."""
        for ward in waiter.stream[kind]:
            if self.takes(ward, kind):
                return self.give(waiter, ward)

    def give(self, waiter: Waiter, ward: int) -> None:
        self.queue.remove(waiter)
        self.free[ward] -= 1
        waiter.bed.succeed(ward)

    def release(self, ward: int) -> None:
        self.free[ward] += 1
        for kind in "home", "overflow":
            for waiter in self.queue if self.takes(ward, kind) else []:
                allowed = kind == "home" or waiter.may_overflow
                if allowed and ward in waiter.stream[kind]:
                    return self.give(waiter, ward)

    def wait(self, waiter: Waiter) -> Process:
        """Wait to overflow, or to leave: no stream of district does both."""
        stream, bed = waiter.stream, waiter.bed
        if "elsewhere_after_hours" in stream:
            yield bed | self.env.timeout(stream["elsewhere_after_hours"])
            return
        if "overflow_rounds" not in stream:
            yield bed | self.env.timeout(stream.get("overflow_after_hours", 0))
            waiter.may_overflow = True
            if not bed.triggered:
                self.take_first(waiter, "overflow")
        yield bed

    def patient(self, stream: Stream) -> Process:
        env, arrived = self.env, self.env.now
        waiter = Waiter(stream, env.event())
        self.patients += 1
        self.queue.append(waiter)
        self.take_first(waiter, "home")
        if not waiter.bed.triggered:
            yield from self.wait(waiter)
        ward = waiter.bed.value if waiter.bed.triggered else None
        if arrived >= self.warmup * HOURS:
            self.measured += 1
            self.sums[0] += env.now > arrived
            self.sums[1] += env.now - arrived
            self.sums[2] += ward is None
            self.sums[3] += ward in stream["overflow"]
            if ward is not None:
                self.admissions[ward] += 1
        if ward is None:
            self.queue.remove(waiter)
            return
        day, hour = divmod(env.now, HOURS)
        stays = stream["stays"][int(day) % WEEK]
        stay = (1 + bisect(stays, self.rng.random())) * HOURS - hour
        stay += self.hour(stream["leaving"])
        yield env.timeout(stay + self.wards[ward].get("cleaning_hours", 0))
        self.release(ward)

    def run(self) -> list[float]:
        """Return the means for a patient, then each ward's admissions."""
        for stream in self.streams:
            self.env.process(self.arrivals(stream))
            self.env.process(self.rounds(stream))
        self.env.run()
        means = [total / self.measured for total in self.sums]
        return means + [n / self.days for n in self.admissions]


def main() -> None:
    hospital = Hospital(json.load(sys.stdin))
    started = time.process_time()
    measures = hospital.run()
    seconds = time.process_time() - started
    answer = {"cpu_seconds": seconds, "work": hospital.patients}
    json.dump(answer | {"measures": measures}, sys.stdout)


if __name__ == "__main__":
    main()
