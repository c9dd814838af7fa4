{beds: 1, arrivals_per_day: 0.2, mean_los_days: 3}
