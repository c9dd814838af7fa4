{beds: 262, arrivals_per_day: 200, mean_los_days: 1, arrival_dispersion: 0, weekday_arrivals: [0, 0, 1, 0, 0, 0, 0]}
