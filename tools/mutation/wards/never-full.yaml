{beds: 300, arrivals_per_day: 30, mean_los_days: 5}
