beds: 24
arrivals_per_day: 5
mean_los_days: 4
weekday_arrivals: [13, 12, 11, 11, 10, 6, 0]
arrival_profile: [0, 0, 0, 0, 0, 0, 0, 0, 1, 3, 4, 4, 2, 3, 3, 2, 1, 1, 0, 0, 0, 0, 0, 1]
discharge_profile: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0, 5, 2, 1, 0, 0, 0, 0, 0, 0, 0]
