{beds: 40, arrivals_per_day: 0.9, mean_los_days: 40}
