{beds: 3000, arrivals_per_day: 740, mean_los_days: 4}
