{beds: 3, arrivals_per_day: 6, mean_stay_hours: 8}
