{beds: 20, arrivals_per_day: 18, mean_los_days: 1}
