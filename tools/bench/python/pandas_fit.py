"""The arrival rate and mean stay of stays.csv, as an analyst gets them.

It is told the columns and the spelling of the dates, and checks nothing.
"""

import json
import sys

import pandas as pd

stays = pd.read_csv("stays.csv")
admitted, discharged = (
    pd.to_datetime(stays[column], format="%Y-%m-%d %H:%M").dt.normalize()
    for column in ("Admitted", "Discharged")
)
days = (admitted.max() - admitted.min()).days + 1
ward = {
    "arrivals_per_day": len(stays) / days,
    "mean_los_days": (discharged - admitted).dt.days.mean(),
}
json.dump({"scenario": ward}, sys.stdout)
