{beds: 10, arrivals_per_day: 8, mean_stay_hours: 36, sd_stay_hours: 0, elsewhere_after_hours: 12}
