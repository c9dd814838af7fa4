{beds: 12, arrivals_per_day: 3, mean_los_days: 3, cleaning_hours: 5}
