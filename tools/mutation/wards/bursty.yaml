beds: 30
arrivals_per_day: 4
arrival_dispersion: 2.5
seasonal_arrivals: [12, 10, 8, 9, 11]
mean_los_days: 5.5
sd_los_days: 7
